//! The kernels of `boaga::classical`.

use super::tabulated::{ORDER, modulus, seconds_per_radian};
use crate::math::algebra::{Domain, Poly, Series};
use crate::math::expr::{Expr, as_integer, ratio};
use crate::papers::common::ellipsoid::{AXIS, Ellipsoid, without_eccentricity};
use crate::papers::common::inputs::{Angle, spheroid_parameters, with_inputs};
use crate::papers::common::revolution::Revolution;
use crate::program::{Module, Routine};

/// The order of the paper's transport formulas.
const TRANSPORT_ORDER: usize = 3;
/// Δq becomes a latitude to two more orders, so that the error is that of the paper's formulas.
const LATITUDE_ORDER: usize = TRANSPORT_ORDER + 2;

pub fn modules() -> Vec<Module> {
    let ellipsoid = Ellipsoid::derive();
    vec![projection(&ellipsoid.sphere()), transport(&ellipsoid.revolution)]
}

fn projection(sphere: &Revolution) -> Module {
    let doc = "Gauss's projection of the sphere (Boaga, *Sulla rappresentazione della sfera sul piano…*).";
    let module = Module::new("gauss", doc, [&Expr::symbol(AXIS)]);
    [forward, reverse, coefficients, line]
        .iter()
        .fold(module, |module, routine| module.routine(routine(sphere)))
}

/// A routine whose first argument is `latitude`: sin φ, cos φ and cos 2φ.
fn at_latitude(name: &str, doc: &str) -> Routine {
    let doc = format!("{doc}\n\n`latitude` holds sin φ, cos φ and cos 2φ.");
    Routine::new(name, &doc).inputs("latitude", &latitude_inputs())
}

fn latitude_inputs() -> [Expr; 3] {
    ["sin_phi", "cos_phi", "cos_2phi"].map(Expr::symbol)
}

/// `f` in the inputs of [`at_latitude`]. With cos 2φ for the squares, A₃ and C₃ are exactly 0 at 45°.
fn in_double_angle(f: &Poly, phi: &Expr) -> Expr {
    let [sin, cos, double] = latitude_inputs().each_ref().map(Poly::from);
    let mut sum = Poly::default();
    for (cosines, rest) in f.reduced().coefficients(&phi.cos()) {
        for (sines, factor) in rest.coefficients(&phi.sin()) {
            let [sines, cosines] = [&sines, &cosines].map(|n| as_integer(n).expect("a whole power"));
            sum += &(factor * cos.powi(cosines) * sin.powi(sines % 2) * ((1 - &double) / 2).powi(sines / 2));
        }
    }
    sum.to_collected_expr()
}

/// A series in `x` whose powers are all even or all odd, as a Horner scheme in x².
fn of_one_parity(series: &Series<Poly>, x: &Expr, phi: &Expr) -> Expr {
    let lowest = series.valuation().unwrap_or(0);
    let terms = series.terms()[lowest..].iter().step_by(2).map(|term| in_double_angle(term, phi));
    x.powi(lowest as i64) * x.square().polynomial(&terms.collect::<Vec<_>>())
}

/// B, the length of the meridian, which is a circle.
fn arc(sphere: &Revolution, radians: &Expr) -> Expr {
    sphere.meridian.to_expr() * radians
}

fn forward(sphere: &Revolution) -> Routine {
    let (map, phi, lambda) = (sphere.projection(ORDER), Expr::symbol("radians"), Expr::symbol("lambda"));
    let value = |series| of_one_parity(series, &lambda, &sphere.latitude);
    at_latitude("forward", "The map at the latitude `radians` and the longitude `lambda` (eq. 8, 14 and 24).")
        .input(&phi)
        .input(&lambda)
        .output("easting", value(&map.easting))
        .output("northing", arc(sphere, &phi) + value(&map.northing))
        .output("convergence", value(&map.convergence))
        .output("scale", value(&map.scale))
}

fn reverse(sphere: &Revolution) -> Routine {
    let (map, spread) = (sphere.inverse_projection(ORDER), Expr::symbol("spread"));
    let value = |series: &Series<Poly>| {
        of_one_parity(&series.in_units_of(&sphere.parallel), &spread, &sphere.latitude)
    };
    at_latitude("reverse", "The point from its footpoint; `spread` is y ÷ the radius of that one's parallel.")
        .input(&spread)
        .output("latitude_change", value(&map.latitude))
        .output("longitude", value(&map.longitude))
}

fn coefficients(sphere: &Revolution) -> Routine {
    let (radian, mu, phi) = (Expr::symbol("#radian"), Expr::symbol("#mu"), Expr::symbol("radians"));
    let tabulated = sphere.tabulated(&(&radian).into(), &(&mu).into());
    let units = [(radian, seconds_per_radian()), (mu, modulus())];
    let value = |f: &Poly| in_double_angle(f, &sphere.latitude).replace(&units);
    let doc = "A₀…A₆ and C₂…C₁₀, for arc seconds and decimal logarithms (eq. 9, 10, 17, 26, 29, 35 and 38).";
    let start = at_latitude("coefficients", doc).input(&phi).output("a0", arc(sphere, &phi));
    let named = [("a", &tabulated.a), ("c", &tabulated.c)].into_iter();
    let named = named.flat_map(|(letter, list)| list.iter().map(move |(n, f)| (format!("{letter}{n}"), f)));
    named.fold(start, |routine, (name, f)| routine.output(&name, value(f)))
}

fn line(sphere: &Revolution) -> Routine {
    let (northward, eastings) = (Expr::symbol("northward"), ["y1", "y2"].map(Expr::symbol));
    let line = sphere.inverse_projection(3).line(&(&northward).into(), &eastings.each_ref().map(Poly::from));
    Routine::new("line", "The scales of a finite line, and its angular reductions (eq. 33, 36 and 40).")
        .input(&northward)
        .inputs("eastings", &eastings)
        .output("scale", 1 + line.elongation.to_expr())
        .output("area_scale", 1 + line.enlargement.to_expr())
        .outputs("reductions", &line.reductions.each_ref().map(Poly::to_expr))
}

fn transport(spheroid: &Revolution) -> Module {
    let [phi, theta] = [&spheroid.latitude, &Expr::symbol("theta")].map(Angle::new);
    let value = |f: &Poly| with_inputs(f, &[&phi, &theta]);
    let (step, dq) = (Expr::symbol("step"), Expr::symbol("dq"));
    let series = spheroid.transport(&theta.symbol, TRANSPORT_ORDER);
    let steps = |name: &str, doc: &str, kept: fn(&Poly) -> Poly| {
        let sum = |series: &Series<Poly>| {
            step.polynomial(&Vec::from_iter(series.map(kept).terms().iter().map(value)))
        };
        let sums = [&series.isometric, &series.longitude, &series.azimuth].map(sum);
        theta.given_to(phi.given_to(Routine::new(name, doc))).input(&step).outputs("changes", &sums)
    };
    let latitude = spheroid.isometric_series(&(&phi.symbol).into(), LATITUDE_ORDER);
    let latitude = dq.polynomial(&Vec::from_iter(latitude.terms().iter().map(value)));
    let local = Domain::around(|_| 0.5).power(&spheroid.gaussian_curvature(), &ratio(-1, 2));
    let at_phi = |name, doc| phi.given_to(Routine::new(name, doc));

    let doc = "The isometric coordinates along a geodesic of the spheroid (Boaga, *Sul trasporto…*).";
    Module::new("isometric", doc, &spheroid_parameters())
        .routine(steps(
            "without_eccentricity",
            "Δq, Δλ and Δθ for `step` = s/r (eq. 64).",
            without_eccentricity,
        ))
        .routine(steps("with_eccentricity", "The same, with the terms in e² (eq. 58 and 62).", Poly::clone))
        .routine(at_phi("latitude_change", "Δφ for Δq.").input(&dq).output("change", latitude))
        .routine(at_phi("parallel", "r, the radius of the parallel.").output("r", value(&spheroid.parallel)))
        .routine(
            at_phi("local_radius", "The radius of the sphere that is as curved.").output("r", value(&local)),
        )
}
