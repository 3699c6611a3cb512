//! The inverse problem. `aim` solves nearly every row, many at once, and `sweep` the rest.

use boaga_runtime::error::PathError;
use boaga_runtime::path::{End, Paths};

use super::aim::{Aim, Hit, Progress};
use super::horizon::Horizon;
use super::sorted::Sorted;
use super::{Triaxial, Vector, sweep};
use crate::{Error, Line, Position};

/// The rows that take their shots together: enough to keep the lanes full, and few enough for the stack.
const BLOCK: usize = 128;

impl Triaxial {
    /// The shortest line from `start` to `end`, or one of them if several are equally short. On a
    /// pole, azimuths are those just off it on the given meridian.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn inverse(&self, start: Position, end: Position) -> Result<Line, Error> {
        let problem = Problem::new(self, start, end)?;
        problem.line(self, problem.aim.converge(&self.sorted, 1.0))
    }

    /// [`Self::inverse`] for each row, in the manner of [`Self::direct_batch`].
    pub fn inverse_batch(
        &self,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<Line, Error>>,
    ) {
        let total = starts.len().max(ends.len());
        results.clear();
        results.reserve(total);
        for (starts, ends) in starts.chunks(BLOCK).zip(ends.chunks(BLOCK)) {
            let (mut problems, mut progress) = ([Err(Error::Unpaired); BLOCK], [Progress::Lost; BLOCK]);
            let count = starts.len().min(ends.len());
            for row in 0..count {
                problems[row] = Problem::new(self, starts[row], ends[row]);
                progress[row] = problems[row].map_or(Progress::Lost, |problem| Progress::Aiming(problem.aim));
            }
            while progress.iter().any(|row| matches!(row, Progress::Aiming(_))) {
                let paths = &mut Volley { body: &self.sorted, rows: &mut progress[..count] };
                self.sorted.jacobi().follow(paths);
            }
            results.extend((0..count).map(|row| {
                problems[row]?
                    .line(self, if let Progress::Hit(hit) = progress[row] { Some(hit) } else { None })
            }));
        }
        results.resize(total, Err(Error::Unpaired));
    }
}

/// Two points, put as the searches need them: the start has the greater |β| and lies to the south.
#[derive(Clone, Copy)]
struct Problem {
    ends: [Horizon; 2],
    is_reversed: bool,
    /// What z is multiplied by.
    mirror: f64,
    aim: Aim,
}

impl Problem {
    fn new(body: &Triaxial, start: Position, end: Position) -> Result<Self, Error> {
        start.check()?;
        end.check()?;
        let (ends, sorted) = ([start, end].map(|position| body.horizon(position)), &body.sorted);
        let mut points = ends.map(|end| sorted.sort(end.point));
        let [first, second] = points.map(|point| sorted.angles(point, [0.0; 3]).latitude().abs());
        let is_reversed = second > first;
        if is_reversed {
            points.reverse();
        }
        let mirror = if points[0][2] > 0.0 { -1.0 } else { 1.0 };
        let north = sorted.sort(ends[usize::from(is_reversed)].north);
        let [point, target, north] = [points[0], points[1], north].map(|[x, y, z]| [x, y, z * mirror]);
        Ok(Self { ends, is_reversed, mirror, aim: Aim::along_section(sorted, point, target, north) })
    }

    /// The answer, given what Newton's method has made of the first guess.
    fn line(&self, body: &Triaxial, hit: Option<Hit>) -> Result<Line, Error> {
        let hit = hit
            .filter(|hit| hit.is_shortest(&body.sorted))
            .or_else(|| sweep::shortest(&body.sorted, self.aim.start.point, self.aim.target))
            .ok_or(PathError::NoConvergence)?;
        let mut directions = [hit.aim.start.direction, hit.end_direction];
        if self.is_reversed {
            directions = [directions[1], directions[0]].map(|direction| direction.map(|x| -x));
        }
        let azimuth =
            |end: Horizon, [x, y, z]: Vector| end.azimuth(body.sorted.unsort([x, y, z * self.mirror]));
        let [start_azimuth, end_azimuth] = [0, 1].map(|i| azimuth(self.ends[i], directions[i]));
        Ok(Line { distance: hit.aim.length * body.unit, start_azimuth, end_azimuth })
    }
}

/// One shot for each row that is still aiming.
struct Volley<'a> {
    body: &'a Sorted,
    rows: &'a mut [Progress],
}

impl Paths for Volley<'_> {
    fn count(&self) -> usize {
        self.rows.len()
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        let Progress::Aiming(aim) = &self.rows[row] else { return Err(PathError::Unpaired) };
        state.copy_from_slice(&aim.state());
        Ok(aim.length)
    }

    fn finish(&mut self, row: usize, end: End) {
        if let Progress::Aiming(aim) = self.rows[row] {
            self.rows[row] = end.array().map_or(Progress::Lost, |end| aim.corrected(self.body, end, 1.0));
        }
    }
}
