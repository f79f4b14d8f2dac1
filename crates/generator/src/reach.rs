//! The state of a dynamic program that sweeps a ladder from `s` to `t`.
//!
//! A ladder meets the rest of its graph only at `s` and `t`. Call a set of its arcs *sound* if
//! every inner node reaches an end and is reached from one. A subgraph is strongly connected
//! exactly when it is sound in the ladder, and is strongly connected once the ladder gives way to
//! the arcs `s → t` and `t → s` for the paths that it carries. So four costs describe a ladder.
//! They follow from those of its columns by a sweep that remembers the reachability among `s` and
//! the current column's nodes `u` and `v`. It ends with `t` as a column of one node.

const S: usize = 0;
const U: usize = 1;
const V: usize = 2;
const NEXT_U: usize = 3;
const NEXT_V: usize = 4;

/// For each of `S`, `U` and `V`, the set of those that it reaches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reach([u8; 3]);

impl Reach {
    /// Before the first column, where all three are `s`.
    pub(crate) const ALL: Self = Self([0b111; 3]);

    /// After the last column: whether the ladder carries `[s → t, t → s]`.
    pub(crate) fn carried(self) -> [bool; 2] {
        [self.0[S] >> U & 1 == 1, self.0[U] >> S & 1 == 1]
    }

    /// The state one column on, or `None` if that strands a node of the current column.
    pub(crate) fn advance(self, [forth, back]: [bool; 2], [down, up]: [bool; 2]) -> Option<Self> {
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
