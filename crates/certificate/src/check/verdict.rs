//! What the checked claims amount to.

use num_rational::BigRational;
use serde::Serialize;

use super::{Digraph, FeasiblePoint, show};
use crate::v1::Solution;

/// What a certificate that passed does and does not prove, in sentences.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// What holds exactly.
    pub proven: Vec<String>,
    /// What a reader might expect, and the certificate leaves open.
    pub not_proven: Vec<String>,
}

impl Verdict {
    pub(super) fn add_lp(&mut self, bound: Option<&BigRational>, point: Option<&FeasiblePoint>) {
        if let Some(bound) = bound {
            self.proven
                .push(format!("The LP, and so every solution, costs at least {}.", show(bound)));
        }
        let Some(point) = point else { return };
        let (f, cost) = (show(&point.f), show(&point.cost));
        self.proven.push(format!("The point x is feasible, has f = {f}, and costs w(x) = {cost}."));
        if bound == Some(&point.cost) {
            self.proven.push(format!("The point is optimal: the LP optimum is exactly {cost}."));
        } else {
            self.not_proven.push("That the point is an exact optimum of the LP.".into());
        }
    }

    pub(super) fn add_solution(
        &mut self,
        solution: &Solution,
        subject: &str,
        cost: &BigRational,
        point: Option<&FeasiblePoint>,
    ) {
        self.proven.push(format!("The {subject} is strongly connected and costs {}.", show(cost)));
        if let Some(point) = point.filter(|_| solution.within_bound) {
            let bound = show(&point.bound());
            self.proven.push(format!("The {subject} costs at most (2 − f)·w(x) = {bound}."));
        } else {
            self.not_proven.push(format!("That the {subject} costs at most (2 − f)·w(x)."));
        }
        if let Some(both) = &solution.decompositions {
            self.proven.push(format!(
                "The point dominates convex combinations of {} in- and of {} out-arborescences, \
                 and the {subject} lies in the union of one of each.",
                both.inward.len(),
                both.outward.len(),
            ));
            self.not_proven.push(format!("That the {subject} comes from the cheapest such pair."));
        }
    }

    pub(super) fn add_optimality(
        &mut self,
        graph: &Digraph,
        subject: &str,
        cost: &BigRational,
        bound: Option<&BigRational>,
    ) {
        let step = &graph.weight_divisor;
        if bound == Some(cost) {
            self.proven.push(format!("The {subject} is optimal: it meets the lower bound."));
        } else if bound.is_some_and(|bound| cost - step < *bound) {
            self.proven.push(format!(
                "The {subject} is optimal: all weights are multiples of {}, \
                 and the next lower multiple is below the lower bound.",
                show(step),
            ));
        } else {
            self.not_proven.push(format!("That the {subject} is optimal."));
        }
    }
}
