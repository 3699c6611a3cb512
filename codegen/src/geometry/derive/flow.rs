//! The differential equations of a surface's geodesics.

use super::curvature::{self, cross, quadratic_form};
use super::frame::{Chart, Frame};
use crate::geometry::surface::{Form, Metric, Surface, dot};
use crate::math::algebra::simplify;
use crate::math::expr::{Expr, ExprMap, Function, Node, substitute};

/// One variable of a first-order system in the arc length.
#[derive(Clone)]
pub struct Variable {
    pub symbol: Expr,
    pub rate: Expr,
    /// Its error in a step of length h is measured against the sum of the absolute values of
    /// `size` and h times that of `reach`, so that no unit matters.
    pub size: Vec<Expr>,
    pub reach: Vec<Expr>,
}

#[derive(Clone)]
pub struct System {
    pub variables: Vec<Variable>,
    /// Symbols that stand for first integrals, each with its formula. They have no series.
    pub integrals: Vec<(Expr, Expr)>,
}

impl Variable {
    fn coordinate(symbol: &Expr, rate: Expr, reach: Vec<Expr>) -> Self {
        Self { symbol: symbol.clone(), rate, size: vec![symbol.clone()], reach }
    }

    /// An angle, or a component of a unit vector.
    fn direction(symbol: &Expr, rate: Expr) -> Self {
        Self { symbol: symbol.clone(), rate, size: vec![1.into()], reach: Vec::new() }
    }
}

/// The direction of a geodesic in a chart.
pub fn theta() -> Expr {
    Expr::symbol("#theta")
}

/// The coordinates and θ, whose derivatives are the closed forms.
pub fn transport(surface: &Surface) -> System {
    let (_, frame, _) = moving_frame(surface);
    transport_in(&frame, &surface.coordinates)
}

/// The system that kernels follow, and the Gauss curvature in its variables.
///
/// An implicit surface is followed in Cartesian coordinates, where no chart can fail.
pub fn geodesics(surface: &Surface) -> (System, Expr) {
    let x = &surface.coordinates;
    if let Form::Implicit(level) = &surface.form {
        return in_space(level, &[0, 1, 2].map(|i| x[i].clone()));
    }
    let (chart, frame, area) = moving_frame(surface);
    let curvature = match surface.position_in_space() {
        Some(position) => curvature::of_embedding(position, [&x[0], &x[1]], &area.square()),
        _ => curvature::of_metric(&chart, &frame, &area),
    };
    (transport_in(&frame, x), shortened(curvature))
}

/// `system` with a Jacobi field m: m″ = −K·m.
pub fn with_jacobi_field(system: &System, curvature: &Expr) -> System {
    let (m, slope) = (Expr::symbol("#m"), Expr::symbol("#m_s"));
    let field = Variable::coordinate(&m, slope.clone(), vec![1.into(), slope.clone()]);
    let size = vec![1.into(), slope.clone()];
    let mut system = system.clone();
    system.variables.extend([field, Variable { size, ..Variable::direction(&slope, -curvature * m) }]);
    system
}

/// The exponentials stay as they were written: over a common denominator, one that underflows
/// harmlessly would become one that overflows.
fn shortened(expr: Expr) -> Expr {
    let mut hidden = ExprMap::default();
    let hide = |part: &Expr| {
        let symbol = matches!(part.node(), Node::Call(Function::Exp, _))
            .then(|| Expr::symbol(&format!("#exp{}", hidden.len())))?;
        hidden.insert(symbol.clone(), part.clone());
        Some(symbol)
    };
    match simplify(&substitute(std::slice::from_ref(&expr), hide)[0]) {
        Some(short) => substitute(&[short], |symbol| hidden.get(symbol).cloned()).remove(0),
        None => expr,
    }
}

/// The chart, its frame and its element of area.
fn moving_frame(surface: &Surface) -> (Chart, Frame, Expr) {
    let mut chart = Chart::of(surface);
    let mut determinant = chart.metric.determinant();
    if let Some(position) = surface.position_in_space() {
        // Unlike EG − F², a sum of squares loses no digits.
        let [along_u, along_v] = [0, 1].map(|i| position.each_ref().map(|y| chart.partial(y, i)));
        determinant = cross(&along_u, &along_v).iter().map(Expr::square).sum();
    }
    // A metric that its author wrote keeps its form. One that was derived has terms that cancel.
    if !matches!(surface.form, Form::Metric(_)) {
        let Metric { e, f, g } = chart.metric;
        chart.metric = Metric { e: shortened(e), f: shortened(f), g: shortened(g) };
        determinant = shortened(determinant);
    }
    let area = determinant.sqrt();
    let frame = chart.frame(&chart.metric.e.sqrt(), &area);
    (chart, frame, area)
}

/// Boaga, *Sul trasporto…*, eq. 16 and 11.
fn transport_in(frame: &Frame, coordinates: &[Expr]) -> System {
    let theta = theta();
    let coordinate = |(x, (along, across)): (&Expr, (&Expr, &Expr))| {
        Variable::coordinate(
            x,
            along * theta.cos() + across * theta.sin(),
            vec![along.clone(), across.clone()],
        )
    };
    let mut variables: Vec<Variable> =
        coordinates.iter().zip(frame.along.iter().zip(&frame.across)).map(coordinate).collect();
    let turning = &frame.turning[0] * &variables[0].rate + &frame.turning[1] * &variables[1].rate;
    variables.push(Variable::direction(&theta, turning));
    System { variables, integrals: Vec::new() }
}

/// The acceleration is normal to the surface, and just keeps the path on it.
fn in_space(level: &Expr, x: &[Expr; 3]) -> (System, Expr) {
    let velocity = x.each_ref().map(|x| Expr::symbol(&format!("#v{}", x.as_symbol().unwrap_or_default())));
    let gradient = x.each_ref().map(|x| level.diff(x));
    let hessian = gradient.each_ref().map(|g| x.each_ref().map(|x| g.diff(x)));
    let slope_squared = dot(&gradient, &gradient);
    let mut bending = quadratic_form(&hessian, &velocity);

    // On a quadric their product is constant (Joachimsthal), which spares the velocity's squares.
    let mut integrals = Vec::new();
    if hessian.iter().flatten().all(|h| x.iter().all(|x| !h.contains(x))) {
        let integral = Expr::symbol("#joachimsthal");
        integrals.push((integral.clone(), &bending * &slope_squared));
        bending = integral / &slope_squared;
    }
    let pull = bending / slope_squared;
    let positions = (0..3).map(|i| Variable::coordinate(&x[i], velocity[i].clone(), vec![1.into()]));
    let directions = (0..3).map(|i| Variable::direction(&velocity[i], -(&pull * &gradient[i])));
    let system = System { variables: positions.chain(directions).collect(), integrals };
    (system, curvature::of_level(&gradient, &hessian))
}
