//! The calls of `boaga.Spheroid` and of its rhumb lines.

use boaga::{Destination, Intersection, Measures, Position};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::array::Input;
use crate::call::{Call, GRAIN, unknown};
use crate::task::interruptible;
use crate::{geod, geoid, refusal};

/// An ellipsoid of revolution.
#[pyclass(frozen, module = "boaga._native")]
pub struct Spheroid(pub boaga::Spheroid);

pub const fn at(latitude: f64, longitude: f64) -> Position {
    Position::new(latitude, longitude)
}

pub fn of_position(position: Position) -> [f64; 2] {
    [position.latitude, position.longitude]
}

pub fn of_destination(end: Destination) -> [f64; 3] {
    [end.position.latitude, end.position.longitude, end.azimuth]
}

fn of_measures(line: Measures) -> [f64; 5] {
    [line.reduced_length, line.forward_scale, line.backward_scale, line.area, line.arc]
}

fn of_intersection(meeting: Option<Intersection>) -> [f64; 4] {
    meeting.map_or([f64::NAN; 4], |it| {
        [it.position.latitude, it.position.longitude, it.along_first, it.along_second]
    })
}

fn positions(latitudes: &[f64], longitudes: &[f64]) -> Vec<Position> {
    latitudes.iter().zip(longitudes).map(|(&latitude, &longitude)| at(latitude, longitude)).collect()
}

fn segments([a, b, c, d]: [&[f64]; 4]) -> Vec<[Position; 2]> {
    (0..a.len()).map(|row| [at(a[row], b[row]), at(c[row], d[row])]).collect()
}

/// The calls that a spheroid, its rhumb lines and a triaxial ellipsoid have in common.
macro_rules! line_call {
    ($body:ident, $name:expr, $count:expr) => {
        match $name {
            "direct" => Call::columns(move |inputs, outputs| $body.direct_columns(inputs, outputs)),
            "inverse" => Call::columns(move |inputs, outputs| $body.inverse_columns(inputs, outputs)),
            "direct_points" => Call::points(
                $count,
                move |[a, b, azimuth, distance], count| {
                    $body.direct_points(at(a, b), azimuth, distance, count)
                },
                of_destination,
            ),
            "inverse_points" => Call::points(
                $count,
                move |[a, b, c, d], count| $body.inverse_points(at(a, b), at(c, d), count),
                of_destination,
            ),
            name => return Err(unknown(name)),
        }
    };
}
pub(crate) use line_call;

#[pymethods]
impl Spheroid {
    #[new]
    fn new(a: f64, f: f64) -> PyResult<Self> {
        boaga::Spheroid::new(a, f).map(Self).map_err(refusal)
    }

    /// The radius and the flattening of each of the library's named spheroids.
    #[staticmethod]
    fn named() -> Vec<(&'static str, f64, f64)> {
        macro_rules! named {
            ($($name:ident),*) => { [$((stringify!($name), boaga::Spheroid::$name)),*] };
        }
        let named = named!(WGS84, GRS80, INTERNATIONAL_1924, BESSEL_1841, AIRY_1830, CLARKE_1866);
        named.map(|(name, body)| (name, body.semi_major_axis(), body.flattening())).into()
    }

    fn surface_area(&self) -> f64 {
        self.0.surface_area()
    }

    /// A call by its name. `count` is the number of points, for one that gives them.
    #[pyo3(signature = (name, count = 0))]
    fn call(&self, name: &str, count: usize) -> PyResult<Call> {
        let body = self.0;
        Ok(match name {
            "distance" => Call::columns(move |inputs, [distances]| body.distance_columns(inputs, distances)),
            "measures" => Call::batch(
                move |[a, b, c, d], results| body.measures_batch(&positions(a, b), &positions(c, d), results),
                of_measures,
            ),
            "direct_measures" => Call::batch(
                move |[a, b, azimuths, distances], results| {
                    body.direct_measures_batch(&positions(a, b), azimuths, distances, results);
                },
                of_measures,
            ),
            "nearest" => Call::columns(move |inputs, outputs| body.nearest_columns(inputs, outputs)),
            "intersection" => Call::batch(
                move |[a, b, c, d, e, f, g, h], results| {
                    body.intersection_batch(&segments([a, b, c, d]), &segments([e, f, g, h]), results);
                },
                of_intersection,
            ),
            _ => line_call!(body, name, count),
        })
    }

    /// As `call`, for rhumb lines.
    #[pyo3(signature = (name, count = 0))]
    fn rhumb_call(&self, name: &str, count: usize) -> PyResult<Call> {
        let lines = self.0.rhumb();
        Ok(line_call!(lines, name, count))
    }

    /// As `call`, for the geoid.
    fn geoid_call(&self, name: &str) -> PyResult<Call> {
        geoid::call(self.0, name)
    }

    /// The direct or the inverse problem with pyproj's conventions.
    fn geod_call(&self, is_direct: bool, in_radians: bool, looks_back: bool) -> Call {
        let conventions = geod::Conventions { body: self.0, in_radians, looks_back };
        if is_direct { conventions.direct() } else { conventions.inverse() }
    }

    /// The call whose rows are chains of these vertices: the index of the first, and of the next chain's.
    fn chains_call(
        &self,
        latitudes: &Bound<PyAny>,
        longitudes: &Bound<PyAny>,
        are_closed: bool,
    ) -> PyResult<Call> {
        let (body, vertices) = (self.0, [Input::new(latitudes)?, Input::new(longitudes)?]);
        if vertices.iter().any(|column| column.as_slice().is_none()) {
            return Err(PyValueError::new_err("expected contiguous float64"));
        }
        let is_quick = vertices[0].len() <= 64 * GRAIN;
        let call = Call::new(2, vec![1; 1 + usize::from(are_closed)], move |inputs, outputs| {
            let offsets: Vec<_> = inputs[0].iter().chain(inputs[1].last()).map(|&at| at as usize).collect();
            let vertices = vertices.each_ref().map(|column| column.as_slice().unwrap_or_default());
            Ok(match outputs {
                [perimeters, areas] => body.polygon_columns(vertices, &offsets, [perimeters, areas]),
                _ => body.polyline_length_columns(vertices, &offsets, outputs[0]),
            }?)
        });
        Ok(if is_quick { call } else { call.slow(GRAIN / 4) })
    }

    fn cut_at_antimeridian(&self, py: Python, line: [f64; 4], spacing: f64) -> PyResult<Vec<Vec<[f64; 2]>>> {
        let [latitude, longitude, azimuth, distance] = line;
        let geodesic = self.0.geodesic(at(latitude, longitude), azimuth).map_err(refusal)?;
        let chains = interruptible(py, move || geodesic.cut_at_antimeridian(distance, spacing))?;
        Ok(chains.map_err(refusal)?.into_iter().map(|it| it.into_iter().map(of_position).collect()).collect())
    }

    /// The stations of a profile of `latitude longitude xi eta`, its length and its misclosure.
    fn level(&self, py: Python, rows: Vec<[f64; 4]>, height: f64) -> PyResult<geoid::Profile> {
        let body = self.0;
        interruptible(py, move || geoid::level(&body, &rows, height))?
    }

    /// The stations of a traverse, from `xi eta height` at its origin.
    fn traverse(
        &self,
        py: Python,
        positions: Vec<[f64; 2]>,
        sides: Vec<(f64, f64)>,
        origin: [f64; 3],
    ) -> PyResult<Vec<[f64; 5]>> {
        let body = self.0;
        interruptible(py, move || geoid::traverse(&body, &positions, &sides, origin))?
    }
}
