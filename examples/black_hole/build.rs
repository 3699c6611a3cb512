fn main() -> Result<(), boaga_codegen::Error> {
    boaga_codegen::build("../../metrics/kerr.toml")
}
