//! The rules that all readers share: limits, valid weights, loops and undirected edges.

use wmscss_graph::limits::{MAX_ARCS, MAX_NODES, MAX_WEIGHT};
use wmscss_graph::{Digraph, NodeId};

use crate::error::{Fault, Result, counted, fail, shown};
use crate::names::Names;
use crate::number::{Decimals, digits};
use crate::{NamedGraph, ReadOptions};

/// Collects a graph. A reader either declares its nodes, or meets them by name.
pub(super) struct Builder {
    pub(super) graph: Digraph,
    /// Empty while the nodes are only numbered.
    pub(super) names: Names,
    pub(super) notes: Vec<String>,
    pub(super) decimals: Decimals,
    unit_weights: bool,
    weight_required: bool,
    undirected: bool,
    any_weighted: bool,
    /// The first line with an arc that has no weight.
    first_unweighted: Option<u64>,
    loops: usize,
    edges: usize,
}

impl Builder {
    pub(super) fn new(options: &ReadOptions) -> Result<Self> {
        if options.unit_weights && options.weight.is_some() {
            fail!("--weight and --unit-weights exclude each other");
        }
        Ok(Self {
            graph: Digraph::default(),
            names: Names::default(),
            notes: Vec::new(),
            decimals: Decimals::new(options.decimal)?,
            unit_weights: options.unit_weights,
            weight_required: options.weight.is_some(),
            undirected: options.undirected,
            any_weighted: false,
            first_unweighted: None,
            loops: 0,
            edges: 0,
        })
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Declares the nodes 1 to `count`.
    pub(super) fn declare_nodes(&mut self, count: usize) {
        self.graph = Digraph::new(count);
    }

    /// The declared node with this number.
    #[inline]
    pub(super) fn numbered(&self, text: &str) -> Result<NodeId> {
        let count = self.graph.node_count();
        match digits(text) {
            Some(number) if (1..=count as u64).contains(&number) => {
                Ok(NodeId::new(number as usize - 1))
            }
            _ if text.is_empty() => fail!("a node is missing; is the file truncated?"),
            _ => fail!("the node {} is not among the header's 1 to {count}", shown(text)),
        }
    }

    /// The node of this name, added if it is new.
    #[inline(always)]
    pub(super) fn named(&mut self, name: &str) -> Result<NodeId> {
        let node = self.names.intern(name);
        if node.index() == self.graph.node_count() {
            if node.index() == MAX_NODES {
                fail!("the nodes are over the limit of {MAX_NODES}");
            }
            self.graph.add_node();
        }
        Ok(node)
    }

    /// The weight that an arc's text gives. Either all arcs have one, or none has.
    #[inline]
    pub(super) fn weight(&mut self, text: &str, line: u64) -> Result<f64> {
        if self.unit_weights {
            return Ok(1.0);
        }
        if text.is_empty() {
            self.first_unweighted.get_or_insert(line);
        } else {
            self.any_weighted = true;
        }
        match self.first_unweighted {
            Some(line) if self.any_weighted || self.weight_required => {
                fail!(at line, "the weight of this arc is missing; --unit-weights ignores all weights")
            }
            Some(_) => Ok(1.0),
            None => match self.decimals.parse(text, "weight")? {
                weight if (0.0..=MAX_WEIGHT).contains(&weight) => Ok(weight),
                weight => Err(out_of_range(text, weight)),
            },
        }
    }

    /// Adds an arc, and its opposite if the file or the user calls it an undirected edge.
    #[inline]
    pub(super) fn add(&mut self, ends: [NodeId; 2], weight: f64, undirected: bool) -> Result<()> {
        let ([tail, head], undirected) = (ends, undirected || self.undirected);
        if tail == head {
            self.loops += 1;
            return Ok(());
        }
        if self.graph.arc_count() + usize::from(undirected) >= MAX_ARCS {
            fail!("the arcs are over the limit of {MAX_ARCS}");
        }
        self.graph.add_arc(tail, head, weight);
        if undirected {
            self.graph.add_arc(head, tail, weight);
            self.edges += 1;
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<NamedGraph> {
        if self.graph.node_count() == 0 {
            fail!("the file has no nodes and no arcs");
        }
        if self.unit_weights {
            self.note("each arc costs 1, as --unit-weights asks");
        } else if self.first_unweighted.is_some() {
            self.note("the file has no weights, so each arc costs 1");
        }
        if self.edges > 0 {
            self.note(format!("made both arcs of {}", counted(self.edges, "undirected edge")));
        }
        if self.loops > 0 {
            self.note(format!("dropped {}", counted(self.loops, "loop")));
        }
        if let Some((one, other)) = self.names.look_alikes() {
            self.note(format!("{} and {} are different nodes", shown(one), shown(other)));
        }
        let names = Some(self.names).filter(|names| names.len() > 0);
        Ok(NamedGraph { graph: self.graph, names, notes: self.notes })
    }
}

fn out_of_range(text: &str, weight: f64) -> Fault {
    let flaw = match weight {
        _ if weight.is_nan() => "not a number".to_owned(),
        ..0.0 => "negative".to_owned(),
        f64::INFINITY => "infinite".to_owned(),
        _ => format!("over the limit of {MAX_WEIGHT:e}"),
    };
    Fault::new(format!("the weight {} is {flaw}; --unit-weights ignores all weights", shown(text)))
}

/// The number of records that a header promises, held against those that follow.
pub(super) struct Promise {
    pub(super) count: usize,
    pub(super) what: &'static str,
    pub(super) line: u64,
}

impl Promise {
    /// Refuses a record when `found` have come before it and the header promised no more.
    #[inline]
    pub(super) fn admit(&self, found: usize) -> Result<()> {
        if found >= self.count {
            let Self { count, what, line } = self;
            fail!("more {what} than the {count} that line {line} declares");
        }
        Ok(())
    }

    /// Refuses a file that ended at `last_line` with too few records.
    pub(super) fn settle(&self, found: usize, last_line: u64) -> Result<()> {
        if found < self.count {
            let Self { count, what, line } = self;
            fail!(at last_line, "only {found} of the {count} {what} that line {line} declares; is the file truncated?");
        }
        Ok(())
    }
}
