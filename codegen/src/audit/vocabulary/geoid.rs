//! Words for the geoid.
//!
//! They need no `surface`. Each is written in the symbols `a`, `e`, `phi` and `omega` of the ellipsoid, the
//! azimuth `alpha` on it, and the functions `xi`, `eta` and `h` of `(phi, omega)`, to the first order in those.

use std::sync::OnceLock;

use super::word::{Call, Word};
use crate::Error;
use crate::math::algebra::{Poly, spend, within};
use crate::math::expr::{Expr, post_order};
use crate::papers::common::ellipsoid::ECCENTRICITY_SQUARED;
use crate::papers::geoid::side::Side;
use crate::papers::geoid::surface::{Geoid, Near, fields};

pub const WORDS: &[Word] = &[
    Word {
        usage: "ellipsoid_position(i)",
        meaning: "a Cartesian coordinate of the ellipsoid, in the symbols a, e, phi and omega",
        derive: |call| element(call, 0, &derived(call)?.position),
    },
    Word {
        usage: "ellipsoid_normal(i)",
        meaning: "a component of its outward normal",
        derive: |call| element(call, 0, &derived(call)?.normal),
    },
    Word {
        usage: "ellipsoid_form(n, i)",
        meaning: "the coefficient i of its fundamental form n: E, F, G or D, D′, D″",
        derive: |call| element(call, 1, &derived(call)?.ellipsoid_forms[call.whole(0, 1..=2)? - 1]),
    },
    Word {
        usage: "geoid_coordinate(i)",
        meaning: "the astronomical latitude or longitude, in the functions xi, eta and h of (phi, omega)",
        derive: |call| element(call, 0, &derived(call)?.astronomical),
    },
    Word {
        usage: "geoid_normal(i)",
        meaning: "a component of the vertical, to the first order in those functions, as are the next words",
        derive: |call| element(call, 0, &derived(call)?.vertical),
    },
    Word {
        usage: "geoid_gradient(i)",
        meaning: "∂h/∂phi or ∂h/∂omega",
        derive: |call| element(call, 0, &derived(call)?.gradient),
    },
    Word {
        usage: "geoid_condition",
        meaning: "the ∂xi/∂omega for which the verticals are normal to a surface",
        derive: |call| Ok(derived(call)?.villarceau.clone()),
    },
    Word {
        usage: "geoid_metric(i)",
        meaning: "the geoid's E, F or G in phi and omega",
        derive: |call| element(call, 0, &derived(call)?.metric),
    },
    Word {
        usage: "geoid_form(n, i)",
        meaning: "the coefficient i of its fundamental form n, in the astronomical coordinates",
        derive: |call| element(call, 1, &derived(call)?.geoid_forms[call.whole(0, 1..=2)? - 1]),
    },
    Word {
        usage: "geoid_stretch",
        meaning: "a length on the geoid ÷ that of its image in the azimuth alpha, less 1",
        derive: |call| Ok(derived(call)?.stretch.clone()),
    },
    Word {
        usage: "geoid_deviation",
        meaning: "the astronomical azimuth of that line less alpha",
        derive: |call| Ok(derived(call)?.deviation.clone()),
    },
    Word {
        usage: "geoid_bend",
        meaning: "the geodesic curvature, to the right, of the image of a geodesic of the geoid",
        derive: |call| Ok(derived(call)?.bend.clone()),
    },
    Word {
        usage: "geoid_d_ds(f)",
        meaning: "df/ds on the ellipsoid's geodesic in the azimuth alpha",
        derive: along,
    },
    Word {
        usage: "side_deviation(s, t, bend1, bend2)",
        meaning: "the azimuth of a side's image less the geodesic's, at the fraction t of the length s",
        derive: |call| Ok(Side { bends: pair(call, 2), ..side(call) }.deviation().at(&call.arguments[1])),
    },
    Word {
        usage: "side_rise(s, slope1, slope2)",
        meaning: "the change in h along a side, from dh/ds at its ends",
        derive: |call| Ok(Side { slopes: pair(call, 1), ..side(call) }.rise()),
    },
    Word {
        usage: "side_excess(s, h, slope1, slope2, k1, k2)",
        meaning: "its length on the geoid less s, from h at its start and the normal curvature at its ends",
        derive: |call| {
            let height = call.arguments[1].clone();
            Ok(Side { height, slopes: pair(call, 2), curvatures: pair(call, 4), ..side(call) }.excess())
        },
    },
];

/// The derivation depends on no context, so it is made once.
struct Derived {
    position: [Expr; 3],
    normal: [Expr; 3],
    ellipsoid_forms: [[Expr; 3]; 2],
    astronomical: [Expr; 2],
    vertical: [Expr; 3],
    gradient: [Expr; 2],
    villarceau: Expr,
    metric: [Expr; 3],
    geoid_forms: [[Expr; 3]; 2],
    stretch: Expr,
    deviation: Expr,
    bend: Expr,
    /// The latitude, the longitude and the azimuth, each with its rate on a geodesic.
    rates: [(Expr, Expr); 3],
}

impl Derived {
    fn new() -> Self {
        let geoid = Geoid::derive();
        let (ellipsoid, distortion) = (&geoid.ellipsoid, geoid.distortion());
        let eccentricity = [(Expr::symbol(ECCENTRICITY_SQUARED), Expr::symbol("e").square())];
        let exact = |f: &Poly| f.to_expr().replace(&eccentricity);
        let near = |f: &Near| f.terms().iter().map(exact).sum();
        Self {
            position: ellipsoid.position.each_ref().map(exact),
            normal: ellipsoid.normal().each_ref().map(exact),
            ellipsoid_forms: [ellipsoid.first_form(), ellipsoid.second_form()]
                .map(|form| form.each_ref().map(exact)),
            astronomical: geoid.astronomical.each_ref().map(near),
            vertical: geoid.horizon.up.each_ref().map(near),
            gradient: geoid.gradient.each_ref().map(exact),
            villarceau: exact(&geoid.villarceau()),
            metric: geoid.metric().each_ref().map(near),
            geoid_forms: geoid.astronomical_forms().map(|form| form.each_ref().map(near)),
            stretch: exact(&distortion.stretch),
            deviation: exact(&distortion.laplace) + exact(&distortion.skew),
            bend: exact(&distortion.bend),
            rates: geoid.geodesic.0.each_ref().map(|(x, rate)| (x.clone(), exact(rate))),
        }
    }
}

fn derived(call: &Call) -> Result<&'static Derived, Error> {
    static DERIVED: OnceLock<Derived> = OnceLock::new();
    if let Some(derived) = DERIVED.get() {
        return Ok(derived);
    }
    // What was derived as a file's budget ran out must not be kept.
    let derived =
        within(usize::MAX, Derived::new).map_err(|fault| call.error(usize::MAX, fault.to_string()))?;
    Ok(DERIVED.get_or_init(|| derived))
}

/// The value that argument `i` picks, counting from 1.
fn element(call: &Call, i: usize, values: &[Expr]) -> Result<Expr, Error> {
    Ok(values[call.whole(i, 1..=values.len())? - 1].clone())
}

fn along(call: &Call) -> Result<Expr, Error> {
    let (Derived { rates, gradient, .. }, [.., h]) = (derived(call)?, fields());
    spend(10 * post_order(call.arguments).len());
    let slopes = [0, 1].map(|i| (h.diff(&rates[i].0), gradient[i].clone()));
    Ok(call.arguments[0].derivative_along(rates).replace(&slopes))
}

/// The side whose length is the first argument, and of which nothing else is known.
fn side(call: &Call) -> Side<Expr> {
    let zeros = || [0.into(), 0.into()];
    Side {
        length: call.arguments[0].clone(),
        height: 0.into(),
        slopes: zeros(),
        curvatures: zeros(),
        bends: zeros(),
    }
}

fn pair(call: &Call, first: usize) -> [Expr; 2] {
    [first, first + 1].map(|i| call.arguments[i].clone())
}
