//! The audit of printed formulas.

use std::path::PathBuf;

use boaga::surfaces::FILES;
use boaga_codegen::audit::{self, Report};
use pyo3::prelude::*;

use crate::surface::derived;

/// A report's name, title and summary, whether it passes, and its findings as JSON and each as text.
type Written = (String, String, String, bool, String, Vec<String>);

fn written(report: Report) -> Written {
    let (summary, passes, json) =
        (report.summary(), report.passes(), audit::json(std::slice::from_ref(&report)));
    let findings = report.findings.iter().map(ToString::to_string).collect();
    (report.name, report.title, summary, passes, json, findings)
}

#[pyfunction]
pub fn audit_paper(py: Python, name: String) -> PyResult<Written> {
    derived(py, move || Report::of_paper(&name).map(written))
}

#[pyfunction]
pub fn audit_file(py: Python, path: PathBuf) -> PyResult<Written> {
    derived(py, move || Report::of_file(path, FILES).map(written))
}

/// The text may name a shipped surface, or any of `surfaces`, each a name and the text of a file.
#[pyfunction]
pub fn audit_text(
    py: Python,
    file_name: String,
    text: String,
    surfaces: Vec<(String, String)>,
) -> PyResult<Written> {
    derived(py, move || {
        let given = surfaces.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        let surfaces: Vec<_> = given.chain(FILES.iter().copied()).collect();
        Report::of_text(&file_name, &text, &surfaces).map(written)
    })
}
