//! Zero-half cuts (Caprara and Fischetti), found by Gaussian elimination modulo 2.
//!
//! Add up some rows, and for each arc with an odd coefficient add `x ≥ 0` or `−x ≥ −1`. If the demand
//! is then odd, halving and rounding it up gives a row that all integral points satisfy. The point
//! violates it if the slacks of all that was added sum to less than 1. So only tight rows are used,
//! and the arcs furthest from a bound are eliminated first.

use fixedbitset::FixedBitSet;
use wmscss_graph::ArcId;

use crate::cut_lp::Row;

/// Elimination is cubic, so it takes no more rows than this.
const MAX_ROWS: usize = 4000;

/// Weaker cuts are not worth their place in the LP.
const MIN_VIOLATION: f64 = 0.05;

/// Higher demands come with dense rows and large coefficients, which slow the simplex down.
const MAX_DEMAND: u32 = 60;

/// A sum of rows, modulo 2.
#[derive(Clone)]
struct Sum {
    rows: FixedBitSet,
    /// The fractional arcs with an odd coefficient, by rank.
    odd: FixedBitSet,
    /// Whether the demand is odd, once each odd arc's nearer bound is added.
    is_odd: bool,
}

/// Up to `limit` rows that `x` violates and that follow from `rows` for integral points.
pub(super) fn violated(rows: &[Row], x: &[f64], limit: usize) -> Vec<Row> {
    let distance = |arc: ArcId| x[arc].min(1.0 - x[arc]);
    let mut fractional: Vec<ArcId> =
        (0..x.len()).map(ArcId::new).filter(|&arc| distance(arc) > 0.0).collect();
    fractional.sort_by(|&a, &b| distance(b).total_cmp(&distance(a)));
    let mut rank = vec![None; x.len()];
    fractional.iter().enumerate().for_each(|(position, &arc)| rank[arc] = Some(position));

    let mut tight: Vec<&Row> = rows
        .iter()
        .filter(|row| row.is_tight(x) && row.arcs.iter().any(|&arc| rank[arc].is_some()))
        .collect();
    // Short rows become the pivots, which keeps the cuts short.
    tight.sort_by_key(|row| row.arcs.len());
    tight.truncate(MAX_ROWS);
    let as_sum = |(index, row): (usize, &&Row)| {
        let mut sum = Sum {
            rows: FixedBitSet::with_capacity(tight.len()),
            odd: FixedBitSet::with_capacity(fractional.len()),
            is_odd: row.demand % 2 == 1,
        };
        sum.rows.insert(index);
        for &arc in &row.arcs {
            sum.is_odd ^= x[arc] > 0.5;
            rank[arc].into_iter().for_each(|position| sum.odd.toggle(position));
        }
        sum
    };
    let is_violated = |sum: &Sum| {
        let mut slack = 0.0;
        sum.is_odd
            && sum.odd.ones().all(|position| {
                slack += distance(fractional[position]);
                slack <= 1.0 - 2.0 * MIN_VIOLATION
            })
    };

    let mut sums: Vec<Sum> = tight.iter().enumerate().map(as_sum).collect();
    let mut found: Vec<FixedBitSet> = Vec::new();
    for position in 0..fractional.len() {
        let holders = sums.iter().enumerate().filter(|(_, sum)| sum.odd[position]);
        let Some((pivot, _)) = holders.min_by_key(|(_, sum)| sum.rows.count_ones(..)) else {
            continue;
        };
        let pivot = sums.remove(pivot);
        for sum in sums.iter_mut().filter(|sum| sum.odd[position]) {
            sum.rows ^= &pivot.rows;
            sum.odd ^= &pivot.odd;
            sum.is_odd ^= pivot.is_odd;
            if is_violated(sum) {
                found.push(sum.rows.clone());
            }
        }
    }
    found.sort_by_cached_key(|rows| rows.count_ones(..));
    found.truncate(10 * limit);

    let cuts = found.iter().map(|members| halve(members.ones().map(|index| tight[index]), x));
    let mut cuts: Vec<(f64, Row)> = cuts
        .filter(|row| row.demand <= crate::knob("DEM", MAX_DEMAND.into()) as u32)
        .map(|row| (efficacy(&row, x), row))
        .collect();
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    cuts.into_iter().take(limit).map(|(_, row)| row).collect()
}

/// Half the sum of the rows, each odd coefficient rounded by the bound that `x` is nearer to.
fn halve<'a>(rows: impl Iterator<Item = &'a Row>, x: &[f64]) -> Row {
    let (mut all, mut demand) = (Vec::new(), 0);
    for row in rows {
        all.extend_from_slice(&row.arcs);
        demand += row.demand;
    }
    all.sort_unstable();
    let mut arcs = Vec::with_capacity(all.len());
    for same in all.chunk_by(|a, b| a == b) {
        let rounds_down = same.len() % 2 == 1 && x[same[0]] > 0.5;
        demand = demand.saturating_sub(rounds_down.into());
        arcs.extend_from_slice(&same[..same.len().div_ceil(2) - usize::from(rounds_down)]);
    }
    Row::new(arcs, demand.div_ceil(2), None)
}

/// The distance from the point to the row's hyperplane.
fn efficacy(row: &Row, x: &[f64]) -> f64 {
    let squares: usize = row.arcs.chunk_by(|a, b| a == b).map(|same| same.len().pow(2)).sum();
    (f64::from(row.demand) - row.activity(x)) / (squares as f64).sqrt()
}
