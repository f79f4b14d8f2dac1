//! Node names, stored end to end, with an index from name to node.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use unicode_normalization::UnicodeNormalization;
use wmscss_graph::NodeId;

use crate::number::digits;

/// Names that are whole numbers below this are looked up by position, without hashing.
const SMALL: u64 = 1 << 24;

/// Distinct names, one for each node in order. All are [`clean`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    /// Where in `text` each name ends.
    ends: Vec<usize>,
    /// For a small number, one more than its node, or 0 if it names none.
    small: Vec<u32>,
    /// The nodes with any other name.
    others: HashTable<NodeId>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, node: NodeId) -> &str {
        slice(&self.text, &self.ends, node)
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        self.find_clean(&clean(name))
    }

    /// The node of this name, which is the next one if the name is new.
    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> NodeId {
        match small_number(name).and_then(|number| self.find_small(number)) {
            Some(node) => node,
            None => self.intern_clean(&clean(name)),
        }
    }

    /// The node that has this number for its name, if the number is [`SMALL`].
    #[inline]
    pub(crate) fn find_small(&self, number: usize) -> Option<NodeId> {
        Some(NodeId::new(self.small.get(number)?.checked_sub(1)? as usize))
    }

    fn find_clean(&self, name: &str) -> Option<NodeId> {
        match small_number(name) {
            Some(number) => self.find_small(number),
            None => {
                self.others.find(self.hasher.hash_one(name), |&at| self.get(at) == name).copied()
            }
        }
    }

    fn intern_clean(&mut self, name: &str) -> NodeId {
        if let Some(node) = self.find_clean(name) {
            return node;
        }
        let node = NodeId::new(self.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        if let Some(number) = small_number(name) {
            if number >= self.small.len() {
                // Unlike `resize`, a fresh zeroed vector takes no memory where it is not used.
                let mut larger = vec![0; (number + 1).next_power_of_two()];
                larger[..self.small.len()].copy_from_slice(&self.small);
                self.small = larger;
            }
            self.small[number] = self.len() as u32;
        } else {
            let hash = |&node: &NodeId| self.hasher.hash_one(slice(&self.text, &self.ends, node));
            self.others.insert_unique(hash(&node), node, hash);
        }
        node
    }

    /// Two names that may be one node typed twice: `Bern` and `bern.`, or `7` and `7.0`.
    pub(crate) fn look_alikes(&self) -> Option<(&str, &str)> {
        // Nobody types a large graph.
        if self.others.is_empty() || self.len() > 20_000 {
            return None;
        }
        let mut seen = HashMap::new();
        (0..self.len()).map(|index| self.get(NodeId::new(index))).find_map(|name| {
            let stem = name.trim_end_matches(".0").trim_end_matches('.').trim_start_matches('0');
            let key: String = stem.nfkc().flat_map(char::to_lowercase).collect();
            Some((seen.insert(key, name)?, name))
        })
    }
}

fn slice<'a>(text: &'a str, ends: &[usize], node: NodeId) -> &'a str {
    let start = node.index().checked_sub(1).map_or(0, |previous| ends[previous]);
    &text[start..ends[node]]
}

/// The number that prints as exactly this name: `7`, but not `07` or `+7`.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u64> {
    digits(name).filter(|_| name.len() == 1 || name.as_bytes()[0] != b'0')
}

#[inline]
fn small_number(name: &str) -> Option<usize> {
    plain_number(name).filter(|&number| number < SMALL).map(|number| number as usize)
}

/// The text without padding, visible or not.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(is_blank),
    }
}

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{200b}' | '\u{feff}')
}

/// The name trimmed and in Unicode's composed form, as macOS and Windows spell accents differently.
fn clean(name: &str) -> Cow<'_, str> {
    let name = trim(name);
    if name.is_ascii() && !name.bytes().any(|byte| byte == b'\r') {
        return name.into();
    }
    name.nfc().map(|c| if c == '\r' { '\n' } else { c }).collect()
}
