//! The subcommands, one to a file.

use crate::failure::Outcome;

macro_rules! commands {
    ($($Variant:ident: $module:ident),* $(,)?) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($Variant(Box<$module::Arguments>)),*
        }

        impl Command {
            pub fn run(self) -> Outcome {
                match self {
                    $(Self::$Variant(arguments) => $module::run(*arguments)),*
                }
            }
        }
    };
}

mod area;
mod audit;
mod cardinal;
mod completions;
mod derive;
mod direct;
mod evaluate;
mod generate;
mod inverse;
mod length;
mod level;
mod nearest;
mod plot;
mod project;
mod reduce;
mod tables;
mod traverse;
mod verify;

commands! {
    Derive: derive,
    Evaluate: evaluate,
    Generate: generate,
    Verify: verify,
    Audit: audit,
    Tables: tables,
    Direct: direct,
    Inverse: inverse,
    Area: area,
    Length: length,
    Nearest: nearest,
    Cardinal: cardinal,
    Project: project,
    Reduce: reduce,
    Traverse: traverse,
    Level: level,
    Plot: plot,
    Completions: completions,
}
