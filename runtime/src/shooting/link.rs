//! One link of a chain, and the shot that finds its end and its fields.

use std::ops::ControlFlow;

use super::super::error::PathError;
use super::super::path::{Course, End, Paths, Piece, Stop};
use super::{Shooter, Shooting};

/// A shot is given up after this many steps, and a link is split at a quarter of that.
pub const MAX_STEPS: usize = 200;

/// A link is split when it magnifies an error by more than this.
const MAX_GAIN: f64 = 8.0;

#[derive(Clone)]
pub struct Link<Ray> {
    pub start: Ray,
    pub length: f64,
    /// This and the rest are from its last shot.
    pub end: Ray,
    /// For each component of a field, the field at the end that starts as a unit of it.
    pub fields: Vec<Vec<f64>>,
    pub has_conjugate_point: bool,
    steps: usize,
}

/// From the end of a link to the start of the next.
pub struct Gap {
    /// What the link's length lacks.
    pub along: f64,
    pub field: Vec<f64>,
    /// Its size, as a multiple of what is allowed.
    pub miss: f64,
}

impl<Ray: Copy> Link<Ray> {
    pub fn new(start: Ray, length: f64) -> Self {
        Self { start, length, end: start, fields: Vec::new(), has_conjugate_point: false, steps: 0 }
    }

    /// Where a field that starts as `field` ends.
    pub fn carry(&self, field: &[f64]) -> Vec<f64> {
        (0..field.len()).map(|i| self.fields.iter().zip(field).map(|(end, x)| end[i] * x).sum()).collect()
    }

    /// Whether it is too long to be one link.
    pub fn is_wild(&self) -> bool {
        let freedoms = self.fields.len() / 2;
        let gain = |(i, x): (usize, &f64)| if i < freedoms { x / self.length } else { *x };
        let mut gains = self.fields[freedoms..].iter().flat_map(|field| field.iter().enumerate().map(gain));
        self.steps > MAX_STEPS / 4 || gains.any(|gain| gain.abs() > MAX_GAIN)
    }

    /// The size with which a component of a field starts. A shift is scaled so that the turn that
    /// it causes is a pure number, as the stepper expects.
    fn scale(&self, is_shift: bool) -> f64 {
        if is_shift { self.length.abs().max(f64::MIN_POSITIVE) } else { 1.0 }
    }
}

impl<S: Shooting> Shooter<'_, S> {
    /// Finds the ends and the fields of `links`, all in the lanes at once. The start of the first does not
    /// shift, so its fields of shifts are left at zero.
    pub fn shoot(&mut self, links: &mut [Link<S::Ray>]) -> Option<()> {
        let (space, freedoms) = (self.space, self.space.freedoms());
        let size = 2 * freedoms;
        for link in links.iter_mut() {
            (link.fields, link.has_conjugate_point) = (vec![vec![0.0; size]; size], false);
        }
        let shots = vec![(0, None); links.len() * size - freedoms];
        let mut volley = Volley { shooter: self, links, shots };
        Course::from(space.flow()).follow(&mut volley);

        // Backward, because the ray of a link's last shot is the one by which its fields are read.
        for row in (0..volley.shots.len()).rev() {
            let ((link, component), (steps, state)) = (volley.place(row), &volley.shots[row]);
            let (link, state) = (&mut volley.links[link], state.as_ref()?);
            if component + 1 == size {
                (link.end, link.steps) = (space.read_ray(state), *steps);
            }
            let scale = link.scale(component < freedoms);
            space.read_field(&link.end, state, &mut link.fields[component]);
            link.fields[component].iter_mut().for_each(|x| *x /= scale);
        }
        Some(())
    }
}

/// A path for each link and each component of a field.
struct Volley<'a, 's, S: Shooting> {
    shooter: &'a mut Shooter<'s, S>,
    links: &'a mut [Link<S::Ray>],
    /// The steps that each has taken, and its last state once it has arrived.
    shots: Vec<(usize, Option<Vec<f64>>)>,
}

impl<S: Shooting> Volley<'_, '_, S> {
    /// The link and the component of a path.
    fn place(&self, row: usize) -> (usize, usize) {
        let freedoms = self.shooter.space.freedoms();
        ((row + freedoms) / (2 * freedoms), (row + freedoms) % (2 * freedoms))
    }
}

impl<S: Shooting> Paths for Volley<'_, '_, S> {
    fn count(&self) -> usize {
        self.shots.len()
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        let ((link, component), space) = (self.place(row), self.shooter.space);
        let (link, mut field) = (&self.links[link], vec![0.0; 2 * space.freedoms()]);
        field[component] = link.scale(component < space.freedoms());
        state.fill(0.0);
        space.write(&link.start, &field, state);
        Ok(link.length)
    }

    fn finish(&mut self, row: usize, end: End) {
        self.shots[row].1 = (end.outcome == Ok(Stop::Arrived)).then(|| end.state.to_vec());
    }

    fn is_watching(&self) -> bool {
        true
    }

    fn watch(&mut self, row: usize, piece: &Piece) -> ControlFlow<()> {
        if let (Some(shift), (link, 1)) = (self.shooter.space.sole_shift(), self.place(row)) {
            self.links[link].has_conjugate_point |= piece.end(shift) * piece.to < 0.0;
        }
        self.shots[row].0 += 1;
        let goes_on = self.shots[row].0 < MAX_STEPS && self.shooter.spend();
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
