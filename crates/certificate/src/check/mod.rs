//! The checker: each claim is recomputed from its proof, in integers of any size.

mod decompositions;
mod digraph;
mod dual;
mod flow;
mod point;
mod same_instance;
mod verdict;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use self::digraph::Digraph;
use self::point::FeasiblePoint;
pub use self::verdict::Verdict;
use crate::error::require;
use crate::v1::{Direction, Solution};
use crate::{Certificate, Error, Number};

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
