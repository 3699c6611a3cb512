//! Words for the curvature of a surface of two dimensions, and for its embedding.

use super::tensors::unsimplified;
use super::word::{Call, Word};
use crate::Error;
use crate::geometry::closed_forms::flow::Flow;
use crate::geometry::derive::frame::Chart;
use crate::geometry::tensors::component::Component;
use crate::math::expr::{Expr, ratio};
use crate::math::vector::{cross, dot};

pub const WORDS: &[Word] = &[
    Word {
        usage: "gauss_curvature",
        meaning: "the Gauss curvature",
        derive: |call| {
            call.two_dimensional()?;
            let exact = call.setting.on_flow(Flow::gauss_curvature);
            exact.map_or_else(|| Ok(unsimplified(call, Component::Scalar)? / 2), Ok)
        },
    },
    Word {
        usage: "geodesic_curvature(i)",
        meaning: "that of the line on which coordinate i is constant, positive if it bends toward higher values",
        derive: geodesic_curvature,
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
            let ([r, s], x) = (call.indices()?, call.chart()?);
            Ok(dot(&position(call)?.each_ref().map(|part| part.diff(&x[r]).diff(&x[s])), &normal(call)?))
        },
    },
];

/// The line's acceleration, along its unit normal.
fn geodesic_curvature(call: &Call) -> Result<Expr, Error> {
    let (chart, [i]) = (Chart::of(call.two_dimensional()?), call.indices()?);
    let along = 1 - i;
    let exact = call.setting.on_flow(|flow| {
        let speed = call.domain().keeping_angles().power(flow.metric(along, along), &ratio(1, 2));
        flow.christoffel(i, along, along) * &flow.area / speed.powi(3)
    });
    let for_numbers = || {
        let speed = unsimplified(call, Component::Metric([along, along]))?.sqrt();
        let bend = unsimplified(call, Component::Christoffel([i, along, along]))?;
        Ok(bend * chart.metric.determinant().sqrt() / speed.powi(3))
    };
    exact.map_or_else(for_numbers, Ok)
}

fn position<'a>(call: &'a Call) -> Result<&'a [Expr; 3], Error> {
    let message = "this needs a surface in space that is given as an `embedding`";
    call.surface()?.position_in_space().ok_or_else(|| call.error(usize::MAX, message))
}

fn normal(call: &Call) -> Result<[Expr; 3], Error> {
    let (position, coordinates) = (position(call)?, call.chart()?);
    let [a, b] = [0, 1].map(|i| position.each_ref().map(|part| part.diff(&coordinates[i])));
    let normal = cross(&a, &b);
    let area = call.setting.on_flow(|flow| flow.area.clone()).unwrap_or_else(|| dot(&normal, &normal).sqrt());
    Ok(normal.map(|component| component / &area))
}
