//! The calls of `boaga.Triaxial`.

use boaga::{Ellipsoidal, Elliptic};
use pyo3::prelude::*;

use crate::call::{Call, unknown};
use crate::refusal;
use crate::spheroid::{at, line_call, of_destination, of_position};

/// A line may take a million steps, so a thread gets only enough of them to keep its vectors full.
const LINES_AT_ONCE: usize = 256;

/// An ellipsoid with three axes.
#[pyclass(frozen, module = "boaga._native")]
pub struct Triaxial(boaga::Triaxial);

#[pymethods]
impl Triaxial {
    #[new]
    fn new(a: f64, b: f64, c: f64) -> PyResult<Self> {
        boaga::Triaxial::new(a, b, c).map(Self).map_err(refusal)
    }

    /// A call by its name. `count` is the number of points, for one that gives them.
    #[pyo3(signature = (name, count = 0))]
    fn call(&self, name: &str, count: usize) -> PyResult<Call> {
        let body = self.0.clone();
        Ok(match name {
            "along_north" => Call::rows(move |[a, b, to]| body.along_north(at(a, b), to).map(of_position)),
            "along_east" => Call::rows(move |[a, b, to]| body.along_east(at(a, b), to).map(of_position)),
            "north_line" => Call::points(count, move |[a, b], n| body.north_line(at(a, b), n), of_position),
            "east_line" => Call::points(count, move |[a, b], n| body.east_line(at(a, b), n), of_position),
            "geographic_to_cartesian" => Call::rows(move |[a, b]| body.geographic_to_cartesian(at(a, b))),
            "cartesian_to_geographic" => {
                Call::rows(move |point| body.cartesian_to_geographic(point).map(of_position))
            }
            "geographic_to_ellipsoidal" => Call::rows(move |[a, b]| {
                body.geographic_to_ellipsoidal(at(a, b)).map(|it| [it.latitude, it.longitude])
            }),
            "ellipsoidal_to_geographic" => Call::rows(move |[latitude, longitude]| {
                body.ellipsoidal_to_geographic(Ellipsoidal { latitude, longitude }).map(of_position)
            }),
            "geographic_to_elliptic" => Call::rows(move |[a, b]| {
                let Elliptic { first, second, negative } = body.geographic_to_elliptic(at(a, b))?;
                let [x, y, z] = negative.map(|is_negative| if is_negative { -1.0 } else { 1.0 });
                Ok([first, second, x, y, z])
            }),
            "elliptic_to_geographic" => Call::rows(move |[first, second, x, y, z]| {
                // A sign that is NaN must not pass for a positive one.
                let first = if [x, y, z].iter().any(|sign| sign.is_nan()) { f64::NAN } else { first };
                let negative = [x, y, z].map(|sign| sign < 0.0);
                body.elliptic_to_geographic(Elliptic { first, second, negative }).map(of_position)
            }),
            _ => line_call!(body, name, count).slow(LINES_AT_ONCE / count.max(1)),
        })
    }
}
