//! Lets plain `cargo` link the module on macOS, where Python's symbols must be left undefined.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "module")]
    pyo3_build_config::add_extension_module_link_args();
}
