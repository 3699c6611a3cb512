//! What more than one derivation needs. Nothing here uses any of them.

pub mod economise;
pub mod ellipsoid;
pub mod harmonics;
pub mod horizon;
pub mod inputs;
pub mod revolution;
