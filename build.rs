//! With the feature `regenerate`, derives every kernel anew; without it, `generated/` is compiled.

#[cfg(feature = "regenerate")]
fn main() -> Result<(), boaga_codegen::Error> {
    println!("cargo::rerun-if-changed=metrics");
    let out = std::env::var_os("OUT_DIR").unwrap_or_default();
    boaga_codegen::library::write("metrics".as_ref(), &std::path::Path::new(&out).join("generated"))
}

#[cfg(not(feature = "regenerate"))]
fn main() {
    println!("cargo::rerun-if-changed=build.rs");
}
