//! `boaga generate`: a surface's kernel as a crate of its own, or as C.

use std::path::PathBuf;

use boaga_codegen::Builder;

use crate::failure::{Outcome, print};
use crate::surface_argument::{self, Settings};

/// Write a Rust crate, or C, that follows the geodesics of a surface
///
/// The code builds anywhere and needs no part of Boaga. Only files that this command wrote are
/// ever replaced.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  boaga generate torus --out torus
  echo 0.3 0 0.9 10 | cargo run --manifest-path torus/Cargo.toml --example direct
  boaga generate torus --language c --out src")]
pub struct Arguments {
    #[arg(help = surface_argument::HELP)]
    surface: String,

    /// The folder to write in
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,

    /// The language to write
    #[arg(long, value_enum, default_value = "rust", ignore_case = true)]
    language: Language,

    /// The highest derivative whose closed form the kernel evaluates [default: 4]
    #[arg(long, value_name = "N")]
    order: Option<usize>,

    /// The order of the Taylor steps [default: 20]
    #[arg(long, value_name = "N")]
    step_order: Option<usize>,

    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// A vectorised crate
    Rust,
    /// NAME.h and NAME.c, in C99 that also compiles as C++
    C,
}

pub fn run(Arguments { surface, out, language, order, step_order, settings }: Arguments) -> Outcome {
    let surface = settings.load(&surface)?;
    let builder = order.into_iter().fold(Builder::new(), Builder::coefficient_order);
    let builder = step_order.into_iter().fold(builder, Builder::step_order);
    let place = match language {
        Language::Rust => builder.write_crate(&surface, &out).map(|()| out.display().to_string())?,
        Language::C => builder.write_c(&surface, &out)?.map(|path| path.display().to_string()).join(" and "),
    };
    print(&format!("wrote the kernel of `{}` in {place}\n", surface.name()))
}
