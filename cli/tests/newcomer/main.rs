//! What a newcomer does: follows the manual, generates a crate, and depends on the library.

mod crates;
mod manual;
mod released;
mod surface_commands;

use std::path::{Path, PathBuf};
use std::process::Command;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The exit status of a bash `script` that is run in `folder` with `boaga` on its path, and all that it prints.
fn shell(folder: &Path, script: &str) -> (i32, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_boaga")).parent().unwrap().to_owned();
    let others: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH").unwrap()).collect();
    let mut bash = Command::new("bash");
    bash.args(["-c", &format!("exec 2>&1\n{script}")]).current_dir(folder);
    bash.env("PATH", std::env::join_paths([binaries].into_iter().chain(others)).unwrap());
    // The crates that the tests build share their dependencies, which the workspace has fetched.
    bash.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates"));
    let output = bash.env("CARGO_NET_OFFLINE", "true").output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// As [`shell`], in an empty folder.
fn run(script: &str) -> (i32, String) {
    shell(tempfile::tempdir().unwrap().path(), script)
}
