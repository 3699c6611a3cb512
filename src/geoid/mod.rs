//! The geoid.
