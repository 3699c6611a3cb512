//! Conformal maps.
