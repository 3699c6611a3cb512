//! Gauss's projection: the analytic function x + iy of q + iλ that keeps one meridian's length B.

use super::revolution::Revolution;
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::Function;

/// The map, in powers of the longitude λ from the central meridian, at a fixed latitude.
pub struct Projection {
    /// x − B (eq. 6).
    pub northing: Series<Poly>,
    /// y (eq. 6).
    pub easting: Series<Poly>,
    /// The angle γ from true north to grid north (eq. 12).
    pub convergence: Series<Poly>,
    /// The scale m (eq. 4).
    pub scale: Series<Poly>,
}

/// The inverse map, in powers of y, at the *footpoint*: the latitude where B = x.
pub struct Inverse {
    /// The latitude less that of the footpoint.
    pub latitude: Series<Poly>,
    pub longitude: Series<Poly>,
    pub scale: Series<Poly>,
}

impl Revolution {
    /// B(q + Δq) − B(q), in powers of Δq.
    pub fn arc_series(&self, order: usize) -> Series<Poly> {
        Series::taylor(self.parallel.clone(), order - 1, |f| self.by_isometric(f)).integral()
    }

    /// The change in `f`, in powers of that in the isometric latitude.
    pub fn isometric_series(&self, f: &Poly, order: usize) -> Series<Poly> {
        Series::taylor(self.by_isometric(f), order - 1, |f| self.by_isometric(f)).integral()
    }

    /// x and y to the power `order` of λ; the convergence and the scale have one order less.
    pub fn projection(&self, order: usize) -> Projection {
        let (northing, easting) = at_imaginary(&self.arc_series(order));
        // The image of a unit step along the parallel.
        let [north, east] = [&northing, &easting].map(|x| x.derivative().map(|term| term / &self.parallel));
        let convergence = (&north / &east).apply(Function::Atan);
        Projection { northing, easting, convergence, scale: length(&north, &east) }
    }

    /// The same construction with the roles of B and q exchanged (section 4).
    pub fn inverse_projection(&self, order: usize) -> Inverse {
        let by_arc = Series::taylor(1 / &self.parallel, order - 1, |f| self.by_arc(f)).integral();
        let (isometric, longitude) = at_imaginary(&by_arc);
        // Δq starts with y², so half as many of its powers are enough.
        let change = |f: &Poly| self.isometric_series(f, order.div_ceil(2)).at_series(&isometric);
        let [north, east] =
            [&isometric, &longitude].map(|x| x.derivative().map(|term| term * &self.parallel));
        let widening = 1 + change(&self.parallel).map(|term| term / &self.parallel);
        Inverse {
            latitude: change(&(&self.latitude).into()),
            longitude,
            scale: 1 / (widening * length(&north, &east)),
        }
    }
}

impl Series<Poly> {
    /// The truncated sum, as a polynomial, at another series.
    pub fn at_series(&self, x: &Self) -> Self {
        self.map(|term| Series::constant(term.clone())).at(x)
    }

    /// The same function, in powers of its variable ÷ `unit`.
    pub fn in_units_of(&self, unit: &Poly) -> Self {
        Series::new(self.terms().iter().zip(0..).map(|(term, n)| term * unit.powi(n)), self.order())
    }
}

/// The real and the imaginary part of f(it), in powers of t.
fn at_imaginary(f: &Series<Poly>) -> (Series<Poly>, Series<Poly>) {
    let part = |powers_of_i: [i64; 4]| {
        Series::new(
            f.terms().iter().zip(powers_of_i.into_iter().cycle()).map(|(term, i)| term * i),
            f.order(),
        )
    };
    (part([1, 0, -1, 0]), part([0, 1, 0, -1]))
}

fn length(a: &Series<Poly>, b: &Series<Poly>) -> Series<Poly> {
    (a * a + b * b).sqrt()
}
