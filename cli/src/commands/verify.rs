//! `boaga verify`.

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    Err(Failure::new("`verify` is not built yet"))
}
