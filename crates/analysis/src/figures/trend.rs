//! Curves over instance size, in a panel for each family.

use std::collections::{BTreeMap, BTreeSet};

use wmscss_results::Row;

use super::{MOST_PANELS, limit};
use crate::study::{Population, Run, group};

/// With more distinct sizes than this in a family, sizes are put together.
const MOST_SIZES: usize = 8;

/// A family's runs by size, ascending.
pub(super) struct Trend<'a> {
    pub(super) population: Population<'a>,
    pub(super) steps: Vec<Step<'a>>,
}

/// Runs on instances of about one size.
pub(super) struct Step<'a> {
    /// The geometric mean of the distinct sizes.
    pub(super) size: f64,
    pub(super) rows: Vec<&'a Row>,
}

/// The trends that fit a page, those with most sizes first to stay, and a sentence on the rest.
pub(super) fn trends<'a>(
    rows: &[&'a Row],
    size: fn(&Row) -> Option<u64>,
) -> (Vec<Trend<'a>>, String) {
    let sized: Vec<_> = rows.iter().copied().filter(|row| size(row) > Some(0)).collect();
    let mut trends: Vec<_> = group(&sized, Row::population)
        .into_iter()
        .map(|(population, rows)| Trend {
            population,
            steps: steps(group(&rows, |row| size(row).unwrap_or(1))),
        })
        .collect();
    trends.sort_by_key(|trend| std::cmp::Reverse(trend.steps.len()));
    let too_many = limit(&mut trends, MOST_PANELS, "families");
    trends.sort_by_key(|trend| trend.population);
    (trends, too_many)
}

/// Sizes share a step if they fall in the same one of equal bands on a log scale. Random graphs on
/// one number of nodes differ a little in their arcs, so bands are used as soon as sizes are many.
fn steps(by_size: BTreeMap<u64, Vec<&Row>>) -> Vec<Step<'_>> {
    let logs: Vec<_> = by_size.keys().map(|&size| (size as f64).ln()).collect();
    let (low, span) = (logs[0], logs[logs.len() - 1] - logs[0]);
    let band = |index: usize| {
        let band = ((logs[index] - low) / span * MOST_SIZES as f64) as usize;
        if logs.len() <= MOST_SIZES { index } else { band.min(MOST_SIZES - 1) }
    };
    let step = |wanted: usize| {
        let members = || by_size.values().enumerate().filter(|(index, _)| band(*index) == wanted);
        let mean_log =
            members().map(|(index, _)| logs[index]).sum::<f64>() / members().count() as f64;
        Step { size: mean_log.exp(), rows: members().flat_map(|(_, rows)| rows).copied().collect() }
    };
    BTreeSet::from_iter((0..logs.len()).map(band)).into_iter().map(step).collect()
}

/// What captions say of [`steps`].
pub(super) const BANDS: &str = "More than eight sizes in a family are put into eight bands.";
