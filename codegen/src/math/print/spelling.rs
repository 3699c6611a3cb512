//! Names and words in LaTeX. Any name compiles, and no two on a page look alike.

use std::collections::BTreeMap;

use crate::math::expr::{Expr, Node, post_order};

/// Each letter, followed by the name of its command.
const LETTERS: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
    ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΥUpsilon ΦPhi ΨPsi ΩOmega ϕvarphi ϑvartheta ϱvarrho ϵvarepsilon ςvarsigma ϖvarpi µmu ℓell ħhbar ℏhbar";

/// What LaTeX can set in text with no package, beside ASCII.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž–—‘’“”°²³×·…";

/// The names on one page, by the way in which each would usually be set.
#[derive(Default)]
pub struct Spelling(BTreeMap<String, String>);

impl Spelling {
    /// Of names that would look alike, such as `phi` and `φ`, the one furthest from ASCII keeps the look.
    pub fn of<'a>(formulas: impl IntoIterator<Item = &'a Expr>) -> Self {
        let (mut names, mut has_pi) = (Vec::new(), false);
        for part in post_order(formulas) {
            match part.node() {
                Node::Symbol(name) => names.push(name),
                Node::Partial(partial) => {
                    names.push(&partial.function);
                    names.extend(partial.orders.iter().map(|(x, _)| x));
                }
                node => has_pi |= matches!(node, Node::Pi),
            }
        }
        names.sort();
        let owners = names.into_iter().map(|name| (usual(name, String::new()), name.clone()));
        Self(owners.chain(has_pi.then(|| ("\\pi".into(), String::new()))).collect())
    }

    /// A name for math mode, with the `variables` of a derivative as a subscript.
    pub fn name(&self, name: &str, variables: &[String]) -> String {
        let variables = Vec::from_iter(variables.iter().map(|x| self.name(x, &[])));
        let variables = variables.join(if variables.iter().any(|x| is_word(x)) { " \\, " } else { " " });
        if self.0.get(&usual(name, String::new())).is_none_or(|owner| owner == name) {
            return usual(name, variables);
        }
        let typed: String = name.chars().map(|c| if c.is_ascii() { escaped(c) } else { code(c) }).collect();
        subscripted(format!("\\texttt{{{typed}}}"), [variables])
    }
}

/// Whether a name is set as several letters, which need a space to part them from their neighbours.
pub fn is_word(written: &str) -> bool {
    written.starts_with("\\text")
}

/// Plain words for text mode.
pub fn latex_words(words: &str) -> String {
    words.chars().map(escaped).collect()
}

fn escaped(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '~' | '^' => format!("\\{c}{{}}"),
        '\\' => "\\textbackslash{}".into(),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        '"' => "\\texttt{\"}".into(),
        _ if c.is_ascii() || ACCENTED.contains(c) => c.into(),
        _ => command(&c.to_string()).map_or_else(|| code(c), |letter| format!("\\ensuremath{{{letter}}}")),
    }
}

/// A character that has no glyph, by its number in Unicode.
fn code(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// The command for a letter or for its English name.
fn command(word: &str) -> Option<String> {
    let mut letters =
        LETTERS.split(' ').filter_map(|entry| Some(entry.split_at(entry.find(|c: char| c.is_ascii())?)));
    letters.find(|(letter, name)| [letter, name].contains(&&word)).map(|(_, name)| format!("\\{name}"))
}

fn word(word: &str) -> String {
    command(word).unwrap_or_else(|| match word {
        _ if word.chars().all(|c| c.is_ascii_digit()) => word.into(),
        _ if word.len() == 1 && word != "_" => word.into(),
        _ => format!("\\textit{{{}}}", latex_words(word)),
    })
}

/// `phi` is a Greek letter, and digits or `_` begin a subscript.
fn usual(name: &str, variables: String) -> String {
    let lowered = |c: char| ('₀'..='₉').position(|digit| digit == c).map_or(c.into(), |n| n.to_string());
    let name: String = name.chars().map(lowered).collect();
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let parts = name.split_once('_').filter(|(stem, index)| !stem.is_empty() && !index.is_empty());
    let (stem, index) = parts.unwrap_or(name.split_at(digits));
    subscripted(word(stem), [word(index), variables])
}

fn subscripted(stem: String, indices: impl IntoIterator<Item = String>) -> String {
    let indices: Vec<String> = indices.into_iter().filter(|x| !x.is_empty()).collect();
    if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) }
}
