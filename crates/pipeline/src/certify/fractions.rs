//! The rationals that floating-point numbers stand for.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use wmscss_certificate::Number;

/// Fractions whose common denominator has more bits than this are taken for accidents of rounding.
const MAX_DENOMINATOR_BITS: u64 = 256;

/// Past this denominator, nearly every `f64` is some fraction's.
const MAX_DENOMINATOR: f64 = 1e7;

/// The shortest decimal that reads as a finite, non-negative `value`.
pub(super) fn decimal(value: f64) -> BigRational {
    Number::decimal(value).value().expect("a finite, non-negative number prints as a decimal")
}

/// The first convergent of the continued fraction of `value` that is within `error` of it.
pub(super) fn small_fraction(value: f64, error: f64) -> Option<BigRational> {
    let (mut previous, mut current) = ((0.0, 1.0), (1.0, 0.0));
    let mut rest = value;
    loop {
        let whole = rest.floor();
        let (above, below) = (whole * current.0 + previous.0, whole * current.1 + previous.1);
        // Up to 2⁵³, floating-point arithmetic on integers is exact.
        if !(below <= MAX_DENOMINATOR && above < 2_f64.powi(53)) {
            return None;
        }
        if (above / below - value).abs() <= error {
            return Some(BigRational::new((above as u64).into(), (below as u64).into()));
        }
        (previous, current) = (current, (above, below));
        rest = (rest - whole).recip();
    }
}

/// A rational for each value, if each has one and their common denominator is small.
pub(super) fn all_small(
    values: impl Iterator<Item = f64>,
    rational: impl Fn(f64) -> Option<BigRational>,
) -> Option<Vec<BigRational>> {
    let mut common = BigInt::one();
    let next = |value| {
        let fraction = rational(value)?;
        common = common.lcm(fraction.denom());
        (common.bits() <= MAX_DENOMINATOR_BITS).then_some(fraction)
    };
    values.map(next).collect()
}

pub(super) fn common_denominator<'a>(values: impl Iterator<Item = &'a BigRational>) -> BigInt {
    values.fold(BigInt::one(), |common, value| common.lcm(value.denom()))
}

/// The numerator of `value` over a multiple of its denominator.
pub(super) fn numerator_over(denominator: &BigInt, value: &BigRational) -> BigInt {
    value.numer() * (denominator / value.denom())
}
