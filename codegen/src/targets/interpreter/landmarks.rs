//! What a picture shows besides the paths: the periods, the domain, and where the events and creases lie.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use boaga_runtime::error::PathError;
use boaga_runtime::model::Extent;
use boaga_runtime::path::{Piece, Single};
use boaga_runtime::program::{Part, Watch};

use super::{Events, Interpreter, require_count};
use crate::Error;
use crate::math::expr::post_order;
use crate::program::Derived;

/// The least of the signals of `watch` at the point that `row` starts with, or NaN if one has no value.
fn least_signal(Part { program: watch, constants }: Part<Watch>, row: &[f64]) -> f64 {
    let (start, mut least) = (Part { program: &watch.expansion.start, constants }, f64::NAN);
    if row.len() >= start.program.inputs {
        start.with_frame(row, &mut |frame| {
            let values = watch.signals.iter().map(|signal| frame[signal.value as usize]);
            least = values.fold(f64::INFINITY, |least, x| if x < least || x.is_nan() { x } else { least });
        });
    }
    least
}

impl Interpreter {
    /// The period of each coordinate that has one.
    pub fn periods(&self) -> Vec<Option<f64>> {
        let mut periods = vec![0.0; self.dimension()];
        self.loaded.periods().evaluate(&[], &mut periods);
        periods.into_iter().map(|period| (period > 0.0).then_some(period)).collect()
    }

    /// By how much the weakest inequality of the file's `domain` holds at the point that `row` starts
    /// with. It is positive inside the domain alone, and infinite if the file has none.
    pub fn margin(&self, row: &[f64]) -> f64 {
        self.loaded.domain().map_or(f64::INFINITY, |domain| least_signal(domain, row))
    }

    /// The places where an `abs`, a `min` or a `max` of the metric changes its branch, as events.
    pub fn creases(&self) -> Events {
        let parts = post_order(self.surface().form.parts());
        let signals = BTreeSet::from_iter(parts.into_iter().filter_map(|part| part.as_sign()));
        let watches = signals.into_iter().map(|x| self.loaded.program.watch(std::slice::from_ref(x)));
        Events { watches: watches.collect(), names: self.names() }
    }

    /// The expression of each of `events`, as a function of the point that a row starts with.
    pub fn signals<'a>(&self, events: &'a Events) -> Result<Vec<impl Fn(&[f64]) -> f64 + use<'a>>, Error> {
        let watches = events.watches.iter().zip(self.constants_of(events)?);
        let signal = |(watch, constants): (&'a Derived<Watch>, Vec<f64>)| {
            move |row: &[f64]| least_signal(Part { program: &watch.tables, constants: &constants }, row)
        };
        Ok(watches.map(signal).collect())
    }

    /// As [`Self::trace`], up to the first of `events` or to an edge: that of the chart, a jump of the
    /// metric, or that of a domain that it starts in, enforced or not. The answer is whether an edge ended it.
    pub fn trace_until(
        &self,
        row: &[f64],
        events: &Events,
        mut watch: impl FnMut(&Piece) -> ControlFlow<()>,
    ) -> Result<bool, Error> {
        require_count(row, self.width() + 1)?;
        let constants = self.constants_of(events)?;
        let (watches, mut ray) = (events.parts(&constants), row[..self.width()].to_vec());
        let mut space = self.space().until(&watches);
        if self.margin(row) >= 0.0 {
            space.course.domain = self.loaded.domain();
        }
        let mut path = Single::new(&mut ray, row[self.width()], Some(&mut watch));
        space.direct(&mut path);
        match path.outcome {
            Ok(_) => Ok(false),
            Err(PathError::LeftDomain { .. } | PathError::Singular { .. } | PathError::Jump { .. }) => {
                Ok(true)
            }
            Err(error) => Err(self.explained(error, &ray)),
        }
    }
}
