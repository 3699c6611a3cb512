//! `boaga plot`.

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    Err(Failure::new("`plot` is not built yet"))
}
