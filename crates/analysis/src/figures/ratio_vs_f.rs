//! The main figure: every run under the line `2 − f`.

use super::scatter::Scatter;
use super::style::{BOUND, THREE_HALVES};
use super::{Figure, RATIO, with_pruning};
use crate::draw::Axis;
use crate::exhibit::Recipe;
use crate::study::{Run, Study};

pub(super) const RECIPE: Recipe<Figure> = Recipe {
    name: "ratio-vs-f",
    title: "Ratio against f",
    needs: "runs with a point, optimal or planted",
    twins: true,
    make,
};

fn make(study: &Study) -> Option<(String, Figure)> {
    let marks: Vec<_> =
        study.runs.iter().filter_map(|&row| Some(((row.f?, row.counted_ratio()?), row))).collect();
    let x = Axis::linear("f, the least non-zero entry of x", [0.0, 1.0]);
    let ratios = marks.iter().map(|((_, ratio), _)| *ratio);
    let y = Axis::linear(&with_pruning(RATIO, study), ratios.chain([1.0, 2.0]));
    let guides = vec![
        ("2 − f", BOUND, [(0.0, 2.0), (1.0, 1.0)]),
        ("1.5", THREE_HALVES, x.ends().map(|end| (end, 1.5))),
    ];
    Scatter { marks, x, y, headings: ["f", "ratio"], guides }.figure(
        study,
        "Cost over the cost of the point x, against the least non-zero entry of x. Theorem 1 keeps \
         hkr, conditional and best under 2 − f, which is 1.5 at a half-integral point; sampled \
         keeps it in expectation, and frederickson-jaja only keeps 2. A planted point may cost more \
         than the optimum, so its ratios can be below 1.",
    )
}
