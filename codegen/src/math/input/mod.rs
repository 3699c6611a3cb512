//! From a file's bytes to expressions, with every error pointing into the file.

mod ast;
mod definition;
mod document;
mod functions;
mod lexer;
mod lower;
mod parser;
mod source;

pub use ast::{Ast, AstKind};
pub use definition::{Bindings, Definition, Head, USE_WORK};
pub use document::{Table, Value};
pub use functions::{derivative, is_elementary};
pub use lexer::is_name;
pub use lower::{Lowering, Scope};
pub use parser::{Role, Roles, parse, parse_with};
pub use source::{Source, Span, Text};
