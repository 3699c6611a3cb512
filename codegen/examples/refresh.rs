//! Rewrites `boaga`'s `generated/` folder; `scripts/refresh` runs it.

fn main() -> Result<(), boaga_codegen::Error> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../generated");
    boaga_codegen::library::write(&folder)
}
