//! Newton's method for a geodesic between two points, and the test that it is the shortest.
//!
//! The lines from a point stop being the shortest on an arc of the opposite ellipsoidal latitude
//! (a theorem of Itoh and Kiyohara). So let the start
//! be the end with the greater |β|, mirrored to the south. The shortest line is then the one that
//! arrives on its first climb through the target's latitude.

use std::f64::consts::PI;

use boaga_runtime::implicit::SpaceRay;
use boaga_runtime::vector::{add_scaled, cross, dot, norm, unit};

use super::Vector;
use super::sorted::Sorted;

/// A correction this small leaves an error below rounding, so it needs no further shot.
const LINEAR: f64 = 1e-9;

/// What rounding does to the end of a line across a round body of unit size.
const NOISE: f64 = 8.0 * f64::EPSILON;

/// A correction turns the line by at most this many radians.
const MAX_TURN: f64 = 0.5;

/// A search that has not converged by then is lost, or is crawling toward a conjugate point.
const MAX_SHOTS: usize = 12;

/// A point, a direction, m and dm/ds.
pub type State = [f64; 8];

pub fn ray(state: State) -> SpaceRay {
    SpaceRay { point: [state[0], state[1], state[2]], direction: [state[3], state[4], state[5]] }
}

/// A guess at the line from `start.point` to `target`.
#[derive(Clone, Copy)]
pub struct Aim {
    pub start: SpaceRay,
    pub length: f64,
    pub target: Vector,
    shots: usize,
}

/// A geodesic that joins the two points.
#[derive(Clone, Copy)]
pub struct Hit {
    pub aim: Aim,
    pub end_direction: Vector,
    reduced_length: f64,
}

#[derive(Clone, Copy)]
pub enum Progress {
    Aiming(Aim),
    Hit(Hit),
    Lost,
}

impl Aim {
    pub fn new(start: SpaceRay, length: f64, target: Vector) -> Self {
        Self { start, length, target, shots: 0 }
    }

    /// Along the plane section through the centre; toward `otherwise` if the points fix no plane.
    pub fn along_section(body: &Sorted, point: Vector, target: Vector, otherwise: Vector) -> Self {
        let [u, v] = [point, target].map(|point| body.shrink(point));
        // Of the chords to the target from the point and from its antipode, the shorter is exact.
        let chord = body.shrink(add_scaled(target, -1f64.copysign(dot(u, v)), point));
        let toward = cross(cross(u, chord), u);
        let (arc, is_fixed) = (norm(toward).atan2(dot(u, v)), norm(toward) > f64::EPSILON.powi(2));
        let toward = unit(if is_fixed { toward } else { body.shrink(otherwise) });
        let speed = |share: f64| {
            let (sin, cos) = (share * arc).sin_cos();
            norm(body.stretch(add_scaled(toward.map(|x| x * cos), -sin, u)))
        };
        let length = arc * [0.125, 0.375, 0.625, 0.875].map(speed).iter().sum::<f64>() / 4.0;
        Self::new(SpaceRay { point, direction: unit(body.stretch(toward)) }, length, target)
    }

    pub fn state(&self) -> State {
        let [x, y, z, vx, vy, vz] = self.start.into();
        [x, y, z, vx, vy, vz, 0.0, 1.0]
    }

    /// The next guess, given where this one ended. A miss of `slack` times the noise counts as none.
    pub fn corrected(self, body: &Sorted, end: State, slack: f64) -> Progress {
        let ([a, _, c], [.., m, m_slope], end) = (body.axes, end, ray(end));
        let miss = add_scaled(self.target, -1.0, end.point);
        let [along, across] = [end.direction, body.side(end)].map(|tangent| dot(miss, tangent));
        // Near a conjugate point, a turn that chased the noise would be wild.
        let is_noise = across.abs() <= slack * body.noise() && across.abs() >= LINEAR * m.abs();
        let turn = if is_noise { 0.0 } else { across / m };
        let length = self.length + along;
        let aim = Self {
            start: body.turned(self.start, turn.clamp(-MAX_TURN, MAX_TURN)),
            length: length.clamp(0.0, PI * a),
            shots: self.shots + 1,
            ..self
        };
        if turn.abs() <= LINEAR && norm(miss) <= (LINEAR * c).max(slack * body.noise()) {
            let end_direction = add_scaled(end.direction, turn * m_slope, body.side(end));
            Progress::Hit(Hit { aim, end_direction, reduced_length: m + along * m_slope })
        } else if aim.shots < MAX_SHOTS {
            Progress::Aiming(aim)
        } else {
            Progress::Lost
        }
    }

    pub fn converge(mut self, body: &Sorted, slack: f64) -> Option<Hit> {
        loop {
            match self.corrected(body, body.jacobi().end(self.state(), self.length).ok()?, slack) {
                Progress::Aiming(aim) => self = aim,
                Progress::Hit(hit) => return Some(hit),
                Progress::Lost => return None,
            }
        }
    }
}

impl Hit {
    /// Whether no line is shorter. The start must have the greater |β|, and lie to the south.
    pub fn is_shortest(&self, body: &Sorted) -> bool {
        let ([a, b, c], Aim { length, target, .. }) = (body.axes, self.aim);
        // π/√K for the greatest curvature: no cut point is nearer (Klingenberg).
        let safe = PI * b * c / a;
        if length <= safe {
            return true;
        }
        // Near an umbilic, rounding the target turns the lines of latitude by far more than itself.
        let side = body.side(SpaceRay { point: target, direction: self.end_direction });
        let climbs = |shift: f64| {
            body.angles(add_scaled(target, shift * body.noise(), side), self.end_direction).rise >= -NOISE
        };
        // Two shortest lines end to end are too short for a second climb, or a second zero of m.
        [0.0, -1.0, 1.0].into_iter().any(climbs)
            && self.reduced_length >= -body.noise()
            && (length < 1.9 * safe || self.is_first_climb(body))
    }

    /// Before it climbs again, a line descends through z = 0. One in that plane shows it by m alone.
    fn is_first_climb(&self, body: &Sorted) -> bool {
        let (noise, mut was_north) = (body.noise(), false);
        let mut goes_on = |[_, _, z, .., m, _]: State, _| {
            was_north |= z > noise;
            m >= -noise && !(was_north && z < -noise)
        };
        body.jacobi().trace(self.aim.state(), self.aim.length, &mut goes_on).is_some()
    }
}

impl Sorted {
    /// The sharper the body's edges, the more they magnify rounding.
    pub fn noise(&self) -> f64 {
        NOISE * self.axes[0] * self.axes[0] / self.axes[2]
    }

    /// The tangent to the right of `ray`.
    fn side(&self, ray: SpaceRay) -> Vector {
        cross(ray.direction, self.normal(ray.point))
    }

    /// `ray` turned clockwise by `angle`, in radians.
    pub fn turned(&self, ray: SpaceRay, angle: f64) -> SpaceRay {
        let (sin, cos) = angle.sin_cos();
        SpaceRay { direction: unit(add_scaled(ray.direction.map(|x| x * cos), sin, self.side(ray))), ..ray }
    }
}
