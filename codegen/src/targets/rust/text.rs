//! The layout of generated source: indents, lists and doc comments.

/// A list is broken into lines beyond this many characters.
const LIST_WIDTH: usize = 80;

/// `text` moved in by one level.
pub fn indented(text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") }).collect()
}

/// `head { body }` on lines of their own.
pub fn block(head: &str, body: &str) -> String {
    if body.is_empty() { format!("{head} {{}}\n") } else { format!("{head} {{\n{}}}\n", indented(body)) }
}

/// The items between `open` and `close`: on one line if they are short, or else on as few as hold them.
pub fn list(open: &str, items: impl IntoIterator<Item = impl ToString>, close: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let line = items.join(", ");
    if open.len() + line.len() <= LIST_WIDTH && !line.contains('\n') {
        return format!("{open}{line}{close}");
    }
    let is_packed = items.iter().all(|item| item.len() <= LIST_WIDTH / 5);
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|last| is_packed && last.len() + item.len() < LIST_WIDTH) {
            Some(last) => *last += &format!(" {item},"),
            None => lines.push(format!("{item},")),
        }
    }
    format!("{}\n{}{}", open.trim_end(), indented(&lines.join("\n")), close.trim_start())
}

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
