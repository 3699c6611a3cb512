//! The subcommands, one to a file.

use crate::failure::Outcome;

macro_rules! commands {
    ($($Variant:ident: $module:ident),* $(,)?) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($Variant($module::Arguments)),*
        }

        impl Command {
            pub fn run(self) -> Outcome {
                match self {
                    $(Self::$Variant(arguments) => $module::run(arguments)),*
                }
            }
        }
    };
}

mod audit;
mod derive;
mod tables;

commands! {
    Derive: derive,
    Audit: audit,
    Tables: tables,
}
