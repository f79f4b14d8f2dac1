//! Algorithms by name.

use std::sync::Arc;

use crate::{Algorithm, Error, builtin};

/// How alike two names must be, by Jaro-Winkler, for one to be suggested for the other.
const LIKENESS: f64 = 0.7;

/// The algorithms that a command or a config may name.
#[derive(Clone)]
pub struct Algorithms(Vec<Arc<dyn Algorithm>>);

impl Algorithms {
    /// The algorithms that come with wmscss.
    pub fn builtin() -> Self {
        Self(builtin::all())
    }

    /// Adds an algorithm, unless its name is taken or is not made of letters, digits, `-`, `_`
    /// and `.`. Names go into lists with commas, and into shell commands.
    pub fn register(&mut self, algorithm: impl Algorithm + 'static) -> Result<(), Error> {
        let name = algorithm.name();
        let plain = |letter: char| letter.is_alphanumeric() || "-_.".contains(letter);
        if name.is_empty() || !name.chars().all(plain) {
            let rule = "an algorithm's name is made of letters, digits, `-`, `_` and `.`";
            return Err(Error::Failed(format!("{rule}, and {name:?} is not")));
        }
        if self.names().any(|taken| taken == name) {
            return Err(Error::NameTaken(name.to_owned()));
        }
        self.0.push(Arc::new(algorithm));
        Ok(())
    }

    /// The algorithm of this name, or an error that suggests the nearest.
    pub fn get(&self, name: &str) -> Result<&dyn Algorithm, Error> {
        self.iter().find(|algorithm| algorithm.name() == name).ok_or_else(|| {
            let nearest = self
                .names()
                .map(|known| (strsim::jaro_winkler(&name.to_lowercase(), known), known))
                .filter(|&(likeness, _)| likeness >= LIKENESS)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            Error::UnknownAlgorithm {
                name: name.to_owned(),
                nearest: nearest.map(|(_, known)| known.to_owned()),
                known: self.names().map(str::to_owned).collect(),
            }
        })
    }

    /// The algorithms, in the order they were added.
    pub fn iter(&self) -> impl Iterator<Item = &dyn Algorithm> {
        self.0.iter().map(Arc::as_ref)
    }

    /// Their names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(Algorithm::name)
    }
}
