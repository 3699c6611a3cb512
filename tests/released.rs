//! Every public item of `boaga` 0.1.0, as rustdoc listed it. A change that breaks one fails to compile.
//!
//! Add to this file at a release, and never change a line of it.

#![allow(non_snake_case, clippy::type_complexity, reason = "the names and types are as released")]

use std::fmt::{Debug, Display};

use boaga::*;

include!("common/released.rs");

functions! {
    instruction_set: fn() -> &'static str;
    Position::new: fn(f64, f64) -> Position;
    Geodesic::at: fn(&Geodesic, f64) -> Result<Destination, Error>;
    Geodesic::at_batch: fn(&Geodesic, &[f64], &mut Vec<Result<Destination, Error>>);
    Geodesic::measures: fn(&Geodesic, f64) -> Result<Measures, Error>;
    Spheroid::direct: fn(&Spheroid, Position, f64, f64) -> Result<Destination, Error>;
    Spheroid::direct_batch: fn(&Spheroid, &[Position], &[f64], &[f64], &mut Vec<Result<Destination,
        Error>>);
    Spheroid::geodesic: fn(&Spheroid, Position, f64) -> Result<Geodesic, Error>;
    Spheroid::waypoints: fn(&Spheroid, Position, Position, usize) -> Result<Vec<Position>, Error>;
    Spheroid::inverse: fn(&Spheroid, Position, Position) -> Result<Line, Error>;
    Spheroid::inverse_batch: fn(&Spheroid, &[Position], &[Position], &mut Vec<Result<Line, Error>>);
    Spheroid::distance: fn(&Spheroid, Position, Position) -> Result<f64, Error>;
    Spheroid::distance_batch: fn(&Spheroid, &[Position], &[Position], &mut Vec<Result<f64, Error>>);
    Spheroid::measures: fn(&Spheroid, Position, Position) -> Result<Measures, Error>;
    Spheroid::surface_area: fn(&Spheroid) -> f64;
    Spheroid::polygon: fn(&Spheroid, &[Position]) -> Result<Polygon, Error>;
    Spheroid::polyline_length: fn(&Spheroid, &[Position]) -> Result<f64, Error>;
    Spheroid::new: fn(f64, f64) -> Result<Spheroid, Error>;
    Spheroid::semi_major_axis: fn(&Spheroid) -> f64;
    Spheroid::flattening: fn(&Spheroid) -> f64;
    Triaxial::along_north: fn(&Triaxial, Position, f64) -> Result<Position, Error>;
    Triaxial::along_east: fn(&Triaxial, Position, f64) -> Result<Position, Error>;
    Triaxial::north_line: fn(&Triaxial, Position, usize) -> Result<Vec<Position>, Error>;
    Triaxial::east_line: fn(&Triaxial, Position, usize) -> Result<Vec<Position>, Error>;
    Triaxial::geographic_to_cartesian: fn(&Triaxial, Position) -> Result<[f64; 3], Error>;
    Triaxial::cartesian_to_geographic: fn(&Triaxial, [f64; 3]) -> Result<Position, Error>;
    Triaxial::geographic_to_ellipsoidal: fn(&Triaxial, Position) -> Result<Ellipsoidal, Error>;
    Triaxial::ellipsoidal_to_geographic: fn(&Triaxial, Ellipsoidal) -> Result<Position, Error>;
    Triaxial::geographic_to_elliptic: fn(&Triaxial, Position) -> Result<Elliptic, Error>;
    Triaxial::elliptic_to_geographic: fn(&Triaxial, Elliptic) -> Result<Position, Error>;
    Triaxial::direct: fn(&Triaxial, Position, f64, f64) -> Result<Destination, Error>;
    Triaxial::direct_batch: fn(&Triaxial, &[Position], &[f64], &[f64], &mut Vec<Result<Destination,
        Error>>);
    Triaxial::inverse: fn(&Triaxial, Position, Position) -> Result<Line, Error>;
    Triaxial::inverse_batch: fn(&Triaxial, &[Position], &[Position], &mut Vec<Result<Line, Error>>);
    Triaxial::new: fn(f64, f64, f64) -> Result<Triaxial, Error>;
    Triaxial::axes: fn(&Triaxial) -> [f64; 3];
    classical::GaussSphere::coefficients: fn(&classical::GaussSphere, f64)
        -> Result<classical::Coefficients, Error>;
    classical::GaussSphere::new: fn(f64) -> Result<classical::GaussSphere, Error>;
    classical::GaussSphere::forward: fn(&classical::GaussSphere, Position) -> Result<maps::MappedPoint,
        Error>;
    classical::GaussSphere::reverse: fn(&classical::GaussSphere, maps::GridPoint)
        -> Result<maps::MappedPoint, Error>;
    classical::GaussSphere::line: fn(&classical::GaussSphere, maps::GridPoint, maps::GridPoint)
        -> Result<classical::GaussLine, Error>;
    classical::local_radius: fn(&Spheroid, f64) -> Result<f64, Error>;
    classical::transport: fn(&Spheroid, Position, f64, f64, classical::Eccentricity) -> Result<Destination,
        Error>;
    geoid::Levelling::new: fn(&'static Spheroid, geoid::Station) -> Result<geoid::Levelling<'static>,
        Error>;
    geoid::Levelling::advance: fn(&mut geoid::Levelling<'static>, Position, geoid::Deflection)
        -> Result<geoid::Station, Error>;
    geoid::Levelling::length: fn(&geoid::Levelling<'static>) -> f64;
    geoid::Levelling::misclosure: fn(&geoid::Levelling<'static>) -> Option<f64>;
    geoid::AzimuthCorrection::total: fn(&geoid::AzimuthCorrection) -> f64;
    geoid::Side::new: fn(&Spheroid, geoid::Station, Position, geoid::Deflection) -> Result<geoid::Side,
        Error>;
    geoid::Side::angle_correction: fn(&geoid::Side, &geoid::Side) -> f64;
    geoid::Deflection::new: fn(f64, f64) -> geoid::Deflection;
    geoid::Deflection::between: fn(Position, Position) -> Result<geoid::Deflection, Error>;
    geoid::Deflection::total: fn(&geoid::Deflection) -> f64;
    geoid::Deflection::is_large: fn(&geoid::Deflection) -> bool;
    geoid::Station::observed: fn(Position, geoid::Deflection, f64) -> Result<geoid::Station, Error>;
    geoid::Leg::new: fn(&'static Spheroid, geoid::Station, f64, f64) -> Result<geoid::Leg<'static>, Error>;
    geoid::Leg::ending_at: fn(&geoid::Leg<'static>, Position) -> Result<geoid::Side, Error>;
    maps::CurvedSide::new: fn(f64, &[f64]) -> maps::CurvedSide;
    maps::CurvedSide::plane_from_third: fn(f64, &[f64]) -> maps::CurvedSide;
    maps::CurvedSide::gauss_curvature: fn(maps::CurvedSide, &[f64]) -> maps::CurvedSide;
    maps::CurvedSide::gauss_curvature_across: fn(maps::CurvedSide, &[f64]) -> maps::CurvedSide;
    maps::CurvedSide::chord: fn(&maps::CurvedSide) -> Result<maps::GeodesicChord, Error>;
    maps::GeodesicTriangle::from_curvilinear: fn([maps::CurvedSide; 3], [f64; 3])
        -> Result<maps::GeodesicTriangle, Error>;
    maps::Grid::forward: fn(&maps::Grid, Position) -> Result<maps::GridPoint, Error>;
    maps::Grid::forward_batch: fn(&maps::Grid, &[Position], &mut Vec<Result<maps::GridPoint, Error>>);
    maps::Grid::forward_with_factors: fn(&maps::Grid, Position) -> Result<maps::MappedPoint, Error>;
    maps::Grid::forward_with_factors_batch: fn(&maps::Grid, &[Position], &mut Vec<Result<maps::MappedPoint,
        Error>>);
    maps::Grid::reverse: fn(&maps::Grid, maps::GridPoint) -> Result<Position, Error>;
    maps::Grid::reverse_batch: fn(&maps::Grid, &[maps::GridPoint], &mut Vec<Result<Position, Error>>);
    maps::Grid::reverse_with_factors: fn(&maps::Grid, maps::GridPoint) -> Result<maps::MappedPoint, Error>;
    maps::Grid::reverse_with_factors_batch: fn(&maps::Grid, &[maps::GridPoint],
        &mut Vec<Result<maps::MappedPoint, Error>>);
    maps::Grid::direct: fn(&maps::Grid, maps::GridPoint, f64, f64) -> Result<maps::GridDestination, Error>;
    maps::Grid::direct_batch: fn(&maps::Grid, &[maps::GridPoint], &[f64], &[f64],
        &mut Vec<Result<maps::GridDestination, Error>>);
    maps::Grid::transverse_mercator: fn(Spheroid, Position, f64) -> Result<maps::Grid, Error>;
    maps::Grid::utm: fn(Spheroid, u8, maps::Hemisphere) -> Result<maps::Grid, Error>;
    maps::Grid::lambert: fn(Spheroid, Position, [f64; 2], f64) -> Result<maps::Grid, Error>;
    maps::Grid::with_false_origin: fn(maps::Grid, maps::GridPoint) -> Result<maps::Grid, Error>;
    maps::Grid::with_formulas: fn(maps::Grid, maps::Formulas) -> maps::Grid;
    maps::Grid::spheroid: fn(&maps::Grid) -> &Spheroid;
    maps::Grid::central_meridian: fn(&maps::Grid) -> f64;
    maps::Grid::reach: fn(&maps::Grid) -> f64;
    maps::Grid::reduce: fn(&maps::Grid, maps::GridPoint, maps::GridPoint) -> Result<maps::Reduction, Error>;
    maps::Grid::reduce_batch: fn(&maps::Grid, &[maps::GridPoint], &[maps::GridPoint],
        &mut Vec<Result<maps::Reduction, Error>>);
    maps::Grid::triangle: fn(&maps::Grid, [maps::GridPoint; 3]) -> Result<maps::ChordTriangle, Error>;
    maps::GridPoint::new: fn(f64, f64) -> maps::GridPoint;
    surfaces::Coefficients::coordinate: fn(&surfaces::Coefficients<2, 42>, usize, usize) -> Option<&[f64]>;
    surfaces::Coefficients::theta: fn(&surfaces::Coefficients<2, 42>, usize) -> Option<&[f64]>;
}

structs! {
    Position { latitude: f64, longitude: f64 }
    Destination { position: Position, azimuth: f64, .. }
    Line { distance: f64, start_azimuth: f64, end_azimuth: f64, .. }
    Measures { reduced_length: f64, forward_scale: f64, backward_scale: f64, area: f64, .. }
    Polygon { perimeter: f64, area: f64, .. }
    Ellipsoidal { latitude: f64, longitude: f64 }
    Elliptic { first: f64, second: f64, negative: [bool; 3] }
    classical::Coefficients { a: [f64; 7], t0: f64, t1: f64, c2: f64, c3: f64, c4: f64, c5: f64, c6: f64,
        c7: f64, c8: f64, c9: f64, c10: f64, .. }
    classical::GaussLine { scale: f64, area_scale: f64, start_reduction: f64, end_reduction: f64, .. }
    geoid::AzimuthCorrection { laplace: f64, skew: f64, bend: f64, .. }
    geoid::Side { line: Line, end: geoid::Station, start_correction: geoid::AzimuthCorrection,
        end_correction: geoid::AzimuthCorrection, reduction: f64, .. }
    geoid::Deflection { xi: f64, eta: f64 }
    geoid::Station { position: Position, deflection: geoid::Deflection, height: f64 }
    maps::GeodesicChord { length: f64, shortening: f64, start_angle: f64, end_angle: f64, .. }
    maps::GeodesicTriangle { sides: [f64; 3], angles: [f64; 3], .. }
    maps::GridDestination { point: maps::GridPoint, azimuth: f64, .. }
    maps::GridPoint { easting: f64, northing: f64 }
    maps::MappedPoint { position: Position, point: maps::GridPoint, convergence: f64, scale: f64, .. }
    maps::Reduction { distance: f64, chord: f64, line_scale: f64, bearing: f64, start_correction: f64,
        end_correction: f64, start_azimuth: f64, end_azimuth: f64, .. }
    maps::ChordTriangle { plane: maps::Triangle, geodesic: maps::Triangle, excess: f64, .. }
    maps::Triangle { sides: [f64; 3], angles: [f64; 3], area: f64, .. }
    surfaces::Ray { point: [f64; 2], theta: f64 }
    surfaces::SpaceRay { point: [f64; 3], direction: [f64; 3] }
    surfaces::Line<surfaces::Ray> { start: surfaces::Ray, end: surfaces::Ray, distance: f64,
        passes_conjugate_point: bool, .. }
    surfaces::sphere::Parameters { a: f64 }
    surfaces::spheroid::Parameters { a: f64, f: f64 }
    surfaces::triaxial::Parameters { a: f64, b: f64, c: f64 }
    surfaces::triaxial_chart::Parameters { a: f64, b: f64, c: f64 }
    surfaces::torus::Parameters { R: f64, r: f64 }
    surfaces::hyperbolic::Parameters { a: f64 }
    surfaces::hyperbolic_disk::Parameters { a: f64 }
}

traits! {
    Error: (Clone + Copy + From<surfaces::PathError> + PartialEq + Send + Sync + std::error::Error + Debug +
        Display);
    Position, Ellipsoidal, Elliptic, geoid::Deflection, maps::GridPoint, surfaces::sphere::Parameters,
        surfaces::spheroid::Parameters, surfaces::triaxial::Parameters,
        surfaces::triaxial_chart::Parameters, surfaces::torus::Parameters, surfaces::hyperbolic::Parameters,
        surfaces::hyperbolic_disk::Parameters: (Clone + Copy + Default + PartialEq + Send + Sync + Debug);
    Destination, Geodesic, Line, Measures, Polygon, Spheroid, classical::Coefficients, classical::GaussLine,
        classical::GaussSphere, geoid::AzimuthCorrection, geoid::Side, geoid::Station, geoid::Leg<'static>,
        maps::CurvedSide, maps::GeodesicChord, maps::GeodesicTriangle, maps::GridDestination,
        maps::MappedPoint, maps::Reduction, maps::ChordTriangle, maps::Triangle, surfaces::Coefficients<2,
        42>, surfaces::Line<surfaces::Ray>: (Clone + Copy + PartialEq + Send + Sync + Debug);
    Triaxial, geoid::Levelling<'static>, maps::Grid: (Clone + PartialEq + Send + Sync + Debug);
    classical::Eccentricity: (Clone + Copy + Eq + PartialEq + Send + Sync + Debug);
    maps::Hemisphere: (Clone + Copy + Eq + PartialEq + Send + Sync + Debug + std::hash::Hash);
    maps::Formulas: (Clone + Copy + Default + Eq + PartialEq + Send + Sync + Debug + std::hash::Hash);
    [f64; 3]: (From<surfaces::Ray>);
    surfaces::Ray: (Clone + Copy + Default + From<[f64; 3]> + PartialEq + Send + Sync + Debug);
    Error: (From<surfaces::PathError>);
    surfaces::PathError: (Clone + Copy + PartialEq + Send + Sync + std::error::Error + Debug + Display);
    [f64; 6]: (From<surfaces::SpaceRay>);
    surfaces::SpaceRay: (Clone + Copy + Default + From<[f64; 6]> + PartialEq + Send + Sync + Debug);
    surfaces::sphere::Equations, surfaces::spheroid::Equations, surfaces::triaxial::Equations,
        surfaces::triaxial_chart::Equations, surfaces::torus::Equations, surfaces::hyperbolic::Equations,
        surfaces::hyperbolic_disk::Equations: (Clone + Default + Send + Sync + Debug);
}

const _: fn(Error) = |value| match value {
    Error::Invalid { name, value, expected, .. } => {
        is::<(&'static str, f64, &'static str)>((name, value, expected))
    }
    Error::NoSolution { cause, .. } => is::<&'static str>(cause),
    Error::Path(inner) => is::<surfaces::PathError>(inner),
    Error::Unpaired => {}
    _ => {}
};

const _: Spheroid = Spheroid::WGS84;
const _: Spheroid = Spheroid::GRS80;
const _: Spheroid = Spheroid::INTERNATIONAL_1924;
const _: Spheroid = Spheroid::BESSEL_1841;
const _: Spheroid = Spheroid::AIRY_1830;
const _: Spheroid = Spheroid::CLARKE_1866;

const _: fn(classical::Eccentricity) = |value| match value {
    classical::Eccentricity::Dropped => {}
    classical::Eccentricity::Kept => {}
};

const _: geoid::Deflection = geoid::Deflection::ZERO;

const _: fn(maps::Hemisphere) = |value| match value {
    maps::Hemisphere::North => {}
    maps::Hemisphere::South => {}
};

const _: fn(maps::Formulas) = |value| match value {
    maps::Formulas::Exact => {}
    maps::Formulas::FirstOrder => {}
    _ => {}
};

const _: fn(surfaces::PathError) = |value| match value {
    surfaces::PathError::NotFinite { name } => is::<&'static str>(name),
    surfaces::PathError::OutsideChart => {}
    surfaces::PathError::OffSurface { distance } => is::<f64>(distance),
    surfaces::PathError::NoDirection => {}
    surfaces::PathError::Singular { reached } => is::<f64>(reached),
    surfaces::PathError::TooLong { reached } => is::<f64>(reached),
    surfaces::PathError::Order { highest } => is::<usize>(highest),
    surfaces::PathError::Overflow => {}
    surfaces::PathError::NoConvergence => {}
    surfaces::PathError::Unpaired => {}
    _ => {}
};

const _: &[(&str, &str)] = surfaces::FILES;

fn is<T>(_: T) {}

// These can be called in a constant.
const _: () = {
    let _ = Position::new(0.0, 0.0);
    let _ = Spheroid::semi_major_axis(&Spheroid::WGS84);
    let _ = Spheroid::flattening(&Spheroid::WGS84);
    let _ = geoid::Deflection::new(0.0, 0.0);
    let _ = maps::GridPoint::new(0.0, 0.0);
};

#[cfg(feature = "geo-types")]
traits! {
    geo_types::Coord: (From<Position>);
    geo_types::Point: (From<Position>);
    Position: (From<geo_types::Coord> + From<geo_types::Point>);
}

macro_rules! kernels {
    ($kernel:ident, $ray:ty, $d:literal, $c:literal: $($name:ident),*) => {$(
        const _: () = {
            use surfaces::$name::{Equations, Kernel, Parameters};
            type Outcome<T> = Result<T, surfaces::PathError>;
            type Terms = surfaces::Coefficients<$d, $c>;
            traits! { Kernel: (Clone + Debug + Default + Send + Sync); }
            functions! {
                Kernel::new: fn(Parameters) -> Outcome<surfaces::$kernel<Equations>>;
                Kernel::direct: fn(&Kernel, $ray, f64) -> Outcome<$ray>;
                Kernel::direct_batch: fn(&Kernel, &[$ray], &[f64], &mut Vec<Outcome<$ray>>);
                Kernel::step: fn(&Kernel, $ray, f64, usize) -> Outcome<$ray>;
                Kernel::step_batch: fn(&Kernel, &[$ray], &[f64], usize, &mut Vec<Outcome<$ray>>);
                Kernel::inverse: fn(&Kernel, [f64; $d], [f64; $d]) -> Outcome<surfaces::Line<$ray>>;
                Kernel::coefficients: fn(&Kernel, [f64; $d]) -> Outcome<Terms>;
                Kernel::coefficients_batch: fn(&Kernel, &[[f64; $d]], &mut Vec<Outcome<Terms>>);
            }
        };
    )*};
}

kernels!(ChartKernel, surfaces::Ray, 2, 42: sphere, spheroid, triaxial_chart, torus, hyperbolic, hyperbolic_disk);
kernels!(ImplicitKernel, surfaces::SpaceRay, 3, 56: triaxial);

#[cfg(feature = "geo-types")]
functions! {
    Spheroid::geo_length: fn(&Spheroid, &geo_types::LineString) -> Result<f64, Error>;
    Spheroid::geo_polygon: fn(&Spheroid, &geo_types::Polygon) -> Result<Polygon, Error>;
}
