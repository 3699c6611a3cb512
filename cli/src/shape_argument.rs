//! What `direct` and `inverse` work on: a spheroid, or a surface file.

use std::path::Path;

use boaga::Spheroid;

use crate::failure::Failure;
use crate::rows::Options;
use crate::spheroid_argument::SpheroidArgument;
use crate::surface_argument::{self, Settings};
use crate::surface_rows::Rows;

#[derive(clap::Args)]
#[command(mut_arg("settings", |set| set.requires("surface")))]
pub struct ShapeArguments {
    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[arg(long, help = surface_argument::HELP, conflicts_with_all = ["ellipsoid", "precision", "gon", "dms"])]
    surface: Option<String>,

    #[command(flatten)]
    settings: Settings,
}

pub enum Shape<'a> {
    Spheroid(Spheroid),
    Surface(Box<Rows<'a>>),
}

impl ShapeArguments {
    pub fn shape<'a>(&'a self, options: &'a Options) -> Result<Shape<'a>, Failure> {
        let Some(name) = &self.surface else { return self.spheroid.spheroid().map(Shape::Spheroid) };
        Ok(Shape::Surface(Rows { surface: self.settings.load(name)?, file: Path::new(name), options }.into()))
    }
}
