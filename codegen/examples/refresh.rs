//! Rewrites `boaga`'s `generated/` folder; `scripts/refresh` runs it.

fn main() -> Result<(), boaga_codegen::Error> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    boaga_codegen::library::write(&root.join("metrics"), &root.join("generated"))
}
