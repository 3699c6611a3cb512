//! The name of one component of a tensor.

/// Each index counts the coordinates from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Component {
    /// g_ab.
    Metric([usize; 2]),
    /// g^ab.
    Inverse([usize; 2]),
    /// Γ_a,bc, of the first kind.
    ChristoffelFirst([usize; 3]),
    /// Γ^a_bc.
    Christoffel([usize; 3]),
    /// R_abcd.
    RiemannLower([usize; 4]),
    /// R^a_bcd.
    Riemann([usize; 4]),
    /// R^ab_cd.
    RiemannMixed([usize; 4]),
    Ricci([usize; 2]),
    Einstein([usize; 2]),
    Scalar,
    Kretschmann,
    /// In dⁿx/dsⁿ for the coordinate x, the coefficient of a product of n components of the velocity.
    /// Their indices never decrease.
    Coefficient(usize, Vec<usize>),
}

impl Component {
    /// The upper index, if it has one, and the lower ones, for a component that is printed.
    pub fn indices(&self) -> (Option<usize>, &[usize]) {
        match self {
            Self::Christoffel([upper, lower @ ..]) => (Some(*upper), lower),
            Self::Riemann([upper, lower @ ..]) => (Some(*upper), lower),
            Self::Coefficient(upper, lower) => (Some(*upper), lower),
            Self::Ricci(lower) | Self::Einstein(lower) => (None, lower),
            _ => (None, &[]),
        }
    }
}
