//! Runs the command.

#![allow(dead_code, reason = "each test file uses a part")]

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

/// How a command ended.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

/// The command with these arguments, which spaces separate, and with a pipe for each stream.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_boaga"));
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (pipe, input) = (child.stdin.take(), input.as_ref());
    let output = thread::scope(|scope| {
        // A command that stops early does not read it all.
        scope.spawn(|| pipe.map(|mut pipe| pipe.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Run { status: output.status.code().unwrap(), out, errors }
}

pub fn boaga(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    run(&mut command(arguments), input)
}

/// The output of a command that must succeed, with nothing to warn of.
#[track_caller]
pub fn answer(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let run = boaga(arguments, &input);
    let shown = String::from_utf8_lossy(&input.as_ref()[..input.as_ref().len().min(500)]);
    assert!(run.status == 0 && run.errors.is_empty(), "{shown}\n{run:?}");
    run.out
}
