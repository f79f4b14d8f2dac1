//! Hao and Orlin's distance labels and dormant sets, as one ordering of the nodes.
//!
//! Nodes stand in a row: the dormant sets, oldest first, then the awake set, with the sink last.
//! Each set is cut into *levels*, runs of nodes with one label, farthest from the sink first. So a
//! position alone tells whether a node is awake and whether it is nearer than another, and a gap in
//! the labels puts any number of nodes to sleep by moving one boundary.

use super::source::Source;
use crate::NodeId;

/// The position of every node that has joined the source.
const SOURCE: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Level {
    start: u32,
    end: u32,
    /// The level just before this one in the row.
    farther: u32,
}

pub(super) struct Levels {
    row: Vec<NodeId>,
    positions: Vec<u32>,
    level_of: Vec<u32>,
    levels: Vec<Level>,
    unused_levels: Vec<u32>,
    /// Where each dormant set starts.
    dormant_starts: Vec<u32>,
    awake_start: u32,
}

impl Levels {
    /// Exact labels, by searching backwards from a first sink. What cannot reach it starts dormant.
    pub(super) fn new(source: &Source) -> Self {
        let Source { network, members, candidates, .. } = source;
        // The whole source shares the first place.
        let count = 1 + members.iter().filter(|&&member| !member).count();
        let mut this = Self {
            row: vec![NodeId::default(); count],
            positions: members
                .iter()
                .map(|&member| if member { SOURCE } else { u32::MAX })
                .collect(),
            level_of: vec![0; members.len()],
            levels: Vec::new(),
            unused_levels: Vec::new(),
            dormant_starts: Vec::new(),
            awake_start: 1,
        };
        let mut free = count as u32;
        let mut place = |this: &mut Self, node: NodeId| {
            if this.positions[node] == u32::MAX {
                free -= 1;
                (this.row[free as usize], this.positions[node]) = (node, free);
            }
            free
        };
        let mut end = count as u32;
        for &sink in candidates.iter().rev() {
            let mut start = place(&mut this, sink);
            if start == end {
                continue;
            }
            while start < end {
                let level = this.levels.len() as u32;
                this.levels.push(Level { start, end, farther: level + 1 });
                let mut next_start = start;
                for position in (start..end).rev() {
                    let node = this.row[position as usize];
                    this.level_of[node] = level;
                    for edge in &network.edges[network.leaving(node)] {
                        if this.positions[edge.head] == u32::MAX
                            && network.twin(edge).residual > 0.0
                        {
                            next_start = place(&mut this, edge.head);
                        }
                    }
                }
                (start, end) = (next_start, start);
            }
            this.dormant_starts.push(start);
        }
        this.dormant_starts.reverse();
        this.awake_start = this.dormant_starts.pop().unwrap_or(1);
        this
    }

    /// The awake nodes. The last is the sink.
    pub(super) fn awake(&self) -> &[NodeId] {
        &self.row[self.awake_start as usize..]
    }

    #[inline]
    pub(super) fn position(&self, node: NodeId) -> u32 {
        self.positions[node]
    }

    #[inline]
    pub(super) fn is_source(&self, node: NodeId) -> bool {
        self.positions[node] == SOURCE
    }

    /// How many dormant sets are older than the node's, or `None` if it is awake.
    #[inline]
    pub(super) fn dormant_set(&self, node: NodeId) -> Option<usize> {
        let position = self.positions[node];
        (position < self.awake_start)
            .then(|| self.dormant_starts.partition_point(|&start| start <= position) - 1)
    }

    /// The first position that is nearer to the sink than the node is.
    #[inline]
    pub(super) fn nearer_from(&self, node: NodeId) -> u32 {
        self.levels[self.level_of[node] as usize].end
    }

    /// Relabels a node whose nearest residual neighbour stands at `nearest`, no nearer than itself.
    /// If that shows it cannot reach the sink, it falls dormant.
    pub(super) fn relabel(&mut self, node: NodeId, nearest: u32) {
        let level = self.levels[self.level_of[node] as usize];
        if level.end - level.start == 1 {
            self.put_to_sleep_before(level.end);
        } else if nearest >= self.awake_start {
            let target = self.level_of[self.row[nearest as usize]];
            while self.step_away(node) != target {}
        } else {
            while self.nearer_from(node) > self.awake_start + 1 {
                self.step_away(node);
            }
            self.put_to_sleep_before(self.awake_start + 1);
        }
    }

    fn put_to_sleep_before(&mut self, position: u32) {
        self.dormant_starts.push(self.awake_start);
        self.awake_start = position;
    }

    /// Moves a node that is not alone in its level to the next farther one. Returns the level it left.
    fn step_away(&mut self, node: NodeId) -> u32 {
        let left = self.level_of[node];
        let Level { start, mut farther, .. } = self.levels[left as usize];
        if start == self.awake_start {
            let new = Level { start, end: start, farther };
            farther = self.unused_levels.pop().unwrap_or_else(|| {
                self.levels.push(Level::default());
                self.levels.len() as u32 - 1
            });
            self.levels[farther as usize] = new;
            self.levels[left as usize].farther = farther;
        }
        let (position, first) = (self.positions[node], self.row[start as usize]);
        (self.row[position as usize], self.positions[first]) = (first, position);
        (self.row[start as usize], self.positions[node]) = (node, start);
        self.levels[left as usize].start += 1;
        self.levels[farther as usize].end += 1;
        self.level_of[node] = farther;
        left
    }

    /// Moves the sink into the source. If no node is left awake, wakes the newest dormant set and
    /// returns its number.
    pub(super) fn retire_sink(&mut self) -> Option<usize> {
        let sink = self.row.pop()?;
        self.positions[sink] = SOURCE;
        let level = &mut self.levels[self.level_of[sink] as usize];
        level.end -= 1;
        if level.start == level.end {
            self.unused_levels.push(self.level_of[sink]);
        }
        if !self.awake().is_empty() {
            return None;
        }
        self.awake_start = self.dormant_starts.pop()?;
        Some(self.dormant_starts.len())
    }
}
