//! A fan of geodesics from one point, or a beam of them from a line.

use std::f64::consts::{PI, TAU};
use std::ops::ControlFlow;

use boaga_codegen::{Events, Piece};

use super::colour;
use super::numbers::{self, label, rounded};
use super::stage::{self, Drawing, Stage};
use super::start::{self, Start, cause};
use super::svg::shortened;
use super::trace::{BUDGET, trace};
use crate::failure::Failure;

/// A geodesic that meets no edge in this many Taylor steps is taken to go on for ever.
const CROSSING_STEPS: usize = 2000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub start: start::Arguments,

    /// The number of geodesics
    #[arg(long, value_name = "N", default_value_t = 36, value_parser = clap::value_parser!(u16).range(1..=360))]
    count: u16,

    /// The first and the last direction θ, in radians [default: all round, or 0 in a beam]
    #[arg(long, value_name = "FIRST,LAST", allow_hyphen_values = true, value_parser = numbers::pair)]
    directions: Option<[f64; 2]>,

    /// Draw a beam: spread the starts evenly from --from to this point
    #[arg(long, value_name = "X1,X2", value_delimiter = ',', allow_hyphen_values = true, value_parser = numbers::finite)]
    #[arg(action = clap::ArgAction::Set, requires = "from")]
    beam: Vec<f64>,

    /// Stop each geodesic at the first zero of an event of the file, or of an expression; may be repeated
    #[arg(long, value_name = "EVENT", allow_hyphen_values = true)]
    until: Vec<String>,

    #[command(flatten)]
    stage: stage::Arguments,
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let start = arguments.start.start()?;
    let (stage, events) = (Stage::new(&start, &arguments.stage)?, start.kernel.events(&arguments.until)?);
    let length = arguments.start.length.or_else(|| crossing_length(&start)).unwrap_or(start.length);
    let (mut lines, budget) = (Vec::new(), &mut { BUDGET });
    for (i, row) in arguments.rows(&start, length)? {
        let points = trace(&start, (&row, &events), |point| stage.place(point), budget)?;
        lines.push((points, arguments.colour(i)));
    }
    let (title, caption) =
        (format!("Geodesics on {}", start.name()), arguments.caption(&start, lines.len(), length));
    let dots = Vec::from_iter(arguments.beam.is_empty().then(|| start.point.clone()));
    stage.draw(Drawing { title, caption, lines, dots, events: &events })
}

/// A length that takes the geodesics to the edge of the domain or of the chart, if they all get there.
fn crossing_length(start: &Start) -> Option<f64> {
    let to_edge = |k: u8| {
        let row = start.row(&start.point, TAU * (f64::from(k) + 0.5) / 16.0, 1e4 * start.length).ok()?;
        let (mut steps, mut reached) = (0..CROSSING_STEPS, 0.0);
        let count = |piece: &Piece| {
            reached = piece.to;
            steps.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        };
        start.kernel.trace_until(&row, &Events::default(), count).ok()?.then_some(reached)
    };
    let longest = (0..16).try_fold(0.0, |longest: f64, k| Some(longest.max(to_edge(k)?)))?;
    (longest > 0.0).then(|| rounded(1.4 * longest, 2))
}

impl Arguments {
    /// The row of each geodesic that can start, with its number. Near a spinning black hole, some cannot.
    fn rows(&self, start: &Start, length: f64) -> Result<Vec<(u16, Vec<f64>)>, Failure> {
        if !self.beam.is_empty() && start.is_implicit() {
            return Err(Failure::new("--beam: a straight line of starts would leave an implicit surface"));
        }
        let last_point = if self.beam.is_empty() { &start.point } else { &self.beam };
        start::require_point("--beam", last_point, &start.surface)?;
        let count = f64::from(self.count);
        // Half a step aside, since a geodesic along a coordinate line often runs into a pole of the chart.
        let usual = if self.beam.is_empty() { [PI / count, TAU - PI / count] } else { [0.0; 2] };
        let [first, last] = self.directions.unwrap_or(usual);
        let row = |i: u16| {
            let between = |from: f64, to: f64| from + (to - from) * f64::from(i) / (count - 1.0).max(1.0);
            let point =
                Vec::from_iter(start.point.iter().zip(last_point).map(|(&from, &to)| between(from, to)));
            let row = start.row(&point, between(first, last), length)?;
            start.kernel.trace_until(&row, &Events::default(), |_| ControlFlow::Break(())).map(|_| (i, row))
        };
        let rows: Vec<_> = (0..self.count).flat_map(row).collect();
        match row(0) {
            Err(error) if rows.is_empty() => {
                Err(Failure::new(format!("no geodesic can start: {}", cause(&error))))
            }
            _ => Ok(rows),
        }
    }

    fn colour(&self, i: u16) -> String {
        let share = (f64::from(i) + 0.5) / f64::from(self.count);
        // A whole turn ends in the colour with which it began.
        let is_turn = self.directions.is_none() && self.beam.is_empty();
        colour::line(if is_turn { 1.0 - (2.0 * share - 1.0).abs() } else { share })
    }

    fn caption(&self, start: &Start, count: usize, length: f64) -> String {
        let geodesics = if count == 1 { "1 geodesic".into() } else { format!("{count} geodesics") };
        let extent = match &start.aim {
            Some(aim) => format!("{} up to s =", aim.describe()),
            None => " of length".into(),
        };
        let mut caption = format!("{geodesics}{extent} {} from {}", label(length, 6), start.place());
        if !self.beam.is_empty() {
            caption += &format!(" to {}", start.describe(&self.beam));
        }
        if !self.until.is_empty() {
            caption += &format!(", until {}", shortened(&self.until.join(" or ")));
        }
        caption
    }
}
