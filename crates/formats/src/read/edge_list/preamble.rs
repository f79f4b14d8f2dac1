//! What the opening comments of a SNAP or KONECT file declare.

use crate::error::{Result, counted, fail};
use crate::number::digits;

#[derive(Default)]
pub(super) struct Preamble {
    pub(super) undirected: bool,
    /// The number of edges, and the line that gives it.
    edges: Option<(u64, u64)>,
}

impl Preamble {
    pub(super) fn read(comments: &[(u64, String)]) -> Result<Self> {
        let (mut preamble, mut konect) = (Self::default(), false);
        for &(line, ref comment) in comments {
            let lower = comment.to_lowercase().replace(':', " ");
            let words: Vec<_> = lower.split_whitespace().take(6).collect();
            match words[..] {
                ["%", "bip", _, ..] => {
                    fail!(at line, "this bipartite graph numbers its two sides apart, so its ids are not nodes")
                }
                ["%", kind @ ("sym" | "asym"), ..] => {
                    (preamble.undirected, konect) = (kind == "sym", true);
                }
                ["#", "undirected", "graph", ..] | ["#", "undirected"] => {
                    preamble.undirected = true
                }
                ["%", edges, _, _] if konect => preamble.declare(edges, line),
                ["#", "nodes", _, "edges", edges] => preamble.declare(edges, line),
                _ => {}
            }
        }
        Ok(preamble)
    }

    fn declare(&mut self, edges: &str, line: u64) {
        self.edges = digits(edges).map(|edges| (edges, line)).or(self.edges);
    }

    pub(super) fn check_count(&self, rows: usize) -> Result<()> {
        match self.edges {
            // Some undirected files list each edge from both ends.
            Some((edges, line)) if ![edges, 2 * edges].contains(&(rows as u64)) => {
                let rows = counted(rows, "row");
                fail!(at line, "this comment declares {edges} edges, but the file has {rows}; if it is not truncated, remove the comment")
            }
            _ => Ok(()),
        }
    }
}
