//! The north and east lines in finite terms. Nothing is emitted until it is proved.

use super::geographic::{Geographic, ellipsoid_support};
use super::vanishes;
use crate::math::algebra::Domain;
use crate::math::expr::Expr;
use crate::papers::common::horizon::{Horizon, Vector};
use crate::papers::common::inputs::{self, Angle};
use crate::program::{Module, Routine};

struct Lines {
    axes: Vector<Expr>,
    surface: Geographic,
    /// The symbols of a normal, and the point that has it.
    up: Vector<Expr>,
    point: Vector<Expr>,
    /// Along a north line, y is proportional to this power of x.
    north_exponent: Expr,
    /// Along an east line, tan φ is proportional to this function of λ.
    east_factor: Expr,
}

impl Lines {
    fn derive() -> Self {
        let (axes, up) = (["a", "b", "c"].map(Expr::symbol), ["nx", "ny", "nz"].map(Expr::symbol));
        let [phi, lambda] = ["phi", "lambda"].map(Expr::symbol);
        let support = ellipsoid_support(&axes, &up);
        let point = up.each_ref().map(|n| support.diff(n));

        let horizon = Horizon::at(&phi, &lambda);
        let support = ellipsoid_support(&axes, &horizon.up);
        let east_factor = support.replace(&[(phi.clone(), 0.into())]);
        let surface = Geographic::new(&support, [phi, lambda]);

        let mut domain = Domain::around(|_| 0.5);
        let growth = |i: usize| surface.horizon.north[i].clone() / &point[i];
        let at_normal = [0, 1, 2].map(|i| (up[i].clone(), horizon.up[i].clone()));
        let north_exponent = domain.poly(&(growth(1) / growth(0)).replace(&at_normal)).to_expr();
        Self { axes, surface, up, point, north_exponent, east_factor }
    }

    /// What the runtime relies on, each with an expression that must vanish.
    fn claims(&self) -> Vec<(&'static str, Expr)> {
        let Self { axes, surface, .. } = self;
        let [phi, lambda] = &surface.coordinates;
        let at_normal = [0, 1, 2].map(|i| (self.up[i].clone(), surface.horizon.up[i].clone()));
        let point = self.point.each_ref().map(|x| x.replace(&at_normal));
        let [x, y, z] = &point;
        let (north, east) = (surface.north(), surface.east());
        let level = (0..3).map(|i| (&point[i] / &axes[i]).square()).sum::<Expr>() - 1;
        let semi_axis = |i: usize, longitude: Expr| point[i].replace(&[(lambda.clone(), longitude)]);
        let parallel =
            (x / semi_axis(0, 0.into())).square() + (y / semi_axis(1, Expr::pi() / 2)).square() - 1;
        let mut claims = vec![
            ("the point is on the ellipsoid", level),
            ("a parallel lies over an ellipse", parallel),
            ("the north lines' integral", surface.change(&(y.ln() - &self.north_exponent * x.ln()), &north)),
            ("the east lines' integral", surface.change(&(phi.tan() / &self.east_factor), &east)),
            ("the east lines are level", surface.change(z, &east)),
        ];
        claims.extend((0..3).map(|i| ("the point has the normal", &point[i] - &surface.position[i])));
        claims
    }
}

pub fn module() -> Module {
    let lines = Lines::derive();
    for (claim, zero) in lines.claims() {
        assert!(vanishes(&zero), "not proved: {claim}");
    }
    let Lines { axes, surface, up, point, north_exponent, east_factor } = lines;
    let [phi, lambda] = surface.coordinates.each_ref().map(Angle::new);
    let in_sines = |f: &Expr| inputs::in_sines(f, &[&phi, &lambda]);

    let horizon =
        Routine::new("horizon", "North, east and the normal at the latitude φ and the longitude λ.");
    let horizon = lambda
        .given_to(phi.given_to(horizon))
        .outputs("north", &surface.horizon.north.each_ref().map(in_sines))
        .outputs("east", &surface.horizon.east.each_ref().map(in_sines))
        .outputs("up", &surface.horizon.up.each_ref().map(in_sines));
    let at_normal = Routine::new("point", "The point whose normal is along `up`.").inputs("up", &up);
    let factor = Routine::new("east_factor", "Along an east line, tan φ is proportional to this (eq. 10).");
    Module::new(
        "cardinal",
        "North and east on a triaxial ellipsoid (Trombetti, *Sull'integrazione…*).",
        &axes,
    )
    .constant(
        "north_exponent",
        "Along a north line, |y| is proportional to this power of |x|.",
        north_exponent,
    )
    .routine(horizon)
    .routine(at_normal.outputs("point", &point))
    .routine(lambda.given_to(factor).output("factor", in_sines(&east_factor)))
}

#[test]
fn a_wrong_integral_is_not_proved() {
    let right = Lines::derive();
    let wrong = Lines {
        north_exponent: right.north_exponent.recip(),
        east_factor: right.east_factor.square(),
        ..right
    };
    let failed: Vec<_> =
        wrong.claims().into_iter().filter(|(_, zero)| !vanishes(zero)).map(|(claim, _)| claim).collect();
    assert_eq!(failed, ["the north lines' integral", "the east lines' integral"]);
}
