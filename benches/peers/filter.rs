//! `boaga inverse` against `GeodSolve -i`: whole processes, from a file of text to a file of text.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::harness::{Bench, largest, race, seconds, uniform};

const ROWS: usize = 1_000_000;

pub fn run(bench: &Bench) {
    if !bench.wants("filter") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let [rows, ours, theirs] = ["rows", "ours", "theirs"].map(|name| folder.path().join(name));
    fs::write(&rows, uniform_rows()).unwrap();
    let timing = race(
        || time(Command::new(boaga()).arg("inverse"), &rows, &ours),
        || time(Command::new("GeodSolve").arg("-i"), &rows, &theirs),
    );
    let [ours, theirs] = [ours, theirs].map(|path| answers(&path));
    let apart = |column: usize| largest(ours.iter().zip(&theirs).map(|(a, b)| a[column] - b[column]));
    let [our_time, their_time] =
        [timing.our_seconds, timing.peer_seconds].map(|seconds| 1e9 * seconds / ROWS as f64);
    println!(
        "filter {:.2}  boaga {our_time:.1} ns;  GeodSolve {their_time:.1} ns;  largest difference {:.1e} m, {:.1e}°",
        timing.ratio,
        apart(2),
        largest([apart(0), apart(1)])
    );
}

/// The release build of the command, which `scripts/bench` puts in the folder above this program's.
fn boaga() -> PathBuf {
    let path = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("boaga");
    assert!(path.exists(), "there is no {}; run scripts/bench", path.display());
    path
}

/// Both ends are uniform on the globe, and given to a millimetre.
fn uniform_rows() -> String {
    let random = &mut fastrand::Rng::with_seed(8);
    let mut position = || {
        let latitude = uniform(random, -1.0, 1.0).asin().to_degrees();
        format!("{latitude:.8} {:.8}", uniform(random, -180.0, 180.0))
    };
    (0..ROWS).map(|_| format!("{} {}\n", position(), position())).collect()
}

fn time(command: &mut Command, input: &Path, output: &Path) -> f64 {
    // A new file each time: ext4 flushes one that has been truncated as soon as it is closed.
    let _ = fs::remove_file(output);
    command.stdin(File::open(input).unwrap()).stdout(File::create(output).unwrap());
    seconds(|| assert!(command.status().unwrap().success()))
}

fn answers(path: &Path) -> Vec<[f64; 3]> {
    let text = fs::read_to_string(path).unwrap();
    let numbers = Vec::from_iter(text.split_whitespace().map(|number| number.parse().unwrap()));
    assert_eq!(numbers.len(), 3 * ROWS);
    numbers.as_chunks().0.to_vec()
}
