//! The commands of `boaga`: arguments, files and pictures. The mathematics is in the two libraries.

mod axes_argument;
mod commands;
mod crs;
mod failure;
mod geographic_rows;
mod line_argument;
mod path_argument;
mod plot;
mod rows;
mod search_argument;
mod shape_argument;
mod sizes;
mod spheroid_argument;
mod surface_argument;
mod surface_rows;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// Derive the geodesics of any surface, generate their kernels, and solve geodetic problems
#[derive(Parser)]
#[command(name = "boaga", bin_name = "boaga", version, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs a command line on the standard streams of the process, and returns its exit status.
///
/// The first argument is the program's name, as in [`std::env::args_os`]. The status is 0 on success, 1 if a
/// row failed or a formula differs, and 2 if an argument or a file was refused. It never ends the process.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let status = status_of(arguments.into_iter().map(Into::into).collect());
    // A host such as Python does not flush Rust's buffer when it exits. A failed write has been reported.
    let _ = io::stdout().flush();
    status
}

/// As [`run`], but what refuses an argument or a file is returned, and not printed.
pub fn attempt(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Result<(), String> {
    let outcome = Arguments::try_parse_from(arguments.into_iter().map(Into::into).collect::<Vec<OsString>>())
        .map_err(|message| failure::Failure::Refused(message.to_string()))
        .and_then(|Arguments { command }| command.run());
    match outcome {
        Err(failure::Failure::Refused(message)) => Err(message.trim_start_matches("error: ").into()),
        _ => Ok(()),
    }
}

fn status_of(arguments: Vec<OsString>) -> u8 {
    match Arguments::try_parse_from(arguments) {
        Ok(Arguments { command }) => {
            command.run().map_or_else(failure::Failure::report, |code| u8::from(code != ExitCode::SUCCESS))
        }
        Err(message) => {
            // This is also how `--help` is printed, whose reader may have gone.
            let _ = message.print();
            if message.use_stderr() { 2 } else { 0 }
        }
    }
}
