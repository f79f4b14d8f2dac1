//! One share of a sweep's instances.

use std::fmt::{self, Display};
use std::str::FromStr;

/// Share `I` of `N`: every `N`th instance of the config, starting with the `I`th.
///
/// It parses from `I/N`. `0/N` is `N/N`, so counting from 0 covers all shares too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// The most shards of a sweep.
    pub(crate) const MAX_COUNT: u32 = 100_000;

    pub(crate) const WHOLE: Self = Self { number: 1, count: 1 };

    /// The shard, out of `count`, that has the instance at `position`.
    pub(crate) fn of(position: usize, count: u32) -> Self {
        Self { number: (position % count as usize) as u32 + 1, count }
    }

    /// `I`, from 1 to `N`.
    pub(crate) fn number(self) -> u32 {
        self.number
    }

    /// `N`.
    pub(crate) fn count(self) -> u32 {
        self.count
    }

    /// Names shards of one sweep, given in order: `shards 2,5-7 of 8`.
    pub fn list(shards: &[Self]) -> String {
        match shards {
            [] => "no shard".to_owned(),
            [shard] => format!("shard {shard}"),
            [first, ..] => format!("shards {} of {}", Self::ranges(shards), first.count),
        }
    }

    /// Their numbers as Slurm takes them: `2,5-7`.
    pub(crate) fn ranges(shards: &[Self]) -> String {
        let ranges = shards.chunk_by(|a, b| a.number + 1 == b.number).map(|range| match range {
            [first, .., last] => format!("{}-{}", first.number, last.number),
            _ => range[0].number.to_string(),
        });
        ranges.collect::<Vec<_>>().join(",")
    }

    pub(crate) fn has(self, position: usize) -> bool {
        self == Self::of(position, self.count)
    }
}

/// Text that names no [`Shard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/N with 1 ≤ I ≤ N ≤ {}, such as 2/8", Shard::MAX_COUNT)]
#[non_exhaustive]
pub struct InvalidShard;

impl FromStr for Shard {
    type Err = InvalidShard;

    fn from_str(text: &str) -> Result<Self, InvalidShard> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
        match numbers {
            Some((number, count @ 1..=Self::MAX_COUNT)) if number <= count => {
                Ok(Self { number: if number == 0 { count } else { number }, count })
            }
            _ => Err(InvalidShard),
        }
    }
}

impl Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.number, self.count)
    }
}
