//! The first cut into pieces, which needs no capacities.
//!
//! The nodes that `v` dominates are entered only at `v`, so an arc from among them may as well leave
//! `v` itself. Moving each tail up the dominator tree in that way leaves only arcs between siblings
//! and arcs from their parent. A choice of one arc into each node is then an arborescence unless it
//! has a cycle among siblings, so each strong component of siblings is a problem of its own.

use wmscss_graph::{Digraph, Dominators, NodeId, StrongComponents, View};

use super::UNCOVERED;
use super::piece::{Piece, SOURCE};
use crate::error::Result;

/// Pieces that hold each node but the root once, and whose arborescences combine freely.
pub(super) fn independent_pieces(view: View, root: NodeId) -> Result<Vec<Piece>> {
    let graph = view.graph();
    let siblings = Digraph::from_arcs(
        graph.node_count(),
        lifted_tails(view, root)?
            .into_iter()
            .zip(graph.arcs())
            .map(|(tail, arc)| (tail.index(), view.head(arc).index(), 0.0)),
    );
    let components = StrongComponents::of(&siblings);
    let mut pieces: Vec<Piece> = (0..components.count()).map(|_| Piece::new()).collect();
    let places: Vec<NodeId> =
        graph.nodes().map(|node| pieces[components.component(node)].add_node(None)).collect();
    for arc in graph.arcs() {
        let (tail, head) = (siblings.tail(arc), siblings.head(arc));
        let piece = components.component(head);
        if tail != head {
            let from = if components.component(tail) == piece { places[tail] } else { SOURCE };
            pieces[piece].add_arc(from, places[head], arc);
        }
    }
    pieces.swap_remove(components.component(root));
    Ok(pieces)
}

/// For each arc, the dominator of its tail that is as deep as its head, or else the tail itself.
/// An arc that no arborescence can use, because its head dominates its tail, becomes a loop.
fn lifted_tails(view: View, root: NodeId) -> Result<Vec<NodeId>> {
    let graph = view.graph();
    let dominators = Dominators::of(view, root).or(Err(UNCOVERED))?;
    let links = graph.nodes().filter_map(|node| Some((dominators.immediate(node)?, node)));
    let tree = Digraph::from_arcs(
        graph.node_count(),
        links.map(|(parent, child)| (parent.index(), child.index(), 0.0)),
    );
    let mut tails = vec![root; graph.arc_count()];
    let mut depths = vec![0; graph.node_count()];
    let (mut stack, mut path) = (vec![root], Vec::new());
    while let Some(node) = stack.pop() {
        path.truncate(depths[node]);
        path.push(node);
        for &link in tree.out_arcs(node) {
            depths[tree.head(link)] = path.len();
            stack.push(tree.head(link));
        }
        // The head's parent dominates this node, so the head's depth is already known.
        for &arc in view.out_arcs(node) {
            tails[arc] = path.get(depths[view.head(arc)]).copied().unwrap_or(node);
        }
    }
    Ok(tails)
}
