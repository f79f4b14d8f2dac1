//! Once all nodes are known, the guess whether the first row is a header is held against them.

use wmscss_graph::NodeId;

use crate::error::{Result, fail, shown};
use crate::number::digits;
use crate::read::builder::Builder;
use crate::table::{Header, Table};

const ADVICE: &str = "say which with --header yes or --header no";

/// Refuses a table of this many `rows` whose first row could be a header as well as an arc.
pub(super) fn check(
    table: &Table,
    ends: [usize; 2],
    weighted: bool,
    rows: usize,
    builder: &mut Builder,
) -> Result<()> {
    let labels = ends.iter().map(|&column| &table.labels[column]);
    let also_nodes: Vec<_> = labels.filter(|name| builder.names.find(name).is_some()).collect();
    match (table.header, &also_nodes[..]) {
        // A word above a column of weights leaves no doubt.
        (Header::Known, _) if weighted => {}
        (Header::Known, [_]) => builder.note(table.header_note()),
        (Header::Known | Header::Guessed, [name, ..]) => {
            fail!("this row looks like a header, but {} is also a node; {ADVICE}", shown(name))
        }
        (Header::Doubtful, _) if stands_apart(builder) => {
            fail!("this row may be a header or an arc, as its names occur nowhere else; {ADVICE}")
        }
        (Header::Absent, _) if !weighted && gives_counts(builder, rows) => {
            fail!("this row may be the numbers of nodes and arcs, or an arc; {ADVICE}")
        }
        _ => {}
    }
    Ok(())
}

/// Whether there are other nodes than the first row's, and no arc joins those to them.
fn stands_apart(builder: &Builder) -> bool {
    let (graph, is_first) = (&builder.graph, |node: NodeId| node.index() < 2);
    graph.node_count() > 2
        && graph.arcs().all(|arc| is_first(graph.tail(arc)) == is_first(graph.head(arc)))
}

/// Whether the first row is `n m`, above m > n rows that use only the nodes up to n.
fn gives_counts(builder: &Builder, rows: usize) -> bool {
    let mut numbers = builder.graph.nodes().map(|node| digits(builder.names.get(node)));
    let (Some(Some(n)), Some(Some(m))) = (numbers.next(), numbers.next()) else { return false };
    m + 1 == rows as u64 && (3..m).contains(&n) && numbers.all(|it| it.is_some_and(|it| it < n))
}
