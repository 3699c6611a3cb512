//! The closed forms of the series.
