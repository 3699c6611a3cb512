//! What generated source has in any language: indents, lists, and names in ASCII.

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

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

/// `name` in ASCII letters, digits and single underscores, starting with a letter.
pub fn spelled(name: &str) -> String {
    let spell = |c: char| match c {
        'α'..='ω' => GREEK[c as usize - 'α' as usize].to_owned(),
        'Α'..='Ω' => camel_case(GREEK[c as usize - 'Α' as usize]),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_alphanumeric() => format!("u{:x}", c as u32),
        _ => "_".into(),
    };
    let spelled: String = name.chars().map(spell).collect();
    let mut name = spelled.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name.insert(0, 'x');
    }
    name
}

pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    name.split('_').filter(|word| !word.is_empty()).map(capitalised).collect()
}
