//! Median running time against the number of arcs.

use std::collections::BTreeMap;

use wmscss_results::{Row, Status, Timing};

use super::style::{self, Look};
use super::trend::{BANDS, trends};
use super::{Figure, with_pruning};
use crate::draw::{Axis, BLACK, Chart, Dash, Fill, Panel, Pen, Shape};
use crate::exhibit::Recipe;
use crate::statistics::Sample;
use crate::study::{Contender, Run, Study, group};
use crate::table::{Cell, Table, counted};

pub(super) const RECIPE: Recipe<Figure> = Recipe {
    name: "running-time",
    title: "Running time",
    needs: "the folder's times.csv",
    twins: true,
    make,
};

const LP: Pen = Pen::new(BLACK).line(Dash::DOTTED, 0.8).marker(Shape::Circle, Fill::Hollow, 1.3);
/// A log axis has no place for a time of zero.
const LEAST_SECONDS: f64 = 1e-7;

fn make(study: &Study) -> Option<(String, Figure)> {
    let timings: BTreeMap<_, _> =
        study.timings.iter().map(|timing| (timing.id.as_str(), timing)).collect();
    // A run stopped by the clock took at least that long. Dropping it would flatter the median.
    let was_stopped = |row: &Row| matches!(row.status, Status::Timeout | Status::Unproven);
    let timed = study
        .select(|row| timings.contains_key(row.id.as_str()) && (was_stopped(row) || !row.failed()));
    let median = |rows: &[&Row], seconds: fn(&Timing) -> Option<f64>| {
        let sample = Sample::of(rows, |row| seconds(timings[row.id.as_str()]))?;
        Some((sample.instances(), sample.median().max(LEAST_SECONDS)))
    };

    let (trends, too_many) = trends(&timed, |row| row.arcs);
    let (mut panels, mut marks) = (Vec::new(), Vec::new());
    for trend in &trends {
        // The LP's curve has no contender.
        let mut curves = BTreeMap::<_, Vec<_>>::new();
        for step in &trend.steps {
            // Without a point's cost the time limit struck in the LP, before the algorithm began.
            let began = |row: &&Row| row.status != Status::Timeout || row.point_cost.is_some();
            let begun: Vec<_> = step.rows.iter().copied().filter(began).collect();
            let algorithms = group(&begun, |row| Contender { unproven: false, ..row.contender() })
                .into_iter()
                .map(|(contender, rows)| {
                    (Some(contender), median(&rows, |timing| Some(timing.seconds)))
                });
            for (contender, found) in
                algorithms.chain([(None, median(&step.rows, |timing| timing.lp_seconds))])
            {
                let Some((instances, seconds)) = found else { continue };
                curves.entry(contender).or_default().push((step.size, seconds));
                marks.push((trend.population, contender, step.size, instances, seconds));
            }
        }
        let mut panel = Panel::new(trend.population.to_string());
        for (contender, curve) in curves {
            panel.draw(contender.map_or(LP, |contender| Look::of(contender, study).curve()), curve);
        }
        panels.push(panel);
    }

    let stopped = match timed.iter().filter(|row| was_stopped(row)).count() {
        0 => String::new(),
        stopped => format!(
            " The time limit stopped {}, so some times are lower bounds.",
            counted(stopped, "run")
        ),
    };
    let (caption, data) = Table::of(&marks)
        .column("family", |(population, ..)| Cell::text(population.family))
        .column("point", |(population, ..)| Cell::text(population.point))
        .column("step", |(_, contender, ..)| contender.map_or(Cell::text("LP"), Cell::text))
        .column("arcs", |(_, _, arcs, ..)| Cell::ratio(*arcs))
        .column("instances", |(.., instances, _)| Cell::Count(*instances))
        .column("median seconds", |(.., seconds)| Cell::ratio(*seconds))
        .captioned(format!(
            "Median wall-clock time of each algorithm, and apart from it that of the LP, which an \
             instance's runs share. {BANDS}{stopped}{too_many}"
        ))?;
    let mut legend =
        style::legend(marks.iter().filter_map(|(_, contender, ..)| *contender), study, Look::curve);
    if marks.iter().any(|(_, contender, ..)| contender.is_none()) {
        legend.push(("the LP".to_owned(), LP));
    }
    let x = Axis::log("arcs", marks.iter().map(|(_, _, arcs, ..)| *arcs));
    let y = Axis::log(
        &with_pruning("median seconds", study),
        marks.iter().map(|(.., seconds)| *seconds),
    );
    Some((caption, Figure { chart: Chart { x, y, legend, panels, panel_height: None }, data }))
}
