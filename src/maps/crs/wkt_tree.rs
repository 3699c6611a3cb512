//! The syntax of well-known text: `KEYWORD[value, "text", KEYWORD[…]]`.

use super::error::CrsError;

/// Several times as deep as any real definition, and shallow enough for any stack.
const DEEPEST: usize = 32;

/// A keyword with what its brackets hold.
#[derive(Default)]
pub struct Node<'a> {
    pub keyword: &'a str,
    /// Its numbers, bare words and texts, the last without their quotes.
    pub values: Vec<&'a str>,
    pub children: Vec<Node<'a>>,
}

/// Whether `text` starts with a keyword and its bracket.
pub fn is_wkt(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
    rest.len() < text.len() && rest.trim_start().starts_with(['[', '('])
}

impl<'a> Node<'a> {
    /// A node with no keyword, whose children are those at the top of `text`. ESRI puts two there.
    pub fn parse(text: &'a str) -> Result<Self, CrsError> {
        let mut parser = Parser { text, rest: text };
        let root = parser.contents("", 0)?;
        if parser.rest.is_empty() { Ok(root) } else { Err(parser.fault("expected a comma or the end")) }
    }

    pub fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The first node with one of these keywords, at any depth.
    pub fn descendant(&self, keywords: &[&str]) -> Option<&Self> {
        self.children
            .iter()
            .find_map(|child| if child.is(keywords) { Some(child) } else { child.descendant(keywords) })
    }

    pub fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or("")
    }

    /// The number at this place among the values, of which the name is the first.
    pub fn number(&self, at: usize) -> Result<f64, CrsError> {
        let number = self.values.get(at).and_then(|text| text.parse::<f64>().ok()).filter(|x| x.is_finite());
        number.ok_or_else(|| {
            CrsError::Definition(format!("{}[{:?}] lacks a number", self.keyword, self.name()))
        })
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    /// Reads values and nodes for as long as commas join them.
    fn contents(&mut self, keyword: &'a str, depth: usize) -> Result<Node<'a>, CrsError> {
        if depth > DEEPEST {
            return Err(self.fault("the brackets are nested too deeply"));
        }
        let mut node = Node { keyword, ..Node::default() };
        loop {
            let word = if self.take(&['"']) { self.quoted()? } else { self.word()? };
            if self.take(&['[', '(']) {
                node.children.push(self.contents(word, depth + 1)?);
                if !self.take(&[']', ')']) {
                    return Err(self.fault("expected a comma or a closing bracket"));
                }
            } else {
                node.values.push(word);
            }
            if !self.take(&[',']) {
                return Ok(node);
            }
        }
    }

    /// Passes over white space, and then over one of these symbols if it comes next.
    fn take(&mut self, symbols: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbols).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> Result<&'a str, CrsError> {
        let end = self.rest.find(|c: char| c.is_whitespace() || "[](),\"".contains(c));
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        if word.is_empty() { Err(self.fault("expected a value")) } else { Ok(word) }
    }

    /// The text up to the first quote that is not doubled.
    fn quoted(&mut self) -> Result<&'a str, CrsError> {
        let mut end = 0;
        loop {
            end += self.rest[end..].find('"').ok_or_else(|| self.fault("a quote is not closed"))?;
            if !self.rest[end + 1..].starts_with('"') {
                let text = &self.rest[..end];
                self.rest = &self.rest[end + 1..];
                return Ok(text);
            }
            end += 2;
        }
    }

    fn fault(&self, cause: &str) -> CrsError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        CrsError::Definition(format!("line {line}, column {column} of the WKT: {cause}"))
    }
}
