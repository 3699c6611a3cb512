//! What an audit finds.

use std::fmt;

/// The findings on one audit file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The file's name, without its folder and its extension.
    pub name: String,
    /// The work that is audited; empty if the file does not say.
    pub title: String,
    /// One for each statement, in the order of the file.
    pub findings: Vec<Finding>,
}

/// The finding on one statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The statement's id.
    pub id: String,
    /// Where it stands in the paper.
    pub place: String,
    /// Whether all its formulas hold.
    pub verdict: Verdict,
    /// Its formulas; of a table's column, the cells that miss.
    pub formulas: Vec<Formula>,
    /// How it was compared, wherever that was not exactly and in full.
    pub method: Vec<String>,
    /// What the transcription mended in the scan.
    pub repair: Option<String>,
    /// The file's remark on it.
    pub note: Option<String>,
    /// Whether the file marks it as a known erratum.
    pub is_erratum: bool,
    /// Whether the file marks it as a definition: both sides are typed formulas, so nothing is derived.
    pub is_definition: bool,
}

/// A printed formula beside the derived one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// The values of its indices, such as `i = 1`; empty if it has none.
    pub case: String,
    /// As the file gives it.
    pub printed: String,
    /// In the input syntax, to the order of the comparison.
    pub derived: String,
    /// Printed minus derived, where they differ and that is much shorter than either.
    pub excess: Option<String>,
    /// Whether the two agree.
    pub agrees: bool,
}

impl Formula {
    pub(super) fn new(case: &str, printed: &str, derived: String, agrees: bool) -> Self {
        let printed = printed.split_whitespace().collect::<Vec<_>>().join(" ");
        Self { case: case.into(), printed, derived, excess: None, agrees }
    }
}

/// How a statement stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is equal to what was derived.
    Agrees,
    /// It is not.
    Differs,
    /// Its text has no single reading.
    Unclear,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::Unclear => "unclear",
        })
    }
}

impl Report {
    /// The number of statements with this verdict.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.findings.iter().filter(|finding| finding.verdict == verdict).count()
    }

    /// Whether every statement that differs is marked as a known erratum.
    pub fn passes(&self) -> bool {
        self.findings.iter().all(|finding| finding.verdict != Verdict::Differs || finding.is_erratum)
    }
}
