//! `boaga generate`: a surface's kernel as a crate of its own.

use std::path::PathBuf;

use boaga_codegen::Builder;

use crate::failure::{Outcome, print};
use crate::surface_argument::{self, Settings};

/// Write a Rust crate that follows the geodesics of a surface
///
/// The crate builds anywhere and needs no part of Boaga. Only files that this command wrote are
/// ever replaced.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  boaga generate torus --out torus
  echo 0.3 0 0.9 10 | cargo run --manifest-path torus/Cargo.toml --example direct")]
pub struct Arguments {
    #[arg(help = surface_argument::HELP)]
    surface: String,

    /// The crate's folder
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,

    /// The highest derivative whose closed form the kernel evaluates [default: 4]
    #[arg(long, value_name = "N")]
    order: Option<usize>,

    /// The order of the Taylor steps [default: 20]
    #[arg(long, value_name = "N")]
    step_order: Option<usize>,

    #[command(flatten)]
    settings: Settings,
}

pub fn run(Arguments { surface, out, order, step_order, settings }: Arguments) -> Outcome {
    let surface = settings.load(&surface)?;
    let builder = order.into_iter().fold(Builder::new(), Builder::coefficient_order);
    step_order.into_iter().fold(builder, Builder::step_order).write_crate(&surface, &out)?;
    print(&format!("wrote the kernel of `{}` in {}\n", surface.name(), out.display()))
}
