//! Hamiltonian cycles with unequal shares, which plant a point at any `f` up to ½.

use super::{Family, NODES, cycles};
use crate::Parameter;
use crate::parameter::Domain;
use crate::weights::{LOW, WEIGHTS};

pub(super) const FAMILY: Family = Family {
    name: "shares",
    about: "Random Hamiltonian cycles with unequal shares, planting a point with a chosen f",
    parameters: &[NODES, F, WEIGHTS, LOW, cycles::HIGH],
    is_random: true,
    plants_point: true,
    size: |values| cycles::size(values, shares(values.real(&F)).len() as u64),
    build: |values, stream, deadline| {
        cycles::build(values, &shares(values.real(&F)), stream, deadline)
    },
};

const F: Parameter = Parameter {
    name: "f",
    about: "The planted point's least entry, at most 0.5",
    default: None,
    domain: Domain::Real(0.0001, 0.5),
};

/// As many shares of `f` as fit in 1, the last of them taking what is left over.
fn shares(f: f64) -> Vec<f64> {
    let others = (1.0 / f) as usize - 1;
    let mut shares = vec![f; others];
    shares.push((1.0 - others as f64 * f).max(f));
    shares
}
