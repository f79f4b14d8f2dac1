//! The words in which the commands tell of rows.

use wmscss_experiment::Progress;
use wmscss_results::{PointSource, Row};

use crate::terminal::{counted, say};

/// The size of a sweep: `6 rows on 2 instances`.
pub(super) fn size(progress: &Progress) -> String {
    format!("{} on {}", counted(progress.rows, "row"), counted(progress.instances, "instance"))
}

/// A row's id, and what tells its run from the others.
pub(super) fn describe_run(row: &Row) -> String {
    let mut words = format!("{} {} {}", row.id, row.instance, row.algorithm);
    if row.pruned {
        words += ", pruned";
    }
    if row.point == PointSource::Planted {
        words += ", planted point";
    }
    if !row.root.is_empty() {
        words += &format!(", root {}", row.root);
    }
    words
}

/// The number of failed rows and the first of them, if there are any.
pub(super) fn failures(progress: &Progress) -> Option<String> {
    let failed = Some(progress.failed()).filter(|&failed| failed > 0)?;
    let mut text = format!("Not ok: {failed} of {}.\n", counted(progress.rows, "row"));
    for row in &progress.first_failures {
        text += &format!("  {}\n    {}: {}\n", describe_run(row), row.status, row.reason);
    }
    let unlisted = failed - progress.first_failures.len() as u64;
    if unlisted > 0 {
        text += &format!("  and {unlisted} more\n");
    }
    Some(
        text + "A changed file or a longer time limit runs its rows again, and so does --retry-failed.",
    )
}

pub(super) fn surplus_note(progress: &Progress) -> Option<String> {
    let rows = counted(progress.surplus, "row");
    (progress.surplus > 0)
        .then(|| format!("Still stored, outside runs.csv: {rows} of earlier configs or inputs."))
}

pub(super) fn warn_of_version(version: &str) {
    say(format_args!(
        "warning: wmscss {version} computed some of the stored rows, and this is {}. \
         They are kept; to compute them anew, use another --out.",
        env!("CARGO_PKG_VERSION")
    ));
}
