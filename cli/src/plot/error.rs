//! The error of one Maclaurin step against its length, on logarithmic axes.

use std::f64::consts::TAU;

use super::colour;
use super::frame::{Frame, Ticks};
use super::numbers::{self, label, multiples};
use super::start::{self, Start, cause};
use super::svg::stroke;
use super::vector::{Range, bounds, spaced};
use crate::failure::Failure;

/// The powers of ten that the lengths span.
const DECADES: f64 = 3.0;
const STEPS: usize = 60;

/// The directions over which the largest error is taken.
const DIRECTIONS: u8 = 12;

/// No one step comes near the end of a path that needs more.
const MOST_STEPS: usize = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub start: start::Arguments,

    /// The direction θ, in radians [default: the worst of twelve]
    #[arg(long, value_name = "THETA", allow_hyphen_values = true, value_parser = numbers::finite)]
    direction: Option<f64>,

    /// The orders to draw, up to 20
    #[arg(long, value_name = "N,N,...", value_delimiter = ',', default_value = "1,2,3,4,5,6,8,12,20")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=20))]
    orders: Vec<u8>,
}

/// For a row of `direct`, the distance from the true end to that of one Maclaurin step of each of the
/// `orders`. It is infinite where the step overflows.
///
/// In a chart the distance is taken with the metric at the true end, so it holds while it is small.
fn step_errors(start: &Start, row: &[f64], orders: &[usize]) -> Result<Vec<f64>, String> {
    let end = start.end_within(row, MOST_STEPS).map_err(|error| cause(&error).to_string())?;
    let end = end.ok_or(format!("the path needs over {MOST_STEPS} steps"))?;
    let (n, metric) = (start.point.len(), start.kernel.metric(&end[..start.point.len()]).ok());
    let entry = |i: usize| metric.as_ref().map_or(f64::from(i / n == i % n), |metric| metric[i]);
    let distance = |near: Vec<f64>| {
        let square: f64 =
            (0..n * n).map(|i| entry(i) * (near[i / n] - end[i / n]) * (near[i % n] - end[i % n])).sum();
        if square.is_nan() { f64::INFINITY } else { square.abs().sqrt() }
    };
    let error =
        |&order: &usize| start.kernel.step(row, order).map(|near| near.map_or(f64::INFINITY, distance));
    orders.iter().map(error).collect::<Result<_, _>>().map_err(|error| cause(&error).to_string())
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let start = arguments.start.start()?;
    let mut orders: Vec<usize> = arguments.orders.iter().map(|&order| order.into()).collect();
    orders.sort_unstable();
    orders.dedup();
    let all_round = (0..DIRECTIONS).map(|i| TAU * (f64::from(i) + 0.5) / f64::from(DIRECTIONS));
    let thetas = arguments.direction.map_or_else(|| all_round.collect(), |theta| vec![theta]);
    // Lengths and errors are their decimal logarithms from here on.
    let lengths = [start.length.log10() - DECADES, start.length.log10()];
    let mut curves = vec![Vec::new(); orders.len()];
    for length in spaced(lengths, STEPS) {
        let rows = thetas.iter().map(|&theta| start.row(&start.point, theta, 10f64.powf(length)));
        let errors = rows.map(|row| step_errors(&start, &row.map_err(|error| cause(&error))?, &orders));
        let errors = match errors.collect::<Result<Vec<_>, _>>() {
            Ok(errors) => errors,
            Err(error) if length == lengths[0] => {
                return Err(Failure::new(format!("--length: {error}")));
            }
            // Once a geodesic has left the chart there is nothing to compare with.
            Err(_) => break,
        };
        for (i, curve) in curves.iter_mut().enumerate() {
            curve.push([
                length,
                errors.iter().map(|errors| errors[i]).fold(f64::MIN_POSITIVE, f64::max).log10(),
            ]);
        }
        // Nor is there anything to see once every error is far above the frame.
        if curves.iter().all(|curve| curve[curve.len() - 1][1] > lengths[1] + 1.0) {
            break;
        }
    }
    let [_, [_, highest]] = bounds(curves.iter().flatten().copied());
    // Below this there is only the rounding of the coordinates.
    let floor = (f64::EPSILON * start.length.max(start.typical_length)).log10().ceil();
    let errors = [floor, highest.min(lengths[1]).max(floor + 3.0).ceil()];
    let frame = Frame::new([lengths, errors], [600.0, 500.0])?;
    let direction = arguments
        .direction
        .map_or("the worst of twelve directions".into(), |theta| format!("θ = {}", label(theta, 4)));
    let caption = format!("One Maclaurin step from {}; {direction}", start.place());
    let mut svg = frame.page(&format!("The error of the series on {}", start.name()), &caption);
    frame.draw(
        &mut svg,
        ["length", "distance from the true end"],
        [powers(lengths, 1.0), powers(errors, 2.0)],
    );
    let style = |i: usize| stroke(&colour::line(i as f64 / (orders.len() - 1).max(1) as f64), 2.0);
    svg.clipped(frame.edges, |svg| {
        for (i, curve) in curves.iter().enumerate() {
            svg.lines(&[frame.line(curve.iter().copied())], &style(i));
        }
    });
    let [[_, right], [top, _]] = frame.edges;
    for (i, order) in orders.iter().enumerate() {
        svg.legend([right + 16.0, top + 14.0 + 22.0 * i as f64], &[(&format!("order {order}"), &style(i))]);
    }
    Ok(svg.finish())
}

/// A tick at every `step` powers of ten.
fn powers(range: Range, step: f64) -> Ticks {
    let raised = |c: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10).map_or(usize::MAX, |digit| digit as usize)).unwrap_or('⁻')
    };
    let tick = |power: f64| {
        (power, format!("10{}", (power.round() as i32).to_string().chars().map(raised).collect::<String>()))
    };
    multiples(range, step).map(tick).collect()
}
