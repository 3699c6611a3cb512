//! Words for a metric of any dimension and signature. An index is a coordinate, or its number from 1.

use super::calculus::ORDER;
use super::word::{Call, Word};
use crate::Error;
use crate::geometry::closed_forms::flow::Flow;
use crate::geometry::tensors::component::Component::{self, *};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;

pub const WORDS: &[Word] = &[
    Word {
        usage: "coordinate(i)",
        meaning: "the coordinate number i",
        derive: |call| {
            let coordinates = &call.surface()?.coordinates;
            Ok(coordinates[call.index(0, coordinates)?].clone())
        },
    },
    Word {
        usage: "metric(r, s)",
        meaning: "a coefficient of the line element: on a surface E, F or G",
        derive: |call| metric(call, call.indices()?),
    },
    Word {
        usage: "inverse_metric(r, s)",
        meaning: "the metric with both indices above",
        derive: |call| component(call, Inverse(call.indices()?)),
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
            let [r, s, t] = call.indices()?;
            on_flow_or(call, |flow| flow.christoffel_first(r, s, t), ChristoffelFirst([t, r, s]))
        },
    },
    Word {
        usage: "christoffel(i, r, s)",
        meaning: "the Christoffel symbol of the second kind, with i above",
        derive: |call| {
            let [i, r, s] = call.indices()?;
            on_flow_or(call, |flow| flow.christoffel(i, r, s), Christoffel([i, r, s]))
        },
    },
    Word {
        usage: "riemann(a, b, c, d)",
        meaning: "the Riemann tensor with a above: ∂_c Γ^a_db − ∂_d Γ^a_cb + Γ^a_ce Γ^e_db − Γ^a_de Γ^e_cb",
        derive: |call| component(call, Riemann(call.indices()?)),
    },
    Word {
        usage: "riemann_lower(a, b, c, d)",
        meaning: "the same with a lowered",
        derive: |call| component(call, RiemannLower(call.indices()?)),
    },
    Word {
        usage: "ricci(b, d)",
        meaning: "the Ricci tensor: the sum of riemann(a, b, a, d) over a",
        derive: |call| component(call, Ricci(call.indices()?)),
    },
    Word {
        usage: "scalar_curvature",
        meaning: "the trace of the Ricci tensor",
        derive: |call| component(call, Scalar),
    },
    Word {
        usage: "einstein(a, b)",
        meaning: "the Einstein tensor, with both indices below",
        derive: |call| component(call, Einstein(call.indices()?)),
    },
    Word {
        usage: "kretschmann",
        meaning: "the Riemann tensor contracted with itself in all four indices",
        derive: |call| component(call, Kretschmann),
    },
    Word {
        usage: "coefficient(x, i, …)",
        meaning: "with n indices after x, the coefficient in dⁿx/dsⁿ of the product of those velocities",
        derive: coefficient,
    },
];

fn component(call: &Call, component: Component) -> Result<Expr, Error> {
    call.surface()?;
    call.setting.component(component).ok_or_else(|| no_inverse(call))
}

/// A component that the closed forms of a surface have too. The audit then judges theirs.
fn on_flow_or(call: &Call, derive: impl FnOnce(&Flow) -> Poly, same: Component) -> Result<Expr, Error> {
    if call.setting.with_directions().is_none() {
        return component(call, same);
    }
    call.setting.on_flow(derive).map_or_else(|| unsimplified(call, same), Ok)
}

pub fn unsimplified(call: &Call, component: Component) -> Result<Expr, Error> {
    call.setting.unsimplified_component(component).ok_or_else(|| no_inverse(call))
}

fn no_inverse(call: &Call) -> Error {
    call.error(usize::MAX, "the metric has no inverse")
}

fn metric(call: &Call, [r, s]: [usize; 2]) -> Result<Expr, Error> {
    on_flow_or(call, |flow| flow.metric(r, s).clone(), Metric([r, s]))
}

fn ds2(call: &Call) -> Result<Expr, Error> {
    let (n, d) = (call.chart()?.len(), call.surface()?.differentials());
    let term = |(r, s): (usize, usize)| Ok(metric(call, [r, s])? * &d[r] * &d[s]);
    (0..n).flat_map(|r| (0..n).map(move |s| (r, s))).map(term).sum()
}

fn coefficient(call: &Call) -> Result<Expr, Error> {
    if call.arguments.len() > ORDER + 1 {
        return Err(call.error(ORDER + 1, format!("the order is at most {ORDER}")));
    }
    let chart = call.chart()?;
    let mut velocities =
        (1..call.arguments.len()).map(|i| call.index(i, chart)).collect::<Result<Vec<_>, _>>()?;
    velocities.sort();
    component(call, Coefficient(call.index(0, chart)?, velocities))
}
