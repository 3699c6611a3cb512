//! What is said of a bad row: the cause, and the remedy that works.

use boaga::text::TextError;

use super::column;
use super::fields::{Fields, Separator};
use super::layout::{Layout, Part};
use super::shown::Shown;

/// The complaint about a field that cannot be read.
pub fn bad_field(layout: &Layout, column: usize, text: &str, error: TextError) -> String {
    let name = &layout.columns[column].name;
    let minutes = layout.part(column, Part::Minutes);
    let remedy = match (error, minutes) {
        _ if text.is_empty() => return format!("{name} is empty"),
        (TextError::AmbiguousMark, _) => ": give --decimal comma or --decimal point".into(),
        (TextError::MayBePacked, _) => ": give --angles nmea, ddmmss or dd.mmss".into(),
        (_, Some(at)) => format!(": if column {0} is not its minutes, give --as-text {0}", at + 1),
        _ => String::new(),
    };
    // The error is a sentence about "it".
    format!("{name} {}{}{remedy}", Shown(text), error.to_string().trim_start_matches("it"))
}

/// The complaint about a row with too few fields, or too many.
pub fn miscount(layout: &Layout, fields: &Fields) -> String {
    let (found, expected) = (fields.len(), layout.slots.len());
    let has_carried = expected > layout.columns.len();
    let what = match layout.header {
        Some(_) => "as in the header".into(),
        None if has_carried => "as in the first row".into(),
        None => format!("({})", column::names(layout.filled().map(|(_, column)| &layout.columns[column]))),
    };
    let is_table = layout.header.is_some() || has_carried;
    let may_have_decimal_commas =
        found == 2 * expected && fields.iter().all(|field| field.parse::<i64>().is_ok());
    let advice = match layout.separator {
        _ if found < expected => "",
        Separator::Comma if is_table => {
            ": quote a field that has a comma, decimal or not, or give --separator"
        }
        Separator::Comma if may_have_decimal_commas => {
            ": quote each number that has a decimal comma, or give --columns"
        }
        Separator::Space if is_table => ": quote a field that has a space, or give --separator",
        _ if is_table => "",
        _ => ": add a header, or give --columns with the numbers of the columns to read",
    };
    format!("expected {expected} fields {what} but found {found}{advice}")
}
