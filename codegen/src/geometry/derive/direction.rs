//! The equations of a surface's geodesics by their direction: an angle θ, or a unit vector in space.

use super::curvature::{self, quadratic_form};
use super::frame::{Chart, Frame};
use super::system::{System, Variable, shortened};
use crate::geometry::surface::{Form, Metric, Surface};
use crate::math::expr::{Expr, Function, Node, post_order};
use crate::math::vector::{cross, dot};

/// The direction of a geodesic in a chart.
pub fn theta() -> Expr {
    Expr::symbol("#theta")
}

/// The coordinates and θ, whose derivatives are the closed forms.
pub fn transport(surface: &Surface) -> System {
    let (_, frame, _) = moving_frame(surface);
    transport_in(&frame, &surface.coordinates)
}

/// The system that kernels follow.
///
/// An implicit surface is followed in Cartesian coordinates, where no chart can fail.
pub fn geodesics(surface: &Surface) -> System {
    match &surface.form {
        Form::Implicit(level) => InSpace::new(level, &surface.coordinates).system(),
        _ => transport(surface),
    }
}

/// [`geodesics`] with a Jacobi field m: m″ = −K·m, for the Gauss curvature K.
pub fn jacobi(surface: &Surface) -> System {
    let x = &surface.coordinates;
    if let Form::Implicit(level) = &surface.form {
        let space = InSpace::new(level, x);
        return with_jacobi_field(space.system(), &curvature::of_level(&space.gradient, &space.hessian));
    }
    let (chart, frame, area) = moving_frame(surface);
    let curvature = match surface.position_in_space() {
        Some(position) => curvature::of_embedding(position, [&x[0], &x[1]], &area.square()),
        _ => curvature::of_metric(&chart, &frame, &area),
    };
    let mut system = with_jacobi_field(transport_in(&frame, x), &shortened(curvature));
    if post_order(surface.form.parts())
        .iter()
        .any(|part| matches!(part.node(), Node::Call(Function::Sign, _) | Node::Angle(..)))
    {
        cross_creases(&mut system, &frame);
    }
    system
}

/// A variable with no unit: an angle, or a component of a unit vector.
fn direction(symbol: &Expr, rate: Expr) -> Variable {
    Variable { symbol: symbol.clone(), rate, size: 1.into(), reach: 0.into() }
}

fn with_jacobi_field(mut system: System, curvature: &Expr) -> System {
    let (m, slope) = (Expr::symbol("#m"), Expr::symbol("#m_s"));
    system.variables.extend([
        Variable { symbol: m.clone(), rate: slope.clone(), size: m.abs(), reach: 1 + slope.abs() },
        Variable { size: 1 + slope.abs(), ..direction(&slope, -curvature * m) },
    ]);
    system
}

/// On a crease the curvature is concentrated, and m′ jumps. It is the neighbouring path's gain in θ,
/// less the turning of the frame on the way to that path, and each of those jumps.
fn cross_creases(system: &mut System, frame: &Frame) {
    let (m, theta) = (system.variables[3].symbol.clone(), theta());
    let aside = |i: usize| &m * (&frame.across[i] * theta.cos() - &frame.along[i] * theta.sin());
    system.displacement = vec![aside(0), aside(1)];
    let lag = Expr::symbol("#lag");
    let rate = -dot(&frame.turning, &system.displacement);
    let reach = system.measure(&rate).abs() + 1;
    system.variables.push(Variable { size: lag.abs() + m.abs(), symbol: lag, rate, reach });
    (system.variations, system.kicks) = (vec![[4, 2]], vec![[4, 5]]);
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
    let (theta, mut system) = (theta(), System { positions: coordinates.len(), ..System::default() });
    for (i, x) in coordinates.iter().enumerate() {
        let rate = &frame.along[i] * theta.cos() + &frame.across[i] * theta.sin();
        let parts = [&frame.along[i], &frame.across[i]].map(|part| system.measure(part));
        // 1/√E and √E/√(EG − F²).
        system.regular.extend(parts.get(i).cloned());
        let reach = parts[0].abs() + parts[1].abs();
        system.variables.push(Variable { symbol: x.clone(), rate, size: x.abs(), reach });
    }
    let turning = dot(&frame.turning, &system.rates());
    system.variables.push(direction(&theta, turning));
    system
}

/// An implicit surface, with the first and second derivatives of its equation.
struct InSpace {
    x: [Expr; 3],
    gradient: [Expr; 3],
    hessian: [[Expr; 3]; 3],
}

impl InSpace {
    fn new(level: &Expr, coordinates: &[Expr]) -> Self {
        let x = [0, 1, 2].map(|i| coordinates[i].clone());
        let gradient = x.each_ref().map(|x| level.diff(x));
        let hessian = gradient.each_ref().map(|g| x.each_ref().map(|x| g.diff(x)));
        Self { x, gradient, hessian }
    }

    /// The acceleration is normal to the surface, and just keeps the path on it.
    fn system(&self) -> System {
        let Self { x, gradient, hessian } = self;
        let velocity =
            x.each_ref().map(|x| Expr::symbol(&format!("#v{}", x.as_symbol().unwrap_or_default())));
        let slope_squared = dot(gradient, gradient);
        let mut bending = quadratic_form(hessian, &velocity);
        let mut system = System { positions: 3, ..System::default() };

        // On a quadric their product is constant (Joachimsthal), which spares the velocity's squares.
        if hessian.iter().flatten().all(|h| x.iter().all(|x| !h.contains(x))) {
            let integral = Expr::symbol("#joachimsthal");
            system.fixed.push((integral.clone(), &bending * &slope_squared));
            bending = integral / &slope_squared;
        }
        system.misfits =
            vec![system.measure(&dot(gradient, &velocity)) / system.measure(&slope_squared).sqrt()];
        let pull = bending / slope_squared;
        let position = |i: usize| Variable {
            symbol: x[i].clone(),
            rate: velocity[i].clone(),
            size: x[i].abs(),
            reach: 1.into(),
        };
        let directions = (0..3).map(|i| direction(&velocity[i], -(&pull * &gradient[i])));
        system.variables = (0..3).map(position).chain(directions).collect();
        system
    }
}
