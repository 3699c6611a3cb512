//! From a PROJ string to a grid. Defaults and precedence are those of PROJ.

use super::axes::Axes;
use super::error::{CrsError, CrsNote};
use super::keys::Keys;
use super::{epsg, names};
use crate::maps::{Grid, GridPoint, Hemisphere};
use crate::text::AngleKind::{Latitude, Longitude};
use crate::{Error, Position, Spheroid};

const DATUM_SHIFTS: &[&str] = &["towgs84", "nadgrids"];
/// They concern heights, labels, PROJ's own files or its choice of series, so they change no result here.
const HARMLESS: &[&str] = &[
    "geoidgrids",
    "geoid_crs",
    "vunits",
    "vto_meter",
    "no_defs",
    "no_def",
    "type",
    "wktext",
    "title",
    "approx",
    "algo",
];
/// Keys that say the same thing in different ways. One that is given replaces all those of `+init`.
const ALTERNATIVES: [&[&str]; 2] = [&["units", "to_meter"], &["k", "k_0"]];

pub fn read(mut keys: Keys, notes: &mut Vec<CrsNote>) -> Result<(Grid, Axes), CrsError> {
    if let Some(code) = keys.read("init", Ok)? {
        keys = with_defaults(keys, epsg::keys(code)?, notes);
    }
    if keys.has_any(DATUM_SHIFTS) {
        notes.push(CrsNote::NoDatumShift);
    }
    keys.ignore(DATUM_SHIFTS);
    keys.ignore(HARMLESS);
    let name = keys.read("proj", Ok)?.ok_or_else(|| CrsError::definition("the PROJ string has no +proj"))?;
    let projection = match name {
        "tmerc" | "etmerc" => transverse_mercator,
        "utm" => utm,
        "lcc" => lambert,
        "longlat" | "latlong" | "lonlat" | "latlon" | "geocent" => {
            return Err(CrsError::NotProjected(format!("+proj={name}")));
        }
        _ => return Err(CrsError::UnsupportedProjection(name.into())),
    };
    if name == "lcc" && !keys.has_any(&["lat_0", "lat_2"]) {
        notes.push(CrsNote::OriginOnParallel);
    }
    let spheroid = spheroid(&mut keys, notes)?;
    let prime_meridian = keys.read("pm", names::prime_meridian)?.unwrap_or(0.0);
    let axes = Axes::read(&mut keys)?;
    let grid = projection(&mut keys, spheroid, prime_meridian)?;
    keys.finish(name)?;
    Ok((grid, axes))
}

fn with_defaults<'a>(keys: Keys<'a>, mut defaults: Keys<'a>, notes: &mut Vec<CrsNote>) -> Keys<'a> {
    ALTERNATIVES.iter().filter(|group| keys.has_any(group)).for_each(|group| defaults.ignore(group));
    if keys.has_any(&["ellps", "datum"]) && defaults.has_any(&["a", "R"]) {
        notes.push(CrsNote::SpheroidOfInit);
    }
    keys.or(defaults)
}

fn transverse_mercator(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, CrsError> {
    let origin = origin(keys, 0.0, prime_meridian)?;
    placed(Grid::transverse_mercator(spheroid, origin, scale(keys)?), keys)
}

fn lambert(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, CrsError> {
    let first = keys
        .angle("lat_1", Latitude)?
        .ok_or_else(|| CrsError::definition("+proj=lcc needs a standard parallel, +lat_1"))?;
    let second = keys.angle("lat_2", Latitude)?;
    let origin = origin(keys, if second.is_none() { first } else { 0.0 }, prime_meridian)?;
    placed(Grid::lambert(spheroid, origin, [first, second.unwrap_or(first)], scale(keys)?), keys)
}

fn utm(keys: &mut Keys, spheroid: Spheroid, prime_meridian: f64) -> Result<Grid, CrsError> {
    let number = |text: &str| text.parse::<u8>().map_err(|_| "expected a whole number from 1 to 60".into());
    let zone = match keys.read("zone", number)? {
        Some(zone) => zone,
        None => {
            let longitude = keys
                .angle("lon_0", Longitude)?
                .ok_or_else(|| CrsError::definition("+proj=utm needs +zone"))?;
            ((longitude + 180.0).rem_euclid(360.0) / 6.0) as u8 + 1
        }
    };
    let hemisphere = if keys.flag("south")? { Hemisphere::South } else { Hemisphere::North };
    // It is not one of PROJ's keys, but many write it.
    if keys.flag("north")? && hemisphere == Hemisphere::South {
        return Err(CrsError::definition("+north and +south are both given"));
    }
    let moved = |grid: Grid| {
        let origin = grid.forward_with_factors(Position::new(0.0, grid.central_meridian()))?;
        let moved = Position::new(0.0, grid.central_meridian() + prime_meridian);
        Grid::transverse_mercator(spheroid, moved, origin.scale)?.with_false_origin(origin.point)
    };
    let grid = Grid::utm(spheroid, zone, hemisphere);
    Ok(if prime_meridian == 0.0 { grid } else { grid.and_then(moved) }?)
}

fn origin(keys: &mut Keys, default_latitude: f64, prime_meridian: f64) -> Result<Position, CrsError> {
    let latitude = keys.angle("lat_0", Latitude)?.unwrap_or(default_latitude);
    Ok(Position::new(latitude, keys.angle("lon_0", Longitude)?.unwrap_or(0.0) + prime_meridian))
}

fn scale(keys: &mut Keys) -> Result<f64, CrsError> {
    match (keys.positive("k_0")?, keys.positive("k")?) {
        (Some(one), Some(other)) if one != other => {
            Err(CrsError::definition("+k_0 and +k give different scales"))
        }
        (one, other) => Ok(one.or(other).unwrap_or(1.0)),
    }
}

/// `grid` with its false origin, which is in metres whatever the unit.
fn placed(grid: Result<Grid, Error>, keys: &mut Keys) -> Result<Grid, CrsError> {
    let origin = GridPoint::new(keys.number("x_0")?.unwrap_or(0.0), keys.number("y_0")?.unwrap_or(0.0));
    Ok(grid?.with_false_origin(origin)?)
}

/// `+R` overrides all; then a size or a shape overrides that of `+ellps`, which overrides `+datum`.
fn spheroid(keys: &mut Keys, notes: &mut Vec<CrsNote>) -> Result<Spheroid, CrsError> {
    let (of_datum, named) = (keys.read("datum", names::datum)?, keys.read("ellps", names::ellipsoid)?);
    if of_datum.zip(named).is_some_and(|(of_datum, named)| of_datum != named) {
        notes.push(CrsNote::DatumOverridden);
    }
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
    Ok(radius.map_or_else(|| Spheroid::new(a, f), |radius| Spheroid::new(radius, 0.0))?)
}
