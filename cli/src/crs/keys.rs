//! The `+key=value` pairs of a PROJ string. Each is taken once, so what is left over is unsupported.

use crate::rows::Kind;
use crate::spheroid_argument::fraction;

pub struct Keys<'a>(Vec<(&'a str, Option<&'a str>)>);

impl<'a> Keys<'a> {
    /// Adds the pairs of `defaults` that are not given already.
    pub fn or(mut self, defaults: Self) -> Self {
        let missing: Vec<_> = defaults.0.into_iter().filter(|(key, _)| !self.has(key)).collect();
        self.0.extend(missing);
        self
    }

    pub fn parse(text: &'a str) -> Result<Self, String> {
        let mut keys = Self(Vec::new());
        for word in text.split_whitespace() {
            let word = word.strip_prefix('+').unwrap_or(word);
            let (key, value) = word.split_once('=').map_or((word, None), |(key, value)| (key, Some(value)));
            if key.is_empty() {
                return Err("a key has no name: write +key=value with no spaces".into());
            }
            // A pipeline repeats its keys, but the trouble is the pipeline.
            if (key, value) == ("proj", Some("pipeline")) {
                return Err("a pipeline is not supported: give the projection's own step".into());
            }
            match keys.0.iter().find(|(other, _)| *other == key) {
                Some((_, other)) if *other != value => return Err(format!("+{key} is given twice")),
                Some(_) => {}
                None => keys.0.push((key, value)),
            }
        }
        Ok(keys)
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(own, _)| *own == key)
    }

    /// The value of the key, if it is there: `Some(None)` if it stands alone.
    fn take(&mut self, key: &str) -> Option<Option<&'a str>> {
        let at = self.0.iter().position(|(own, _)| *own == key)?;
        Some(self.0.remove(at).1)
    }

    pub fn ignore(&mut self, keys: &[&str]) {
        self.0.retain(|(key, _)| !keys.contains(key));
    }

    pub fn flag(&mut self, key: &str) -> Result<bool, String> {
        match self.take(key) {
            Some(Some(value)) => Err(format!("+{key}={value}: the key takes no value")),
            found => Ok(found.is_some()),
        }
    }

    /// The value as `read` takes it. An error names the pair.
    pub fn read<T>(
        &mut self,
        key: &str,
        read: impl Fn(&'a str) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        match self.take(key) {
            None => Ok(None),
            Some(None | Some("")) => Err(format!("+{key} needs a value")),
            Some(Some(value)) => read(value).map(Some).map_err(|cause| format!("+{key}={value}: {cause}")),
        }
    }

    pub fn number(&mut self, key: &str) -> Result<Option<f64>, String> {
        self.read(key, |text| {
            fraction(text).ok().filter(|x| x.is_finite()).ok_or("expected a finite number".into())
        })
    }

    pub fn positive(&mut self, key: &str) -> Result<Option<f64>, String> {
        match self.number(key)? {
            Some(value) if value <= 0.0 => Err(format!("+{key}={value}: expected a positive number")),
            value => Ok(value),
        }
    }

    /// In degrees. It may be written in degrees, minutes and seconds, or in radians with a final `r`.
    pub fn angle(&mut self, key: &str, kind: Kind) -> Result<Option<f64>, String> {
        self.read(key, |text| match text.strip_suffix(['r', 'R']).map(str::parse::<f64>) {
            Some(Ok(radians)) => Ok(radians.to_degrees()),
            _ => kind.parse(text),
        })
    }

    /// Refuses the keys that nothing has taken.
    pub fn finish(&self, projection: &str) -> Result<(), String> {
        let names: Vec<String> = self.0.iter().map(|(key, _)| format!("+{key}")).collect();
        match names.len() {
            0 => Ok(()),
            1 => Err(format!("the key {} is not supported with +proj={projection}", names[0])),
            _ => Err(format!("the keys {} are not supported with +proj={projection}", names.join(", "))),
        }
    }
}
