//! Moves between nestings, made on their brackets.

use std::ops::Range;

use wmscss_generator::{Nesting, Stream};

/// One move in this many keeps only two columns, or one column twice, side by side.
const PAIRING_ODDS: usize = 8;

/// A random nesting has at most this many nodes, so that the first rounds of a hunt are quick.
const RANDOM_NODES: usize = 24;

/// A random nesting that grew from the smallest, to at most `most` nodes.
pub(super) fn random(most: usize, stream: &mut Stream) -> Option<Nesting> {
    let most = most.min(RANDOM_NODES);
    let mut nesting = ["(..)", "(.)(.)"][stream.index(2)].parse().ok()?;
    for _ in 0..stream.index(8) {
        nesting = neighbour(&nesting, most, stream).unwrap_or(nesting);
    }
    Some(nesting).filter(|nesting| nesting.node_count() <= most)
}

/// The nesting after one random move or a few, unless that is none or has over `most` nodes.
pub(super) fn neighbour(nesting: &Nesting, most: usize, stream: &mut Stream) -> Option<Nesting> {
    let mut text = nesting.to_string();
    while !text.is_empty() {
        let (here, other) = (column(&text, stream), column(&text, stream));
        let (old, other) = (&text[here.clone()], &text[other]);
        if stream.index(PAIRING_ODDS) == 0 {
            text = format!("({old})({})", [old, other][stream.index(2)]);
            break;
        }
        let inside = old.get(1..old.len() - 1).unwrap_or_default();
        let new = match stream.index(17) {
            0 | 1 => format!("({old})"),
            2 => format!("{old}."),
            3 => format!(".{old}"),
            4 => format!("{old}{other}"),
            5 => format!("{old}.{other}"),
            6 => format!("({old}.{other})"),
            7 | 8 => other.to_owned(),
            9 => inside.to_owned(),
            10 => ".".to_owned(),
            11 => "()".to_owned(),
            12 | 13 => format!("({old}.{old})"),
            14 | 15 => format!("({old}.)"),
            _ => String::new(),
        };
        text.replace_range(here, &new);
        if stream.index(3) > 0 {
            break;
        }
    }
    text.parse().ok().filter(|nesting: &Nesting| (3..=most).contains(&nesting.node_count()))
}

/// A random dot, or a ladder with its brackets.
fn column(text: &str, stream: &mut Stream) -> Range<usize> {
    let starts: Vec<usize> = text.match_indices(['(', '.']).map(|(start, _)| start).collect();
    let start = starts[stream.index(starts.len())];
    let mut level = 0;
    let last = text[start..].bytes().position(|symbol| {
        level += i32::from(symbol == b'(') - i32::from(symbol == b')');
        level == 0
    });
    start..start + last.expect("moves keep the brackets matched") + 1
}
