//! Tensors for people: the page of the closed forms, with velocities in place of the direction.

use super::component::Component;
use super::derivation::{Entries, Tensors};
use super::part::Part;
use crate::geometry::closed_forms::notation::{Glossary, Notation};
use crate::geometry::closed_forms::page::{Equation, Left, Section, latex_page, text_page};
use crate::math::algebra::{Domain, size, within};
use crate::math::expr::{Expr, Node, Partial, Rational, post_order};
use crate::math::print::text;

/// Operations on terms for learning one name, and for writing one formula with the names.
const NAMING_WORK: usize = 200_000;

/// Names and numbers in the shortest denominator that is given a name. A shorter one, such as r − 2M,
/// reads better as it is.
const WORTH_A_NAME: usize = 10;

impl Tensors {
    /// The tensors as plain text. Each right side is in the syntax of a surface file.
    pub fn to_text(&self) -> String {
        text_page(self.surface.name(), &self.remarks(text), self.sections())
    }

    /// The tensors as a LaTeX document.
    pub fn to_latex(&self) -> String {
        latex_page(self.surface.name(), |math| self.remarks(math), self.sections())
    }

    fn remarks(&self, math: impl Fn(&Expr) -> String) -> Vec<String> {
        let has = |wanted: Part| self.parts.iter().any(|(part, _)| *part == wanted);
        let mut remarks = Vec::new();
        if [Part::Christoffel, Part::Riemann, Part::Ricci, Part::Einstein].into_iter().any(has) {
            remarks.push(
                "A component that is not listed is zero, or follows from a swap of its last two indices."
                    .into(),
            );
        }
        if !self.kept.entries().is_empty() {
            remarks.push(
                "The definitions are kept as functions; written out, a formula may reduce further.".into(),
            );
        }
        if has(Part::Coefficients) {
            let velocity = Vec::from_iter(self.velocities().iter().map(math)).join(", ");
            remarks.push(format!("The velocity by an affine parameter s is ({velocity})."));
        }
        if !self.left_out.is_empty() {
            let titles = Vec::from_iter(self.left_out.iter().map(|part| part.title()));
            remarks.push(format!("Left out as too long, unless asked for: {}.", titles.join(", ")));
        }
        remarks
    }

    fn sections(&self) -> Vec<Section> {
        let notation = self.notation();
        let (mut sections, mut formulas) = (Vec::new(), Vec::new());
        for (part, entries) in &self.parts {
            let named = |value: &Expr| within(NAMING_WORK, || notation.named(value)).unwrap_or(value.clone());
            let entries: Entries = entries.iter().map(|(at, value)| (at.clone(), named(value))).collect();
            if *part == Part::Coefficients {
                sections
                    .extend((1..=self.order).map(|n| (format!("Order {n}"), self.derivatives(&entries, n))));
            } else {
                sections.push((part.title().into(), self.equations(*part, &entries)));
            }
            formulas.extend(entries.into_iter().map(|(_, value)| value));
        }
        let glossary = notation.glossary.used_by(formulas.iter());
        let meaning = |(name, value): &(Expr, Expr)| Equation::plain(Left::Name(name.clone()), value);
        sections.push((
            "where".into(),
            self.kept.entries().iter().chain(glossary.entries()).map(meaning).collect(),
        ));
        sections.retain(|(_, equations)| !equations.is_empty());
        sections
    }

    /// The file's definitions, and names for the long denominators, which recur in most formulas.
    fn notation(&self) -> Notation<'_> {
        let domain = Domain::everywhere().keeping_angles();
        let mut notation = Notation::new(&self.surface, domain, Glossary::default());
        let define = |notation: &mut Notation, name: &str, value: &Expr| {
            // What is learnt as the work runs out is wrong, so a first try shows that there is enough.
            let scratch =
                || Notation::new(&self.surface, Domain::everywhere().keeping_angles(), Glossary::default());
            if within(NAMING_WORK, || scratch().define(name, value)).is_ok() {
                let _ = within(usize::MAX, || notation.define(name, value));
            }
        };
        self.surface.definitions.iter().for_each(|(name, value)| define(&mut notation, name, value));

        let formulas = self.parts.iter().flat_map(|(_, entries)| entries).map(|(_, value)| value);
        let divisor = |part: &Expr| match part.node() {
            Node::Power(base, n) if *n < Rational::ZERO && matches!(base.node(), Node::Sum(..)) => {
                Some(base.clone())
            }
            _ => None,
        };
        let mut divisors: Vec<Expr> = post_order(formulas).into_iter().filter_map(divisor).collect();
        divisors.sort_by_cached_key(|sum| (size(sum), sum.clone()));
        divisors.dedup();
        for sum in divisors {
            if within(NAMING_WORK, || size(&notation.named(&sum))).is_ok_and(|size| size >= WORTH_A_NAME) {
                let name = notation.free_name(&["P", "Q", "S", "T"]);
                define(&mut notation, &name, &sum);
            }
        }
        notation
    }

    fn equations(&self, part: Part, entries: &Entries) -> Vec<Equation> {
        if entries.is_empty() {
            let any = ["i", "j", "k", "l"].map(Expr::symbol);
            let lower = &any[1..if part == Part::Riemann { 4 } else { 3 }];
            let left = match part {
                Part::Ricci | Part::Einstein => self.left(part, None, &any[..2]),
                _ => self.left(part, Some(&any[0]), lower),
            };
            return vec![Equation::plain(left, &0.into())];
        }
        let x = &self.surface.coordinates;
        let equation = |(component, value): &(Component, Expr)| {
            let (upper, lower) = component.indices();
            let lower = Vec::from_iter(lower.iter().map(|&i| x[i].clone()));
            Equation::plain(self.left(part, upper.map(|i| &x[i]), &lower), value)
        };
        entries.iter().map(equation).collect()
    }

    fn left(&self, part: Part, upper: Option<&Expr>, lower: &[Expr]) -> Left {
        let tensor = |name, letter| Left::Tensor(name, letter, upper.cloned(), lower.to_vec());
        let scalar =
            |letter| Left::Name(Expr::symbol(if self.is_free(letter) { letter } else { part.name() }));
        match (part, upper, lower) {
            (Part::Christoffel, Some(a), [b, c]) => Left::Christoffel([a, b, c].map(Expr::clone)),
            (Part::Riemann, ..) => tensor("Riemann", 'R'),
            (Part::Ricci, ..) => tensor("Ricci", 'R'),
            (Part::Einstein, ..) => tensor("Einstein", 'G'),
            (Part::Scalar, ..) => scalar("R"),
            _ => scalar("K"),
        }
    }

    /// dⁿx/dsⁿ for each coordinate x.
    fn derivatives(&self, entries: &Entries, n: usize) -> Vec<Equation> {
        let velocities = self.velocities();
        let equation = |(i, x): (usize, &Expr)| {
            let term = |(component, value): &(Component, Expr)| {
                let (upper, lower) = component.indices();
                let powers =
                    lower.chunk_by(|a, b| a == b).map(|same| velocities[same[0]].powi(same.len() as i64));
                (upper == Some(i) && lower.len() == n).then(|| (powers.collect(), value.clone()))
            };
            Equation {
                left: Left::Derivative(x.clone(), n),
                terms: entries.iter().filter_map(term).collect(),
            }
        };
        self.surface.coordinates.iter().enumerate().map(equation).collect()
    }

    /// The symbol of each coordinate's rate: `r_s`, unless the file has its own use for such a name.
    fn velocities(&self) -> Vec<Expr> {
        let names = self.surface.coordinates();
        let mut marks = ["s", "dot"].map(String::from).into_iter().chain((1..).map(|n| format!("s{n}")));
        let mark =
            marks.find(|mark| names.iter().all(|x| self.is_free(&format!("{x}_{mark}")))).unwrap_or_default();
        names
            .iter()
            .map(|&x| Partial { function: x.into(), orders: vec![(mark.clone(), 1)] }.into())
            .collect()
    }

    fn is_free(&self, name: &str) -> bool {
        self.surface.names.role(name).is_none()
    }
}
