//! Long inputs, pipes and `-o`.

mod common;

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use common::{answer, boaga, command, run};

/// One degree of the equator, from the definition of WGS84.
const ROW: &str = "0 0 0 1\n";
const ANSWER: &str = "90.00000000 90.00000000 111319.491\n";

/// A command whose input stays open.
struct Dialogue {
    child: Child,
    input: ChildStdin,
    lines: Receiver<String>,
}

impl Dialogue {
    fn new(arguments: &str) -> Self {
        let mut child = command(arguments).spawn().unwrap();
        let (input, output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.unwrap() + "\n")));
        Self { child, input, lines }
    }

    /// Writes `text`, and gives the last of the next `count` lines.
    fn ask(&mut self, text: &str, count: usize) -> String {
        self.input.write_all(text.as_bytes()).unwrap();
        // The limit only turns a hang into a failure.
        let next = |_, _| self.lines.recv_timeout(Duration::from_secs(60)).expect("an answer");
        (0..count).fold(String::new(), next)
    }

    /// The most memory that the command has held so far, in kilobytes.
    #[cfg(target_os = "linux")]
    fn peak_memory(&self) -> u64 {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    }

    fn status(mut self) -> i32 {
        drop(self.input);
        self.child.wait().unwrap().code().unwrap()
    }
}

#[test]
fn rows_come_out_in_order_and_alike_on_any_number_of_threads() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut angle = || 180.0 * random.f64() - 90.0;
    let row = |line| match line % 997 {
        0 => "bad\n".into(),
        _ => format!("{line},{},{},{},{}\n", angle(), angle(), angle(), angle()),
    };
    let rows = format!("line,lat1,lon1,lat2,lon2\n{}", String::from_iter((2..30_000).map(row)));
    let [one, many] = [1, 7].map(|threads| boaga(&format!("inverse -p 10 --threads {threads}"), &rows));
    assert!(one == many && one.status == 1 && one.out.lines().count() == 29_999);
    for (row, line) in one.out.lines().zip(1..).skip(1) {
        let start = if line % 997 == 0 { format!("ERROR: line {line}:") } else { format!("{line},") };
        assert!(row.starts_with(&start), "{row}");
    }
}

#[test]
fn a_row_in_an_open_pipe_is_answered_at_once() {
    let mut bare = Dialogue::new("inverse");
    assert!(bare.ask("oops\n", 1).starts_with("ERROR: line 1"));
    assert_eq!([bare.ask(ROW, 1), bare.ask("0 0 0 1\r", 1), bare.ask("\n0 0 0 1\n0 0", 1)], [ANSWER; 3]);
    assert_eq!(bare.ask(" 0 1\n", 1), ANSWER);
    assert!(bare.ask("\"0 0 0 1\n", 1).starts_with("ERROR: line 6"));
    assert_eq!(bare.status(), 1);

    let mut table = Dialogue::new("level");
    assert_eq!(
        [table.ask("id,lat,lon,xi,eta\nA,0,0,0,0\n", 2), table.ask("B,0,1,0,0\n", 1)],
        ["A,0.000\n", "B,0.000\n"]
    );
    assert_eq!(table.status(), 0);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_grows_neither_with_the_rows_nor_with_a_line() {
    let mut dialogue = Dialogue::new("inverse --threads 2");
    let rows = "0.000000000 0.000000000 0.000000000 1.000000000\n".repeat(50_000);
    dialogue.ask(&rows, 50_000);
    let before = dialogue.peak_memory();
    (0..9).for_each(|_| assert_eq!(dialogue.ask(&rows, 50_000), ANSWER));
    let refusal = dialogue.ask(&"1".repeat(30_000_000), 1);
    assert_eq!(refusal, "ERROR: line 500001: the line is longer than 65536 bytes\n");
    assert_eq!(dialogue.ask(&format!("\n{ROW}"), 1), ANSWER);
    // Holding the input would take over 20 MB, and the line 30.
    assert!(dialogue.peak_memory() < before + 4000, "{before} kB, then {}", dialogue.peak_memory());
}

#[test]
fn an_overlong_line_costs_that_row_alone() {
    for length in [65_537, 1_000_000] {
        let line = "7".repeat(length);
        let error = |line| format!("ERROR: line {line}: the line is longer than 65536 bytes\n");
        let run = boaga("inverse", format!("{line}\n{ROW}{line}"));
        assert_eq!((run.status, run.out), (1, error(1) + ANSWER + &error(3)));
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly_though_its_input_stays_open() {
    for (arguments, row) in [("inverse", ROW), ("level", ROW), ("project --crs EPSG:32631", "0 1\n")] {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let (mut input, mut errors) = (child.stdin.take().unwrap(), String::new());
        // A process that another test is starting may hold the pipe for a moment.
        while input.write_all(row.as_bytes()).is_ok() {
            thread::sleep(Duration::from_millis(20));
        }
        child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!((child.wait().unwrap().code(), errors.as_str()), (Some(0), ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let run = boaga("inverse -o /dev/full", ROW);
    assert!(run.status == 2 && run.errors.contains("No space left"), "{run:?}");
}

#[test]
fn the_output_file_is_replaced_only_on_success() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let write = |rows: &str| run(command("inverse -o out").current_dir(&folder), rows);
    assert!(write("bad").status == 1 && !path.exists());
    fs::write(&path, "old").unwrap();
    let failed = write(&format!("{ROW}bad"));
    assert!(failed.errors.contains("line 2") && failed.errors.contains("out was not written"), "{failed:?}");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!((write(ROW).out.as_str(), fs::read_to_string(&path).unwrap().as_str()), ("", ANSWER));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_input_is_never_the_output_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rows");
    fs::write(&path, ROW).unwrap();
    fs::hard_link(&path, folder.path().join("alias")).unwrap();
    let appending = File::options().append(true).open(&path).unwrap();
    for command in [
        &mut command("inverse rows -o ./rows"),
        &mut command("inverse rows -o alias"),
        command("inverse -o rows").stdin(File::open(&path).unwrap()),
        command("inverse rows").stdout(appending),
    ] {
        let refused = run(command.current_dir(&folder), "");
        assert!(refused.status == 2 && refused.errors.contains("is the input"), "{refused:?}");
        assert_eq!(fs::read_to_string(&path).unwrap(), ROW);
    }
}

#[test]
fn a_file_that_cannot_be_opened_is_named() {
    for (arguments, name) in
        [("inverse no-such-file", "no-such-file"), ("inverse -o no/such/file", "no/such/file")]
    {
        let run = boaga(arguments, ROW);
        assert!(run.status == 2 && run.errors.contains(name), "{run:?}");
    }
}

#[test]
fn a_table_saved_with_a_mark_gets_one_in_its_output_file() {
    let folder = tempfile::tempdir().unwrap();
    let table = "id,lat,lon,xi,eta\nForlì,0,0,0,0\n";
    for mark in ["", "\u{feff}"] {
        run(command("level -o out").current_dir(&folder), format!("{mark}{table}"));
        assert_eq!(
            fs::read_to_string(folder.path().join("out")).unwrap(),
            mark.to_owned() + &answer("level", table)
        );
    }
}
