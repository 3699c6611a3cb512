//! From a PROJ string to a grid. Defaults and precedence are those of PROJ.

use boaga::maps::{Grid, GridPoint, Hemisphere};
use boaga::{Position, Spheroid};

use super::keys::Keys;
use super::{Axes, Crs, epsg, names};
use crate::rows::Kind::{Latitude, Longitude};

/// They concern datum shifts, heights or PROJ's own files, so they change no result here.
const HARMLESS: &[&str] = &[
    "towgs84",
    "nadgrids",
    "geoidgrids",
    "geoid_crs",
    "vunits",
    "vto_meter",
    "no_defs",
    "no_def",
    "type",
    "wktext",
];

pub fn read(mut keys: Keys) -> Result<Crs, String> {
    if let Some(defaults) = keys.read("init", epsg::keys)? {
        keys = keys.or(defaults);
    }
    keys.ignore(HARMLESS);
    let name = keys.read("proj", Ok)?.ok_or("the PROJ string has no +proj")?;
    let projection = match name {
        "tmerc" | "etmerc" => transverse_mercator,
        "utm" => utm,
        "lcc" => lambert,
        "longlat" | "latlong" | "lonlat" | "latlon" | "geocent" => {
            return Err(format!("+proj={name} is not a map projection; give a grid, such as EPSG:32632"));
        }
        _ => return Err(format!("the projection {name} is not supported; tmerc, utm and lcc are")),
    };
    let spheroid = spheroid(&mut keys)?;
    let prime_meridian = keys.read("pm", names::prime_meridian)?.unwrap_or(0.0);
    let axes = Axes::read(&mut keys)?;
    let grid = projection(&mut keys, spheroid, prime_meridian)?;
    keys.finish(name)?;
    Ok(Crs { grid, axes })
}

fn transverse_mercator(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, String> {
    let origin = origin(keys, 0.0, prime_meridian)?;
    placed(Grid::transverse_mercator(spheroid, origin, scale(keys)?), keys)
}

fn lambert(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, String> {
    let first = keys.angle("lat_1", Latitude)?.ok_or("+proj=lcc needs a standard parallel, +lat_1")?;
    let second = keys.angle("lat_2", Latitude)?;
    let origin = origin(keys, if second.is_none() { first } else { 0.0 }, prime_meridian)?;
    placed(Grid::lambert(spheroid, origin, [first, second.unwrap_or(first)], scale(keys)?), keys)
}

fn utm(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, String> {
    let number = |text: &str| text.parse::<u8>().map_err(|_| "expected a whole number from 1 to 60".into());
    let zone = match keys.read("zone", number)? {
        Some(zone) => zone,
        None => {
            let longitude = keys.angle("lon_0", Longitude)?.ok_or("+proj=utm needs +zone")?;
            ((longitude + 180.0).rem_euclid(360.0) / 6.0) as u8 + 1
        }
    };
    let hemisphere = if keys.flag("south")? { Hemisphere::South } else { Hemisphere::North };
    // It is not one of PROJ's keys, but many write it.
    if keys.flag("north")? && hemisphere == Hemisphere::South {
        return Err("+north and +south are both given".into());
    }
    let moved = |grid: Grid| {
        let origin = grid.forward_with_factors(Position::new(0.0, grid.central_meridian()))?;
        let moved = Position::new(0.0, grid.central_meridian() + prime_meridian);
        Grid::transverse_mercator(spheroid, moved, origin.scale)?.with_false_origin(origin.point)
    };
    let grid = Grid::utm(spheroid, zone, hemisphere);
    (if prime_meridian == 0.0 { grid } else { grid.and_then(moved) }).map_err(|error| error.to_string())
}

fn origin(keys: &mut Keys, default_latitude: f64, prime_meridian: f64) -> Result<Position, String> {
    let latitude = keys.angle("lat_0", Latitude)?.unwrap_or(default_latitude);
    Ok(Position::new(latitude, keys.angle("lon_0", Longitude)?.unwrap_or(0.0) + prime_meridian))
}

fn scale(keys: &mut Keys) -> Result<f64, String> {
    match (keys.positive("k_0")?, keys.positive("k")?) {
        (Some(one), Some(other)) if one != other => Err("+k_0 and +k give different scales".into()),
        (one, other) => Ok(one.or(other).unwrap_or(1.0)),
    }
}

/// `grid` with its false origin, which is in metres whatever the unit.
fn placed(grid: Result<Grid, boaga::Error>, keys: &mut Keys) -> Result<Grid, String> {
    let origin = GridPoint::new(keys.number("x_0")?.unwrap_or(0.0), keys.number("y_0")?.unwrap_or(0.0));
    grid.and_then(|grid| grid.with_false_origin(origin)).map_err(|error| error.to_string())
}

/// `+R` overrides all; then a size or a shape overrides that of `+ellps`, which overrides `+datum`.
fn spheroid(keys: &mut Keys) -> Result<Spheroid, String> {
    let (of_datum, named) = (keys.read("datum", names::datum)?, keys.read("ellps", names::ellipsoid)?);
    let (radius, size) = (keys.positive("R")?, keys.positive("a")?);
    let default =
        (Spheroid::GRS80.semi_major_axis(), if size.is_some() { 0.0 } else { Spheroid::GRS80.flattening() });
    let (named_a, named_f) = named.or(of_datum).unwrap_or(default);
    let a = size.unwrap_or(named_a);
    let from_square = |e2: f64| e2 / (1.0 + (1.0 - e2).sqrt());
    let shapes = [
        keys.number("rf")?.map(f64::recip),
        keys.number("f")?,
        keys.number("es")?.map(from_square),
        keys.number("e")?.map(|e| from_square(e * e)),
        keys.positive("b")?.map(|b| (a - b) / a),
    ];
    let f = shapes.into_iter().flatten().next().unwrap_or(named_f);
    radius
        .map_or_else(|| Spheroid::new(a, f), |radius| Spheroid::new(radius, 0.0))
        .map_err(|error| error.to_string())
}
