//! Edge lists: a table with a row for each arc, from spreadsheets, SNAP, KONECT or networkx.

mod dictionary;
mod first_row;
mod preamble;
mod weight;

use self::preamble::Preamble;
use self::weight::Weight;
use super::Format;
use super::builder::Builder;
use crate::ReadOptions;
use crate::error::{Result, counted, fail, shown};
use crate::input::Source;
use crate::table::{PlainRow, Rows, Table, unguarded};

pub(super) const FORMAT: Format = Format {
    name: "edge-list",
    extensions: &["csv", "tsv", "edges", "konect"],
    recognises: |_| false,
    read,
};

/// Turns rows into arcs.
struct Arcs<'b> {
    builder: &'b mut Builder,
    ends: [usize; 2],
    weight: Weight,
    undirected: bool,
    direction_column: Option<usize>,
    /// The rows so far with an arc, and those with only a node.
    count: usize,
    lone_nodes: usize,
}

fn read(source: &mut Source, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    let table = Table::survey(source.sample()?, options)?;
    builder.notes.extend(table.notes());
    let ends = table.ends(options)?;
    if ends != [0, 1] && options.ends.is_none() {
        let [tail, head] = ends.map(|column| column + 1);
        builder.note(format!(
            "took the tails and heads from the columns {tail},{head} (--ends changes that)"
        ));
    }
    let weight =
        weight::choose(&table, ends, options, builder).map_err(|it| it.at(table.line()))?;
    if let Weight::Column(column) = weight {
        builder.decimals.learn(table.customary_mark(), table.column(column));
    }
    let weighted = matches!(weight, Weight::Column(_));
    let may_be_plain = ends == [0, 1] && table.labels.len() == 2 + usize::from(weighted);
    let preamble = Preamble::read(&table.comments)?;
    let (undirected, direction_column) = (preamble.undirected, direction_column(&table, ends));

    let mut arcs =
        Arcs { builder, ends, weight, undirected, direction_column, count: 0, lone_nodes: 0 };
    let mut rows = table.rows(source)?;
    while rows.advance()? {
        arcs.read_row(&rows).map_err(|fault| fault.at(rows.line()))?;
        if may_be_plain {
            rows.take_plain(|row, line| arcs.read_plain_row(row, line))?;
        }
    }

    let Arcs { count, lone_nodes, .. } = arcs;
    if let Some((skipped, first)) = rows.commented_out() {
        let rows = counted(skipped, "row");
        builder.note(format!(
            "skipped {rows} behind # or %, from line {first}; quote a name that starts so"
        ));
    }
    if lone_nodes > 0 {
        builder.note(format!("took {} with only a tail for a node", counted(lone_nodes, "row")));
    }
    preamble.check_count(count)?;
    if options.header.is_some() {
        return Ok(());
    }
    first_row::check(&table, ends, weighted, count, builder).map_err(|fault| fault.at(table.line()))
}

impl Arcs<'_> {
    fn read_row(&mut self, row: &Rows) -> Result<()> {
        let [tail, head] = [row.field(self.ends[0]), row.field(self.ends[1])];
        if tail.is_empty() || head.is_empty() {
            if row.is_only(self.ends[0]) {
                self.lone_nodes += 1;
                return self.builder.named(unguarded(tail)).map(drop);
            }
            let missing = if tail.is_empty() { "tail" } else { "head" };
            fail!("the {missing} is missing in {}", shown(row.text()));
        }
        let weight = self.builder.weight(self.weight.text(row)?, row.line())?;
        let is_undirected = |column| row.field(column).eq_ignore_ascii_case("undirected");
        let undirected = self.undirected || self.direction_column.is_some_and(is_undirected);
        let ends = [self.builder.named(unguarded(tail))?, self.builder.named(unguarded(head))?];
        self.count += 1;
        self.builder.add(ends, weight, undirected)
    }

    /// Declines a row with a new node, which is left for [`read_row`](Self::read_row).
    #[inline(always)]
    fn read_plain_row(&mut self, row: PlainRow, line: u64) -> Result<bool> {
        let names = &self.builder.names;
        let (Some(tail), Some(head)) =
            (names.find_small(row.ends[0]), names.find_small(row.ends[1]))
        else {
            return Ok(false);
        };
        let weight = self.builder.weight(row.weight, line)?;
        self.count += 1;
        self.builder.add([tail, head], weight, self.undirected).map(|()| true)
    }
}

/// Gephi's column that says `Directed` or `Undirected` for each row.
fn direction_column(table: &Table, ends: [usize; 2]) -> Option<usize> {
    let is_direction = |field: &str| matches!(&*field.to_lowercase(), "directed" | "undirected");
    table.other_columns(ends).into_iter().find(|&column| table.column(column).all(is_direction))
}
