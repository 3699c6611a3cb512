//! The geodesic flow in exact algebra. Equation numbers are those of Boaga, *Sul trasporto…*.

use crate::Surface;
use crate::geometry::derive::frame::Chart;
use crate::geometry::surface::Metric;
use crate::math::algebra::{Domain, Poly, evaluate};
use crate::math::expr::{Expr, Node, ratio};

/// The name of a geodesic's direction: `theta`, unless the surface has its own use for that.
pub fn direction_name(surface: &Surface) -> String {
    let is_free = |name: &String| {
        ["theta", "θ"].iter().all(|same| name != "theta" || surface.names.role(same).is_none())
    };
    let names =
        ["theta", "alpha", "psi"].map(String::from).into_iter().chain((1..).map(|n| format!("theta{n}")));
    names.filter(is_free).find(|name| surface.names.role(name).is_none()).unwrap_or_default()
}

/// Each moving symbol with its rate.
type Rates = Vec<(Expr, Poly)>;

/// The derivatives on one surface.
///
/// The formulas are those of [`Chart`], from which the kernels come too. They are taken for any
/// metric, and this surface's metric is substituted last, so that its factors stay whole.
pub struct Flow {
    /// The symbol of the direction θ.
    pub direction: Expr,
    /// E, F and G.
    metric: [Poly; 3],
    root_e: Poly,
    /// √(EG − F²).
    pub area: Poly,
    /// How the coordinates move with each of the first two.
    motions: [Rates; 2],
    /// How the coordinates and the direction move along a geodesic.
    rates: Rates,
}

/// The chart of any metric; its functions are named for their places in [`Flow::metric`].
fn any_chart() -> Chart {
    let [e, f, g] = ["0", "1", "2"].map(|name| Expr::unspecified(name, &["u", "v"]));
    Chart::plain(Metric { e, f, g }, &Expr::symbol("u"), &Expr::symbol("v"))
}

impl Flow {
    /// `moving` is the chart's coordinates; `domain` learns the metric's factors and signs.
    pub fn new(chart: &Chart, moving: &[Expr], direction: &Expr, domain: &mut Domain) -> Self {
        let metric = [&chart.metric.e, &chart.metric.f, &chart.metric.g].map(|part| domain.product(part));
        let [e, f, g] = &metric;
        let [root_e, area] = [e.clone(), e * g - f * f].map(|square| domain.power(&square, &ratio(1, 2)));
        let motions = [0, 1]
            .map(|i| moving.iter().map(|x| (x.clone(), domain.product(&chart.partial(x, i)))).collect());
        let mut flow =
            Self { direction: direction.clone(), metric, root_e, area, motions, rates: Vec::new() };
        flow.rates = flow.geodesic_rates(moving);
        flow
    }

    /// Eq. 16 and 11.
    fn geodesic_rates(&self, moving: &[Expr]) -> Rates {
        let frame = any_chart().frame(&Expr::symbol("root_e"), &Expr::symbol("area"));
        let theta = Poly::from(&self.direction);
        let velocity = [0, 1]
            .map(|i| self.here(&frame.along[i]) * theta.cos() + self.here(&frame.across[i]) * theta.sin());
        let rate = |[by_u, by_v]: [Poly; 2]| by_u * &velocity[0] + by_v * &velocity[1];
        let turning = rate(frame.turning.each_ref().map(|x| self.here(x)));
        let coordinates =
            moving.iter().map(|x| (x.clone(), rate([0, 1].map(|i| self.partial(&x.into(), i)))));
        coordinates.chain([(self.direction.clone(), turning)]).collect()
    }

    /// A formula of [`any_chart`], for this metric.
    fn here(&self, formula: &Expr) -> Poly {
        evaluate(formula, |leaf| match leaf.node() {
            Node::Partial(partial) => {
                let part = self.metric[partial.function.parse().unwrap_or(0)].clone();
                let variables = (0..2).flat_map(|i| vec![i; partial.orders[i].1 as usize]);
                variables.fold(part, |part, i| self.partial(&part, i))
            }
            _ if leaf.as_symbol() == Some("area") => self.area.clone(),
            _ => self.root_e.clone(),
        })
    }

    /// The derivative on the surface with respect to coordinate `i`, 0 or 1.
    pub fn partial(&self, f: &Poly, i: usize) -> Poly {
        f.derivative_along(&self.motions[i])
    }

    /// 0 or 1, for the name of the first or the second coordinate.
    pub fn index_of(&self, coordinate: &str) -> usize {
        usize::from(self.rates[0].0.as_symbol() != Some(coordinate))
    }

    /// The derivative of `f` with respect to the length along a geodesic.
    pub fn along_geodesic(&self, f: &Poly) -> Poly {
        f.derivative_along(&self.rates)
    }

    /// The coefficients of cosⁿθ, cosⁿ⁻¹θ·sin θ, …, sinⁿθ in a derivative of order `n`.
    ///
    /// Each derivation multiplies by a linear form in the two, so there is no other term.
    pub fn coefficients(&self, derivative: &Poly, n: usize) -> Vec<Poly> {
        let mut by_sine = derivative.coefficients(&self.direction.sin());
        let mut part = |k: usize| by_sine.remove(&k.into()).unwrap_or_default();
        (0..=n).map(|k| part(k).coefficient(&self.direction.cos(), (n - k) as i64)).collect()
    }

    pub fn metric(&self, r: usize, s: usize) -> &Poly {
        &self.metric[r + s]
    }

    /// Γ(rs, t), of the first kind (eq. 7).
    pub fn christoffel_first(&self, r: usize, s: usize, t: usize) -> Poly {
        self.here(&any_chart().christoffel_first(r, s, t))
    }

    /// Γⁱ(rs), of the second kind (eq. 6 and 8).
    pub fn christoffel(&self, i: usize, r: usize, s: usize) -> Poly {
        let [own, other] = [i, 1 - i].map(|t| self.christoffel_first(r, s, t));
        (self.metric(1 - i, 1 - i) * own - self.metric(0, 1) * other) / self.area.powi(2)
    }

    /// The curl of the frame's turning, per unit of area.
    pub fn gauss_curvature(&self) -> Poly {
        let frame = any_chart().frame(&Expr::symbol("root_e"), &Expr::symbol("area"));
        let [by_u, by_v] = frame.turning.each_ref().map(|x| self.here(x));
        (self.partial(&by_v, 0) - self.partial(&by_u, 1)) / &self.area
    }
}
