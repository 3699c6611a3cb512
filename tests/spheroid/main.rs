//! Geodesics on a spheroid. `--nocapture` prints the largest error of each test.

mod awkward;
mod batches;
#[path = "../common/mod.rs"]
mod common;
mod exact;
mod measures;
mod published;
mod reference;
mod rhumb;
mod segments;
mod support;
