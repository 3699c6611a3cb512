//! Trombetti's north and east lines, over the meridians and parallels of a triaxial ellipsoid.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga::{Error, Position, Triaxial};

use super::colour::{BLUE, INK, RED};
use super::mesh;
use super::numbers::{self, label, multiples};
use super::scene::Scene;
use super::svg::stroke;
use super::vector::{Point, Vector};
use crate::axes_argument::AxesArgument;
use crate::failure::Failure;

/// The points of a line.
const POINTS: usize = 721;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    axes: AxesArgument,

    /// The degrees between lines, on the equator and on the meridian 0; from 1 to 90
    #[arg(long, value_name = "DEGREES", default_value_t = 15.0, allow_hyphen_values = true, value_parser = step)]
    step: f64,

    /// The viewer's longitude and latitude, in degrees
    #[arg(long, value_name = "LON,LAT", default_value = "55,35", allow_hyphen_values = true, value_parser = numbers::pair)]
    view: [f64; 2],
}

fn step(text: &str) -> Result<f64, &'static str> {
    Some(numbers::finite(text)?)
        .filter(|step| (1.0..=90.0).contains(step))
        .ok_or("expected a number from 1 to 90")
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let shipped = || Triaxial::new(2f64.sqrt(), 1.0, 0.5f64.sqrt()).map_err(Failure::new);
    let body = arguments.axes.triaxial()?.map_or_else(shipped, Ok)?;
    let [a, b, c] = body.axes();
    let shape = |[u, v]: Point| [a * u.cos() * v.cos(), b * u.cos() * v.sin(), c * u.sin()];
    let scene = Scene::new(&mesh::patch(shape, [[-FRAC_PI_2, FRAC_PI_2], [-PI, PI]]), arguments.view)?;

    let latitudes: Vec<f64> =
        multiples([-90.0, 90.0], arguments.step).filter(|lat| lat.abs() < 90.0).collect();
    let longitudes: Vec<f64> =
        multiples([-180.0, 180.0], arguments.step).filter(|&lon| lon > -180.0).collect();
    let place = |position: Position| body.geographic_to_cartesian(position).unwrap_or([f64::NAN; 3]);
    let in_space =
        |line: Result<Vec<Position>, Error>| Ok(line.map_err(Failure::new)?.into_iter().map(place).collect());
    let north = longitudes.iter().map(|&lon| in_space(body.north_line(Position::new(0.0, lon), POINTS)));
    let east = latitudes.iter().map(|&lat| in_space(body.east_line(Position::new(lat, 0.0), POINTS)));
    let north: Vec<Vec<Vector>> = north.collect::<Result<_, Failure>>()?;
    let east: Vec<Vec<Vector>> = east.collect::<Result<_, Failure>>()?;
    let geographic = |[lat, lon]: Point| place(Position::new(lat, lon));
    let graticule =
        mesh::coordinate_lines(geographic, [[-90.0, 90.0], [-180.0, 180.0]], [latitudes, longitudes]);

    let [a, b, c] = body.axes().map(|axis| label(axis, 7));
    let caption = format!(
        "Semi-axes {a}, {b} and {c}; a line every {}° of the equator and of the meridian 0",
        label(arguments.step, 4)
    );
    let mut svg = scene.page("Trombetti's net on a triaxial ellipsoid", &caption, 36.0);
    let styles =
        [stroke(RED, 1.5), stroke(BLUE, 1.5), stroke(INK, 0.7) + " stroke-dasharray=\"1 3\" opacity=\".7\""];
    for (lines, style) in [north, east, graticule].iter().zip(&styles).rev() {
        svg.lines(&scene.parts(lines).seen, style);
    }
    let names = ["north lines", "east lines", "meridians and parallels"];
    svg.legend([28.0, scene.bottom() + 14.0], &[0, 1, 2].map(|i| (names[i], styles[i].as_str())));
    Ok(svg.finish())
}
