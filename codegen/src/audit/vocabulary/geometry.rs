//! Words for the surface of the context. Indices count from 1.

use super::calculus::ORDER;
use super::word::{Call, Word};
use crate::Error;
use crate::geometry::surface::dot;
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;

pub const WORDS: &[Word] = &[
    Word {
        usage: "coordinate(i)",
        meaning: "the coordinate number i",
        derive: |call| {
            let coordinates = &call.surface()?.coordinates;
            Ok(coordinates[call.whole(0, 1..=coordinates.len())? - 1].clone())
        },
    },
    Word {
        usage: "metric(r, s)",
        meaning: "a coefficient of the line element: E, F or G",
        derive: |call| {
            let [r, s] = indices(call)?;
            Ok(call.flow()?.metric(r, s).to_plain_expr())
        },
    },
    Word {
        usage: "ds2",
        meaning: "the squared line element, in du and dv for coordinates u and v",
        derive: ds2,
    },
    Word {
        usage: "christoffel_first(r, s, t)",
        meaning: "the Christoffel symbol of the first kind, symmetric in r and s",
        derive: |call| {
            let [r, s, t] = indices(call)?;
            Ok(call.flow()?.christoffel_first(r, s, t).to_plain_expr())
        },
    },
    Word {
        usage: "christoffel(i, r, s)",
        meaning: "the Christoffel symbol of the second kind, with i above",
        derive: |call| {
            let [i, r, s] = indices(call)?;
            Ok(call.flow()?.christoffel(i, r, s).to_plain_expr())
        },
    },
    Word {
        usage: "gauss_curvature",
        meaning: "the Gauss curvature",
        derive: |call| Ok(call.flow()?.gauss_curvature().to_plain_expr()),
    },
    Word {
        usage: "geodesic_curvature(i)",
        meaning: "that of the line on which coordinate i is constant, positive if it bends toward higher values",
        derive: geodesic_curvature,
    },
    Word {
        usage: "d_ds(f, n)",
        meaning: "the derivative of order n along a geodesic; f may hold the coordinates and theta",
        derive: |call| Ok(derivative(call, call.whole(1, 0..=ORDER)?)?.to_plain_expr()),
    },
    Word {
        usage: "transport(x, n, k)",
        meaning: "the coefficient of cosⁿ⁻ᵏθ·sinᵏθ in d_ds(x, n), for a coordinate or theta",
        derive: |call| {
            call.symbol(0)?;
            let n = call.whole(1, 1..=ORDER)?;
            Ok(call.flow()?.coefficients(&derivative(call, n)?, n)[call.whole(2, 0..=n)?].to_plain_expr())
        },
    },
    Word {
        usage: "after(f, s, n)",
        meaning: "f after a length s of the geodesic, as a series up to sⁿ",
        derive: |call| {
            let flow = call.flow()?;
            let series = Series::taylor(call.poly(0), call.whole(2, 0..=ORDER)?, |f| flow.along_geodesic(f));
            Ok(series.at(&call.poly(1)).to_plain_expr())
        },
    },
    Word {
        usage: "position(i)",
        meaning: "the Cartesian coordinate i of an embedding",
        derive: |call| Ok(position(call)?[call.whole(0, 1..=3)? - 1].clone()),
    },
    Word {
        usage: "normal(i)",
        meaning: "a component of an embedding's unit normal, along ∂/∂u × ∂/∂v",
        derive: |call| Ok(normal(call)?[call.whole(0, 1..=3)? - 1].clone()),
    },
    Word {
        usage: "second_form(r, s)",
        meaning: "a coefficient of the second fundamental form, for that normal",
        derive: |call| {
            let [x, y] = indices(call)?.map(|i| call.surface().map(|surface| &surface.coordinates[i]));
            let (x, y) = (x?, y?);
            Ok(dot(&position(call)?.each_ref().map(|part| part.diff(x).diff(y)), &normal(call)?))
        },
    },
];

/// The arguments, each 1 or 2, counted from 0.
fn indices<const N: usize>(call: &Call) -> Result<[usize; N], Error> {
    let mut indices = [0; N];
    for (i, index) in indices.iter_mut().enumerate() {
        *index = call.whole(i, 1..=2)? - 1;
    }
    Ok(indices)
}

fn ds2(call: &Call) -> Result<Expr, Error> {
    let (flow, coordinates) = (call.flow()?, call.surface()?.coordinates());
    let d = |i: usize| Expr::symbol(&format!("d{}", coordinates[i]));
    Ok([(0, 0), (0, 1), (1, 0), (1, 1)]
        .into_iter()
        .map(|(r, s)| flow.metric(r, s).to_plain_expr() * d(r) * d(s))
        .sum())
}

/// The line's acceleration, along its unit normal.
fn geodesic_curvature(call: &Call) -> Result<Expr, Error> {
    let ([i], flow) = (indices(call)?, call.flow()?);
    let speed =
        call.domain().keeping_angles().power(flow.metric(1 - i, 1 - i), &crate::math::expr::ratio(1, 2));
    Ok((flow.christoffel(i, 1 - i, 1 - i) * &flow.area / speed.powi(3)).to_plain_expr())
}

fn derivative(call: &Call, n: usize) -> Result<Poly, Error> {
    let flow = call.flow()?;
    Ok((0..n).fold(call.poly(0), |f, _| flow.along_geodesic(&f)))
}

fn position<'a>(call: &'a Call) -> Result<&'a [Expr; 3], Error> {
    let position = call.surface()?.position_in_space();
    position.ok_or_else(|| call.error(usize::MAX, "this needs a surface that is given as an `embedding`"))
}

fn normal(call: &Call) -> Result<[Expr; 3], Error> {
    let (position, coordinates) = (position(call)?, &call.surface()?.coordinates);
    let [a, b] = [0, 1].map(|i| position.each_ref().map(|part| part.diff(&coordinates[i])));
    let area = call.flow()?.area.to_plain_expr();
    Ok([(1, 2), (2, 0), (0, 1)].map(|(j, k)| (&a[j] * &b[k] - &a[k] * &b[j]) / &area))
}
