//! What `direct` and `inverse` work on: a spheroid, a triaxial ellipsoid or a surface file.

use std::path::Path;

use boaga::{Spheroid, Triaxial};

use crate::axes_argument::AxesArgument;
use crate::failure::Failure;
use crate::rows::Options;
use crate::spheroid_argument::SpheroidArgument;
use crate::surface_argument::{self, Settings};
use crate::surface_rows::Rows;

/// The options of geographic rows. One that needs `--surface` must conflict with these itself, since
/// clap waives a requirement that something else rules out.
pub const GEOGRAPHIC: [&str; 12] = [
    "ellipsoid",
    "axes",
    "full",
    "back",
    "rhumb",
    "precision",
    "gon",
    "angles",
    "dms",
    "dms_letters",
    "dms_colons",
    "longitude_first",
];

#[derive(clap::Args)]
#[command(mut_arg("settings", |set| set.requires("surface").conflicts_with_all(GEOGRAPHIC)))]
#[command(mut_arg("axes", |axes| axes.conflicts_with("ellipsoid")))]
pub struct ShapeArguments {
    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    axes: AxesArgument,

    #[arg(long, visible_alias = "metric", help = surface_argument::HELP, conflicts_with_all = GEOGRAPHIC)]
    surface: Option<String>,

    /// With --surface, give a ray by its velocity, in any signature; implied above two dimensions
    #[arg(long, requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    velocity: bool,

    #[command(flatten)]
    settings: Settings,
}

pub enum Shape<'a> {
    Spheroid(Spheroid),
    Triaxial(Triaxial),
    Surface(Box<Rows<'a>>),
}

impl ShapeArguments {
    pub fn shape<'a>(&'a self, options: &'a Options) -> Result<Shape<'a>, Failure> {
        if let Some(body) = self.axes.triaxial()? {
            return Ok(Shape::Triaxial(body));
        }
        let Some(name) = &self.surface else { return self.spheroid.spheroid().map(Shape::Spheroid) };
        Ok(Shape::Surface(
            Rows::new(&self.settings.load(name)?, self.velocity, Path::new(name), options)?.into(),
        ))
    }
}
