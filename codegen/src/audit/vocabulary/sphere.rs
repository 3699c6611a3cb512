//! Words for Gauss's projection of a surface of revolution. The longitude is its second coordinate.

use super::word::{Call, Word};
use crate::Error;
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::papers::common::revolution::Revolution;
use crate::papers::gauss::chord::MappedLine;
use crate::papers::gauss::projection::Projection;
use crate::papers::gauss::tabulated::Tabulated;

/// The highest power of the longitude.
const ORDER: usize = 20;

pub const WORDS: &[Word] = &[
    Word {
        usage: "gauss_x(n)",
        meaning: "the northing in Gauss's projection less the meridian's arc, up to the longitude to the power n",
        derive: |call| in_longitude(call, |map| map.northing),
    },
    Word {
        usage: "gauss_y(n)",
        meaning: "the easting, likewise",
        derive: |call| in_longitude(call, |map| map.easting),
    },
    Word {
        usage: "gauss_convergence(n)",
        meaning: "the bearing of grid north, likewise",
        derive: |call| in_longitude(call, |map| map.convergence),
    },
    Word {
        usage: "gauss_scale(n)",
        meaning: "the point scale, likewise",
        derive: |call| in_longitude(call, |map| map.scale),
    },
    Word {
        usage: "gauss_scale_at(y, n)",
        meaning: "the point scale at the easting y, up to yⁿ, in the latitude of the footpoint",
        derive: |call| {
            let order = call.whole(1, 0..=ORDER)?;
            let scale = revolution(call)?.inverse_projection(order + 1).scale;
            Ok(scale.at(&call.poly(0)).to_plain_expr())
        },
    },
    Word {
        usage: "gauss_line_scale(y1, y2)",
        meaning: "chord ÷ geodesic between two eastings, to the second order",
        derive: |call| Ok(1 + line(call)?.elongation.to_plain_expr()),
    },
    Word {
        usage: "gauss_area_scale(y1, y2)",
        meaning: "the mean scale of areas along that line",
        derive: |call| Ok(1 + line(call)?.enlargement.to_plain_expr()),
    },
    Word {
        usage: "gauss_reduction(y1, y2, dx)",
        meaning: "the geodesic's grid bearing less the chord's at the start, if the line goes north by dx",
        derive: |call| Ok(line(call)?.reductions[0].to_plain_expr()),
    },
    Word {
        usage: "gauss_a(n, R)",
        meaning: "Boaga's A₁…A₆, where a radian has R arc seconds",
        derive: |call| Ok(tabulated(call)?.a[call.whole(0, 1..=6)? - 1].1.to_plain_expr()),
    },
    Word {
        usage: "gauss_c(n, R, mu)",
        meaning: "Boaga's C₂…C₁₀, for the logarithms that are mu times the natural ones",
        derive: |call| Ok(tabulated(call)?.c[call.whole(0, 2..=10)? - 2].1.to_plain_expr()),
    },
];

fn revolution(call: &Call) -> Result<Revolution, Error> {
    let message = "this needs a surface of revolution, whose second coordinate is the longitude";
    Revolution::of(call.two_dimensional()?, &mut call.domain()).ok_or_else(|| call.error(usize::MAX, message))
}

fn in_longitude(call: &Call, part: fn(Projection) -> Series<Poly>) -> Result<Expr, Error> {
    let (surface, order) = (revolution(call)?, call.whole(0, 0..=ORDER)?);
    let series = part(surface.projection(order + 1)).truncated(order);
    Ok(series.at(&(&surface.longitude).into()).to_plain_expr())
}

/// An argument that only some of the words have.
fn optional(call: &Call, i: usize) -> Poly {
    if i < call.arguments.len() { call.poly(i) } else { 1.into() }
}

fn line(call: &Call) -> Result<MappedLine, Error> {
    Ok(revolution(call)?.inverse_projection(3).line(&optional(call, 2), &[call.poly(0), call.poly(1)]))
}

fn tabulated(call: &Call) -> Result<Tabulated, Error> {
    Ok(revolution(call)?.tabulated(&call.poly(1), &optional(call, 2)))
}
