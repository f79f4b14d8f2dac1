//! Finding the column or key that holds the weights.

use hashbrown::HashSet;

use super::dictionary;
use crate::error::{Result, fail, shown};
use crate::number::is_number;
use crate::read::builder::Builder;
use crate::table::{Header, Rows, Table};
use crate::{ReadOptions, labels};

/// Where a row has its weight.
pub(super) enum Weight {
    Nowhere,
    Column(usize),
    /// Nowhere in the first rows. A number in this column later shows that theirs are missing.
    Late(usize),
    /// Under this key of the dictionary in the third column.
    Key(String),
}

impl Weight {
    /// Empty if the row has no weight.
    pub(super) fn text<'r>(&self, row: &'r Rows) -> Result<&'r str> {
        Ok(match self {
            Self::Nowhere => "",
            Self::Column(column) => match row.field(*column) {
                "" => fail!(
                    "the weight is missing in {}; --unit-weights ignores all weights",
                    shown(row.text())
                ),
                text => text,
            },
            Self::Late(column) => {
                Some(row.field(*column)).filter(|it| !it.is_empty() && is_number(it)).unwrap_or("")
            }
            Self::Key(key) => {
                let items = dictionary::items(row.field(2))?;
                items.iter().find(|item| item.0 == key).map_or("", |item| item.1)
            }
        })
    }
}

pub(super) fn choose(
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
        let next = ends[0].max(ends[1]) + 1;
        let blank = table.column(next).all(str::is_empty).then_some(next);
        return Ok(candidates.next().or(blank).map_or(Weight::Nowhere, Weight::Late));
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
