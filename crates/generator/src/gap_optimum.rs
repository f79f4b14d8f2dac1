//! The gap family's optimum, by dynamic programming over levels and columns in exact arithmetic.
//!
//! A copy of `G(d, s, t)` meets the rest of the graph only at `s` and `t`. Call a set of its arcs
//! *sound* if every inner node reaches an end and is reached from one. A subgraph is strongly
//! connected exactly when it is sound in each copy, and is strongly connected once each copy gives
//! way to the arcs `s → t` and `t → s` for the paths that it carries. So four costs describe a
//! level, and the next level's follow from a sweep over its columns whose state is the
//! reachability among `s` and the two nodes of the current column.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use crate::Error;
use crate::families::gap::{COLUMNS, DEPTH};

/// The most digits of the LP optimum, so that every value has a finite `f64`.
const MAX_DIGITS: usize = 300;

/// The size, LP optimum and optimum of a member of the gap family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GapOptimum {
    nodes: BigUint,
    lp: BigUint,
    optimum: BigUint,
}

impl GapOptimum {
    /// The number of nodes, rounded beyond 2⁵³.
    pub fn nodes(&self) -> f64 {
        nearest(&self.nodes)
    }

    /// The number of arcs, rounded beyond 2⁵³.
    pub fn arcs(&self) -> f64 {
        2.0 * self.nodes()
    }

    /// The LP optimum, rounded beyond 2⁵³.
    pub fn lp(&self) -> f64 {
        nearest(&self.lp)
    }

    /// The optimum, rounded beyond 2⁵³.
    pub fn optimum(&self) -> f64 {
        nearest(&self.optimum)
    }

    /// The integrality gap, rounded once from the exact quotient.
    pub fn gap(&self) -> f64 {
        nearest(&Ratio::new_raw(self.optimum.clone(), self.lp.clone()))
    }

    /// The LP optimum with all its decimal digits.
    pub fn lp_digits(&self) -> String {
        self.lp.to_string()
    }

    /// The optimum with all its decimal digits.
    pub fn optimum_digits(&self) -> String {
        self.optimum.to_string()
    }
}

fn nearest(number: &impl ToPrimitive) -> f64 {
    number.to_f64().expect("every value is within the range of an f64")
}

/// Solves a member of the gap family without building it, in O(depth · columns) additions.
///
/// ```
/// let member = wmscss_generator::gap_optimum(3, 3)?;
/// assert_eq!((member.nodes(), member.lp(), member.optimum()), (52.0, 108.0, 141.0));
/// # Ok::<(), wmscss_generator::Error>(())
/// ```
pub fn gap_optimum(depth: usize, columns: usize) -> Result<GapOptimum, Error> {
    DEPTH.canonical(&depth.to_string())?;
    COLUMNS.canonical(&columns.to_string())?;
    let weight = |level: usize| BigUint::from(columns).pow(level as u32 - 1);
    let lp = weight(depth) * depth * (columns + 1);
    if lp.to_string().len() > MAX_DIGITS {
        let instance = format!("the LP optimum at depth {depth} with {columns} columns");
        return Err(Error::TooLarge { instance, what: "digits", limit: MAX_DIGITS });
    }
    let top = (1..=depth).fold(one_node(), |inner, level| ladder(&inner, columns, &weight(level)));
    let optimum = top.into_values().min().expect("all arcs together are sound");
    let inner = (1..depth).fold(BigUint::from(columns), |inner, _| (inner + 2_u32) * columns);
    Ok(GapOptimum { nodes: inner + 1_u32, lp, optimum })
}

/// The least cost of a sound set of arcs, by whether it carries `[s → t, t → s]`.
type Level = BTreeMap<[bool; 2], BigUint>;

/// The level whose two ends are one node.
fn one_node() -> Level {
    Level::from([([true; 2], BigUint::ZERO)])
}

/// The level with `columns` copies of `inner` between two paths whose arcs cost `weight`.
fn ladder(inner: &Level, columns: usize, weight: &BigUint) -> Level {
    // `s` is the column before the first and `t` the one after the last, each a single node.
    let mut cheapest = BTreeMap::from([(Reach::ALL, BigUint::ZERO)]);
    let (copy, end) = (choices(inner, weight), choices(&one_node(), weight));
    for choices in std::iter::repeat_n(&copy, columns).chain([&end]) {
        let mut next = BTreeMap::new();
        for (reach, cost) in &cheapest {
            for (rails, rung, extra) in choices {
                if let Some(reach) = reach.advance(*rails, *rung) {
                    keep_least(&mut next, reach, cost + extra);
                }
            }
        }
        cheapest = next;
    }
    let mut level = Level::new();
    for (reach, cost) in cheapest {
        keep_least(&mut level, [reach.has(S, U), reach.has(U, S)], cost);
    }
    level
}

/// What can be bought for a column: the arcs from and to the last one, and the paths in its copy.
fn choices(inner: &Level, weight: &BigUint) -> Vec<([bool; 2], [bool; 2], BigUint)> {
    let mut all = Vec::new();
    for rails in [[false, false], [false, true], [true, false], [true, true]] {
        let bought = weight * (u32::from(rails[0]) + u32::from(rails[1]));
        all.extend(inner.iter().map(|(&rung, cost)| (rails, rung, cost + &bought)));
    }
    all
}

fn keep_least<K: Ord>(costs: &mut BTreeMap<K, BigUint>, key: K, cost: BigUint) {
    if costs.get(&key).is_none_or(|known| cost < *known) {
        costs.insert(key, cost);
    }
}

const S: usize = 0;
const U: usize = 1;
const V: usize = 2;
const NEXT_U: usize = 3;
const NEXT_V: usize = 4;

/// For each of `S`, `U` and `V`, the set of those that it reaches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reach([u8; 3]);

impl Reach {
    const ALL: Self = Self([0b111; 3]);

    fn has(self, from: usize, to: usize) -> bool {
        self.0[from] >> to & 1 == 1
    }

    /// The state one column on, or `None` if that strands a node of the current column.
    fn advance(self, [forth, back]: [bool; 2], [down, up]: [bool; 2]) -> Option<Self> {
        let mut reach = [self.0[S], self.0[U], self.0[V], 1 << NEXT_U, 1 << NEXT_V];
        let arcs = [(U, NEXT_U), (NEXT_V, V), (NEXT_U, NEXT_V), (NEXT_V, NEXT_U)];
        for ((tail, head), bought) in arcs.into_iter().zip([forth, back, down, up]) {
            reach[tail] |= u8::from(bought) << head;
        }
        for middle in 0..reach.len() {
            let onward = reach[middle];
            reach = reach.map(|set| if set >> middle & 1 == 1 { set | onward } else { set });
        }
        let ends = [S, NEXT_U, NEXT_V];
        let has = |from: usize, to: usize| reach[from] >> to & 1 == 1;
        let sound = |node| ends.iter().any(|&e| has(e, node)) && ends.iter().any(|&e| has(node, e));
        let renamed = |set: u8| (set & 1 << S) | (set >> NEXT_U) << U;
        (sound(U) && sound(V)).then(|| Self(ends.map(|end| renamed(reach[end]))))
    }
}
