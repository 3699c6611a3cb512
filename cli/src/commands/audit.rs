//! `boaga audit`.

use std::panic::resume_unwind;
use std::path::Path;
use std::process::ExitCode;
use std::thread;

use boaga_codegen::audit::{self, PAPERS, Report, Verdict};

use crate::failure::{Failure, Outcome, print};

/// Each paper has a thread, with the stack of a main thread.
const STACK: usize = 8 << 20;

const EXAMPLES: &str = "\
Examples:
  boaga audit transport       what differs in one of the five papers
  boaga audit notes.toml      your own formulas; exits with 1 if one differs

A file of your own:
  surface = \"torus\"
  [[statements]]
  id = \"curvature\"
  printed = \"cos(u)/(r*(R + r*cos(u)))\"
  equals = \"gauss_curvature\"";

/// Check printed formulas against derived ones
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An audit file, or one of transport, sphere, triangles, cardinal, geoid [default: all five]
    #[arg(value_name = "PAPER or FILE")]
    subject: Option<String>,
    /// JSON holds every statement
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List the statements that agree too
    #[arg(long)]
    all: bool,
    /// List the quantities that an audit file can name
    #[arg(long, exclusive = true)]
    vocabulary: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(arguments: Arguments) -> Outcome {
    if arguments.vocabulary {
        let line = |(usage, meaning)| format!("{usage:27} {meaning}\n");
        return print(&audit::vocabulary().into_iter().map(line).collect::<String>());
    }
    // A folder does not hide a paper: `generate sphere --out sphere` makes one.
    let file = arguments.subject.as_deref().map(Path::new).filter(|path| path.exists() && !path.is_dir());
    let reports = match file {
        Some(path) => vec![Report::of_file(path, boaga::surfaces::FILES)?],
        None => papers(arguments.subject.as_deref())?,
    };
    let printed = print(&match arguments.format {
        Format::Text => text(&reports, arguments.all),
        Format::Json => audit::json(&reports),
    });
    match printed {
        // The verdict stands even if nobody reads the report to its end.
        Ok(_) | Err(Failure::PipeClosed) if file.is_some() && !reports[0].passes() => Ok(ExitCode::FAILURE),
        outcome => outcome,
    }
}

fn papers(chosen: Option<&str>) -> Result<Vec<Report>, Failure> {
    let names: Vec<&str> = PAPERS.iter().map(|(name, _)| *name).collect();
    if let Some(name) = chosen.filter(|name| !names.contains(name)) {
        return Err(Failure::new(format!("`{name}` is neither a file nor a paper ({})", names.join(", "))));
    }
    let chosen = chosen.map_or(names, |name| vec![name]);
    thread::scope(|scope| {
        let start = |name| {
            thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || Report::of_paper(name))
        };
        let audits = chosen.into_iter().map(start).collect::<Result<Vec<_>, _>>()?;
        audits
            .into_iter()
            .map(|audit| Ok(audit.join().unwrap_or_else(|panic| resume_unwind(panic))?))
            .collect()
    })
}

/// The findings, and then the counts, where the eye comes to rest.
fn text(reports: &[Report], all: bool) -> String {
    let findings = |report: &Report| {
        let listing = report.listing(|x| all || x.verdict != Verdict::Agrees || x.is_erratum);
        if report.title.is_empty() { listing } else { format!("{}\n\n{listing}", report.title) }
    };
    reports.iter().map(findings).chain(reports.iter().map(|report| report.summary() + "\n")).collect()
}
