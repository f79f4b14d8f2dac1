//! The writer of certificates: floating-point values in, exactly feasible rationals out.
//!
//! Small fractions are tried first, as a basic solution of a small LP consists of them. Where they
//! fail, the dual is lowered and the point raised by a hair. The checker has the last word on both.

mod dual;
mod fractions;
mod point;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use wmscss_certificate::{Certificate, Number, v1};
use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, tolerance};
use wmscss_rounding::{Decomposition, Decompositions};

use self::fractions::decimal;
use self::point::Exact;
use crate::{Error, Instance, MeasuredPoint, Solution};

/// A digraph as certificates hold it, each weight as the decimal that it was read from.
pub fn exact_instance(graph: &Digraph, name: impl Fn(NodeId) -> String) -> v1::Instance {
    let arc = |arc| {
        (graph.tail(arc).index(), graph.head(arc).index(), Number::decimal(graph.weight(arc)))
    };
    v1::Instance { nodes: graph.nodes().map(name).collect(), arcs: graph.arcs().map(arc).collect() }
}

impl Instance<'_> {
    /// A verified proof about these solutions, with the point and the LP's bound if they are known.
    ///
    /// `name` gives each node's name. The bound takes a second solve of the LP, once.
    pub fn certificate(
        &self,
        solutions: &[&Solution],
        name: impl Fn(NodeId) -> String,
        deadline: &Deadline,
    ) -> Result<Certificate, Error> {
        if !self.strongly_connected {
            let reason = "certificates are about strongly connected graphs, not about reachability";
            return Err(Error::Uncertifiable(reason.to_owned()));
        }
        let mut certificate = Certificate::new(exact_instance(self.graph, name));
        certificate.solutions = solutions.iter().map(|found| subgraph(self.graph, found)).collect();
        if let Some(point) = self.known_point() {
            self.add_point(&mut certificate, point, solutions)?;
        }
        if let Some(lp) = self.known_lp() {
            certificate.dual = Some(self.dual(lp.value, deadline)?.clone());
        }
        certificate.verify()?;
        Ok(certificate)
    }

    /// Adds the first exact form of the point and its decompositions that the checker accepts.
    fn add_point(
        &self,
        certificate: &mut Certificate,
        point: &MeasuredPoint,
        solutions: &[&Solution],
    ) -> Result<(), Error> {
        let sources: Vec<_> = solutions.iter().map(|found| Source::of(found)).collect();
        let decompositions: Vec<_> = (sources.iter().flatten())
            .flat_map(|source| [source.both.inward(), source.both.outward()])
            .collect();
        let (support, given) = (point.point.support(), self.given_point().is_some());
        let mut outcome = Ok(());
        for exact in point::candidates(self.graph, &point.point, &decompositions, given) {
            let Exact { entries, shares } = exact;
            let weighted = |(&arc, entry)| decimal(self.graph.weight(arc)) * entry;
            let cost: BigRational = support.iter().zip(&entries).map(weighted).sum();
            let f = entries.iter().min().cloned().unwrap_or_else(BigRational::one);
            let bound = (-&f + BigInt::from(2)) * &cost;
            let mut shares = shares.iter();
            for (solution, source) in certificate.solutions.iter_mut().zip(&sources) {
                solution.within_bound = solution.cost.value()? <= bound;
                solution.decompositions = source.as_ref().map(|source| source.exact(&mut shares));
            }
            certificate.point = Some(v1::Point {
                cost: Number::exact(&cost),
                f: Number::exact(&f),
                entries: positions(&support)
                    .into_iter()
                    .zip(entries.iter().map(Number::exact))
                    .collect(),
            });
            outcome = certificate.verify().map(drop);
            if outcome.is_ok() {
                break;
            }
        }
        Ok(outcome?)
    }

    fn dual(&self, lp_value: f64, deadline: &Deadline) -> Result<&v1::Dual, Error> {
        if let Some(known) = self.exact_dual.get() {
            return Ok(known);
        }
        let dual = dual::exact(self.graph, &wmscss_solver::solve_dual(self.graph, deadline)?);
        let bound = dual.lower_bound.value()?.to_f64().unwrap_or(0.0);
        if (bound - lp_value).abs() > tolerance::COST * lp_value {
            let reason = format!("the dual solution proves {bound}, but the LP gave {lp_value}");
            return Err(Error::Uncertifiable(reason));
        }
        Ok(self.exact_dual.get_or_init(|| dual))
    }
}

fn subgraph(graph: &Digraph, solution: &Solution) -> v1::Solution {
    let cost = solution.arcs.iter().map(|&arc| decimal(graph.weight(arc))).sum();
    v1::Solution {
        algorithm: solution.label(),
        cost: Number::exact(&cost),
        within_bound: false,
        arcs: positions(&solution.arcs),
        decompositions: None,
    }
}

fn positions(arcs: &[ArcId]) -> Vec<usize> {
    let mut positions: Vec<_> = arcs.iter().map(|arc| arc.index()).collect();
    positions.sort_unstable();
    positions
}

/// The decompositions that a solution came from.
struct Source<'a> {
    root: NodeId,
    both: &'a Decompositions,
    /// An inward and an outward term whose union holds the solution.
    pair: (usize, usize),
}

impl<'a> Source<'a> {
    /// `None` if the algorithm used no decompositions, or took arcs from more than a pair.
    fn of(solution: &'a Solution) -> Option<Self> {
        let shared = solution.decompositions.first()?;
        let sorted = |one: &Decomposition| -> Vec<_> {
            one.terms().iter().map(|term| positions(term.arcs())).collect()
        };
        let (inward, outward) = (sorted(shared.both.inward()), sorted(shared.both.outward()));
        let holds = |term: &[usize], arc: &ArcId| term.binary_search(&arc.index()).is_ok();
        let pair = inward.iter().enumerate().find_map(|(first, term)| {
            let rest: Vec<_> = solution.arcs.iter().filter(|arc| !holds(term, arc)).collect();
            let second = outward.iter().position(|term| rest.iter().all(|arc| holds(term, arc)))?;
            Some((first, second))
        })?;
        Some(Self { root: shared.root, both: &shared.both, pair })
    }

    /// Takes the next two lists of `shares`: the inward terms', then the outward terms'.
    fn exact<'s>(&self, shares: impl Iterator<Item = &'s Vec<BigRational>>) -> v1::Decompositions {
        let mut shares = shares.flatten().map(Number::exact);
        let [inward, outward] = [self.both.inward(), self.both.outward()].map(|one| {
            let terms = one.terms().iter().zip(shares.by_ref());
            terms.map(|(term, share)| v1::Term { share, arcs: positions(term.arcs()) }).collect()
        });
        v1::Decompositions { root: self.root.index(), pair: self.pair, inward, outward }
    }
}

impl From<wmscss_certificate::Error> for Error {
    fn from(error: wmscss_certificate::Error) -> Self {
        Self::Uncertifiable(error.to_string())
    }
}
