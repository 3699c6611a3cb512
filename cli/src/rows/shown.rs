//! Text from the input, as a message shows it.

use std::fmt;

/// Text from the input in a message: quoted, cut short, and harmless to a terminal.
pub struct Shown<'a>(pub &'a str);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const LONGEST: usize = 40;
        f.write_str("`")?;
        for c in self.0.chars().take(LONGEST) {
            if matches!(c, '\'' | '"' | '\\') {
                write!(f, "{c}")
            } else {
                write!(f, "{}", c.escape_debug())
            }?;
        }
        f.write_str(if self.0.chars().nth(LONGEST).is_some() { "…`" } else { "`" })
    }
}
