//! One Maclaurin step of a given order, with no error control (Boaga, *Sul trasporto…*, eq. 1 and 2).

use super::super::error::PathError;
use super::super::program::{Flow, MAX_VARIABLES, Part};
use super::super::simd::{Lane, Lanes, Mode, Task, Width, with_room};
use super::series::{self, Series};
use super::{End, Paths, Piece, Stop};

/// Takes each of `paths` in one step, up to the term of `order`. A watcher sees that polynomial.
pub fn maclaurin(flow: Part<Flow>, order: usize, paths: &mut dyn Paths) {
    let mode = Mode::for_rows(paths.count());
    let count = series::slots(&flow.program.expansion) * mode.lanes();
    with_room(count, &mut |room| mode.run(Maclaurin { flow, order, mode, paths, room }));
}

struct Maclaurin<'a, 'f> {
    flow: Part<'f, Flow>,
    order: usize,
    mode: Mode,
    paths: &'a mut dyn Paths,
    room: &'a mut [f64],
}

impl Task for Maclaurin<'_, '_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        let Self { flow: Part { program: flow, constants }, order, mode, paths, room } = self;
        let mut series = Series::<L>::new(&flow.expansion, constants, mode, &mut room.as_chunks_mut().0);
        let (highest, state) = (flow.expansion.order, &mut [0.0; MAX_VARIABLES][..flow.variables.len()]);
        let refusal = (!(1..=highest).contains(&order)).then_some(PathError::Order { highest });
        let (order, mut lengths, mut refusals) = (order.clamp(1, highest), [0.0; L], [None; L]);
        for first in (0..paths.count()).step_by(L) {
            let rows = first..paths.count().min(first + L);
            for (lane, row) in rows.clone().enumerate() {
                refusals[lane] =
                    refusal.or(paths.start(row, state).map(|length| lengths[lane] = length).err());
                state.iter().enumerate().for_each(|(i, &value)| series.frame[i][lane] = value);
            }
            let regular = series.expand::<W>(flow, &lengths, order).bits();
            for i in 0..state.len() {
                let (end, _) = series.sum(flow.expansion.input(i), order, Lanes::<W>::splat(1.0));
                end.store(&mut series.frame[i]);
            }
            for (lane, row) in rows.enumerate() {
                let ([end, series], length) = (series.lane(lane), lengths[lane]);
                Lane::read(end, 0, state);
                let outcome = match refusals[lane] {
                    Some(error) => Err(error),
                    None if regular >> lane & 1 == 0 => Err(PathError::OutsideChart),
                    None if state.iter().all(|x| x.is_finite()) => Ok(Stop::Arrived),
                    None => Err(PathError::Overflow),
                };
                if outcome.is_ok() && paths.is_watching() {
                    // Nothing has written the coefficients above `order`, so they are zero.
                    let _ = paths.watch(
                        row,
                        &Piece {
                            from: 0.0,
                            to: length,
                            unit: length,
                            order: highest,
                            positions: flow.positions,
                            series,
                            end,
                        },
                    );
                }
                paths.finish(row, End { state, length, outcome });
            }
        }
    }
}
