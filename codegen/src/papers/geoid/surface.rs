//! The geoid, to the first order (sections 2 to 7).

use crate::math::algebra::{Poly, Series, evaluate};
use crate::math::expr::Expr;
use crate::math::vector::dot;
use crate::papers::common::ellipsoid::{COORDINATES, Ellipsoid, Form, form, tidy};
use crate::papers::common::horizon::{Horizon, Vector};
use crate::papers::common::revolution::Geodesic;

/// A quantity on the geoid: its value on the ellipsoid, plus ε times its correction.
pub type Near = Series<Poly>;

/// The symbol of a direction's azimuth on the ellipsoid: the paper's Θ, and its α.
pub const AZIMUTH: &str = "alpha";

/// ξ, η and h, as unspecified functions of the latitude and the longitude.
pub fn fields() -> [Expr; 3] {
    ["xi", "eta", "h"].map(|name| Expr::unspecified(name, &COORDINATES))
}

fn near(value: Poly, correction: Poly) -> Near {
    Series::new([value, correction], 1)
}

fn exact(value: &Poly) -> Near {
    Series::constant(value.clone())
}

pub struct Geoid {
    pub ellipsoid: Ellipsoid,
    /// The geodesic of the ellipsoid in the direction [`AZIMUTH`].
    pub geodesic: Geodesic,
    /// The astronomical latitude l and longitude λ (eq. 7).
    pub astronomical: [Near; 2],
    /// The vertical, with astronomical north and east (eq. 12).
    pub horizon: Horizon<Near>,
    /// ∂h/∂φ and ∂h/∂ω, which put the surface at a right angle to the vertical (eq. 14).
    pub gradient: [Poly; 2],
    /// The derivatives of the position (eq. 13) by φ and by ω.
    tangents: [Vector<Near>; 2],
}

impl Geoid {
    pub fn derive() -> Self {
        let ellipsoid = Ellipsoid::derive();
        let [xi, eta, h] = fields().each_ref().map(Poly::from);
        let [phi, omega] = ellipsoid.coordinates().map(Poly::from);
        let astronomical = [near(phi.clone(), xi), near(omega, eta / phi.cos())];
        let horizon = Horizon::at(&astronomical[0], &astronomical[1]);
        let rise = |tangent: &Vector<Poly>| -dot(&horizon.up, &tangent.each_ref().map(exact)).coefficient(1);
        let gradient = ellipsoid.tangents.each_ref().map(|tangent| tidy(&rise(tangent)));

        let height = near(0.into(), h);
        let position: Vector<Near> =
            std::array::from_fn(|i| exact(&ellipsoid.position[i]) + &height * &horizon.up[i]);
        let tangents = ellipsoid.coordinates().map(|x| partial(&position, x));
        let geodesic = ellipsoid.revolution.geodesic(&Expr::symbol(AZIMUTH));
        Self { ellipsoid, geodesic, astronomical, horizon, gradient, tangents }
    }

    /// The ∂ξ/∂ω for which h exists: Villarceau's condition, with every term in e² (eq. 15).
    pub fn villarceau(&self) -> Poly {
        let ([phi, omega], [xi, ..]) = (self.ellipsoid.coordinates(), fields());
        let curl = self.gradient[0].diff(omega) - self.gradient[1].diff(phi);
        let [rest, factor] = [0, 1].map(|power| curl.coefficient(&xi.diff(omega), power));
        tidy(&(-rest / factor))
    }

    /// `f` without the derivatives of h, for which the deflection stands.
    pub fn in_deflections(&self, f: &Poly) -> Poly {
        let [.., h] = fields();
        let slopes =
            [0, 1].map(|i| (h.diff(self.ellipsoid.coordinates()[i]), self.gradient[i].to_plain_expr()));
        tidy(&f.replace(&slopes))
    }

    /// The derivative of `f` along the ellipsoid's geodesic, by its length.
    pub fn along(&self, f: &Poly) -> Poly {
        self.in_deflections(&self.geodesic.derivative(f))
    }

    /// dh/ds in the direction [`AZIMUTH`].
    pub fn slope(&self) -> Poly {
        let [.., h] = fields();
        self.along(&(&h).into())
    }

    /// The first form in φ and ω (eq. 25).
    pub fn metric(&self) -> Form<Near> {
        self.tidied(form(&self.tangents, &self.tangents))
    }

    /// The first and the second form in l and λ (eq. 17 and 16).
    pub fn astronomical_forms(&self) -> [Form<Near>; 2] {
        let normal = self.ellipsoid.coordinates().map(|x| partial(&self.horizon.up, x));
        let [tangents, normal] = [&self.tangents, &normal].map(|rates| self.by_astronomical(rates));
        [form(&tangents, &tangents), form(&normal, &tangents).map(|x| -x)].map(|form| self.tidied(form))
    }

    /// Derivatives by l and λ, from those by φ and ω (eq. 8).
    fn by_astronomical(&self, [by_phi, by_omega]: &[Vector<Near>; 2]) -> [Vector<Near>; 2] {
        let [[l_phi, lambda_phi], [l_omega, lambda_omega]] =
            self.ellipsoid.coordinates().map(|x| partial(&self.astronomical, x));
        let jacobian = &l_phi * &lambda_omega - &l_omega * &lambda_phi;
        [(lambda_omega, -lambda_phi), (-l_omega, l_phi)].map(|(phi, omega)| {
            std::array::from_fn(|i| (&by_phi[i] * &phi + &by_omega[i] * &omega) / &jacobian)
        })
    }

    /// The step on the geoid above a unit step on the ellipsoid: its parts along that step and to its
    /// right, where both azimuths count from their own north.
    fn step(&self) -> [Near; 2] {
        let [by_phi, by_omega] = self.tangents.each_ref().map(|x| self.tidied(self.horizon.horizontal(x)));
        let [phi_rate, omega_rate] = self.geodesic.velocity().map(exact);
        let [north, east] = [0, 1].map(|i| &by_phi[i] * &phi_rate + &by_omega[i] * &omega_rate);
        let azimuth = exact(&Poly::symbol(AZIMUTH));
        let (sin, cos) = (azimuth.sin(), azimuth.cos());
        self.tidied([&north * &cos + &east * &sin, east * cos - north * sin])
    }

    /// What a line and its image on the ellipsoid differ by, at a point.
    pub fn distortion(&self) -> Distortion {
        let [stretch, deviation] = self.step().map(|part| part.coefficient(1));
        let in_direction = |f: &Poly, azimuth: Expr| tidy(&f.replace(&[(Expr::symbol(AZIMUTH), azimuth)]));
        let laplace = in_direction(&deviation, 0.into());
        let skew = tidy(&(deviation - &laplace));
        let principal = [0.into(), Expr::pi() / 2].map(|azimuth| in_direction(&stretch, azimuth));
        Distortion { bend: self.bend(&principal, &skew), stretch, laplace, skew }
    }

    /// The curvature of the image of a geodesic, given the stretch of the meridian and of the parallel.
    ///
    /// These two stay at a right angle (eq. 25), and a geodesic leaves the meridian at Θ + `skew`.
    fn bend(&self, stretches: &[Poly; 2], skew: &Poly) -> Poly {
        let (revolution, epsilon) = (&self.ellipsoid.revolution, Expr::symbol("#epsilon"));
        let grown = |x: &Poly| 1 + &epsilon * x.to_plain_expr();
        let root_e = revolution.meridian.to_plain_expr() * grown(&stretches[0]);
        let root_g = revolution.parallel.to_plain_expr() * grown(&stretches[1]);
        let direction = Expr::symbol(AZIMUTH) + &epsilon * skew.to_plain_expr();
        let [north, _, turn] = revolution.geodesic_rates(&root_e, &root_g, &direction);
        let by_latitude = evaluate(&(turn / north), |leaf| match leaf == &epsilon {
            true => Series::variable(1),
            false => exact(&leaf.into()),
        });
        self.in_deflections(&(by_latitude.coefficient(1) * self.geodesic.velocity()[0] - self.along(skew)))
    }

    fn tidied<const N: usize>(&self, values: [Near; N]) -> [Near; N] {
        values.map(|value| value.map(|term| self.in_deflections(term)))
    }
}

/// The first-order differences between a line on the geoid and its image, which has the azimuth Θ.
pub struct Distortion {
    /// The length on the geoid ÷ that on the ellipsoid, less 1 (eq. 27).
    pub stretch: Poly,
    /// The part of A − Θ that is the same in every direction (eq. 24).
    pub laplace: Poly,
    /// The rest of A − Θ, which comes with the height (eq. 24).
    pub skew: Poly,
    /// If the line is a geodesic: how fast its image turns right of the ellipsoid's geodesic (eq. 31).
    pub bend: Poly,
}

fn partial<const N: usize>(values: &[Near; N], x: &Expr) -> [Near; N] {
    values.each_ref().map(|value| value.map(|term| term.diff(x)))
}
