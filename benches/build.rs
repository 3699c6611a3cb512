//! Derives the kernels that the benchmarks time and that `boaga` does not ship.

fn main() -> Result<(), boaga_codegen::Error> {
    for name in ["terrain", "neurons", "asteroid", "arm", "lens"] {
        boaga_codegen::build(format!("surfaces/{name}.toml"))?;
    }
    boaga_codegen::build("../metrics/kerr.toml")
}
