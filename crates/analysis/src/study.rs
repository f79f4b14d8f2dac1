//! The rows of a folder, and the keys by which they may be put together.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};

use wmscss_results::{PointKind, PointSource, Row, Status, Timing};

use crate::bounds;

pub(crate) const BASELINE: &str = "frederickson-jaja";
pub(crate) const SAMPLED: &str = "sampled";
pub(crate) const EXACT: &str = "exact";
/// The built-in algorithms in the order shown, roughly from the dearest answers to the cheapest.
pub(crate) const BUILT_IN: [&str; 6] = [BASELINE, SAMPLED, "hkr", "conditional", "best", EXACT];
/// The "algorithm" of a row that has a gap but no graph.
const DYNAMIC_PROGRAM: &str = "dynamic-program";

#[derive(Clone)]
pub(crate) struct Study<'a> {
    /// The rows in which an algorithm ran on a graph, or anything failed.
    pub(crate) runs: Vec<&'a Row>,
    /// The members of the gap family that dynamic programming solved.
    pub(crate) limits: Vec<&'a Row>,
    pub(crate) timings: &'a [Timing],
    /// The algorithms that are not built in, over the whole folder.
    pub(crate) guests: BTreeSet<&'a str>,
    /// Whether `runs` has been narrowed to the pruned ones.
    pub(crate) pruned: bool,
}

impl<'a> Study<'a> {
    pub(crate) fn new(rows: &'a [Row], timings: &'a [Timing]) -> Self {
        let (limits, runs): (Vec<_>, Vec<_>) =
            rows.iter().partition(|row| row.algorithm == DYNAMIC_PROGRAM && !row.failed());
        let names = runs.iter().map(|row| row.algorithm.as_str());
        let guests = names.filter(|name| !BUILT_IN.contains(name)).collect();
        Self { runs, limits, timings, guests, pruned: false }
    }

    pub(crate) fn with_pruning(&self, pruned: bool) -> Self {
        Self { runs: self.select(|row| row.pruned == pruned), pruned, ..self.clone() }
    }

    pub(crate) fn select(&self, keep: impl Fn(&Row) -> bool) -> Vec<&'a Row> {
        self.runs.iter().copied().filter(|row| keep(row)).collect()
    }

    /// One row for each instance whose optimum is proven, with its integrality gap. Where the LP
    /// was not solved this is `optimum / w(x)`: a lower bound, and the gap itself on the gap family.
    pub(crate) fn gaps(&self) -> Vec<(&'a Row, f64)> {
        let mut gaps = BTreeMap::new();
        for &row in self.runs.iter().chain(&self.limits) {
            let gap = row.integrality_gap.or_else(|| Some(row.optimum? / row.point_cost?));
            if let Some(gap) = gap.filter(|gap| gap.is_finite()) {
                let known = gaps.entry(row.instance_key()).or_insert((row, gap));
                if gap > known.1 {
                    *known = (row, gap);
                }
            }
        }
        gaps.into_values().collect()
    }
}

/// Sorts `rows` into groups, each in the order given.
pub(crate) fn group<'a, K: Ord>(
    rows: &[&'a Row],
    key: impl Fn(&'a Row) -> K,
) -> BTreeMap<K, Vec<&'a Row>> {
    let mut groups = BTreeMap::<K, Vec<_>>::new();
    for &row in rows {
        groups.entry(key(row)).or_default().push(row);
    }
    groups
}

/// The first of each instance's rows.
pub(crate) fn one_per_instance<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<&'a Row> {
    let mut seen = BTreeSet::new();
    rows.into_iter().filter(|row| seen.insert(row.instance_key())).collect()
}

/// An algorithm as the statistics see it: its unproven answers stand apart from its others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Contender<'a> {
    /// Its place in [`BUILT_IN`]; other algorithms come after these.
    pub(crate) rank: usize,
    pub(crate) algorithm: &'a str,
    pub(crate) unproven: bool,
}

impl Display for Contender<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", self.algorithm, if self.unproven { " (unproven)" } else { "" })
    }
}

/// A family with one source of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Population<'a> {
    pub(crate) point: PointSource,
    pub(crate) family: &'a str,
}

impl Display for Population<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.point {
            PointSource::Optimal => formatter.write_str(self.family),
            point => write!(formatter, "{} ({point})", self.family),
        }
    }
}

/// The two choices across which nothing is ever pooled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Setting {
    pub(crate) point: PointSource,
    pub(crate) pruned: bool,
}

impl Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} points, {}", self.point, pruning(self.pruned))
    }
}

pub(crate) fn pruning(pruned: bool) -> &'static str {
    if pruned { "pruned" } else { "unpruned" }
}

/// An instance's name, and its family in case two blocks label one file.
pub(crate) type InstanceKey<'a> = (&'a str, &'a str);

/// What two runs must share to be compared: instance, root, point and pruning.
pub(crate) type Case<'a> = (InstanceKey<'a>, &'a str, Setting);

/// What the analysis asks of a row.
pub(crate) trait Run {
    fn contender(&self) -> Contender<'_>;
    fn population(&self) -> Population<'_>;
    fn setting(&self) -> Setting;
    fn instance_key(&self) -> InstanceKey<'_>;
    fn case(&self) -> Case<'_>;
    /// Whether the run gave no subgraph, or one that breaks a promise.
    fn failed(&self) -> bool;
    /// The cost, if it enters the statistics. That of a run above its guarantee does, although the
    /// run counts as failed: leaving it out would hide the worst.
    fn counted_cost(&self) -> Option<f64>;
    /// The ratio, on the same terms.
    fn counted_ratio(&self) -> Option<f64>;
    /// Whether the point is known to leave something to round.
    fn is_fractional(&self) -> bool;
    fn parameter(&self, name: &str) -> Option<u64>;
    /// The command that runs this row again, from within the result folder.
    fn replay(&self) -> String;
}

fn counts(row: &Row) -> bool {
    !row.failed() || bounds::exceeds_guarantee(row)
}

impl Run for Row {
    fn contender(&self) -> Contender<'_> {
        let rank = BUILT_IN.iter().take_while(|&&name| name != self.algorithm).count();
        Contender { rank, algorithm: &self.algorithm, unproven: self.status == Status::Unproven }
    }

    fn population(&self) -> Population<'_> {
        Population { point: self.point, family: &self.family }
    }

    fn setting(&self) -> Setting {
        Setting { point: self.point, pruned: self.pruned }
    }

    fn instance_key(&self) -> InstanceKey<'_> {
        (&self.instance, &self.family)
    }

    fn case(&self) -> Case<'_> {
        (self.instance_key(), &self.root, self.setting())
    }

    fn failed(&self) -> bool {
        !matches!(self.status, Status::Ok | Status::Unproven) || bounds::exceeds_guarantee(self)
    }

    fn counted_cost(&self) -> Option<f64> {
        self.cost.filter(|_| counts(self))
    }

    fn counted_ratio(&self) -> Option<f64> {
        self.ratio.filter(|_| counts(self))
    }

    fn is_fractional(&self) -> bool {
        self.point_kind.is_some_and(|kind| kind != PointKind::Integral)
    }

    fn parameter(&self, name: &str) -> Option<u64> {
        self.parameters.get(name)?.parse().ok()
    }

    fn replay(&self) -> String {
        if self.id.chars().all(|letter| letter.is_ascii_alphanumeric()) {
            format!("wmscss replay . {}", self.id)
        } else {
            format!("wmscss replay . -- '{}'", self.id.replace('\'', r"'\''"))
        }
    }
}

/// How many of `rows` failed.
pub(crate) fn failures(rows: &[&Row]) -> usize {
    rows.iter().filter(|row| row.failed()).count()
}
