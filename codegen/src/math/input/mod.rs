//! From a file's bytes to expressions, with every error pointing into the file.

mod document;
mod lexer;
mod lower;
mod parser;
mod source;

pub use document::{Table, Value};
pub use lexer::is_name;
pub use lower::{Lowering, Scope};
pub use parser::{Ast, AstKind, parse};
pub use source::{Source, Span, Text};
