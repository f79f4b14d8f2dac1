//! Dominators (Lengauer and Tarjan 1979), and what their computation yields besides: strong bridges
//! (Italiano, Laura and Santaroni 2012) and divergent arborescences (Georgiadis and Tarjan 2016).
//!
//! Nodes are numbered by a depth-first search from the root. The *semidominator* of `v` is the
//! lowest node with a path to `v` whose inner nodes are all higher than `v`. Its *relative
//! dominator* is the node of lowest semidominator on the tree path from there, exclusive, to `v`.

use crate::groups::Groups;
use crate::{ArcId, Digraph, Direction, NodeId, Unreachable, View};

const NONE: u32 = u32::MAX;

/// Which nodes and arcs lie on every path from a root, found in O(m log n).
#[derive(Clone, Debug)]
pub struct Dominators {
    numbers: Vec<u32>,
    /// Indexed by depth-first number, as all `u32` in it are.
    visits: Vec<Visit>,
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    node: NodeId,
    parent: u32,
    tree_arc: ArcId,
    semi: u32,
    /// The last arc of a path from the semidominator: the tree arc only if there is no other.
    semi_arc: ArcId,
    relative: u32,
    immediate: u32,
}

impl Dominators {
    /// The dominators of the view.
    ///
    /// # Panics
    /// If the root is not a node.
    pub fn of(view: View, root: NodeId) -> Result<Self, Unreachable> {
        let mut this = Self::search(view, root);
        if let Some(node) = view.graph().nodes().find(|&node| this.numbers[node] == NONE) {
            return Err(Unreachable { node });
        }
        this.find_semidominators(view);
        for number in 1..this.visits.len() {
            let Visit { semi, relative, .. } = this.visits[number];
            let relative = this.visits[relative as usize];
            this.visits[number].immediate =
                if relative.semi == semi { semi } else { relative.immediate };
        }
        Ok(this)
    }

    fn search(view: View, root: NodeId) -> Self {
        let count = view.graph().node_count();
        let mut this = Self { numbers: vec![NONE; count], visits: Vec::with_capacity(count) };
        // Heads beside their arcs, and marks smaller than the numbers, save a cache miss each.
        let step = |arc| (view.tail(arc).index(), (view.head(arc), arc));
        let leaving = Groups::new(count, view.graph().arcs().map(step));
        let mut seen = vec![false; count];
        let mut stack = vec![(root, 0, ArcId::default())];
        while let Some((node, parent, arc)) = stack.pop() {
            if std::mem::replace(&mut seen[node], true) {
                continue;
            }
            let number = this.visits.len() as u32;
            this.numbers[node] = number;
            this.visits.push(Visit {
                node,
                parent,
                tree_arc: arc,
                semi: parent,
                semi_arc: arc,
                relative: number,
                immediate: parent,
            });
            let steps = leaving.of(node.index()).iter().filter(|&&(head, _)| !seen[head]);
            stack.extend(steps.map(|&(head, arc)| (head, number, arc)));
        }
        this
    }

    fn find_semidominators(&mut self, view: View) {
        let count = self.visits.len();
        let step =
            |arc| (self.numbers[view.head(arc)] as usize, (self.numbers[view.tail(arc)], arc));
        let entering = Groups::new(count, view.graph().arcs().map(step));
        let mut forest = Forest::new(&self.visits);
        // Linked lists of the nodes that wait for each semidominator's turn.
        let (mut first_waiting, mut next_waiting) = (vec![NONE; count], vec![NONE; count]);
        for number in (0..count).rev() {
            let mut waiting = first_waiting[number];
            while waiting != NONE {
                self.visits[waiting as usize].relative = forest.lowest(waiting, number).node;
                waiting = next_waiting[waiting as usize];
            }
            if number == 0 {
                break;
            }
            let visit = &mut self.visits[number];
            for &(tail, arc) in entering.of(number).iter().filter(|step| step.1 != visit.tree_arc) {
                let semi =
                    if tail as usize > number { forest.lowest(tail, number).semi } else { tail };
                if semi <= visit.semi {
                    (visit.semi, visit.semi_arc) = (semi, arc);
                }
            }
            forest.links[number].semi = visit.semi;
            next_waiting[number] = first_waiting[visit.semi as usize];
            first_waiting[visit.semi as usize] = number as u32;
        }
    }

    /// The last node before this one that lies on every path to it. The root has none.
    pub fn immediate(&self, node: NodeId) -> Option<NodeId> {
        let number = self.numbers[node] as usize;
        (number > 0).then(|| self.visits[self.visits[number].immediate as usize].node)
    }

    /// The arcs without which the root does not reach every node, in no particular order.
    pub fn bridges(&self) -> impl Iterator<Item = ArcId> {
        let visits = self.visits[1..].iter();
        visits.filter(|visit| visit.semi_arc == visit.tree_arc).map(|visit| visit.tree_arc)
    }

    /// Two arborescences that share only the [`bridges`](Self::bridges), each in no particular order.
    pub fn divergent_arborescences(&self) -> [Vec<ArcId>; 2] {
        let mut trees = [(); 2].map(|()| Vec::with_capacity(self.visits.len()));
        // Which of the two takes each node's semidominator arc; the other takes its tree arc.
        let mut takers = vec![0_u8; self.visits.len()];
        for (number, visit) in self.visits.iter().enumerate().skip(1) {
            if self.visits[visit.relative as usize].semi < visit.semi {
                takers[number] = 1 - takers[visit.relative as usize];
            }
            trees[usize::from(takers[number])].push(visit.semi_arc);
            trees[usize::from(1 - takers[number])].push(visit.tree_arc);
        }
        trees
    }
}

/// A compressed stretch of the depth-first tree, from a node up to but without `above`.
#[derive(Clone, Copy)]
struct Link {
    above: u32,
    /// The lowest semidominator on the stretch, and a node that has it.
    semi: u32,
    node: u32,
}

struct Forest {
    links: Vec<Link>,
    path: Vec<u32>,
}

impl Forest {
    fn new(visits: &[Visit]) -> Self {
        let link = |(visit, node): (&Visit, u32)| Link { above: visit.parent, semi: NONE, node };
        Self { links: visits.iter().zip(0..).map(link).collect(), path: Vec::new() }
    }

    /// The stretch from `start` up through all its ancestors that are higher than `floor`.
    fn lowest(&mut self, start: u32, floor: usize) -> Link {
        let mut number = start;
        while self.links[number as usize].above as usize > floor {
            self.path.push(number);
            number = self.links[number as usize].above;
        }
        let mut upper = self.links[number as usize];
        while let Some(number) = self.path.pop() {
            let link = &mut self.links[number as usize];
            if link.semi < upper.semi {
                upper = Link { above: upper.above, ..*link };
            }
            *link = upper;
        }
        upper
    }
}

/// The arcs without which the digraph is not strongly connected, in order, found in O(m log n).
///
/// If it is not strongly connected to begin with, that is every arc.
pub fn strong_bridges(graph: &Digraph) -> Vec<ArcId> {
    let Some(root) = graph.nodes().next() else { return Vec::new() };
    let mut is_bridge = vec![false; graph.arc_count()];
    for direction in [Direction::Out, Direction::In] {
        let Ok(dominators) = Dominators::of(graph.view(direction), root) else {
            return graph.arcs().collect();
        };
        dominators.bridges().for_each(|arc| is_bridge[arc] = true);
    }
    graph.arcs().filter(|&arc| is_bridge[arc]).collect()
}
