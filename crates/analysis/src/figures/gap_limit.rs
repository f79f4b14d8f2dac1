//! The gap family's climb to 3/2.

use std::collections::BTreeMap;

use super::Figure;
use super::ratio_vs_depth::member;
use super::style::{Look, THREE_HALVES};
use crate::bounds::keeps_theorem;
use crate::draw::{Axis, BLACK, Chart, Colour, Dash, Fill, GREY, Panel, Pen, Shape};
use crate::exhibit::Recipe;
use crate::statistics::Sample;
use crate::study::{Run, Study, group, pruning};
use crate::table::{Cell, Table};

pub(super) const RECIPE: Recipe<Figure> = Recipe {
    name: "gap-limit",
    title: "The gap family's climb to 3/2",
    needs: "instances of family \"gap-limit\" or \"gap\"",
    twins: false,
    make,
};

/// For the curves from the most columns down to the fewest.
const CURVES: [(Colour, Dash); 4] = [
    (BLACK, Dash::Solid),
    (GREY, Dash::Solid),
    (BLACK, Dash::DOTTED),
    (GREY, Dash::Broken(4.0, 1.2)),
];

fn make(study: &Study) -> Option<(String, Figure)> {
    let mut gaps = BTreeMap::<u64, BTreeMap<u64, f64>>::new();
    for (row, gap) in study.gaps() {
        if let Some((columns, depth)) = member(row) {
            gaps.entry(columns).or_default().insert(depth, gap);
        }
    }
    let x = Axis::log("depth", gaps.values().flat_map(BTreeMap::keys).map(|&depth| depth as f64));
    let mut panel = Panel::new("");
    panel.level(THREE_HALVES, &x, 1.5);
    let (mut legend, mut marks) = (Vec::new(), Vec::new());

    let shown = spread(&gaps);
    for (&columns, (colour, dash)) in shown.iter().zip(CURVES) {
        let curve = &gaps[&columns];
        let line = Pen::new(colour).line(dash, 0.9);
        let pen = if curve.len() > 1 { line } else { line.marker(Shape::Circle, Fill::Solid, 1.2) };
        panel.draw(pen, curve.iter().map(|(&depth, &gap)| (depth as f64, gap)));
        legend.push((format!("gap, {columns} columns"), pen));
        marks.extend(
            curve.iter().map(|(&depth, &gap)| ("gap".to_owned(), Some(columns), depth, gap)),
        );
    }

    // The runs of one setting only: on the planted ½ and unpruned, if the folder has them.
    let rounded = study
        .select(|row| member(row).is_some() && keeps_theorem(row) && row.counted_ratio().is_some());
    let settings = group(&rounded, |row| (row.pruned, std::cmp::Reverse(row.point)));
    let mut about_marks = String::new();
    if let Some(((pruned, point), rows)) = settings.first_key_value() {
        for (contender, rows) in group(rows, |row| row.contender()) {
            let pen = Look::of(contender, study).marks(Fill::Solid, 1.7);
            for (member, rows) in group(&rows, member) {
                let ((columns, depth), worst) = (member?, Sample::of_ratios(&rows)?.worst());
                panel.draw(pen, [(depth as f64, worst)]);
                marks.push((contender.to_string(), Some(columns), depth, worst));
            }
            legend.push((contender.to_string(), pen));
        }
        about_marks = format!(
            " Markers are the roundings' worst ratios on each member that was built ({} point, {}).",
            point.0,
            pruning(*pruned)
        );
    }
    legend.push(("3/2".to_owned(), THREE_HALVES));

    let too_many = match gaps.len() {
        0 => return None,
        all if all > shown.len() => {
            format!(" {} of the {all} numbers of columns have a line.", shown.len())
        }
        _ => String::new(),
    };
    let (caption, data) = Table::of(&marks)
        .column("curve", |(name, ..)| Cell::text(name))
        .column("columns", |(_, columns, ..)| Cell::whole(*columns))
        .column("depth", |(.., depth, _)| Cell::whole(Some(*depth)))
        .column("ratio", |(.., ratio)| Cell::precise(*ratio))
        .captioned(format!(
            "Lines are the integrality gap, optimum / LP optimum, by dynamic programming.{about_marks}{too_many}"
        ))?;
    let y = Axis::linear("cost / LP optimum", marks.iter().map(|(.., ratio)| *ratio).chain([1.5]));
    let chart = Chart { x, y, legend, panels: vec![panel], panel_height: None };
    Some((caption, Figure { chart, data }))
}

/// The numbers of columns to draw, descending: those that go deepest, spread from most to fewest.
fn spread(gaps: &BTreeMap<u64, BTreeMap<u64, f64>>) -> Vec<u64> {
    let deepest = |columns: &u64| gaps[columns].keys().last().copied();
    let mut depths: Vec<_> = gaps.keys().map(deepest).collect();
    depths.sort_unstable_by(|one, other| other.cmp(one));
    let enough = depths.get(CURVES.len() - 1).copied().flatten();
    let deep: Vec<_> =
        gaps.keys().rev().copied().filter(|columns| deepest(columns) >= enough).collect();
    let count = deep.len().min(CURVES.len());
    (0..count).map(|index| deep[index * (deep.len() - 1) / (count - 1).max(1)]).collect()
}
