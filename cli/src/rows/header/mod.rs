//! What a header says: which field is which column, and what each field tells of the numbers.
//!
//! Whatever it says of a number is either understood or refused. The rules are tables: `words` has the
//! vocabulary of names, `units` that of units, `statement` that of comments, `grids` that of grids, and
//! `watch` that of the columns beside the numbers.

mod describe;
mod grids;
mod matching;
mod name;
mod remarks;
mod statement;
mod units;
mod watch;
mod words;

pub use describe::{describe, is_unit_row, lone_unit, names_unit};
pub use matching::{Match, are_quantities, crossed, find, looks_like_header, may_describe};
pub use remarks::Remarks;
pub use watch::{check_watches, group_labels, suits};
pub use words::hemisphere;
