//! The generator's one error type.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Why a file was refused or a derivation could not be made.
///
/// It prints as a compiler's diagnostic does, pointing into the file where there is one.
#[derive(Clone)]
pub struct Error {
    message: String,
    place: Option<Box<Place>>,
}

#[derive(Clone)]
pub(crate) struct Place {
    pub file: String,
    pub text: std::sync::Arc<str>,
    pub span: Range<usize>,
    pub hint: String,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None }
    }

    pub(crate) fn at(message: impl Into<String>, place: Place) -> Self {
        Self { message: message.into(), place: Some(Box::new(place)) }
    }

    pub(crate) fn io(verb: &str, path: &std::path::Path, cause: &std::io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// The cause in one line, without the excerpt of the file.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(place) = &self.place else {
            return write!(f, "error: {}", self.message);
        };
        let mark = AnnotationKind::Primary.span(place.span.clone()).label(&place.hint);
        let excerpt = Snippet::source(&*place.text).path(&place.file).annotation(mark);
        let report = [Level::ERROR.primary_title(&self.message).element(excerpt)];
        f.write_str(&Renderer::plain().render(&report))
    }
}

// A build script's `main` prints its error with `Debug`, after `Error: `.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
