//! Closed forms for people: one page, set as text or as LaTeX.

use super::{ClosedForms, Derivative};
use crate::geometry::surface::Form;
use crate::math::expr::{Expr, Node, Rational};
use crate::math::print::{Spelling, latex_words, text};

/// A heading and its equations.
pub type Section = (String, Vec<Equation>);

pub struct Equation {
    pub left: Left,
    /// Each term as its factors in the direction or the velocity, and its coefficient.
    pub terms: Vec<(Vec<Expr>, Expr)>,
}

pub enum Left {
    Name(Expr),
    Christoffel([Expr; 3]),
    Derivative(Expr, usize),
    /// A component: the tensor's name in text, its letter in LaTeX, and its upper and lower indices.
    Tensor(&'static str, char, Option<Expr>, Vec<Expr>),
}

impl Equation {
    pub fn plain(left: Left, value: &Expr) -> Self {
        Self { left, terms: vec![(Vec::new(), value.clone())] }
    }

    fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let left = match &self.left {
            Left::Name(x) | Left::Derivative(x, _) => vec![x],
            Left::Christoffel(indices) => indices.iter().collect(),
            Left::Tensor(_, _, upper, lower) => upper.iter().chain(lower).collect(),
        };
        self.terms.iter().flat_map(|(factors, coefficient)| factors.iter().chain([coefficient])).chain(left)
    }

    /// The right side, a term at a time, each but a positive first one with its sign.
    fn right(&self, term: impl Fn(&[Expr], &Expr) -> String) -> Vec<String> {
        let signed = |(i, (factors, coefficient)): (usize, &(Vec<Expr>, Expr))| {
            let is_negative = !factors.is_empty() && is_negative(coefficient);
            let signs = if i == 0 { ["", "-"] } else { ["+ ", "- "] };
            let magnitude = if is_negative { -coefficient } else { coefficient.clone() };
            signs[usize::from(is_negative)].to_string() + &term(factors, &magnitude)
        };
        if self.terms.is_empty() {
            vec!["0".into()]
        } else {
            self.terms.iter().enumerate().map(signed).collect()
        }
    }
}

fn is_negative(coefficient: &Expr) -> bool {
    text(coefficient).starts_with('-')
}

fn is_sum(coefficient: &Expr) -> bool {
    let (factor, rest) = coefficient.split_factor();
    matches!(rest.node(), Node::Sum(..)) && (factor.is_one() || factor == Rational::NEG_ONE)
}

fn is_one(coefficient: &Expr) -> bool {
    coefficient.as_number().is_some_and(Rational::is_one)
}

/// The page of the space called `name`, as plain text.
pub fn text_page(name: &str, remarks: &[String], sections: Vec<Section>) -> String {
    let mut page = format!("Geodesics of {name}\n");
    page.extend(remarks.iter().map(|remark| format!("{remark}\n")));
    for (heading, equations) in sections {
        page += &format!("\n{heading}\n");
        for equation in equations {
            let left = equation.left.text();
            let indent = format!("\n  {:1$} ", "", left.chars().count());
            page += &format!("  {left} = {}\n", equation.right(text_term).join(&indent));
        }
    }
    page
}

/// The same as a LaTeX document. `remarks` is given the way to write a formula among words.
pub fn latex_page(
    name: &str,
    remarks: impl Fn(&dyn Fn(&Expr) -> String) -> Vec<String>,
    sections: Vec<Section>,
) -> String {
    let spelling = Spelling::of(sections.iter().flat_map(|section| &section.1).flat_map(Equation::formulas));
    let latex = |formula: &Expr| spelling.latex(formula);
    let remarks = remarks(&|formula| format!("${}$", latex(formula)));
    let mut page = format!("{PREAMBLE}\\section*{{Geodesics of {}}}\n", latex_words(name));
    page.extend(remarks.iter().map(|remark| format!("{remark}\n")));
    for (heading, equations) in sections {
        page += &format!("\n\\subsection*{{{heading}}}\n");
        for equation in equations {
            let right = equation.right(|factors, x| latex_term(factors, x, latex)).join("\n  ");
            page += &format!("\\formula{{{} = {right}}}\n", equation.left.latex(latex));
        }
    }
    page + "\n\\end{document}\n"
}

impl ClosedForms {
    /// The forms as plain text. Each right side is in the syntax of a surface file.
    pub fn to_text(&self) -> String {
        text_page(self.surface.name(), &self.remarks(text), self.sections())
    }

    /// The forms as a LaTeX document.
    pub fn to_latex(&self) -> String {
        latex_page(self.surface.name(), |math| self.remarks(math), self.sections())
    }

    fn remarks(&self, math: impl Fn(&Expr) -> String) -> Vec<String> {
        let x: Vec<String> = self.surface.coordinates.iter().map(&math).collect();
        let theta = math(&self.direction);
        let mut remarks = vec![format!(
            "The direction {theta} is measured from increasing {} toward increasing {}.",
            x[0], x[1]
        )];
        if let Form::Implicit(_) = self.surface.form {
            remarks
                .push(format!("The surface is taken as the graph of {} over {} and {}.", x[2], x[0], x[1]));
        }
        if !self.positive.is_empty() {
            let mut positive: Vec<String> = self.positive.iter().map(math).collect();
            positive.sort_by_key(|x| (x.len(), x.clone()));
            remarks.push(format!("Taken to be positive: {}.", positive.join(", ")));
        }
        remarks
    }

    fn sections(&self) -> Vec<Section> {
        let named = |(name, meaning): &(Expr, Expr)| Equation::plain(Left::Name(name.clone()), meaning);
        let symbol = |(indices, value): &([usize; 3], Expr)| {
            Equation::plain(Left::Christoffel(indices.map(|i| self.surface.coordinates[i].clone())), value)
        };
        let curvature = ["K", "K_Gauss"].into_iter().find(|name| self.is_free(name)).unwrap_or("curvature");
        let mut sections: Vec<Section> = vec![
            ("Christoffel symbols".into(), self.christoffel.iter().map(symbol).collect()),
            ("Gauss curvature".into(), vec![named(&(Expr::symbol(curvature), self.gauss_curvature.clone()))]),
        ];
        for same_order in self.derivatives.chunks(self.surface.coordinates.len() + 1) {
            let equations = same_order.iter().flat_map(|derivative| self.equations(derivative));
            sections.push((format!("Order {}", same_order[0].order()), equations.collect()));
        }
        sections.push(("where".into(), self.glossary.entries().iter().map(named).collect()));
        sections.retain(|(_, equations)| !equations.is_empty());
        sections
    }

    fn is_free(&self, name: &str) -> bool {
        self.surface.names.role(name).is_none()
    }

    /// The derivative, followed by the coefficients that it has names for.
    fn equations(&self, derivative: &Derivative) -> Vec<Equation> {
        let (n, theta) = (derivative.order(), &self.direction);
        let term = |(k, coefficient): (usize, &Expr)| {
            let factors = [theta.cos().powi((n - k) as i64), theta.sin().powi(k as i64)];
            (factors.into_iter().filter(|factor| !is_one(factor)).collect(), coefficient.clone())
        };
        let mut terms: Vec<(Vec<Expr>, Expr)> =
            derivative.coefficients.iter().enumerate().map(term).collect();
        let names = self.paper_names(derivative);
        if names.len() == 2 {
            terms = vec![
                (vec![(2 * theta).cos()], terms[0].1.clone()),
                (vec![(2 * theta).sin()], &terms[1].1 / 2),
            ];
        }
        let name = |(name, (_, value)): (&String, &mut (Vec<Expr>, Expr))| {
            Equation::plain(Left::Name(Expr::symbol(name)), &std::mem::replace(value, Expr::symbol(name)))
        };
        let named: Vec<Equation> = names.iter().zip(&mut terms).map(name).collect();
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        [Equation { left: Left::Derivative(derivative.of.clone(), n), terms }]
            .into_iter()
            .chain(named)
            .collect()
    }

    /// The names of Boaga, *Sul trasporto…*, eq. 49 to 53.
    fn paper_names(&self, derivative: &Derivative) -> Vec<String> {
        let coordinate = self.surface.coordinates.iter().position(|x| *x == derivative.of);
        let names = match (coordinate, derivative.order()) {
            (Some(i), 3) if self.is_isothermal => {
                ['A', 'B', 'C', 'D'].map(|x| format!("{x}{}", ['₁', '₂'][i])).into()
            }
            (None, 2) if self.is_isothermal => vec!["A".into(), "B".into()],
            _ => Vec::new(),
        };
        let is_free =
            |name: &String| self.is_free(name) && self.is_free(&name.replace('₁', "1").replace('₂', "2"));
        if names.iter().all(is_free) { names } else { Vec::new() }
    }
}

impl Left {
    fn text(&self) -> String {
        match self {
            Self::Name(name) => text(name),
            Self::Christoffel([i, r, s]) => format!("Γ({}; {}, {})", text(i), text(r), text(s)),
            Self::Tensor(name, _, upper, lower) => {
                let upper = upper.as_ref().map_or(String::new(), |x| text(x) + "; ");
                format!("{name}({upper}{})", Vec::from_iter(lower.iter().map(text)).join(", "))
            }
            Self::Derivative(x, 1) => format!("d{}/ds", text(x)),
            Self::Derivative(x, n) => format!("d^{n}{}/ds^{n}", text(x)),
        }
    }

    fn latex(&self, latex: impl Fn(&Expr) -> String + Copy) -> String {
        match self {
            Self::Name(name) => latex(name),
            Self::Christoffel([i, r, s]) => format!("\\Gamma^{{{}}}_{{{} {}}}", latex(i), latex(r), latex(s)),
            Self::Tensor(_, letter, upper, lower) => {
                let upper = upper.as_ref().map_or(String::new(), |x| format!("^{{{}}}{{}}", latex(x)));
                format!("{letter}{upper}_{{{}}}", Vec::from_iter(lower.iter().map(latex)).join(" "))
            }
            Self::Derivative(x, 1) => format!("\\frac{{d {}}}{{ds}}", latex(x)),
            Self::Derivative(x, n) => format!("\\frac{{d^{{{n}}} {}}}{{ds^{{{n}}}}}", latex(x)),
        }
    }
}

/// The direction comes first, so that it is not read as a part of the denominator.
fn text_term(factors: &[Expr], coefficient: &Expr) -> String {
    let (turn, written) = (factors.iter().map(text).collect::<Vec<_>>().join("*"), text(coefficient));
    match written.strip_prefix("1/") {
        _ if turn.is_empty() => written,
        _ if is_one(coefficient) => turn,
        _ if is_sum(coefficient) => format!("{turn} * ({written})"),
        Some(divisor) => format!("{turn} / {divisor}"),
        None => format!("{turn} * {written}"),
    }
}

fn latex_term(factors: &[Expr], coefficient: &Expr, latex: impl Fn(&Expr) -> String + Copy) -> String {
    let turn = factors.iter().map(latex).collect::<Vec<_>>().join(" ");
    match latex(coefficient) {
        written if turn.is_empty() => written,
        _ if is_one(coefficient) => turn,
        written if is_sum(coefficient) => format!("\\bigl({written}\\bigr) {turn}"),
        written => format!("{written} \\, {turn}"),
    }
}

/// A formula is set as a paragraph, so that TeX breaks a long one into lines.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath}
\newcommand{\formula}[1]{\par\medskip{\raggedright\hangindent=2em\noindent$\displaystyle #1$\par}}
\begin{document}
";
