//! The checker: each claim is recomputed from its proof, in integers of any size.

mod decompositions;
mod digraph;
mod dual;
mod flow;
mod point;
mod same_instance;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;

use self::digraph::Digraph;
use self::point::FeasiblePoint;
use crate::error::require;
use crate::v1::{Direction, Solution};
use crate::{Certificate, Error, Number};

/// What a certificate that passed does and does not prove, in sentences.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// What holds exactly.
    pub proven: Vec<String>,
    /// What a reader might expect, and the certificate leaves open.
    pub not_proven: Vec<String>,
}

impl Certificate {
    /// Checks every claim, with no tolerance. One that fails refuses the whole certificate.
    pub fn verify(&self) -> Result<Verdict, Error> {
        let claims = self.dual.is_some() || self.point.is_some() || !self.solutions.is_empty();
        require!(claims, Malformed, "it claims nothing");
        let graph = Digraph::new(&self.instance)?;
        let bound = self.dual.as_ref().map(|dual| dual::check(&graph, dual)).transpose()?;
        let point = self.point.as_ref().map(|point| point::check(&graph, point)).transpose()?;
        let mut verdict = Verdict::default();
        verdict.add_lp(bound.as_ref(), point.as_ref());
        for solution in &self.solutions {
            let subject = format!("subgraph {:?}", solution.algorithm);
            let cost = check_solution(&graph, solution, point.as_ref(), &subject)?;
            verdict.add_solution(solution, &subject, &cost, point.as_ref());
            verdict.add_optimality(&graph, &subject, &cost, bound.as_ref());
        }
        verdict.not_proven.push("What branch and cut found: its search is not recorded.".into());
        verdict.not_proven.push("Which algorithm found a subgraph: the names are labels.".into());
        Ok(verdict)
    }
}

/// Checks a solution's claims, and gives its cost.
fn check_solution(
    graph: &Digraph,
    solution: &Solution,
    point: Option<&FeasiblePoint>,
    subject: &str,
) -> Result<BigRational, Error> {
    check_ascending(&solution.arcs, graph.arc_count(), &format!("the arcs of {subject}"))?;
    for direction in [Direction::Out, Direction::In] {
        graph.check_spanning(&solution.arcs, 0, direction, subject)?;
    }
    let cost = graph.cost(&solution.arcs);
    check_claim(&solution.cost, &cost, &format!("the cost of {subject}"))?;
    let point = || point.ok_or_else(|| Error::Refuted(format!("{subject} needs a point")));
    if solution.within_bound {
        let bound = point()?.bound();
        require!(
            cost <= bound,
            Refuted,
            "{subject} costs more than (2 − f)·w(x) = {}",
            show(&bound)
        );
    }
    if let Some(both) = &solution.decompositions {
        decompositions::check(graph, point()?, both, &solution.arcs)?;
    }
    Ok(cost)
}

/// The positions ascend, so none repeats, and all are below `count`.
fn check_ascending(positions: &[usize], count: usize, what: &str) -> Result<(), Error> {
    require!(positions.is_sorted_by(|a, b| a < b), Malformed, "{what} do not ascend strictly");
    let in_range = positions.last().is_none_or(|&last| last < count);
    require!(in_range, Malformed, "{what} are not all below {count}");
    Ok(())
}

fn check_claim(claimed: &Number, found: &BigRational, what: &str) -> Result<(), Error> {
    require!(claimed.value()? == *found, Refuted, "{what} is {}, not {claimed}", show(found));
    Ok(())
}

/// A number for a reader: exact, and a fraction also as a decimal.
fn show(value: &BigRational) -> String {
    let exact = Number::exact(value).to_string();
    let Some(near) = value.to_f64().filter(|_| exact.contains('/')) else { return exact };
    let equal = Number::decimal(near).value().is_ok_and(|decimal| decimal == *value);
    format!("{exact} {} {near}", if equal { '=' } else { '≈' })
}

impl Verdict {
    fn add_lp(&mut self, bound: Option<&BigRational>, point: Option<&FeasiblePoint>) {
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

    fn add_solution(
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

    fn add_optimality(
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
