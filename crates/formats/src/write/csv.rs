//! CSV that is safe to open in a spreadsheet.

use std::fmt::{self, Display};
use std::io::{self, Write};

use wmscss_graph::ArcId;

use crate::number::Shortest;
use crate::table::needs_guard;
use crate::{NamedGraph, WriteOptions};

pub(super) fn write(
    out: &mut dyn Write,
    named: &NamedGraph,
    kept: &[ArcId],
    _: &WriteOptions,
) -> io::Result<()> {
    let graph = named.graph();
    let mut isolated = vec![true; graph.node_count()];
    writeln!(out, "tail,head,weight")?;
    for &arc in kept {
        let (tail, head, weight) = (graph.tail(arc), graph.head(arc), Shortest(graph.weight(arc)));
        (isolated[tail], isolated[head]) = (false, false);
        writeln!(out, "{},{},{weight}", Field(&named.name(tail)), Field(&named.name(head)))?;
    }
    for node in graph.nodes().filter(|&node| isolated[node]) {
        writeln!(out, "{},,", Field(&named.name(node)))?;
    }
    Ok(())
}

/// A name as a CSV field: behind an apostrophe if it could be a formula, and quoted where needed.
pub(crate) struct Field<'a>(pub(crate) &'a str);

impl Display for Field<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let guard = if needs_guard(self.0) { "'" } else { "" };
        if self.0.contains([',', ';', '|', '\t', '"', '\n', '#', '%']) {
            write!(formatter, "\"{guard}{}\"", self.0.replace('"', "\"\""))
        } else {
            write!(formatter, "{guard}{}", self.0)
        }
    }
}
