//! The parts that can be asked for, and the components that each lists.

use std::fmt;
use std::str::FromStr;

use super::component::Component;
use crate::Error;

/// A tensor or a scalar that [`Tensors`](super::Tensors) can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Part {
    /// Γ^a_bc.
    Christoffel,
    /// R^a_bcd = ∂_c Γ^a_db − ∂_d Γ^a_cb + Γ^a_ce Γ^e_db − Γ^a_de Γ^e_cb.
    Riemann,
    /// R_bd = R^a_bad.
    Ricci,
    /// R = g^ab R_ab.
    Scalar,
    /// G_ab = R_ab − R g_ab/2.
    Einstein,
    /// R_abcd R^abcd.
    Kretschmann,
    /// The derivatives of the coordinates along a geodesic, as polynomials in the velocity.
    Coefficients,
}

impl Part {
    /// Every part, in the order in which they are printed.
    pub const ALL: &[Part] = &[
        Self::Christoffel,
        Self::Riemann,
        Self::Ricci,
        Self::Scalar,
        Self::Einstein,
        Self::Kretschmann,
        Self::Coefficients,
    ];

    /// The name that `parse` reads, such as `ricci`.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    pub(super) fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Christoffel => ("christoffel", "Christoffel symbols"),
            Self::Riemann => ("riemann", "Riemann tensor"),
            Self::Ricci => ("ricci", "Ricci tensor"),
            Self::Scalar => ("scalar_curvature", "Scalar curvature"),
            Self::Einstein => ("einstein", "Einstein tensor"),
            Self::Kretschmann => ("kretschmann", "Kretschmann scalar"),
            Self::Coefficients => ("coefficients", "Transport coefficients"),
        }
    }

    /// Its components in `n` dimensions, without those that a swap of the last two indices gives.
    pub(super) fn components(self, n: usize, order: usize) -> Box<dyn Iterator<Item = Component>> {
        let pairs = move || ascending(2, n).map(|pair| (pair[0], pair[1]));
        match self {
            Self::Christoffel => Box::new(
                (0..n).flat_map(move |a| pairs().map(move |(b, c)| Component::Christoffel([a, b, c]))),
            ),
            Self::Riemann => Box::new((0..n * n).flat_map(move |ab| {
                pairs().filter(|(c, d)| c < d).map(move |(c, d)| Component::Riemann([ab / n, ab % n, c, d]))
            })),
            Self::Ricci => Box::new(pairs().map(|(a, b)| Component::Ricci([a, b]))),
            Self::Scalar => Box::new([Component::Scalar].into_iter()),
            Self::Einstein => Box::new(pairs().map(|(a, b)| Component::Einstein([a, b]))),
            Self::Kretschmann => Box::new([Component::Kretschmann].into_iter()),
            Self::Coefficients => Box::new((1..=order).flat_map(move |degree| {
                (0..n).flat_map(move |x| ascending(degree, n).map(move |v| Component::Coefficient(x, v)))
            })),
        }
    }
}

/// Every list of `length` indices below `n` that never decreases, in the order of a dictionary.
fn ascending(length: usize, n: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(vec![0; length]), move |list| {
        let raised = list.iter().rposition(|&index| index + 1 < n)?;
        let mut next = list[..raised].to_vec();
        next.resize(length, list[raised] + 1);
        Some(next)
    })
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Part {
    type Err = Error;

    /// Reads a part's name, in either case. `scalar` is short for `scalar_curvature`.
    fn from_str(name: &str) -> Result<Self, Error> {
        let lower = name.trim().to_lowercase();
        let is_meant = |part: &Self| part.name() == lower || (*part == Self::Scalar && lower == "scalar");
        Self::ALL.iter().copied().find(is_meant).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|part| part.name()).collect();
            Error::new(format!("there is no part `{name}`; the parts are {}", names.join(", ")))
        })
    }
}
