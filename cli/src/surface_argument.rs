//! `SURFACE` and `--set`, as every command takes them.

use std::path::Path;

use boaga_codegen::Surface;

use crate::failure::Failure;

pub const HELP: &str = "A surface file, or the name of a shipped surface such as torus";

/// Overrides of a surface's parameters.
#[derive(clap::Args)]
pub struct Settings {
    /// Give a parameter another value, as in `--set R=5`; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
}

impl Settings {
    /// The surface in the file `name`, or else the shipped one of that name, with these settings.
    pub fn load(&self, name: &str) -> Result<Surface, Failure> {
        let mut surface = find(name)?;
        for setting in &self.settings {
            let Some((parameter, value)) = setting.split_once('=') else {
                return Err(Failure::new(format!("--set takes NAME=VALUE, not `{setting}`")));
            };
            surface.set(parameter.trim(), value)?;
        }
        Ok(surface)
    }
}

fn find(name: &str) -> Result<Surface, Failure> {
    let path = Path::new(name);
    // A folder does not hide a shipped surface: `generate torus --out torus` makes one.
    if path.exists() && !path.is_dir() {
        return Ok(Surface::read(path)?);
    }
    match boaga::surfaces::FILES.iter().find(|(shipped, _)| *shipped == name) {
        Some((_, text)) => Ok(Surface::parse(&format!("{name}.toml"), text)?),
        None => {
            let shipped: Vec<&str> = boaga::surfaces::FILES.iter().map(|(name, _)| *name).collect();
            Err(Failure::new(format!(
                "`{name}` is neither a file nor a shipped surface ({})",
                shipped.join(", ")
            )))
        }
    }
}
