//! `boaga reduce`.

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    Err(Failure::new("`reduce` is not built yet"))
}
