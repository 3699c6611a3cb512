//! The `boaga` command: arguments, files and pictures. The mathematics is in the two libraries.

mod axes_argument;
mod commands;
mod crs;
mod failure;
mod plot;
mod rows;
mod shape_argument;
mod spheroid_argument;
mod surface_argument;
mod surface_rows;

use std::process::ExitCode;

use clap::Parser;

/// Derive the geodesics of any surface, generate their kernels, and solve geodetic problems
#[derive(Parser)]
#[command(name = "boaga", version, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    Arguments::parse().command.run().unwrap_or_else(failure::Failure::report)
}
