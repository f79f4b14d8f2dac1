//! What the name of a column or attribute says about it.

use crate::error::{Result, fail, listed, shown};
use crate::number::digits;

const TAILS: &str = "source src from tail origin orig start init pre presynaptic sender node1 id1";
const HEADS: &str =
    "target tgt dst to head destination dest end term sink post postsynaptic receiver node2 id2";
const WEIGHTS: &str = "cost costs length len distance dist w wt";
const INDICES: &str = "id index idx unnamed0 no nr row edge edgeid arc arcid link linkid";
const NOT_WEIGHTS: &str = "key label name type timestamp date year color colour";

/// A label without case, punctuation or unit: `Length (km)` is `length`.
pub(crate) fn key(label: &str) -> String {
    let bare = label.split(['(', '[']).next().unwrap_or_default();
    bare.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn among(words: &str, key: &str) -> bool {
    words.split(' ').any(|word| word == key)
}

/// Whether the label is one of the words, alone or as in `from_node_id` and `node_from`.
fn names_end(words: &str, label: &str) -> bool {
    let key = key(label);
    let suffixes = ["id", "name", "node", "vertex"];
    let stem = suffixes.iter().fold(&*key, |stem, word| stem.strip_suffix(word).unwrap_or(stem));
    among(words, &key) || among(words, stem.strip_prefix("node").unwrap_or(stem))
}

pub(crate) fn is_tail(label: &str) -> bool {
    names_end(TAILS, label)
}

pub(crate) fn is_head(label: &str) -> bool {
    names_end(HEADS, label)
}

pub(crate) fn is_weight(label: &str) -> bool {
    is_called_weight(label) || among(WEIGHTS, &key(label))
}

fn is_called_weight(label: &str) -> bool {
    among("weight weights edgeweight arcweight", &key(label))
}

/// Whether the label is that of a column of row numbers.
pub(crate) fn is_index(label: &str) -> bool {
    let key = key(label);
    key.is_empty() || among(INDICES, &key)
}

/// Whether the label says that its numbers are something else than weights.
pub(crate) fn rules_out_weight(label: &str) -> bool {
    among(INDICES, &key(label)) || among(NOT_WEIGHTS, &key(label))
}

/// The column that the user chose with `flag`, by name or by number from 1.
pub(crate) fn position(labels: &[impl AsRef<str>], wanted: &str, flag: &str) -> Result<usize> {
    let wanted = wanted.trim();
    let matching = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..labels.len()).filter(|&at| same(labels[at].as_ref())).collect()
    };
    let mut found = matching(&|label| label == wanted);
    if found.is_empty() && !key(wanted).is_empty() {
        found = matching(&|label| key(label) == key(wanted));
    }
    match (&found[..], digits(wanted)) {
        (&[column], _) => Ok(column),
        ([], Some(number)) if (1..=labels.len() as u64).contains(&number) => {
            Ok(number as usize - 1)
        }
        ([], _) => fail!("{flag} {} is not among this file's: {}", shown(wanted), listed(labels)),
        _ => fail!("{flag} {} fits {} columns; give its number", shown(wanted), found.len()),
    }
}

/// Which label holds the weights when the user has not said: `weight`, or else the only synonym,
/// or else the only one with numbers. A note says which, unless it is `weight`.
pub(crate) fn default_weight(
    labels: &[impl AsRef<str>],
    candidates: &[usize],
    numeric: impl Fn(usize) -> bool,
    notes: &mut Vec<String>,
) -> Result<Option<usize>> {
    let label = |at: usize| labels[at].as_ref();
    let plausible = |at| numeric(at) && !rules_out_weight(label(at));
    let tests: [&dyn Fn(usize) -> bool; 3] =
        [&|at| is_called_weight(label(at)), &|at| is_weight(label(at)), &plausible];
    for test in tests {
        match candidates.iter().copied().filter(|&at| test(at)).collect::<Vec<_>>()[..] {
            [] => {}
            [at] => {
                if !is_called_weight(label(at)) {
                    notes.push(weights_from(&shown(label(at))));
                }
                return Ok(Some(at));
            }
            ref several => fail!(
                "the weights could be any of {}; choose with --weight, or use --unit-weights",
                listed(several.iter().map(|&at| label(at)))
            ),
        }
    }
    Ok(None)
}

/// The note on a choice of weights that the user may want to overrule.
pub(crate) fn weights_from(place: &str) -> String {
    format!("took the weights from {place} (--weight or --unit-weights changes that)")
}
