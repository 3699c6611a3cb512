//! Printed formulas against derived ones.
//!
//! An audit file transcribes the formulas of a paper and names the quantity that each claims to
//! equal; `docs/auditing.md` gives the format. The verdicts are computed.
//!
//! ```
//! use boaga_codegen::audit::{Report, Verdict};
//!
//! let text = r#"
//!     surface = { coordinates = ["x", "y"], ds2 = "(dx^2 + dy^2)/y^2" }
//!
//!     [[statements]]
//!     id = "curvature"
//!     printed = "1"
//!     equals = "gauss_curvature"
//! "#;
//! let report = Report::of_text("notes.toml", text, &[])?;
//! assert_eq!(report.findings[0].verdict, Verdict::Differs);
//! assert_eq!(report.findings[0].formulas[0].derived, "-1");
//! # Ok::<(), boaga_codegen::Error>(())
//! ```

// Each uses only those before it: report, render, setting, vocabulary, file, judge, run.
mod file;
mod judge;
mod render;
mod report;
mod run;
mod setting;
mod vocabulary;

use std::path::Path;

// For `docs/errata.md` alone.
#[doc(hidden)]
pub use render::errata;
pub use render::json;
pub use report::{Finding, Formula, Report, Verdict};
pub use vocabulary::vocabulary;

use crate::Error;
use crate::math::input::Source;

macro_rules! papers {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../audits/", $name, ".toml")))),*] };
}

/// The name and the audit file of each paper that Boaga is built on.
pub const PAPERS: &[(&str, &str)] = &papers!["transport", "sphere", "triangles", "cardinal", "geoid"];

impl Report {
    /// Audits one of the [`PAPERS`].
    pub fn of_paper(name: &str) -> Result<Self, Error> {
        let paper = PAPERS.iter().find(|(paper, _)| *paper == name);
        let (_, text) = paper.ok_or_else(|| Error::new(format!("there is no paper `{name}`")))?;
        Self::of_text(&format!("{name}.toml"), text, &[])
    }

    /// Audits the file at `path`. It may name any of `surfaces`, each a name and a surface file's text.
    pub fn of_file(path: impl AsRef<Path>, surfaces: &[(&str, &str)]) -> Result<Self, Error> {
        run::audit(&Source::read(path.as_ref())?, surfaces)
    }

    /// As [`Report::of_file`], for the text of a file called `file_name`.
    pub fn of_text(file_name: &str, text: &str, surfaces: &[(&str, &str)]) -> Result<Self, Error> {
        run::audit(&Source::new(file_name, text)?, surfaces)
    }
}
