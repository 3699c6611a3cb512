//! Runs the commands that the README and `docs/` show.
//!
//! In a `console` block, the lines after `$ command` are its output, and `...` stands for any lines.
//! A block whose first line is `# NAME.ext` or `/* NAME.ext */` is saved under that name first.

use std::fs;
use std::path::PathBuf;

use crate::{repository, run, shell};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = repository().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.is_file()).chain([repository().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Whether a line is the one shown. The last digits of a number in full differ between CPUs.
fn is_shown(line: &str, shown: &str) -> bool {
    let is_same = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(x), Ok(y)) if b.len() > 15 => (x - y).abs() <= 1e-13 * y.abs().max(1.0),
        _ => a == b,
    };
    let [line, shown] = [line, shown].map(|text| text.trim_end().split(' '));
    line.clone().count() == shown.clone().count() && line.zip(shown).all(is_same)
}

pub fn matches(printed: &[&str], shown: &[&str]) -> bool {
    match (printed, shown) {
        (_, ["...", rest @ ..]) => (0..=printed.len()).any(|skipped| matches(&printed[skipped..], rest)),
        ([line, printed @ ..], [first, shown @ ..]) => is_shown(line, first) && matches(printed, shown),
        _ => printed.is_empty() && shown.is_empty(),
    }
}

#[test]
fn every_command_in_the_manual_prints_what_is_shown() {
    let (mut count, mut faults) = (0, String::new());
    for (path, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for (language, block) in blocks(&page) {
            let first = block.lines().next().unwrap_or_default();
            let name = first.strip_prefix("# ").or_else(|| first.strip_prefix("/* ")?.strip_suffix(" */"));
            if let Some(name) = name.filter(|name| name.contains('.') && !name.contains(' ')) {
                fs::write(folder.path().join(name), block).unwrap();
            }
            for example in format!("\n{block}").split("\n$ ").skip(1).filter(|_| language == "console") {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let (_, printed) = shell(folder.path(), command);
                let [lines, shown] =
                    [&printed, shown].map(|text| text.trim_end().lines().collect::<Vec<_>>());
                if !matches(&lines, &shown) {
                    faults += &format!("{}: `{command}` prints\n{printed:.3000}\n", path.display());
                }
                count += 1;
            }
        }
    }
    assert!(faults.is_empty() && count > 20, "{faults}");
}

#[test]
fn every_page_with_rust_is_a_doctest() {
    let root = fs::read_to_string(repository().join("src/lib.rs")).unwrap();
    for (path, page) in pages() {
        let has_rust = blocks(&page).any(|(language, _)| language == "rust");
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(!has_rust || root.contains(name), "add {name} to the manual's doctests in src/lib.rs");
    }
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    for (path, page) in pages() {
        for target in page.split("](").skip(1).filter_map(|link| link.split([')', '#']).next()) {
            assert!(
                target.contains("://") || path.with_file_name(target).exists() || target.is_empty(),
                "{target}"
            );
        }
    }
}

#[test]
fn every_command_has_an_example_and_completes() {
    let ((_, help), (_, completions)) = (run("boaga --help"), run("boaga completions bash"));
    let lines =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = lines.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.len() > 12);
    for command in commands.into_iter().filter(|&command| command != "help") {
        let (_, help) = run(&format!("boaga {command} --help"));
        let shows_one =
            help.split_once("Example").is_some_and(|(_, rest)| rest.contains(&format!("boaga {command}")));
        assert!(shows_one && completions.contains(command), "{command}");
    }
}
