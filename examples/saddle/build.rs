fn main() -> Result<(), boaga_codegen::Error> {
    boaga_codegen::build("saddle.toml")
}
