//! What must hold of shortest lines on surfaces where no length is known. A test and a benchmark share it.

use boaga_codegen::{Interpreter, Surface};
use fastrand::Rng;

/// Lengths that differ by more than this are not the same.
const TOLERANCE: f64 = 1e-9;

pub struct Subject {
    pub name: &'static str,
    pub file: &'static str,
    /// The points are drawn from this box about the origin. On an implicit surface they are then moved onto it.
    pub reach: &'static [f64],
}

pub const SUBJECTS: [Subject; 8] = [
    Subject {
        name: "genus-2",
        file: "coordinates = ['x', 'y', 'z']
               implicit = '((x^2 + y^2)^2 - x^2 + y^2)^2 + z^2 - 0.03'",
        reach: &[1.1, 0.55, 0.2],
    },
    Subject {
        name: "gyroid",
        file: "coordinates = ['x', 'y', 'z']
               implicit = 'sin(x)*cos(y) + sin(y)*cos(z) + sin(z)*cos(x)'",
        reach: &[4.0, 4.0, 4.0],
    },
    Subject {
        name: "hills",
        file: "coordinates = ['x', 'y']
               embedding = ['x', 'y', 'sin(1.3*x)*cos(y) + 2*exp(-(x - 1)^2 - y^2)']",
        reach: &[5.0, 5.0],
    },
    Subject {
        name: "robot-arm",
        file: "coordinates = ['p', 'q']
               ds2 = '(3 + 2*cos(q))*dp^2 + 2*(1 + cos(q))*dp*dq + dq^2'
               periods = { p = '2*pi', q = '2*pi' }",
        reach: &[3.2, 3.2],
    },
    Subject {
        name: "asteroid",
        file: "coordinates = ['x', 'y', 'z']
               implicit = 'x^2/2.25 + y^2 + z^2/0.64 - 1 + 0.3*sin(4*x + 1)*sin(3*y)*cos(5*z)'",
        reach: &[1.5, 1.0, 0.8],
    },
    Subject {
        name: "poles",
        file: "coordinates = ['u', 'v']
               embedding = ['1.5*cos(u)*cos(v)', 'cos(u)*sin(v)', '0.7*sin(u)']
               periods = { v = '2*pi' }
               domain = ['-pi/2 < u < pi/2']",
        reach: &[1.57, 3.2],
    },
    Subject {
        name: "ground",
        file: "coordinates = ['x', 'z']
               ds2 = '(dx^2 + dz^2)/(6 - tanh(z + 8) - tanh(z + 28))^2'
               domain = ['z < 2']",
        reach: &[300.0, 2.0],
    },
    Subject {
        name: "implicit-torus",
        file: "coordinates = ['x', 'y', 'z']
               implicit = '(x^2 + y^2 + z^2 + 8)^2 - 36*(x^2 + y^2)'",
        reach: &[4.0, 4.0, 1.0],
    },
];

impl Subject {
    pub fn kernel(&self) -> Interpreter {
        Interpreter::new(&Surface::parse(self.name, self.file).unwrap()).unwrap()
    }

    /// A row for each ordered pair of `count` points, by their first point.
    pub fn rows(&self, kernel: &Interpreter, count: usize, seed: u64) -> Vec<Vec<f64>> {
        let random = &mut Rng::with_seed(seed);
        let drawn = || self.reach.iter().map(|reach| reach * (2.0 * random.f64() - 1.0)).collect();
        let points: Vec<_> =
            std::iter::repeat_with(drawn).filter_map(|x| settled(kernel, x)).take(count).collect();
        points.iter().flat_map(|start| points.iter().map(|end| [&start[..], end].concat())).collect()
    }
}

/// `point`, or on an implicit surface where Newton's method takes it, unless that is far.
fn settled(kernel: &Interpreter, mut point: Vec<f64>) -> Option<Vec<f64>> {
    for _ in 0..20 {
        let Some([x, y, z, value]) = kernel.level(&point) else { break };
        let step = [x, y, z].map(|slope| slope * value / (x * x + y * y + z * z));
        if step.iter().any(|step| step.abs() > 0.3) {
            return None;
        }
        (0..3).for_each(|i| point[i] -= step[i]);
    }
    kernel.level(&point).is_none_or(|level| level[3].abs() < 1e-12).then_some(point)
}

/// Each of [`Subject::rows`] that has no answer, or whose length is not that of its reverse, is more than
/// that by way of a third point, or changes at four times the resolution.
pub fn exceptions(kernel: &Interpreter, rows: &[Vec<f64>]) -> Vec<String> {
    let [lines, finer] =
        [1, 4].map(|resolution| kernel.clone().with_resolution(resolution).shortest_batch(rows));
    let count = rows.len().isqrt();
    let length = |i: usize, j: usize| lines[i * count + j].as_ref().map_or(f64::NAN, |line| line.distance);
    let exception = |row: usize| {
        let (i, j) = (row / count, row % count);
        let (own, detour) =
            (length(i, j), (0..count).map(|k| length(i, k) + length(k, j)).fold(f64::INFINITY, f64::min));
        let fault = match (&lines[row], &finer[row]) {
            (Err(error), _) | (_, Err(error)) => error.to_string(),
            _ if own > length(j, i) + TOLERANCE => format!("{own}, but {} in reverse", length(j, i)),
            _ if own > detour + TOLERANCE => format!("{own}, but {detour} by a third point"),
            (_, Ok(finer)) if (own - finer.distance).abs() > TOLERANCE => {
                format!("{own}, but {} at a higher resolution", finer.distance)
            }
            _ => return None,
        };
        Some(format!("{:?}: {fault}", rows[row]))
    };
    (0..rows.len()).filter_map(exception).collect()
}
