//! The command lines and the files of version 0.1.0 still give its answers.
//!
//! `released/session.txt` was recorded with that version, in a folder that held the other files of
//! `released/`. Add to them at a release, and never change a line.

use std::fs;

use crate::manual::matches;
use crate::{repository, shell};

#[test]
fn every_released_command_line_prints_what_it_did() {
    let (files, folder) = (repository().join("cli/tests/newcomer/released"), tempfile::tempdir().unwrap());
    for entry in files.read_dir().unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let session = format!("\n{}", fs::read_to_string(files.join("session.txt")).unwrap());
    let (examples, mut faults) = (Vec::from_iter(session.split("\n$ ").skip(1)), String::new());
    for (command, recorded) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        let (status, mut printed) = shell(folder.path(), command);
        if status != 0 {
            printed += &format!("status {status}\n");
        }
        let [lines, recorded] = [&printed, recorded].map(|text| Vec::from_iter(text.trim_end().lines()));
        if !matches(&lines, &recorded) {
            faults += &format!("`{command}` prints\n{printed:.3000}\n");
        }
    }
    assert!(faults.is_empty() && examples.len() > 60, "{faults}");
}
