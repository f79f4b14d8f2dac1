//! Edge lists: a table with a row for each arc, from spreadsheets, SNAP, KONECT or networkx.

mod dictionary;
mod first_row;
mod preamble;

use hashbrown::HashSet;

use self::preamble::Preamble;
use super::Format;
use super::builder::Builder;
use crate::error::{Result, counted, fail, shown};
use crate::input::Source;
use crate::number::is_number;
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
    /// Nowhere in the first rows, which leave this column empty.
    Blank(usize),
    /// Under this key of the dictionary in the third column.
    Key(String),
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
    let weight = choose_weight(&table, ends, options, builder).map_err(|it| it.at(table.line()))?;
    if let Weight::Column(column) = weight {
        builder.decimals.learn(table.customary_mark(), table.column(column));
    }
    let preamble = Preamble::read(&table.comments)?;
    let direction_column = direction_column(&table, ends);

    let (mut rows, mut count, mut lone_nodes) = (table.rows(source)?, 0, 0);
    let mut read_row = |row: &Rows| {
        let [tail, head] = [row.field(ends[0]), row.field(ends[1])];
        if tail.is_empty() || head.is_empty() {
            if row.is_only(ends[0]) {
                lone_nodes += 1;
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
            Weight::Blank(column) => {
                Some(row.field(*column)).filter(|it| is_number(it)).unwrap_or("")
            }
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
    if lone_nodes > 0 {
        builder.note(format!("took {} with only a tail for a node", counted(lone_nodes, "row")));
    }
    preamble.check_count(count)?;
    if options.header.is_some() {
        return Ok(());
    }
    let weighted = matches!(weight, Weight::Column(_));
    first_row::check(&table, ends, weighted, count, builder).map_err(|fault| fault.at(table.line()))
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
    let label = |column: usize| &table.labels[column];
    let by_label =
        table.header == Header::Known || others.iter().any(|&at| labels::is_weight(label(at)));
    let mut candidates = others.iter().copied().filter(|&at| !labels::rules_out_weight(label(at)));
    let column = if by_label {
        labels::default_weight(&table.labels, &others, numeric, &mut builder.notes)?
    } else {
        candidates.clone().find(|&column| numeric(column))
    };
    let Some(column) = column else {
        let blank = candidates.next().unwrap_or(ends[0].max(ends[1]) + 1);
        let is_blank = table.column(blank).all(str::is_empty);
        return Ok(if is_blank { Weight::Blank(blank) } else { Weight::Nowhere });
    };
    let number = column + 1;
    if table.may_have_split_decimals(column) {
        fail!(
            "some rows go on after column {number}, as if with a decimal comma; quote such weights, or give --weight {number}"
        );
    }
    if !by_label && others.len() > 1 {
        builder.note(labels::weights_from(&format!("column {number}")));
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
