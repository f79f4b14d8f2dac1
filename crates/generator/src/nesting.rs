//! Ladders inside ladders in any arrangement, and their optimum under any weights.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::LazyLock;

use wmscss_graph::{ArcId, Digraph};

use crate::Error;
use crate::reach::Reach;

/// A digraph of nested ladders, written in brackets. The point ½ on every arc is feasible.
///
/// A *ladder* between `s` and `t` is a row of columns in brackets, with a path `s → u₁ → … → t`
/// and a path `t → … → v₁ → s`. A column is a dot, where `u_i` and `v_i` are one node, or a
/// further ladder between them. A nesting is one ladder whose ends are one node, or two ladders
/// with the same ends. The gap family's member (2, 3) is `((...)(...)(...))`.
///
/// ```
/// let nesting: wmscss_generator::Nesting = "((...)(...)(...))".parse()?;
/// assert_eq!((nesting.node_count(), nesting.arc_count()), (16, 32));
/// # Ok::<(), wmscss_generator::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nesting {
    text: String,
    /// Arcs `2i` and `2i + 1` lead forth to and back from the column of step `i`.
    ends: Vec<(u32, u32)>,
    /// The steps of each ladder, the last of them to `t`. A ladder comes before those inside it.
    ladders: Vec<Vec<Step>>,
    /// The outermost ladder beside ladder 0.
    partner: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Step {
    number: usize,
    /// The ladder in the column that the step arrives at.
    inner: Option<usize>,
}

impl FromStr for Nesting {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let outermost = count_outermost(text)?;
        let mut nesting =
            Self { text: text.to_owned(), ends: Vec::new(), ladders: Vec::new(), partner: None };
        let mut nodes = outermost;
        // For each open ladder: its number, its last column so far, and its `t`.
        let mut open: Vec<(usize, (u32, u32), u32)> = Vec::new();
        for symbol in text.bytes() {
            let inner = (symbol == b'(').then_some(nesting.ladders.len());
            let mut column = (0, outermost - 1);
            if let Some((ladder, last, t)) = open.last_mut() {
                let fresh = if symbol == b')' { 0 } else { 1 + u32::from(symbol == b'(') };
                column = if fresh == 0 { (*t, *t) } else { (nodes, nodes + fresh - 1) };
                nodes += fresh;
                nesting.ladders[*ladder].push(Step { number: nesting.ends.len() / 2, inner });
                nesting.ends.extend([(last.0, column.0), (column.1, last.1)]);
                *last = column;
            } else {
                nesting.partner = inner.filter(|&ladder| ladder > 0);
            }
            if let Some(ladder) = inner {
                nesting.ladders.push(Vec::new());
                open.push((ladder, (column.0, column.0), column.1));
            } else if symbol == b')' {
                open.pop();
            }
        }
        Ok(nesting)
    }
}

/// Checks the text of a nesting, and counts the ladders that lie in no other.
fn count_outermost(text: &str) -> Result<u32, Error> {
    let (mut level, mut outermost) = (0, 0);
    for (position, symbol) in text.chars().enumerate() {
        match (symbol, level) {
            ('(', 0) if outermost < 2 => (level, outermost) = (1, outermost + 1),
            ('(', 1..) => level += 1,
            (')', 1..) => level -= 1,
            ('.', 1..) => {}
            _ => return Err(Error::Nesting { position: position + 1 }),
        }
    }
    if level > 0 || text.len() < 3 {
        return Err(Error::Nesting { position: text.len() + 1 });
    }
    Ok(outermost)
}

impl Display for Nesting {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.text.fmt(formatter)
    }
}

impl Nesting {
    /// The number of nodes. Each has two arcs in and two out.
    pub fn node_count(&self) -> usize {
        self.ends.len() / 2
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.ends.len()
    }

    /// The digraph. Each symbol but an outermost `(` adds two arcs: one forth, then one back.
    ///
    /// # Panics
    /// Unless there is a finite, non-negative weight for each arc.
    pub fn graph(&self, weights: &[f64]) -> Digraph {
        assert_eq!(weights.len(), self.arc_count(), "each arc needs a weight");
        let arcs = self.ends.iter().zip(weights).map(|(&(u, v), &w)| (u as usize, v as usize, w));
        Digraph::from_arcs(self.node_count(), arcs)
    }

    /// The sorted arcs of a cheapest strongly connected spanning subgraph, in linear time.
    /// It only adds and compares, so it is exact for whole weights whose sum is below 2⁵³.
    ///
    /// # Panics
    /// Unless there is a finite weight for each arc.
    pub fn cheapest(&self, weights: &[f64]) -> Vec<ArcId> {
        assert_eq!(weights.len(), self.arc_count(), "each arc needs a weight");
        let states = SWEEP.len();
        let mut came_by = vec![Move::default(); self.node_count() * states];
        // For each ladder and set of paths that it must carry: the least cost, and its last state.
        let mut best = vec![[(f64::INFINITY, 0); 4]; self.ladders.len()];
        let costs = |best: &[[(f64, usize); 4]], ladder: Option<usize>| {
            ladder.map_or([0.0; 4], |ladder| best[ladder].map(|(cost, _)| cost))
        };
        let (mut cost, mut next) = (vec![0.0; states], vec![0.0; states]);
        for (ladder, steps) in self.ladders.iter().enumerate().rev() {
            cost.fill(f64::INFINITY);
            cost[0] = 0.0;
            for step in steps {
                let (forth, back) = (weights[2 * step.number], weights[2 * step.number + 1]);
                let (rails, rung) = ([0.0, forth, back, forth + back], costs(&best, step.inner));
                for (to, state) in SWEEP.iter().enumerate() {
                    next[to] = f64::INFINITY;
                    for &way in &state.ways_in {
                        let total = cost[usize::from(way.from)]
                            + rails[usize::from(way.rails)]
                            + rung[usize::from(way.rung)];
                        if total < next[to] {
                            (next[to], came_by[step.number * states + to]) = (total, way);
                        }
                    }
                }
                std::mem::swap(&mut cost, &mut next);
            }
            for (paths, best) in best[ladder].iter_mut().enumerate() {
                for state in (0..states).filter(|&state| SWEEP[state].carried & paths == paths) {
                    if cost[state] < best.0 {
                        *best = (cost[state], state);
                    }
                }
            }
        }

        // The partner carries whichever paths ladder 0 does not.
        let total = |paths: usize| best[0][paths].0 + costs(&best, self.partner)[3 - paths];
        let paths = (1..4).fold(0, |a, b| if total(b) < total(a) { b } else { a });
        let mut pending = vec![(0, paths)];
        pending.extend(self.partner.map(|ladder| (ladder, 3 - paths)));
        let mut arcs = Vec::with_capacity(self.arc_count());
        while let Some((ladder, paths)) = pending.pop() {
            let mut state = best[ladder][paths].1;
            for step in self.ladders[ladder].iter().rev() {
                let way = came_by[step.number * states + state];
                let bought = (0..2).filter(|rail| way.rails >> rail & 1 == 1);
                arcs.extend(bought.map(|rail| ArcId::new(2 * step.number + rail)));
                pending.extend(step.inner.map(|inner| (inner, usize::from(way.rung))));
                state = usize::from(way.from);
            }
        }
        arcs.sort_unstable();
        arcs
    }
}

/// A step of the sweep: the arcs bought and the paths that the new column carries, as bit pairs.
#[derive(Clone, Copy, Default)]
struct Move {
    from: u8,
    rails: u8,
    rung: u8,
}

struct State {
    carried: usize,
    ways_in: Vec<Move>,
}

/// The states that a sweep can be in, starting with its first.
static SWEEP: LazyLock<Vec<State>> = LazyLock::new(|| {
    let pair = |bits: u8| [bits & 1 == 1, bits & 2 == 2];
    let mut found = vec![(Reach::ALL, Vec::new())];
    let mut from = 0;
    while let Some(&(reach, _)) = found.get(usize::from(from)) {
        for (rails, rung) in (0..16).map(|choice| (choice % 4, choice / 4)) {
            let Some(next) = reach.advance(pair(rails), pair(rung)) else { continue };
            let way = Move { from, rails, rung };
            match found.iter_mut().find(|(known, _)| *known == next) {
                Some((_, ways_in)) => ways_in.push(way),
                None => found.push((next, vec![way])),
            }
        }
        from += 1;
    }
    let bits = |[forth, back]: [bool; 2]| usize::from(forth) | usize::from(back) << 1;
    found.into_iter().map(|(at, ways_in)| State { carried: bits(at.carried()), ways_in }).collect()
});
