//! The `+key=value` pairs of a PROJ string. Each is taken once, so what is left over is unsupported.

use super::error::CrsError;
use crate::text::{AngleKind, Notation};

/// Far more keys than any projection has.
const MOST_KEYS: usize = 100;

pub struct Keys<'a>(Vec<(&'a str, Option<&'a str>)>);

impl<'a> FromIterator<(&'a str, &'a str)> for Keys<'a> {
    fn from_iter<Pairs: IntoIterator<Item = (&'a str, &'a str)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(key, value)| (key, Some(value))).collect())
    }
}

impl<'a> Keys<'a> {
    /// Adds the pairs of `defaults` that are not given already.
    pub fn or(mut self, defaults: Self) -> Self {
        let missing: Vec<_> = defaults.0.into_iter().filter(|(key, _)| !self.has(key)).collect();
        self.0.extend(missing);
        self
    }

    pub fn parse(text: &'a str) -> Result<Self, CrsError> {
        let mut keys = Self(Vec::new());
        let mut words = text.split_whitespace().peekable();
        while let Some(word) = words.next() {
            let word = word.strip_prefix('+').unwrap_or(word);
            let (key, value) = word.split_once('=').map_or((word, None), |(key, value)| (key, Some(value)));
            // A title may have spaces.
            while key == "title"
                && words.next_if(|word| !word.starts_with('+') && !word.contains('=')).is_some()
            {}
            if keys.0.len() == MOST_KEYS {
                return Err(CrsError::definition("the PROJ string has too many keys"));
            }
            if key.is_empty() {
                return Err(CrsError::definition("a key has no name: write +key=value with no spaces"));
            }
            // A pipeline repeats its keys, but the trouble is the pipeline.
            if (key, value) == ("proj", Some("pipeline")) {
                return Err(CrsError::definition(
                    "a pipeline is not supported: give the projection's own step",
                ));
            }
            match keys.0.iter().find(|(other, _)| *other == key) {
                Some((_, other)) if *other != value => {
                    return Err(CrsError::Definition(format!("+{key} is given twice")));
                }
                Some(_) => {}
                None => keys.0.push((key, value)),
            }
        }
        Ok(keys)
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(own, _)| *own == key)
    }

    pub fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.has(key))
    }

    /// The value of the key, if it is there: `Some(None)` if it stands alone.
    fn take(&mut self, key: &str) -> Option<Option<&'a str>> {
        let at = self.0.iter().position(|(own, _)| *own == key)?;
        Some(self.0.remove(at).1)
    }

    pub fn ignore(&mut self, keys: &[&str]) {
        self.0.retain(|(key, _)| !keys.contains(key));
    }

    pub fn flag(&mut self, key: &str) -> Result<bool, CrsError> {
        match self.take(key) {
            Some(Some(value)) => Err(CrsError::Definition(format!("+{key}={value}: the key takes no value"))),
            found => Ok(found.is_some()),
        }
    }

    /// The value as `read` takes it. An error names the pair.
    pub fn read<T>(
        &mut self,
        key: &str,
        read: impl Fn(&'a str) -> Result<T, String>,
    ) -> Result<Option<T>, CrsError> {
        match self.take(key) {
            None => Ok(None),
            Some(None | Some("")) => Err(CrsError::Definition(format!("+{key} needs a value"))),
            Some(Some(value)) => read(value)
                .map(Some)
                .map_err(|cause| CrsError::Definition(format!("+{key}={value}: {cause}"))),
        }
    }

    /// A number, or a fraction such as `1/297`.
    pub fn number(&mut self, key: &str) -> Result<Option<f64>, CrsError> {
        self.read(key, |text| {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            let quotient = above.parse::<f64>().and_then(|above| Ok(above / below.parse::<f64>()?));
            quotient.ok().filter(|x| x.is_finite()).ok_or("expected a finite number".into())
        })
    }

    pub fn positive(&mut self, key: &str) -> Result<Option<f64>, CrsError> {
        match self.number(key)? {
            Some(value) if value <= 0.0 => {
                Err(CrsError::Definition(format!("+{key}={value}: expected a positive number")))
            }
            value => Ok(value),
        }
    }

    /// In degrees. It may be written in degrees, minutes and seconds, or in radians with a final `r`.
    pub fn angle(&mut self, key: &str, kind: AngleKind) -> Result<Option<f64>, CrsError> {
        self.read(key, |text| match text.strip_suffix(['r', 'R']).map(str::parse::<f64>) {
            Some(Ok(radians)) => Ok(radians.to_degrees()),
            _ => Notation::default().angle(text, kind).map_err(|error| error.to_string()),
        })
    }

    /// Refuses the keys that nothing has taken.
    pub fn finish(&self, projection: &str) -> Result<(), CrsError> {
        let names: Vec<String> = self.0.iter().map(|(key, _)| format!("+{key}")).collect();
        match names.len() {
            0 => Ok(()),
            1 => Err(CrsError::Definition(format!(
                "the key {} is not supported with +proj={projection}",
                names[0]
            ))),
            _ => Err(CrsError::Definition(format!(
                "the keys {} are not supported with +proj={projection}",
                names.join(", ")
            ))),
        }
    }
}
