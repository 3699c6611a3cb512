//! A line in links, and Newton's method that joins them.

use super::sweep::corrections;
use super::{Gap, Link, Shooter, Shooting};

/// A correction may turn a link by this angle, and change the length by this share.
const MAX_CHANGE: f64 = 0.7;

/// A gap of this many roundings is closed.
const CLOSED: f64 = 4.0;

/// A gap below this many roundings that no longer shrinks is the noise of the metric's formula.
const NOISE: f64 = 1e5;

/// A line that misses by this share of its length is near enough to be a guess for the next target.
const ROUGH: f64 = 1e-5;

const MAX_ITERATIONS: usize = 16;

/// It has at least one link.
#[derive(Clone)]
pub struct Chain<Ray>(pub Vec<Link<Ray>>);

impl<Ray: Copy> Chain<Ray> {
    /// A line that has no length or direction yet.
    pub fn at(start: Ray) -> Self {
        Self::along(start, 0.0)
    }

    pub fn along(start: Ray, length: f64) -> Self {
        Self(vec![Link::new(start, length)])
    }

    pub fn length(&self) -> f64 {
        self.0.iter().map(|link| link.length).sum()
    }

    /// Its first ray and its last.
    pub fn ends(&self) -> [Ray; 2] {
        [self.0[0].start, self.0[self.0.len() - 1].end]
    }

    /// The chain whose links join and that ends at `target`, if Newton's method goes straight to it.
    pub fn corrected<S>(mut self, shooter: &mut Shooter<S>, target: S::Point, is_exact: bool) -> Option<Self>
    where
        S: Shooting<Ray = Ray>,
    {
        let (space, share) = (shooter.space, if is_exact { f64::EPSILON } else { ROUGH });
        if self.length() == 0.0 {
            let (start, length) = space.chord(&self.0[0].start, target)?;
            self = Self::along(start, length);
        }
        let (mut last_change, mut last_miss) = (2.0 * MAX_CHANGE, f64::INFINITY);
        for _ in 0..MAX_ITERATIONS {
            shooter.shoot(&mut self.0)?;
            let gap =
                |i: usize| space.gap(&self.0[i], self.0.get(i + 1).map(|next| &next.start), target, share);
            let gaps: Vec<Gap> = (0..self.0.len()).map(gap).collect();
            let miss = gaps.iter().map(|gap| gap.miss.abs()).max_by(f64::total_cmp)?;
            self.0.iter_mut().zip(&gaps).for_each(|(link, gap)| link.length += gap.along);
            if miss <= CLOSED || (miss <= NOISE && is_exact && miss > last_miss / 2.0) {
                return (self.length() > 0.0).then_some(self);
            }
            let stretch: f64 = gaps.iter().map(|gap| gap.along).sum();
            let mut change = stretch.abs() / self.length().min(self.length() - stretch).max(0.0);
            for (field, link) in corrections(&self.0, &gaps).iter().zip(&mut self.0) {
                let (start, swing) = space.moved(&link.start, field)?;
                (link.start, change) = (start, change + (swing - change).max(0.0));
            }
            if !(change <= last_change / 2.0 || (miss <= NOISE && change <= MAX_CHANGE)) {
                return None;
            }
            (last_change, last_miss) = (change, miss);
        }
        None
    }

    /// Drops the links that the end has moved back over, and halves those that have grown wild.
    pub fn remeshed<S: Shooting<Ray = Ray>>(self, shooter: &mut Shooter<S>) -> Option<Self> {
        let mut links: Vec<Link<Ray>> = Vec::new();
        for mut link in self.0 {
            while let Some(previous) = links.pop_if(|previous| link.length < previous.length / 64.0) {
                link = Link::new(previous.start, previous.length + link.length);
            }
            if link.is_wild() {
                let mut half = [Link::new(link.start, link.length / 2.0)];
                shooter.shoot(&mut half)?;
                link = Link::new(half[0].end, half[0].length);
                links.extend(half);
            }
            links.push(link);
        }
        Some(Self(links))
    }
}
