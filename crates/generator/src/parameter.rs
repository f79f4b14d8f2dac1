//! The parameters of families: their domains, and values checked against them.

use std::fmt::{self, Display};

use crate::Error;
use crate::error::hint;

/// A named setting of a family.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    /// In canonical form. Instance seeds depend on defaults, so none may ever change.
    pub(crate) default: Option<&'static str>,
    pub(crate) domain: Domain,
}

/// The values that a parameter takes. Both ends of a range belong to it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Domain {
    Whole(u64, u64),
    /// Only limited by the size of the instance.
    AtLeast(u64),
    Real(f64, f64),
    Choice(&'static [&'static str]),
}

impl Parameter {
    /// The name, as in a config and after `--` on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it sets, in a line.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The value when none is given, or `None` if one must be.
    pub fn default(&self) -> Option<&'static str> {
        self.default
    }

    /// The one way to write the value that `text` stands for.
    pub(crate) fn canonical(&self, text: &str) -> Result<String, Error> {
        let text = text.trim();
        let whole = |least, most| whole_number(text).filter(|n| (least..=most).contains(n));
        let canonical = match self.domain {
            Domain::Whole(least, most) => whole(least, most).map(|n| n.to_string()),
            Domain::AtLeast(least) => whole(least, u64::MAX).map(|n| n.to_string()),
            Domain::Real(least, most) => number(text)
                .filter(|value| (least..=most).contains(value))
                .map(|value| (value + 0.0).to_string()),
            Domain::Choice(choices) => {
                let Some(&choice) = choices.iter().find(|one| one.eq_ignore_ascii_case(text))
                else {
                    let hint = hint(text, choices.iter().copied());
                    return Err(self.error(format_args!("cannot be `{text}`; {hint}")));
                };
                Some(choice.to_owned())
            }
        };
        canonical.ok_or_else(|| self.error(format_args!("must be {}, not `{text}`", self.domain)))
    }

    pub(crate) fn error(&self, problem: impl Display) -> Error {
        Error::Parameter { name: self.name, problem: problem.to_string() }
    }
}

impl Display for Domain {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Whole(least, most) => write!(formatter, "a whole number from {least} to {most}"),
            Self::AtLeast(least) => write!(formatter, "a whole number, {least} or more"),
            Self::Real(least, most) => write!(formatter, "a number from {least} to {most}"),
            Self::Choice(choices) => write!(formatter, "one of {}", choices.join(", ")),
        }
    }
}

/// A decimal, or a fraction such as `1/3`.
fn number(text: &str) -> Option<f64> {
    match text.split_once('/') {
        Some((top, bottom)) => Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()?),
        None => text.parse().ok(),
    }
}

/// Takes `1e6` and `100.0` too. A value past `u64` saturates, and so is past every limit.
fn whole_number(text: &str) -> Option<u64> {
    let float = || number(text).filter(|value| *value >= 0.0 && value.fract() == 0.0);
    text.parse().ok().or_else(|| float().map(|value| value as u64))
}

/// The canonical text of each of a family's parameters, in the family's order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Values(pub(crate) Vec<(&'static str, String)>);

impl Values {
    pub(crate) fn text(&self, parameter: &Parameter) -> &str {
        let found = self.0.iter().find(|(name, _)| *name == parameter.name);
        &found.expect("a family reads only its own parameters").1
    }

    pub(crate) fn whole(&self, parameter: &Parameter) -> u64 {
        self.text(parameter).parse().expect("the value was checked")
    }

    /// A whole number that the limits on an instance's size have bounded.
    pub(crate) fn count(&self, parameter: &Parameter) -> usize {
        self.whole(parameter) as usize
    }

    pub(crate) fn real(&self, parameter: &Parameter) -> f64 {
        self.text(parameter).parse().expect("the value was checked")
    }
}
