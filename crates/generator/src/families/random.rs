//! A hidden Hamiltonian cycle and uniformly chosen further arcs, from sparse to complete.

use wmscss_graph::{Deadline, Stopped};

use super::{Built, Family, Generated, NODES, Size, check_at, digraph};
use crate::parameter::{Domain, Values};
use crate::weights::{HIGH, LOW, WEIGHTS, Weights};
use crate::{Error, Parameter, Stream};

pub(super) const FAMILY: Family = Family {
    name: "random",
    about: "A random Hamiltonian cycle and further random arcs, from sparse to complete",
    parameters: &[NODES, DEGREE, WEIGHTS, LOW, HIGH],
    is_random: true,
    plants_point: false,
    size,
    build,
};

const DEGREE: Parameter = Parameter {
    name: "degree",
    about: "The mean number of arcs out of a node; nodes - 1 or more gives the complete digraph",
    default: Some("5"),
    domain: Domain::Real(1.0, 1e9),
};

fn arc_count(values: &Values) -> u64 {
    let nodes = values.whole(&NODES);
    ((nodes as f64 * values.real(&DEGREE)).round() as u64).min(nodes.saturating_mul(nodes - 1))
}

fn size(values: &Values) -> Result<Size, Error> {
    Weights::check(values)?;
    Ok(Size { nodes: values.whole(&NODES), arcs: arc_count(values) })
}

fn build(values: &Values, stream: &mut Stream, deadline: &Deadline) -> Built {
    let n = values.whole(&NODES);
    let order = stream.permutation(n as usize);
    // An arc is a position on the cycle and the number of steps that it leads ahead.
    let on_cycle = (0..n).map(|position| (position, 1));
    let chords = subset(n * (n - 2), (arc_count(values) - n) as usize, stream, deadline)?;
    let chords = chords.into_iter().map(|slot| (slot % n, 2 + slot / n));
    let node = |position: u64| order[(position % n) as usize] as u32;
    let mut ends: Vec<(u32, u32)> =
        on_cycle.chain(chords).map(|(from, steps)| (node(from), node(from + steps))).collect();
    deadline.check()?;
    // The order of the arcs must not give the cycle away.
    ends.sort_unstable();
    let weights = Weights::of(values);
    let arcs = ends.iter().map(|&(u, v)| (u as usize, v as usize, weights.draw(stream)));
    digraph(n as usize, arcs, deadline).map(Generated::plain)
}

/// A uniform subset of `0..universe` with `size` members.
fn subset(
    universe: u64,
    size: usize,
    stream: &mut Stream,
    deadline: &Deadline,
) -> Result<Vec<u64>, Stopped> {
    let mut chosen = Vec::with_capacity(size);
    if size as u64 >= universe / 8 {
        for slot in 0..universe {
            check_at(slot as usize, deadline)?;
            if stream.below(universe - slot) < (size - chosen.len()) as u64 {
                chosen.push(slot);
            }
        }
    }
    while chosen.len() < size {
        chosen.resize_with(size, || stream.below(universe));
        deadline.check()?;
        chosen.sort();
        chosen.dedup();
    }
    deadline.check().map(|()| chosen)
}
