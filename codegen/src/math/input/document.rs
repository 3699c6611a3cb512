//! Typed access to a TOML document, keeping the order and the place of everything in it.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Source, Span, Text};
use crate::Error;

/// A TOML table, with its entries in the order of the file.
pub struct Table<'s> {
    source: &'s Source,
    entries: Vec<(Text, Value<'s>)>,
    pub span: Span,
}

/// A TOML value of any type.
#[derive(Clone)]
pub struct Value<'s> {
    source: &'s Source,
    value: Spanned<DeValue<'s>>,
}

impl<'s> Table<'s> {
    pub fn parse(source: &'s Source) -> Result<Self, Error> {
        let table = DeTable::parse(source.text()).map_err(|error| {
            source.error(error.span().unwrap_or(0..0), "this is not valid TOML", error.message())
        })?;
        Ok(Self::new(source, table.get_ref(), 0..0))
    }

    fn new(source: &'s Source, table: &DeTable<'s>, span: Span) -> Self {
        let entry = |(key, value): (&Spanned<std::borrow::Cow<str>>, &Spanned<DeValue<'s>>)| {
            (Text::new(key.get_ref(), key.span(), source), Value { source, value: value.clone() })
        };
        let mut entries: Vec<_> = table.iter().map(entry).collect();
        entries.sort_by_key(|(key, _)| key.span.start);
        Self { source, entries, span }
    }

    pub fn source(&self) -> &'s Source {
        self.source
    }

    pub fn entries(&self) -> &[(Text, Value<'s>)] {
        &self.entries
    }

    pub fn get(&self, key: &str) -> Option<&Value<'s>> {
        self.entries.iter().find(|(name, _)| name.value == key).map(|(_, value)| value)
    }

    /// The value of a key that must be there; `example` shows how to write it.
    pub fn require(&self, key: &str, example: &str) -> Result<&Value<'s>, Error> {
        self.get(key).ok_or_else(|| {
            let hint = format!("add it, as in {key} = {example}");
            self.source.error(self.span.clone(), format!("the key `{key}` is missing"), hint)
        })
    }

    /// Refuses any key but those `known`.
    pub fn allow(&self, known: &[&str]) -> Result<(), Error> {
        match self.entries.iter().find(|(key, _)| !known.contains(&key.value.as_str())) {
            None => Ok(()),
            Some((key, _)) => Err(self.source.error(
                key.span.clone(),
                format!("unknown key `{}`", key.value),
                format!("the keys are {}", known.join(", ")),
            )),
        }
    }
}

impl<'s> Value<'s> {
    pub fn span(&self) -> Span {
        self.value.span()
    }

    pub fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.source.error(self.span(), message, hint)
    }

    fn expected(&self, kind: &str) -> Error {
        self.error(format!("expected {kind}"), format!("this is of type {}", self.value.get_ref().type_str()))
    }

    pub fn text(&self) -> Result<Text, Error> {
        let text = self.value.get_ref().as_str().ok_or_else(|| self.expected("a string in quotes"))?;
        Ok(Text::new(text, self.span(), self.source))
    }

    pub fn boolean(&self) -> Result<bool, Error> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// The text of an expression: a string, or a bare number, which is so read exactly.
    pub fn formula(&self) -> Result<Text, Error> {
        let digits = match self.value.get_ref() {
            DeValue::String(text) => text,
            DeValue::Integer(number) if number.radix() == 10 => number.as_str(),
            DeValue::Float(number) if number.as_str().contains(|c: char| c.is_ascii_digit()) => {
                number.as_str()
            }
            DeValue::Integer(_) | DeValue::Float(_) => {
                return Err(self.error("expected a finite decimal number", "as in 3, 0.5 or 1e-9"));
            }
            _ => return Err(self.expected("a number, or an expression in quotes")),
        };
        Ok(Text::new(digits, self.span(), self.source))
    }

    pub fn array(&self) -> Result<Vec<Value<'s>>, Error> {
        let array = self.value.get_ref().as_array().ok_or_else(|| self.expected("a list in brackets"))?;
        Ok(array.iter().map(|value| Value { source: self.source, value: value.clone() }).collect())
    }

    pub fn table(&self) -> Result<Table<'s>, Error> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(Table::new(self.source, table, self.span()))
    }
}
