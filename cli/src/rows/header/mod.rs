//! What a header says: which field is which column, and what each field tells of the numbers.
//!
//! Whatever it says of a number is either understood or refused. The rules are tables: `words` has the
//! vocabulary of names, `units` that of units, and `statement` that of comments.

mod describe;
mod matching;
mod name;
mod remarks;
mod statement;
mod units;
mod watch;
mod words;

pub use describe::{describe, is_unit_row, lone_unit, names_unit};
pub use matching::{Match, find, looks_like_header, may_describe};
pub use remarks::Remarks;
pub use watch::{check_watches, is_hemisphere, is_unit};
pub use words::hemisphere;
