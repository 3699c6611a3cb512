//! Closed forms of the derivatives along a geodesic.

pub(crate) mod flow;
pub(crate) mod point;
