//! The layout of generated Rust: literals and doc comments.

pub use crate::targets::text::{block, list};

/// An expression of the struct `name`.
pub fn literal_of(name: &str, fields: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> String {
    let fields =
        fields.into_iter().map(|(field, value)| format!("{}: {}", field.to_string(), value.to_string()));
    list(&format!("{name} {{ "), fields, " }")
}

/// `text` as doc comments; its lines stay as they are.
pub fn doc(text: &str) -> String {
    commented("///", text)
}

/// `text` as the doc comments of a file.
pub fn file_doc(text: &str) -> String {
    commented("//!", text)
}

fn commented(mark: &str, text: &str) -> String {
    // The compiler refuses a bare carriage return in a comment, and marks that reverse the text.
    let is_refused =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.lines()
        .map(|line| format!("{}\n", format!("{mark} {}", line.replace(is_refused, " ").trim()).trim_end()))
        .collect()
}

/// The shortest Rust that gives `value` exactly.
pub fn literal(value: f64) -> String {
    match value {
        f64::INFINITY => "f64::INFINITY".into(),
        f64::NEG_INFINITY => "-f64::INFINITY".into(),
        _ if value.is_nan() => "f64::NAN".into(),
        _ => format!("{value:?}"),
    }
}
