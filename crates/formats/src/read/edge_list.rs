//! Edge lists: a table with a row for each arc, from spreadsheets, SNAP, KONECT or networkx.

use hashbrown::HashSet;

use super::builder::Builder;
use super::{Format, dictionary};
use crate::error::{Result, counted, fail, shown};
use crate::input::Source;
use crate::number::{digits, is_number};
use crate::table::{Header, Rows, Table, unguarded};
use crate::{ReadOptions, labels};

pub(super) const FORMAT: Format = Format {
    name: "edge-list",
    extensions: &["csv", "tsv", "edges", "konect"],
    recognises: |_| false,
    read,
};

/// Where a row has its weight.
enum Weight {
    Nowhere,
    Column(usize),
    /// Under this key of the dictionary in the third column.
    Key(String),
}

fn read(source: &mut Source, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    let table = Table::survey(source.sample()?, options)?;
    builder.notes.extend(table.title_note());
    let ends = table.ends(options)?;
    let weight = choose_weight(&table, ends, options, builder).map_err(|it| it.at(table.line()))?;
    if let Weight::Column(column) = weight {
        builder.decimals.learn(table.customary_mark(), table.column(column));
    }
    let preamble = Preamble::read(&table.comments)?;
    let direction_column = direction_column(&table, ends);

    let (mut rows, mut count) = (table.rows(source)?, 0);
    let mut read_row = |row: &Rows| {
        let [tail, head] = [row.field(ends[0]), row.field(ends[1])];
        if tail.is_empty() || head.is_empty() {
            if row.is_only(ends[0]) {
                return builder.named(unguarded(tail)).map(drop);
            }
            let missing = if tail.is_empty() { "tail" } else { "head" };
            fail!("the {missing} is missing in {}", shown(row.text()));
        }
        let text = match &weight {
            Weight::Nowhere => "",
            Weight::Column(column) => match row.field(*column) {
                "" => fail!(
                    "the weight is missing in {}; --unit-weights ignores all weights",
                    shown(row.text())
                ),
                text => text,
            },
            Weight::Key(key) => {
                let items = dictionary::items(row.field(2))?;
                items.iter().find(|item| item.0 == key).map_or("", |item| item.1)
            }
        };
        let weight = builder.weight(text, row.line())?;
        let undirected = preamble.undirected
            || direction_column.is_some_and(|at| row.field(at).eq_ignore_ascii_case("undirected"));
        let ends = [builder.named(unguarded(tail))?, builder.named(unguarded(head))?];
        count += 1;
        builder.add(ends, weight, undirected)
    };
    while rows.advance()? {
        read_row(&rows).map_err(|fault| fault.at(rows.line()))?;
    }
    builder.notes.extend(rows.comment_note());
    preamble.check_count(count)?;
    check_first_row(&table, ends, builder)
}

fn choose_weight(
    table: &Table,
    ends: [usize; 2],
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<Weight> {
    if options.unit_weights {
        return Ok(Weight::Nowhere);
    }
    if ends[0].max(ends[1]) == 1 && table.column(2).any(|field| field.starts_with('{')) {
        return choose_key(table, options, builder);
    }
    if let Some(wanted) = &options.weight {
        let column = labels::position(&table.labels, wanted, "--weight")?;
        if ends.contains(&column) {
            fail!("--weight {} holds nodes; --ends names their two columns", shown(wanted));
        }
        return Ok(Weight::Column(column));
    }
    let others = table.other_columns(ends);
    // `12 km` is a weight to complain about, not a label to pass over.
    let numeric = |column| {
        table.column(column).any(|field| {
            is_number(field)
                || field.trim_start_matches(['$', '€', '£']).starts_with(char::is_numeric)
        })
    };
    if table.header == Header::Known
        || others.iter().any(|&at| labels::is_weight(&table.labels[at]))
    {
        let column = labels::default_weight(&table.labels, &others, numeric, &mut builder.notes)?;
        return Ok(column.map_or(Weight::Nowhere, Weight::Column));
    }
    let Some(&column) = others.iter().find(|&&column| numeric(column)) else {
        return Ok(Weight::Nowhere);
    };
    if others.len() > 1 {
        builder.note(labels::weights_from(&format!("column {}", column + 1)));
    }
    Ok(Weight::Column(column))
}

fn choose_key(table: &Table, options: &ReadOptions, builder: &mut Builder) -> Result<Weight> {
    let mut seen = HashSet::new();
    let items = table.column(2).filter_map(|field| dictionary::items(field).ok()).flatten();
    let (keys, values): (Vec<_>, Vec<_>) = items.filter(|item| seen.insert(item.0)).unzip();
    let chosen = match &options.weight {
        Some(wanted) => Some(labels::position(&keys, wanted, "--weight")?),
        None => {
            let all = Vec::from_iter(0..keys.len());
            labels::default_weight(&keys, &all, |at| is_number(values[at]), &mut builder.notes)?
        }
    };
    Ok(Weight::Key(chosen.map_or("weight", |at| keys[at]).to_owned()))
}

/// Gephi's column that says `Directed` or `Undirected` for each row.
fn direction_column(table: &Table, ends: [usize; 2]) -> Option<usize> {
    let is_direction = |field: &str| matches!(&*field.to_lowercase(), "directed" | "undirected");
    table.other_columns(ends).into_iter().find(|&column| table.column(column).all(is_direction))
}

/// Now that all nodes are known, holds the guess about the first row against them.
fn check_first_row(table: &Table, ends: [usize; 2], builder: &Builder) -> Result<()> {
    let graph = &builder.graph;
    match table.header {
        Header::Guessed => {
            let mut names = ends.iter().map(|&column| &table.labels[column]);
            if let Some(name) = names.find(|name| builder.names.find(name).is_some()) {
                fail!(at table.line(), "this row looks like a header, but {} is also a node; say which with --header yes or --header no", shown(name));
            }
        }
        Header::Doubtful if graph.node_count() > 2 => {
            let is_first = |node: wmscss_graph::NodeId| node.index() < 2;
            let mut touching =
                graph.arcs().filter(|&arc| is_first(graph.tail(arc)) || is_first(graph.head(arc)));
            if touching.nth(1).is_none() {
                fail!(at table.line(), "this row may be a header or an arc, as its names occur nowhere else; say which with --header yes or --header no");
            }
        }
        _ => {}
    }
    Ok(())
}

/// What the opening comments of a SNAP or KONECT file declare.
#[derive(Default)]
struct Preamble {
    undirected: bool,
    /// The number of edges, and the line that gives it.
    edges: Option<(u64, u64)>,
}

impl Preamble {
    fn read(comments: &[(u64, String)]) -> Result<Self> {
        let (mut preamble, mut konect) = (Self::default(), false);
        for (line, comment) in comments {
            let lower = comment.to_lowercase().replace(':', " ");
            let words: Vec<_> = lower.split_whitespace().take(6).collect();
            match words[..] {
                ["%", "bip", _, ..] => {
                    fail!(
                        at * line,
                        "this bipartite graph numbers its two sides apart, so its ids are not nodes"
                    )
                }
                ["%", kind @ ("sym" | "asym"), ..] => {
                    (preamble.undirected, konect) = (kind == "sym", true);
                }
                ["#", "undirected", "graph", ..] | ["#", "undirected"] => {
                    preamble.undirected = true
                }
                ["%", edges, _, _] if konect => preamble.declare(edges, *line),
                ["#", "nodes", _, "edges", edges] => preamble.declare(edges, *line),
                _ => {}
            }
        }
        Ok(preamble)
    }

    fn declare(&mut self, edges: &str, line: u64) {
        self.edges = digits(edges).map(|edges| (edges, line)).or(self.edges);
    }

    fn check_count(&self, rows: usize) -> Result<()> {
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
