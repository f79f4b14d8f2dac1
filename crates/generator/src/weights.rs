//! The distributions of weights, and the parameters that choose one.

use crate::parameter::{Domain, Values};
use crate::{Error, Parameter, Stream};

const MAX_WEIGHT: u64 = 1_000_000_000_000;

pub(crate) const WEIGHTS: Parameter = Parameter {
    name: "weights",
    about: "How whole weights are drawn between low and high: uniform, log-uniform or two-point",
    default: Some("uniform"),
    domain: Domain::Choice(&["uniform", "log-uniform", "two-point"]),
};

pub(crate) const LOW: Parameter = Parameter {
    name: "low",
    about: "The least weight",
    default: Some("1"),
    domain: Domain::Whole(0, MAX_WEIGHT),
};

pub(crate) const HIGH: Parameter =
    Parameter { name: "high", about: "The largest weight", default: Some("1000"), ..LOW };

pub(crate) const SKEW: Parameter = Parameter {
    name: "skew",
    about: "Each direction of an edge is dearer by a random share of up to this; 0 is symmetric",
    default: Some("0"),
    domain: Domain::Real(0.0, 1000.0),
};

/// `length` stretched by a random share of up to `skew`, and rounded down.
pub(crate) fn skewed(length: f64, skew: f64, stream: &mut Stream) -> f64 {
    (length * (1.0 + skew * stream.unit())).floor()
}

/// A distribution on the whole numbers from `low` to `high`.
pub(crate) struct Weights {
    low: u64,
    high: u64,
    sample: fn(&Self, &mut Stream) -> u64,
}

impl Weights {
    pub(crate) fn check(values: &Values) -> Result<(), Error> {
        let (low, high) = (values.whole(&LOW), values.whole(&HIGH));
        if low > high {
            Err(HIGH.error(format_args!("is {high}, but must be at least `low`, which is {low}")))
        } else if low == 0 && values.text(&WEIGHTS) == "log-uniform" {
            Err(LOW.error("must be at least 1 for log-uniform weights"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn of(values: &Values) -> Self {
        let sample = match values.text(&WEIGHTS) {
            "log-uniform" => Self::log_uniform,
            "two-point" => Self::two_point,
            _ => Self::uniform,
        };
        Self { low: values.whole(&LOW), high: values.whole(&HIGH), sample }
    }

    /// The weight of every arc, if there is only one.
    pub(crate) fn constant(&self) -> Option<f64> {
        (self.low == self.high).then_some(self.low as f64)
    }

    pub(crate) fn draw(&self, stream: &mut Stream) -> f64 {
        (self.sample)(self, stream) as f64
    }

    fn uniform(&self, stream: &mut Stream) -> u64 {
        self.low + stream.below(self.high - self.low + 1)
    }

    fn two_point(&self, stream: &mut Stream) -> u64 {
        [self.low, self.high][stream.index(2)]
    }

    /// Draws `w` with a chance proportional to `1/w`: an octave, a weight in it, then rejection.
    /// Calling `exp` would tie instances to the platform's mathematical library.
    fn log_uniform(&self, stream: &mut Stream) -> u64 {
        let octaves = u64::from((self.high / self.low).ilog2()) + 1;
        loop {
            let start = self.low << stream.below(octaves);
            let width = if octaves == 1 { self.high - self.low + 1 } else { start };
            let weight = start + stream.below(width);
            if weight <= self.high && stream.below(weight) < start {
                return weight;
            }
        }
    }
}
