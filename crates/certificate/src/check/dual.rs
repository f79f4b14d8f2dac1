//! The lower bound, by weak duality.
//!
//! Let the cuts `C` have values `y ≥ 0` that sum to at most `w(a)` over those that hold an arc `a`.
//! Every feasible `x` has `x(C) ≥ 1`, so `w(x) ≥ Σ y(C)·x(C) ≥ Σ y(C)`.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Digraph, check_ascending, check_claim, show};
use crate::Error;
use crate::error::require;
use crate::number::Scaled;
use crate::v1::{Direction, Dual};

/// The most arcs, counted once for each cut, that the cuts' nodes may have.
const MAX_STEPS: u64 = 1 << 32;

/// Checks the dual solution, and gives the bound that it proves.
pub(super) fn check(graph: &Digraph, dual: &Dual) -> Result<BigRational, Error> {
    let values = Scaled::new(dual.cuts.iter().map(|cut| &cut.value))?;
    let leaving = graph.neighbours(0..graph.arc_count(), Direction::Out);
    let entering = graph.neighbours(0..graph.arc_count(), Direction::In);
    let neighbours = |direction| if direction == Direction::Out { &leaving } else { &entering };

    let mut steps = 0;
    for (index, cut) in dual.cuts.iter().enumerate() {
        check_ascending(&cut.nodes, graph.node_count(), &format!("the nodes of cut {index}"))?;
        let proper = (1..graph.node_count()).contains(&cut.nodes.len());
        require!(proper, Refuted, "cut {index} has no nodes, or all");
        let degree = |&node: &usize| neighbours(cut.direction)[node].len() as u64;
        steps += cut.nodes.iter().map(degree).sum::<u64>();
        require!(steps <= MAX_STEPS, TooLarge, "its cuts meet more than {MAX_STEPS} arcs");
    }

    let mut loads = vec![BigInt::ZERO; graph.arc_count()];
    let mut last_cut = vec![None; graph.node_count()];
    for (index, (cut, value)) in dual.cuts.iter().zip(&values.numerators).enumerate() {
        cut.nodes.iter().for_each(|&node| last_cut[node] = Some(index));
        for &(arc, far) in cut.nodes.iter().flat_map(|&node| &neighbours(cut.direction)[node]) {
            if last_cut[far] != Some(index) {
                loads[arc] += value;
            }
        }
    }
    for (arc, (load, weight)) in loads.into_iter().zip(&graph.weights.numerators).enumerate() {
        require!(
            &load * &graph.weights.denominator <= weight * &values.denominator,
            Refuted,
            "the cuts put {} on arc {arc}, which weighs only {}",
            show(&values.unscale(load)),
            show(&graph.cost(&[arc])),
        );
    }
    let bound = values.sum();
    check_claim(&dual.lower_bound, &bound, "the sum of the cuts' values")?;
    Ok(bound)
}
