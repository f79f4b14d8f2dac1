//! The short table that closes a sweep.

use std::fmt::{self, Display};

use wmscss_results::Row;

use crate::bounds;
use crate::statistics::Sample;
use crate::study::{Run, Study, failures, group};
use crate::table::{Cell, Table, counted};

/// For each family and algorithm: the mean and worst ratio, the margin to the bound and the
/// number of failed runs. It displays as lines of aligned text.
#[derive(Clone, Debug)]
pub struct Summary {
    text: String,
}

impl Summary {
    /// Summarises `rows`. This draws nothing and touches no file.
    pub fn of(rows: &[Row]) -> Self {
        let study = Study::new(rows, &[]);
        let mut text = if study.runs.is_empty() { String::new() } else { ratios(&study) };
        let gaps = study.limits.iter().filter_map(|row| row.integrality_gap);
        if let Some(largest) = gaps.reduce(f64::max) {
            let members = counted(study.limits.len(), "member");
            text += &format!("gap-limit: {members}, with gaps up to {largest:.4}\n");
        }
        Self { text }
    }
}

impl Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

fn ratios(study: &Study) -> String {
    let groups = Vec::from_iter(group(&study.runs, |row| (row.population(), row.contender())));
    let mut table = Table::of(&groups)
        .column("family", |((population, _), _)| Cell::text(population))
        .column("algorithm", |((_, contender), _)| Cell::text(contender))
        .column("runs", |(_, rows)| Cell::Count(rows.len()))
        .column("failed", |(_, rows)| Cell::Count(failures(rows)));
    let mut note =
        "margin: least distance to the algorithm's bound, 2 − f (fractional points) or 2"
            .to_owned();
    for (pruned, mark) in [(false, ""), (true, "*")] {
        if !study.runs.iter().any(|row| row.pruned == pruned) {
            continue;
        }
        let half = |rows: &[&Row], measure: fn(&[&Row]) -> Option<f64>| {
            let rows: Vec<_> = rows.iter().copied().filter(|row| row.pruned == pruned).collect();
            Cell::ratio(measure(&rows))
        };
        table = table
            .column(format!("mean{mark}"), |(_, rows)| {
                half(rows, |rows| Some(Sample::of_ratios(rows)?.mean()))
            })
            .column(format!("worst{mark}"), |(_, rows)| {
                half(rows, |rows| Some(Sample::of_ratios(rows)?.worst()))
            })
            .column(format!("margin{mark}"), |(_, rows)| half(rows, bounds::margin));
        if pruned {
            note += "; *: pruned";
        }
    }
    format!("{}{note}\n", table.finish().aligned())
}
