//! The calls of `boaga.Grid`.

use boaga::BadRow;
use boaga::maps::{self, Axes, Crs, Direction, Formulas, GridPoint, Triangle, UtmZone};
use pyo3::prelude::*;

use crate::call::{Call, unknown};
use crate::refusal;
use crate::spheroid::{Spheroid, at};

/// A conformal map.
#[pyclass(frozen, module = "boaga._native")]
pub struct Grid {
    grid: maps::Grid,
    units: Units,
    /// What the author of its text may expect, and does not get.
    #[pyo3(get)]
    notes: Vec<String>,
}

/// The metres in a unit of the easting and of the northing. That of a westing or a southing is negative.
#[derive(Clone, Copy, PartialEq)]
struct Units([f64; 2]);

impl Units {
    const METRES: Self = Self([1.0; 2]);

    fn of(axes: Axes) -> Self {
        let is_reversed = [Direction::West, Direction::South].map(|way| axes.directions().contains(&way));
        Self(is_reversed.map(|is_reversed| if is_reversed { -axes.unit() } else { axes.unit() }))
    }

    fn point(self, easting: f64, northing: f64) -> GridPoint {
        GridPoint::new(easting * self.0[0], northing * self.0[1])
    }

    fn points(self, eastings: &[f64], northings: &[f64]) -> Vec<GridPoint> {
        eastings.iter().zip(northings).map(|(&easting, &northing)| self.point(easting, northing)).collect()
    }

    /// A call whose first two outputs are a point in metres.
    fn writing<const O: usize>(
        self,
        solve: impl Fn([&[f64]; 2], [&mut [f64]; O]) -> Result<(), BadRow> + Send + Sync + 'static,
    ) -> Call {
        Call::columns(move |inputs, mut outputs: [&mut [f64]; O]| {
            let outcome = solve(inputs, outputs.each_mut().map(|column| &mut **column));
            for (column, unit) in outputs.into_iter().zip(self.0).filter(|&(_, unit)| unit != 1.0) {
                column.iter_mut().for_each(|value| *value /= unit);
            }
            outcome
        })
    }

    /// A call whose inputs are a point in metres.
    fn reading<const O: usize>(
        self,
        solve: impl Fn([&[f64]; 2], [&mut [f64]; O]) -> Result<(), BadRow> + Send + Sync + 'static,
    ) -> Call {
        if self == Self::METRES {
            return Call::columns(solve);
        }
        Call::columns(move |inputs: [&[f64]; 2], outputs| {
            let metres = [0, 1].map(|i| inputs[i].iter().map(|value| value * self.0[i]).collect::<Vec<_>>());
            solve([&metres[0], &metres[1]], outputs)
        })
    }
}

fn of_triangle(Triangle { sides: [a, b, c], angles: [x, y, z], area, .. }: Triangle) -> [f64; 7] {
    [a, b, c, x, y, z, area]
}

impl Grid {
    fn placed(grid: Result<maps::Grid, boaga::Error>, [easting, northing]: [f64; 2]) -> PyResult<Self> {
        let grid = grid.and_then(|grid| grid.with_false_origin(GridPoint::new(easting, northing)));
        Ok(Self { grid: grid.map_err(refusal)?, units: Units::METRES, notes: Vec::new() })
    }
}

#[pymethods]
impl Grid {
    #[staticmethod]
    fn parse(text: &str) -> PyResult<Self> {
        let crs: Crs = text.parse().map_err(refusal)?;
        let notes = crs.notes.iter().map(ToString::to_string).collect();
        Ok(Self { grid: crs.grid, units: Units::of(crs.axes), notes })
    }

    #[staticmethod]
    fn transverse_mercator(
        body: &Spheroid,
        origin: [f64; 2],
        scale: f64,
        offset: [f64; 2],
    ) -> PyResult<Self> {
        Self::placed(maps::Grid::transverse_mercator(body.0, at(origin[0], origin[1]), scale), offset)
    }

    #[staticmethod]
    fn lambert(
        body: &Spheroid,
        origin: [f64; 2],
        parallels: [f64; 2],
        scale: f64,
        offset: [f64; 2],
    ) -> PyResult<Self> {
        Self::placed(maps::Grid::lambert(body.0, at(origin[0], origin[1]), parallels, scale), offset)
    }

    #[staticmethod]
    fn utm(body: &Spheroid, zone: &str) -> PyResult<Self> {
        let UtmZone { number, hemisphere, .. } =
            zone.parse().map_err(|error| refusal(format!("the zone {zone:?}: {error}")))?;
        let grid = maps::Grid::utm(body.0, number, hemisphere).map_err(refusal)?;
        Ok(Self { grid, units: Units::METRES, notes: Vec::new() })
    }

    /// The radius and the flattening.
    #[getter]
    fn spheroid(&self) -> (f64, f64) {
        (self.grid.spheroid().semi_major_axis(), self.grid.spheroid().flattening())
    }

    #[getter]
    fn units(&self) -> [f64; 2] {
        self.units.0
    }

    #[getter]
    fn central_meridian(&self) -> f64 {
        self.grid.central_meridian()
    }

    #[getter]
    fn reach(&self) -> f64 {
        self.grid.reach()
    }

    /// A call by its name, with the exact formulas or with those of the first order.
    #[pyo3(signature = (name, first_order = false))]
    fn call(&self, name: &str, first_order: bool) -> PyResult<Call> {
        let formulas = if first_order { Formulas::FirstOrder } else { Formulas::Exact };
        let (grid, units) = (self.grid.clone().with_formulas(formulas), self.units);
        Ok(match name {
            "forward" => units.writing(move |from, to| grid.forward_columns(from, to)),
            "forward_with_factors" => {
                units.writing(move |from, to| grid.forward_with_factors_columns(from, to))
            }
            "reverse" => units.reading(move |from, to| grid.reverse_columns(from, to)),
            "reverse_with_factors" => {
                units.reading(move |from, to| grid.reverse_with_factors_columns(from, to))
            }
            "reduce" => Call::batch(
                move |[a, b, c, d], results| {
                    grid.reduce_batch(&units.points(a, b), &units.points(c, d), results)
                },
                |side: maps::Reduction| {
                    let (start, end) = (side.start_correction, side.end_correction);
                    let (leaving, arriving) = (side.start_azimuth, side.end_azimuth);
                    [side.distance, side.chord, side.line_scale, side.bearing, start, end, leaving, arriving]
                },
            ),
            "direct" => Call::batch(
                move |[a, b, azimuths, distances], results| {
                    grid.direct_batch(&units.points(a, b), azimuths, distances, results);
                },
                move |end: maps::GridDestination| {
                    [end.point.easting / units.0[0], end.point.northing / units.0[1], end.azimuth]
                },
            ),
            "triangle" => Call::rows(move |[a, b, c, d, e, f]| {
                let triangle = grid.triangle([units.point(a, b), units.point(c, d), units.point(e, f)])?;
                let numbers = [of_triangle(triangle.plane), of_triangle(triangle.geodesic)];
                let number = |i| numbers.as_flattened().get(i).copied().unwrap_or(triangle.excess);
                Ok(std::array::from_fn::<f64, 15, _>(number))
            }),
            _ => return Err(unknown(name)),
        })
    }
}

/// The call from a position to the number of its UTM zone, which is negative in the south.
#[pyfunction]
pub fn utm_zone() -> Call {
    Call::rows(|[latitude, longitude]| {
        let zone = UtmZone::containing(at(latitude, longitude))?;
        Ok([f64::from(zone.number) * if zone.hemisphere == maps::Hemisphere::South { -1.0 } else { 1.0 }])
    })
}
