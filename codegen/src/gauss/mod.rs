//! The Gauss projection.
