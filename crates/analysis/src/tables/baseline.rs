//! Paired wins, ties and losses against Frederickson–JáJá.

use crate::comparison::Baseline;
use crate::exhibit::Recipe;
use crate::statistics::Sample;
use crate::study::{BASELINE, Study};
use crate::table::{Cell, Table};

pub(super) const RECIPE: Recipe<Table> = Recipe {
    name: "baseline",
    title: "Wins, ties and losses against Frederickson–JáJá",
    needs: "frederickson-jaja and another algorithm",
    twins: true,
    make,
};

fn make(study: &Study) -> Option<(String, Table)> {
    let baseline = Baseline::of(study)?;
    let rivals = study.select(|row| row.algorithm != BASELINE);
    let lines = super::lines(&rivals, |rows| baseline.score(&rows));
    super::named(&lines)
        .column("wins", |(_, score)| Cell::Count(score.wins))
        .column("ties", |(_, score)| Cell::Count(score.ties))
        .column("losses", |(_, score)| Cell::Count(score.losses))
        .column("unpaired", |(_, score)| Cell::Count(score.unpaired))
        .column("relative cost", |(_, score)| {
            Cell::Estimate(score.relative_cost.as_ref().map(Sample::mean_with_interval))
        })
        .captioned(
            "Pairs of runs with the same instance, root, point and pruning. A run is unpaired if \
             it failed, or the baseline failed or did not run. Relative cost is the mean over \
             instances of cost / the baseline's cost, with its 95% bootstrap interval.",
        )
}
