//! The search that cannot lose its way, for the few lines that Newton's method misses.
//!
//! Every line from the start climbs through the target's ellipsoidal latitude before its cut point.
//! The shortest lines do not cross, so as the start turns once, the place of that climb goes once
//! round the line of latitude, and never backward. Bisection finds the direction that hits the target.

use std::f64::consts::{PI, TAU};

use boaga_runtime::implicit::SpaceRay;
use boaga_runtime::vector::{add_scaled, cross, norm, unit};

use super::Vector;
use super::aim::{Aim, Hit, State, ray};
use super::sorted::Sorted;

/// Newton's method gets another try after this many halvings, and again after as many more.
const HALVINGS_PER_TRY: usize = 4;

/// A climb this near the target is on the shortest line to it. It need not be nearer: rounding moves
/// the place where a line grazes a latitude by half of its digits.
const NEAR: f64 = 1e-6;

/// The multiples of the usual noise that are allowed at the end of that line, one after another.
const SLACKS: [f64; 3] = [1.0, 1e1, 1e2];

/// The first azimuth, in radians. No halving then leads along a plane of symmetry, where a line would
/// graze its latitude.
const FIRST_AZIMUTH: f64 = 1.0;

/// A line up to its climb, and ω there.
#[derive(Clone, Copy)]
struct Climb {
    aim: Aim,
    longitude: f64,
    /// The distance from the target.
    miss: f64,
}

/// The shortest line. `point` must have the greater |β|, and lie to the south.
pub fn shortest(body: &Sorted, point: Vector, target: Vector) -> Option<Hit> {
    let goal = body.angles(target, [0.0; 3]);
    let up = body.normal(point);
    let east = if up[0].abs() + up[1].abs() > f64::EPSILON { [-up[1], up[0], 0.0] } else { [0.0, 1.0, 0.0] };
    let north = SpaceRay { point, direction: unit(cross(up, east)) };
    let shoot = |azimuth: f64| {
        climb(body, Aim::new(body.turned(north, FIRST_AZIMUTH + azimuth), 0.0, target), goal.latitude())
    };

    // Longitudes are counted from the climb of the first line, from 0 to a whole turn.
    let mut best = shoot(0.0)?;
    let origin = best.longitude;
    let wanted = (goal.longitude() - origin).rem_euclid(TAU);
    let (mut azimuths, mut longitudes) = ([0.0, TAU], [0.0, TAU]);
    for halving in 1..=f64::MANTISSA_DIGITS as usize {
        let azimuth = azimuths[0].midpoint(azimuths[1]);
        let climb = shoot(azimuth)?;
        // Rounding can put a longitude just outside the bracket, which must not count as a turn.
        let lowest = longitudes[0].midpoint(longitudes[1]) - PI;
        let longitude = (climb.longitude - origin - lowest).rem_euclid(TAU) + lowest;
        let side = usize::from(longitude > wanted);
        (azimuths[side], longitudes[side]) = (azimuth, longitude.clamp(longitudes[0], longitudes[1]));
        if climb.miss < best.miss {
            best = climb;
        }
        if best.miss <= body.noise() {
            break;
        }
        if halving % HALVINGS_PER_TRY == 0
            && let Some(hit) = climb.aim.converge(body, 1.0).filter(|hit| hit.is_shortest(body))
        {
            return Some(hit);
        }
    }
    let is_same_line = |hit: &Hit| best.miss < NEAR && hit.aim.length < best.aim.length + 2.0 * NEAR;
    SLACKS
        .into_iter()
        .filter_map(|slack| best.aim.converge(body, slack))
        .find(|hit| is_same_line(hit) || hit.is_shortest(body))
}

/// Follows `aim` until it first climbs through `latitude`.
///
/// A line that only touches the latitude may miss it by rounding, and then stops at its summit.
fn climb(body: &Sorted, mut aim: Aim, latitude: f64) -> Option<Climb> {
    let angles = |state: State| body.angles(ray(state).point, ray(state).direction);
    let is_past = |from: State, state: State| {
        let (here, is_north) = (angles(state), state[2] > 0.0);
        if here.rise > 0.0 && here.latitude() >= latitude {
            true
        } else if is_north {
            here.rise <= 0.0
        } else {
            from[2] > 0.0
        }
    };

    // No cut point is further than half the longest ellipse.
    let (mut from, mut step) = (aim.state(), 0.0);
    body.jacobi().trace(from, PI * body.axes[0], &mut |state, covered| {
        let goes_on = !is_past(from, state);
        if goes_on {
            (from, aim.length, step) = (state, covered, 0.0);
        } else {
            step = covered - aim.length;
        }
        goes_on
    });

    let mut lengths = [0.0, step];
    while lengths[1] - lengths[0] > f64::EPSILON * body.axes[0] {
        let length = (lengths[0] + lengths[1]) / 2.0;
        if lengths.contains(&length) {
            break;
        }
        lengths[usize::from(is_past(from, body.jacobi().end(from, length).ok()?))] = length;
    }
    aim.length += lengths[1];
    let SpaceRay { mut point, direction } = ray(body.jacobi().end(from, lengths[1]).ok()?);
    let miss = norm(add_scaled(aim.target, -1.0, point));

    // Near β = ±90° a latitude is a loop round an arc of y = 0, and may be thinner than the noise. A
    // line climbs through it just before it crosses the northern arc, or just after the southern.
    if point[1].abs() < body.noise() {
        point[1] = body.noise().copysign(-latitude * direction[1]);
    }
    Some(Climb { aim, longitude: body.angles(point, direction).longitude(), miss })
}
