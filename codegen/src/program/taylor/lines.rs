//! Lays the recurrences of a plan out as the runtime's products and lines.

use std::collections::{BTreeMap, HashMap, HashSet};

use boaga_runtime::program as runtime;

use super::frame::Frame;
use super::term::{Id, Recurrence, Scale, Series, Source, Terms, recurrence};
use crate::math::expr::Expr;
use crate::program::tape::Constants;

/// The recurrences that some terms need, with the products and the stored series that those share.
pub struct Needs {
    pub live: Vec<Id>,
    recurrences: HashMap<Id, Recurrence>,
    /// Each with its number.
    products: BTreeMap<[Series; 2], usize>,
    stored: HashMap<Series, usize>,
    uses: HashMap<Id, usize>,
}

impl Needs {
    /// The first `inputs` of the terms are the state.
    pub fn new(terms: &Terms, inputs: usize, roots: impl Iterator<Item = Id>) -> Self {
        let (mut live, mut pending) = (HashSet::new(), Vec::from_iter(roots));
        while let Some(term) = pending.pop() {
            if live.insert(term) {
                pending.extend(terms.terms[term].operands());
                pending.extend(terms.slopes.get(&term));
            }
        }
        let live = (0..terms.terms.len()).filter(|term| *term < inputs || live.contains(term)).collect();
        let (recurrences, products, uses) = Default::default();
        let stored = (0..inputs).map(Series::Plain).zip(0..).collect();
        let mut needs = Self { live, recurrences, products, stored, uses };
        for term in needs.live.clone() {
            let (parts, scale) = recurrence(terms, term);
            let parts = parts.into_iter().filter_map(|part| needs.note(terms, part)).collect();
            needs.recurrences.insert(term, (parts, scale));
        }
        needs
    }

    /// The cost of the inner sums, where a square counts 1 and any other product 2.
    pub fn convolutions(&self) -> usize {
        self.products.keys().map(|[a, b]| if a == b { 1 } else { 2 }).sum()
    }

    /// Keeps every order of `series`, and gives its number among those that are kept.
    pub fn store(&mut self, series: Series) -> usize {
        let count = self.stored.len();
        if let (Series::Weighted(term), false) = (series, self.stored.contains_key(&series)) {
            self.count_use(term);
        }
        *self.stored.entry(series).or_insert(count)
    }

    pub fn count_use(&mut self, term: Id) {
        *self.uses.entry(term).or_default() += 1;
    }

    /// Notes what one part of a recurrence needs. Multiples of a series share its products.
    fn note(&mut self, terms: &Terms, (factor, source): (Expr, Source)) -> Option<(Expr, Source)> {
        let unscaled = |series: Series| match series {
            Series::Plain(term) => (terms.unscaled(term).0, Series::Plain(terms.unscaled(term).1)),
            Series::Weighted(term) => (terms.unscaled(term).0, Series::Weighted(terms.unscaled(term).1)),
        };
        let (factor, source) = match source {
            Source::Latest(Series::Plain(_)) => (factor, source),
            Source::Latest(weighted) => (factor * unscaled(weighted).0, Source::Latest(unscaled(weighted).1)),
            Source::Inner(a, b) => {
                let ((p, a), (q, b)) = (unscaled(a), unscaled(b));
                // Only half of a square's sum is taken.
                (factor * (p * q) * if a == b { 2 } else { 1 }, Source::Inner(a.min(b), a.max(b)))
            }
        };
        match source {
            _ if factor.is_zero() => return None,
            Source::Latest(Series::Plain(term)) => self.count_use(term),
            Source::Latest(weighted) => drop(self.store(weighted)),
            Source::Inner(a, b) => {
                let count = self.products.len();
                self.products.entry([a, b]).or_insert(count);
                self.store(a);
                self.store(b);
            }
        }
        Some((factor, source))
    }
}

/// Fixed multiples of slots.
type Sum = Vec<(Expr, u32)>;

/// Writes lines. The slots are the stored series, then two for each product, then the temporaries.
pub struct Writer<'a> {
    needs: &'a Needs,
    frame: &'a mut Frame,
    constants: &'a mut Constants,
    stride: usize,
    /// The slots in use so far.
    pub count: u32,
    pub lines: Vec<runtime::Line>,
    pub terms: Vec<runtime::Term>,
    /// The terms that have no line of their own yet, because their users may take their sums in.
    pending: HashMap<Id, Sum>,
    placed: HashMap<Id, u32>,
}

impl<'a> Writer<'a> {
    /// Writes the lines of every term after the frame's inputs.
    pub fn new(needs: &'a Needs, frame: &'a mut Frame, constants: &'a mut Constants, order: usize) -> Self {
        let (stride, (lines, terms, pending, placed)) = (order + 1, Default::default());
        let count = (needs.stored.len() * stride + 2 * needs.products.len()) as u32;
        let mut writer = Self { needs, frame, constants, stride, count, lines, terms, pending, placed };
        for &term in &needs.live {
            writer.term(term);
            if let Some(target) = writer.stored(Series::Weighted(term)) {
                let sum = writer.sum(&[(1.into(), Source::Latest(Series::Plain(term)))]);
                writer.line(target, &sum, runtime::Scale::Order);
            }
        }
        writer
    }

    /// The slots of the stored series.
    pub fn stored_slots(&self) -> usize {
        self.needs.stored.len() * self.stride
    }

    fn stored(&self, series: Series) -> Option<u32> {
        self.needs.stored.get(&series).map(|number| (number * self.stride) as u32)
    }

    fn sum_slot(&self, pair: [Series; 2]) -> u32 {
        (self.stored_slots() + 2 * self.needs.products[&pair]) as u32
    }

    pub fn products(&self) -> Vec<runtime::Product> {
        let slot = |series| self.stored(series).unwrap_or_default();
        let product =
            |&[a, b]: &[Series; 2]| runtime::Product { a: slot(a), b: slot(b), sum: self.sum_slot([a, b]) };
        self.needs.products.keys().map(product).collect()
    }

    /// Writes the line that makes the next coefficient of input `i` from its `rate`.
    pub fn integrate(&mut self, i: usize, rate: Id) {
        let sum = self.sum(&[(1.into(), Source::Latest(Series::Plain(rate)))]);
        self.line((i * self.stride + 1) as u32, &sum, runtime::Scale::Integral);
    }

    fn term(&mut self, term: Id) {
        let (parts, scale) = &self.needs.recurrences[&term];
        let (sum, stored) = (self.sum(parts), self.stored(Series::Plain(term)));
        if stored.is_none()
            && *scale == Scale::One
            && (sum.len() <= 1 || self.needs.uses.get(&term) <= Some(&1))
        {
            self.pending.insert(term, sum);
            return;
        }
        let scale = match scale {
            Scale::One => runtime::Scale::One,
            Scale::PerOrder => runtime::Scale::PerOrder,
            Scale::Fixed(value) => runtime::Scale::Value(self.frame.slot(value)),
        };
        self.place(term, &sum, scale);
    }

    fn place(&mut self, term: Id, sum: &Sum, scale: runtime::Scale) {
        let Some(target) =
            self.stored(Series::Plain(term)).or_else(|| (!sum.is_empty()).then_some(self.count))
        else {
            self.pending.insert(term, Sum::new());
            return;
        };
        self.count = self.count.max(target + 1);
        self.line(target, sum, scale);
        self.placed.insert(term, target);
    }

    fn sum(&mut self, parts: &[(Expr, Source)]) -> Sum {
        let mut sum = Sum::new();
        for (factor, source) in parts {
            let inner = match *source {
                Source::Inner(a, b) => vec![(1.into(), self.sum_slot([a, b]))],
                Source::Latest(Series::Plain(term)) => self.latest(term, factor),
                Source::Latest(weighted) => vec![(1.into(), self.stored(weighted).unwrap_or_default())],
            };
            for (own, slot) in inner {
                match sum.iter_mut().find(|(_, other)| *other == slot) {
                    Some((total, _)) => *total = &*total + factor * own,
                    None => sum.push((factor * own, slot)),
                }
            }
        }
        sum.retain(|(factor, _)| !factor.is_zero());
        sum
    }

    /// Coefficient k of `term`, for a user that multiplies it by `factor`.
    fn latest(&mut self, term: Id, factor: &Expr) -> Sum {
        if !self.placed.contains_key(&term) {
            let sum = self.pending[&term].clone();
            // A product of two values could overflow where the recurrence itself does not.
            if self.frame.is_constant(factor) || sum.iter().all(|(own, _)| self.frame.is_constant(own)) {
                return sum;
            }
            self.place(term, &sum, runtime::Scale::One);
        }
        vec![(1.into(), self.placed[&term])]
    }

    /// A series that no line writes stays zero, so an empty sum needs none.
    fn line(&mut self, target: u32, sum: &Sum, scale: runtime::Scale) {
        let (constants, values): (Vec<_>, Vec<_>) =
            sum.iter().partition(|(factor, _)| self.frame.is_constant(factor));
        self.terms.extend(
            constants.iter().map(|(factor, slot)| runtime::Term(self.constants.index(factor), *slot)),
        );
        self.terms.extend(values.iter().map(|(factor, slot)| runtime::Term(self.frame.slot(factor), *slot)));
        let line =
            runtime::Line { target, constants: constants.len() as u32, values: values.len() as u32, scale };
        self.lines.extend((!sum.is_empty()).then_some(line));
    }
}
