//! Multiple shooting: a line in links, each short enough that its end depends mildly on its start.
//!
//! A single shot would multiply its rounding by the reduced length, which grows exponentially where
//! the curvature is negative.

use super::{Field, Geometry, Line, Watch};

/// A shot is given up after this many steps, and a link is split at a quarter of that.
const MAX_STEPS: usize = 200;

/// A link is split when it magnifies an error by more than this.
const MAX_GAIN: f64 = 8.0;

/// A correction may turn a link by this angle, and change the length by this share.
const MAX_CHANGE: f64 = 0.7;

/// A gap of this many roundings is closed.
const CLOSED: f64 = 4.0;

/// A gap below this many roundings that no longer shrinks is the noise of the metric's formula.
const NOISE: f64 = 1e5;

const MAX_ITERATIONS: usize = 16;

/// Shoots within a budget of steps.
pub struct Shooter<'a, G> {
    pub geometry: &'a G,
    pub budget: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Exact,
    /// Near enough to be a guess for the next target.
    Rough,
}

#[derive(Clone, Copy)]
struct Link<Ray> {
    start: Ray,
    length: f64,
    /// From its last shot.
    end: Ray,
    /// The fields at the end that start as (1, 0) and as (0, 1).
    fields: [Field; 2],
    has_conjugate_point: bool,
    steps: usize,
}

#[derive(Clone)]
pub struct Chain<Ray>(Vec<Link<Ray>>);

/// From a link's end to the next one's start: along, across, and the turn.
type Gap = [f64; 3];

impl<G: Geometry> Shooter<'_, G> {
    /// Takes one step from the budget, if there is one.
    pub fn spend(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0
    }

    pub fn shoot(
        &mut self,
        ray: G::Ray,
        field: Field,
        length: f64,
        watch: Watch<G::Ray>,
    ) -> Option<(G::Ray, Field)> {
        let (geometry, mut steps) = (self.geometry, 0);
        geometry.shoot(ray, field, length, &mut |at, field, covered| {
            steps += 1;
            steps < MAX_STEPS && self.spend() && watch(at, field, covered)
        })
    }

    /// `link` with its end and its fields. The first link's start does not move, so it needs only one.
    fn shot(&mut self, link: Link<G::Ray>, is_first: bool) -> Option<Link<G::Ray>> {
        let (mut steps, mut has_conjugate_point) = (0, false);
        let (end, turned) = self.shoot(link.start, [0.0, 1.0], link.length, &mut |_, [m, _], _| {
            steps += 1;
            has_conjugate_point |= m * link.length < 0.0;
            true
        })?;
        let mut shifted = [0.0; 2];
        if !is_first {
            // Scaled so that its slope is a pure number, as the stepper expects.
            let scale = link.length.abs().max(f64::MIN_POSITIVE);
            shifted =
                self.shoot(link.start, [scale, 0.0], link.length, &mut |_, _, _| true)?.1.map(|x| x / scale);
        }
        Some(Link { end, fields: [shifted, turned], has_conjugate_point, steps, ..link })
    }
}

impl<Ray: Copy> Link<Ray> {
    fn new(start: Ray, length: f64) -> Self {
        Self { start, length, end: start, fields: [[0.0; 2]; 2], has_conjugate_point: false, steps: 0 }
    }

    /// Where a field that starts as `[shift, turn]` ends.
    fn carry(&self, [shift, turn]: Field) -> Field {
        [0, 1].map(|i| self.fields[0][i] * shift + self.fields[1][i] * turn)
    }
}

impl<Ray: Copy> Chain<Ray> {
    /// A line that has no length or direction yet.
    pub fn at(start: Ray) -> Self {
        Self::along(start, 0.0)
    }

    pub fn along(start: Ray, length: f64) -> Self {
        Self(vec![Link::new(start, length)])
    }

    fn length(&self) -> f64 {
        self.0.iter().map(|link| link.length).sum()
    }

    /// The chain whose links join and that ends at `target`, if Newton's method goes straight to it.
    pub fn corrected<G>(mut self, shooter: &mut Shooter<G>, target: G::Point, aim: Aim) -> Option<Self>
    where
        G: Geometry<Ray = Ray>,
    {
        let geometry = shooter.geometry;
        if self.length() == 0.0 {
            let [along, across] = geometry.offset(self.0[0].start, target);
            self = Self::along(
                geometry.moved(self.0[0].start, 0.0, across.atan2(along))?.0,
                along.hypot(across),
            );
        }
        let (mut last_change, mut last_miss) = (2.0 * MAX_CHANGE, f64::INFINITY);
        for _ in 0..MAX_ITERATIONS {
            for (i, link) in self.0.iter_mut().enumerate() {
                *link = shooter.shot(*link, i == 0)?;
            }
            let (gaps, miss) = self.gaps(geometry, target, aim);
            self.0.iter_mut().zip(&gaps).for_each(|(link, gap)| link.length += gap[0]);
            if miss <= CLOSED || (miss <= NOISE && aim == Aim::Exact && miss > last_miss / 2.0) {
                return (self.length() > 0.0).then_some(self);
            }
            let stretch: f64 = gaps.iter().map(|gap| gap[0]).sum();
            let mut change = stretch.abs() / self.length().min(self.length() - stretch).max(0.0);
            for ([shift, turn], link) in self.corrections(&gaps).into_iter().zip(&mut self.0) {
                let (start, swing) = geometry.moved(link.start, shift, turn)?;
                (link.start, change) = (start, change + (swing - change).max(0.0));
            }
            if !(change <= last_change / 2.0 || (miss <= NOISE && change <= MAX_CHANGE)) {
                return None;
            }
            (last_change, last_miss) = (change, miss);
        }
        None
    }

    /// The gap after each link, and the largest as a multiple of what is allowed.
    fn gaps<G: Geometry<Ray = Ray>>(&self, geometry: &G, target: G::Point, aim: Aim) -> (Vec<Gap>, f64) {
        let share = if aim == Aim::Exact { f64::EPSILON } else { 1e-5 };
        let mut miss: f64 = 0.0;
        let gap = |(i, link): (usize, &Link<Ray>)| {
            let next = self.0.get(i + 1).map(|next| next.start);
            let [along, across] = geometry.offset(link.end, next.map_or(target, G::point));
            let turn = next.map_or(0.0, |next| geometry.turn(link.end, next));
            let ([before, _], [after, angle]) = (geometry.grain(link.start), geometry.grain(link.end));
            let length = before + after + share * link.length.abs();
            let misses = [along / length, across / length, turn / (angle + length / link.length.abs())];
            miss = misses.iter().map(|x| x.abs()).chain([miss]).max_by(f64::total_cmp).unwrap_or(miss);
            // At a conjugate point no turn closes a gap across, so none must be tried for mere rounding.
            [along, if aim == Aim::Exact && misses[1].abs() < 1.0 { 0.0 } else { across }, turn]
        };
        (self.0.iter().enumerate().map(gap).collect(), miss)
    }

    /// The shift and the turn of each link's start that close the gaps, to first order.
    ///
    /// The condition at the target, α·shift + β·turn = γ, is carried back to each start. Going forward
    /// again, it removes the rounding that would grow with the field.
    fn corrections(&self, gaps: &[Gap]) -> Vec<Field> {
        let unit = self.length() / self.0.len() as f64;
        let mut conditions = vec![[1.0, 0.0, 0.0]];
        for (link, [_, across, turn]) in self.0.iter().zip(gaps).rev() {
            let [alpha, beta, gamma] = conditions[conditions.len() - 1];
            let [shifted, turned] = link.fields.map(|field| alpha * field[0] + beta * field[1]);
            let norm = (shifted * unit).hypot(turned).max(f64::MIN_POSITIVE);
            conditions.push([shifted, turned, gamma + alpha * across + beta * turn].map(|x| x / norm));
        }
        let mut field = [0.0; 2];
        let correct = |((link, gap), [alpha, beta, gamma]): ((&Link<Ray>, &Gap), [f64; 3])| {
            let rest = gamma - alpha * field[0] - beta * field[1];
            let own = [field[0] + rest * (alpha * unit) * unit, field[1] + rest * beta];
            let [shift, turn] = link.carry(own);
            field = [shift - gap[1], turn - gap[2]];
            own
        };
        self.0.iter().zip(gaps).zip(conditions.into_iter().rev()).map(correct).collect()
    }

    /// Drops the links that the end has moved back over, and halves those that have grown wild.
    pub fn remeshed<G: Geometry<Ray = Ray>>(self, shooter: &mut Shooter<G>) -> Option<Self> {
        let mut links: Vec<Link<Ray>> = Vec::new();
        for mut link in self.0 {
            while let Some(previous) = links.pop_if(|previous| link.length < previous.length / 64.0) {
                link = Link::new(previous.start, previous.length + link.length);
            }
            let [m, slope] = link.fields[1];
            if link.steps > MAX_STEPS / 4 || slope.abs().max((m / link.length).abs()) > MAX_GAIN {
                let half = link.length / 2.0;
                links.push(Link::new(link.start, half));
                link = Link::new(shooter.shoot(link.start, [0.0; 2], half, &mut |_, _, _| true)?.0, half);
            }
            links.push(link);
        }
        Some(Self(links))
    }

    pub fn geodesic<G: Geometry<Ray = Ray>>(&self, goal: G::Point) -> Line<Ray> {
        // A link with no conjugate point of its own holds at most one zero of any field.
        let mut field = [0.0, 1.0];
        let passes_conjugate_point = self.0.iter().any(|link| {
            let [m, slope] = link.carry(field);
            field = [m, slope].map(|x| x / slope.abs().max(1.0));
            link.has_conjugate_point || m < 0.0
        });
        let end = G::placed(self.0[self.0.len() - 1].end, goal);
        Line { start: self.0[0].start, end, distance: self.length(), passes_conjugate_point }
    }
}
