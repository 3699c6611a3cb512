//! The calls of `boaga.geoid`.

use boaga::Spheroid;
use boaga::geoid::{Deflection, Leg, Levelling, Side, Station, Traverse};
use pyo3::prelude::*;

use crate::Error;
use crate::call::{Call, unknown};
use crate::spheroid::at;

/// The stations, the length and the misclosure.
pub type Profile = (Vec<[f64; 5]>, f64, Option<f64>);

fn station([latitude, longitude, xi, eta, height]: [f64; 5]) -> Station {
    Station { position: at(latitude, longitude), deflection: Deflection::new(xi, eta), height }
}

fn of_station(Station { position, deflection, height }: Station) -> [f64; 5] {
    [position.latitude, position.longitude, deflection.xi, deflection.eta, height]
}

fn of_side(side: Side) -> [f64; 15] {
    let line = [side.line.distance, side.line.start_azimuth, side.line.end_azimuth];
    let [start, end] = [side.start_correction, side.end_correction].map(|it| [it.laplace, it.skew, it.bend]);
    let numbers = [&line[..], &of_station(side.end), &start, &end, &[side.reduction]].concat();
    std::array::from_fn(|i| numbers[i])
}

pub fn call(body: Spheroid, name: &str) -> PyResult<Call> {
    Ok(match name {
        "between" => {
            Call::rows(|[a, b, c, d]| Deflection::between(at(a, b), at(c, d)).map(|it| [it.xi, it.eta]))
        }
        "observed" => Call::rows(|[a, b, xi, eta, height]| {
            Station::observed(at(a, b), Deflection::new(xi, eta), height).map(of_station)
        }),
        "side" => Call::rows(move |[start @ .., a, b, xi, eta]: [f64; 9]| {
            Side::new(&body, station(start), at(a, b), Deflection::new(xi, eta)).map(of_side)
        }),
        "leg" => Call::rows(move |[start @ .., azimuth, length, a, b]: [f64; 9]| {
            Leg::new(&body, station(start), azimuth, length)?.ending_at(at(a, b)).map(of_side)
        }),
        _ => return Err(unknown(name)),
    })
}

fn at_station(index: usize) -> impl Fn(boaga::Error) -> PyErr {
    move |error| Error::new_err((error.to_string(), (index,)))
}

pub fn level(body: &Spheroid, rows: &[[f64; 4]], height: f64) -> PyResult<Profile> {
    let Some((&[a, b, xi, eta], rest)) = rows.split_first() else {
        return Ok((Vec::new(), 0.0, None));
    };
    let mut stations = vec![[a, b, xi, eta, height]];
    let mut profile = Levelling::new(body, station(stations[0])).map_err(at_station(0))?;
    for &[a, b, xi, eta] in rest {
        let next = profile.advance(at(a, b), Deflection::new(xi, eta)).map_err(at_station(stations.len()))?;
        stations.push(of_station(next));
    }
    Ok((stations, profile.length(), profile.misclosure()))
}

pub fn traverse(
    body: &Spheroid,
    positions: &[[f64; 2]],
    sides: &[(f64, f64)],
    [xi, eta, height]: [f64; 3],
) -> PyResult<Vec<[f64; 5]>> {
    let mut traverse = Traverse::new(body, Deflection::new(xi, eta), height);
    let advance = |(index, &[a, b]): (usize, &[f64; 2])| {
        traverse.advance(at(a, b), sides.get(index).copied()).map(of_station).map_err(at_station(index))
    };
    positions.iter().enumerate().map(advance).collect()
}
