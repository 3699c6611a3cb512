//! The equations of geodesics by their velocity v, in any dimension and any signature.
//!
//! The variables are the point x and the momentum p = g·v. Then p′ = ½ ∂g(v, v)/∂x needs no
//! Christoffel symbol, and is zero for a coordinate that the metric g does not use.

use super::hamiltonian::Fraction;
use super::linear::{blocks, inverse, solve};
use super::system::{System, Variable, shortened};
use crate::geometry::surface::{Form, Surface};
use crate::math::expr::{Expr, ExprMap, substitute};
use crate::math::vector::dot;

/// A metric, with the symbols of its equations.
pub struct Manifold {
    pub x: Vec<Expr>,
    pub v: Vec<Expr>,
    pub p: Vec<Expr>,
    pub g: Vec<Vec<Expr>>,
    /// g(v, v) as the file has it, which is often shorter than the matrix.
    written: Option<Expr>,
}

fn symbols(name: &str, count: usize) -> Vec<Expr> {
    (0..count).map(|i| Expr::symbol(&format!("#{name}{i}"))).collect()
}

fn pairs(first: &[Expr], second: &[Expr]) -> Vec<(Expr, Expr)> {
    first.iter().cloned().zip(second.iter().cloned()).collect()
}

/// `roots` with each of `symbols` replaced by its value.
fn with_values(roots: &[Expr], symbols: &[Expr], values: &[Expr]) -> Vec<Expr> {
    let values: ExprMap<Expr> = pairs(symbols, values).into_iter().collect();
    substitute(roots, |symbol| values.get(symbol).cloned())
}

fn times(matrix: &[Vec<Expr>], vector: &[Expr]) -> Vec<Expr> {
    matrix.iter().map(|row| dot(row, vector)).collect()
}

/// The terms of v·Mv for a symmetric M.
fn quadratic(matrix: &[Vec<Expr>], v: &[Expr]) -> impl Iterator<Item = Expr> {
    let places = (0..v.len()).flat_map(|i| (i..v.len()).map(move |j| (i, j)));
    places.map(|(i, j)| &matrix[i][j] * (&v[i] * &v[j]) * if i == j { 1 } else { 2 })
}

fn each(matrix: Vec<Vec<Expr>>, change: fn(Expr) -> Expr) -> Vec<Vec<Expr>> {
    let mut changed = ExprMap::default();
    let mut entry = |old: Expr| changed.entry(old.clone()).or_insert_with(|| change(old)).clone();
    matrix.into_iter().map(|row| row.into_iter().map(&mut entry).collect()).collect()
}

impl Manifold {
    /// `surface` must have a chart.
    pub fn new(surface: &Surface) -> Self {
        let (x, mut g) = (surface.coordinates.clone(), surface.metric().unwrap_or_default());
        let (v, p) = (symbols("v", x.len()), symbols("p", x.len()));
        let mut written =
            surface.line_element.as_ref().map(|form| form.replace(&pairs(&surface.differentials(), &v)));
        if let Form::Embedding(position) = &surface.form {
            g = each(g, shortened);
            written = Some(position.iter().map(|y| y.derivative_along(&pairs(&x, &v)).square()).sum());
        }
        Self { x, v, p, g, written }
    }

    /// p, in terms of x and v.
    pub fn lower(&self) -> Vec<Expr> {
        times(&self.g, &self.v)
    }

    /// v, in terms of x and p.
    pub fn raise(&self) -> Vec<Expr> {
        solve(&self.g, &self.p).vector
    }

    /// Γ^a_bc, at (a·n + b)·n + c.
    pub fn christoffel(&self) -> Vec<Expr> {
        let n = self.x.len();
        let slopes: Vec<Vec<Vec<Expr>>> =
            self.g.iter().map(|row| row.iter().map(|entry| entry.gradient(&self.x)).collect()).collect();
        let first_kind = |b: usize, c: usize| -> Vec<Expr> {
            (0..n).map(|d| (&slopes[d][b][c] + &slopes[d][c][b] - &slopes[b][c][d]) / 2).collect()
        };
        let lowered: Vec<Vec<Expr>> = (0..n * n).map(|i| first_kind(i / n, i % n)).collect();
        inverse(&self.g).iter().flat_map(|row| lowered.iter().map(|symbols| dot(row, symbols))).collect()
    }

    /// Equal forms of the equations of motion. Which is the cheapest depends on the metric.
    pub fn motions(&self) -> Vec<System> {
        let velocity = self.raise();
        let lagrangians = self.written.iter().cloned().chain([quadratic(&self.g, &self.v).sum()]);
        let forces = lagrangians.map(|form| with_values(&(form / 2).gradient(&self.x), &self.v, &velocity));
        let mut systems: Vec<System> = forces.map(|force| self.system(&velocity, force)).collect();
        if blocks(&self.g).iter().all(|block| block.len() <= 2) {
            let inverse = each(inverse(&self.g), shortened);
            systems.push(self.hamiltonian(Fraction::of(quadratic(&inverse, &self.p))));
        }
        let squares = self.written.as_ref().and_then(|form| Fraction::from_squares(form, &self.v, &self.p));
        systems.extend(squares.map(|norm| self.hamiltonian(norm)));
        systems
    }

    /// Hamilton's equations, given g⁻¹(p, p).
    fn hamiltonian(&self, Fraction { numerator, divisor }: Fraction) -> System {
        let norm = Expr::symbol("#norm");
        let slopes = ((&numerator - &norm * &divisor) / 2).gradient(&[&self.x[..], &self.p].concat());
        let slopes: Vec<Expr> = slopes.into_iter().map(|slope| slope / &divisor).collect();
        let (force, velocity) = slopes.split_at(self.x.len());
        let system = self.system(velocity, force.iter().map(|part| -part).collect());
        System { fixed: vec![(norm, numerator / divisor)], ..system }
    }

    /// √|gᵢᵢ|, the length of a unit step in each coordinate. It lets one component judge another's error.
    fn units(&self, system: &mut System) -> Vec<Expr> {
        let unit = |(i, row): (usize, &Vec<Expr>)| {
            if row[i].is_zero() { 1.into() } else { system.measure(&row[i]).modulus().sqrt() }
        };
        self.g.iter().enumerate().map(unit).collect()
    }

    fn system(&self, velocity: &[Expr], force: Vec<Expr>) -> System {
        let mut system = System { positions: self.x.len(), ..System::default() };
        let units = self.units(&mut system);
        let speed: Expr = units.iter().zip(velocity).map(|(unit, v)| unit * system.measure(v).abs()).sum();
        system.regular = solve(&self.g, &self.p).divisors.iter().map(|d| system.measure(d).abs()).collect();
        for (i, x) in self.x.iter().enumerate() {
            let (rate, reach) = (velocity[i].clone(), &speed / &units[i]);
            system.variables.push(Variable { symbol: x.clone(), rate, size: x.abs(), reach });
        }
        for (i, (p, force)) in self.p.iter().zip(force).enumerate() {
            let is_cyclic = self.g.iter().flatten().all(|entry| !entry.contains(&self.x[i]));
            let (rate, size) = (if is_cyclic { 0.into() } else { force }, p.abs() + &speed * &units[i]);
            system.variables.push(Variable { symbol: p.clone(), rate, size, reach: 0.into() });
        }
        system
    }

    /// `motion` with a vector w that is transported in parallel: g·w′ = −Γ(v, w).
    pub fn transport(&self, mut motion: System) -> System {
        let w = symbols("w", self.x.len());
        let (gv, gw) = (self.lower(), times(&self.g, &w));
        let (along_v, along_w) = (pairs(&self.x, &self.v), pairs(&self.x, &w));
        let turning = |(i, slope): (usize, &Expr)| {
            (slope - gw[i].derivative_along(&along_v) - gv[i].derivative_along(&along_w)) / 2
        };
        let lowered: Vec<Expr> = dot(&gv, &w).gradient(&self.x).iter().enumerate().map(turning).collect();
        let rates = with_values(&solve(&self.g, &lowered).vector, &self.v, &motion.rates());
        let units = self.units(&mut motion);
        let length: Expr = units.iter().zip(&w).map(|(unit, w)| unit * w.abs()).sum();
        for ((symbol, rate), unit) in w.into_iter().zip(rates).zip(units) {
            motion.variables.push(Variable { symbol, rate, size: &length / unit, reach: 0.into() });
        }
        motion
    }

    /// `motion` with its variational equations.
    pub fn variation(&self, mut motion: System) -> System {
        let n = self.x.len();
        let delta = symbols("delta", 2 * n);
        let mut along = pairs(&motion.symbols(), &delta);
        // A first integral's variation is one too.
        for (change, (integral, value)) in
            symbols("change", motion.fixed.len()).into_iter().zip(motion.fixed.clone())
        {
            motion.fixed.push((change.clone(), value.derivative_along(&along)));
            along.push((integral, change));
        }
        let rates: Vec<Expr> = motion.rates().iter().map(|rate| rate.derivative_along(&along)).collect();
        // A coordinate that is null at some point has the unit 0 there, which has no reciprocal.
        let least = Expr::from(2).powi(-200);
        let units: Vec<Expr> = self.units(&mut motion).iter().map(|unit| unit + &least).collect();
        // What turns each variation into a length, or into a speed.
        let weights: Vec<Expr> = units.iter().cloned().chain(units.iter().map(Expr::recip)).collect();
        let changes: Vec<Expr> = rates.iter().map(|rate| motion.measure(rate)).collect();
        for (i, rate) in rates.into_iter().enumerate() {
            let kind = i / n * n..i / n * n + n;
            let total = |parts: &[Expr]| {
                kind.clone().map(|j| &weights[j] * parts[j].abs()).sum::<Expr>() / &weights[i]
            };
            motion.variables.push(Variable {
                symbol: delta[i].clone(),
                rate,
                size: total(&delta),
                reach: total(&changes),
            });
        }
        motion.displacement = delta[..n].to_vec();
        motion.variations = (0..2 * n as u32).map(|i| [2 * n as u32 + i, i]).collect();
        motion
    }
}
