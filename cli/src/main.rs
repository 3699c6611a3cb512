//! The `boaga` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(boaga_cli::run(std::env::args_os()))
}
