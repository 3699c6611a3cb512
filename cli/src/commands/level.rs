//! `boaga level`.

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    Err(Failure::new("`level` is not built yet"))
}
