//! Exact numbers, and lists of them over a common denominator.

use std::fmt::{self, Display};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::error::require;

/// The most characters of a number. Any `f64` takes fewer than 350.
const MAX_LENGTH: usize = 2000;
/// The most bits of a list's common denominator.
const MAX_DENOMINATOR_BITS: u64 = 4096;
/// The most bits that a list may grow by when put over its common denominator.
const MAX_LIST_BITS: u64 = 1 << 33;
/// A fraction with a denominator up to this is never written as a decimal.
const SMALL_DENOMINATOR: u32 = 1024;

/// A non-negative rational, written as a JSON string: `"12"`, `"0.25"` or `"5803/4"`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Number(String);

impl Number {
    /// The shortest decimal that reads as `value`. That is the decimal which `value` was read from,
    /// if it had at most 15 significant digits.
    pub fn decimal(value: f64) -> Self {
        Self(value.to_string())
    }

    /// `value` as a fraction, or as a decimal if it is one and its denominator is large.
    pub fn exact(value: &BigRational) -> Self {
        let places = value.denom().bits() as usize;
        let shifted = value * num_traits::pow(BigInt::from(10), places);
        if *value.denom() <= SMALL_DENOMINATOR.into() || !shifted.is_integer() {
            return Self(value.to_string());
        }
        let digits = format!("{:0>width$}", shifted.to_integer(), width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        Self(format!("{whole}.{}", fraction.trim_end_matches('0')))
    }

    /// The value, or an error if the text is no number.
    pub fn value(&self) -> Result<BigRational, Error> {
        self.unreduced().map(BigRational::from)
    }

    fn unreduced(&self) -> Result<(BigInt, BigInt), Error> {
        let text = self.0.as_str();
        require!(text.len() <= MAX_LENGTH, TooLarge, "a number has over {MAX_LENGTH} characters");
        let integer = |digits: &str| {
            let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
            digits.parse::<BigInt>().ok().filter(|_| plain)
        };
        let (numerator, denominator) = match (text.split_once('/'), text.split_once('.')) {
            (Some((above, below)), _) => (integer(above), integer(below)),
            (None, Some((whole, fraction))) => (
                integer(&format!("{whole}{fraction}")),
                Some(num_traits::pow(BigInt::from(10), fraction.len())),
            ),
            (None, None) => (integer(text), Some(BigInt::one())),
        };
        numerator.zip(denominator.filter(|below| !below.is_zero())).ok_or_else(|| {
            Error::Malformed(format!("{text:?} is not a non-negative integer, decimal or fraction"))
        })
    }
}

impl Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Numbers over a common denominator, so that sums and comparisons are those of integers.
pub(crate) struct Scaled {
    pub(crate) numerators: Vec<BigInt>,
    pub(crate) denominator: BigInt,
}

impl Scaled {
    pub(crate) fn new<'a>(numbers: impl Iterator<Item = &'a Number>) -> Result<Self, Error> {
        let fractions = numbers.map(Number::unreduced).collect::<Result<Vec<_>, _>>()?;
        let mut denominator = BigInt::one();
        for (_, below) in &fractions {
            if !denominator.is_multiple_of(below) {
                denominator = denominator.lcm(below);
                let (bits, count) = (denominator.bits(), fractions.len() as u64);
                let fits = bits <= MAX_DENOMINATOR_BITS && bits * count <= MAX_LIST_BITS;
                require!(
                    fits,
                    TooLarge,
                    "{count} numbers have a common denominator of {bits} bits"
                );
            }
        }
        let numerators = fractions.into_iter().map(|(above, below)| above * (&denominator / below));
        Ok(Self { numerators: numerators.collect(), denominator })
    }

    /// The number that has this numerator.
    pub(crate) fn unscale(&self, numerator: BigInt) -> BigRational {
        BigRational::new(numerator, self.denominator.clone())
    }

    pub(crate) fn sum(&self) -> BigRational {
        self.unscale(self.numerators.iter().sum())
    }
}
