//! Gauss's projection: the analytic function x + iy of q + iλ that keeps one meridian's length B.

use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::Function;
use crate::papers::common::revolution::Revolution;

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
    /// The change in `f`, in powers of that in the isometric latitude.
    pub fn isometric_series(&self, f: &Poly, order: usize) -> Series<Poly> {
        Series::taylor(self.by_isometric(f), order - 1, |f| self.by_isometric(f)).integral()
    }

    /// x and y to the power `order` of λ; the convergence and the scale have one order less.
    pub fn projection(&self, order: usize) -> Projection {
        let (northing, easting) = continued(self.parallel.clone(), order, |f, _| self.by_isometric(f));
        // The image of a unit step along the parallel.
        let [north, east] = [&northing, &easting].map(|x| x.derivative().map(|term| term / &self.parallel));
        let convergence = (&north / &east).apply(Function::Atan);
        Projection { northing, easting, convergence, scale: length(&north, &east) }
    }

    /// The same construction with the roles of B and q exchanged (section 4).
    pub fn inverse_projection(&self, order: usize) -> Inverse {
        let (isometric, longitude) = continued(1 / &self.parallel, order, |f, _| self.by_arc(f));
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

/// Gauss's series: the real and the imaginary part of f(x + iw) − f(x), up to w to the power `order`.
///
/// `slope` is f′(x), and `next` takes the derivative of the order k, with that k, to the next one.
pub fn continued<R: Ring>(slope: R, order: usize, next: impl Fn(&R, usize) -> R) -> (Series<R>, Series<R>) {
    let mut k = 0;
    let change = Series::taylor(slope, order - 1, |f| {
        k += 1;
        next(f, k)
    });
    let change = change.integral();
    let part = |powers_of_i: [i64; 4]| {
        let terms = change.terms().iter().zip(powers_of_i.into_iter().cycle());
        Series::new(terms.map(|(term, i)| term.scaled(&i.into())), order)
    };
    (part([1, 0, -1, 0]), part([0, 1, 0, -1]))
}

fn length(a: &Series<Poly>, b: &Series<Poly>) -> Series<Poly> {
    (a * a + b * b).sqrt()
}
