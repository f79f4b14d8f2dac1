//! Finding the columns that hold the tails and the heads.

use hashbrown::HashSet;

use super::{Header, Table};
use crate::error::{Result, fail, listed, shown};
use crate::number::{digits, is_number};
use crate::{ReadOptions, labels};

impl Table {
    /// The tail's column and the head's.
    pub(crate) fn ends(&self, options: &ReadOptions) -> Result<[usize; 2]> {
        let ends = match &options.ends {
            Some(given) => self.given_ends(given),
            None => self.infer_ends(options),
        };
        ends.map_err(|fault| fault.at(self.line()))
    }

    /// The columns that may hold values: neither nodes, nor row numbers, nor nothing.
    pub(crate) fn other_columns(&self, ends: [usize; 2]) -> Vec<usize> {
        let first = &self.labels[0];
        let has_index = first.is_empty() || !labels::is_weight(first) && self.counts_rows();
        let is_index = |column| column == 0 && has_index;
        let used = (0..self.labels.len()).filter(|&at| self.is_used(at) && !is_index(at));
        used.filter(|column| !ends.contains(column)).collect()
    }

    fn given_ends(&self, given: &str) -> Result<[usize; 2]> {
        let position = |label| labels::position(&self.labels, label, "--ends");
        match given.split_once(',') {
            Some((tail, head)) if position(tail)? != position(head)? => {
                Ok([position(tail)?, position(head)?])
            }
            _ => fail!("--ends {} is not two columns, as in --ends from,to", shown(given)),
        }
    }

    fn infer_ends(&self, options: &ReadOptions) -> Result<[usize; 2]> {
        let all = 0..self.labels.len();
        let named = |test: fn(&str) -> bool| -> Vec<_> {
            all.clone().filter(|&column| test(&self.labels[column])).collect()
        };
        let (tails, heads) = (named(labels::is_tail), named(labels::is_head));
        match (&tails[..], &heads[..]) {
            (&[tail], &[head]) => return Ok([tail, head]),
            ([], []) | ([_], []) | ([], [_]) => {}
            _ => fail!(
                "the nodes could be in any of {}; name two with --ends TAIL,HEAD",
                listed(tails.iter().chain(&heads).map(|&column| &self.labels[column]))
            ),
        }
        if self.is_matrix() {
            fail!("this looks like a matrix, not a list of arcs; if it is a list, give --ends 1,2");
        }

        let weight =
            options.weight.as_ref().and_then(|it| labels::position(&self.labels, it, "").ok());
        let mut free: Vec<_> = all
            .filter(|&at| {
                self.is_used(at) && Some(at) != weight && !labels::is_weight(&self.labels[at])
            })
            .collect();
        if free.len() > 2
            && free[0] == 0
            && tails != [0]
            && heads != [0]
            && self.has_index(&free)?
        {
            free.remove(0);
        }
        let other = |taken| free.iter().copied().find(|&column| column != taken);
        let ends = match (tails.first(), heads.first()) {
            (Some(&tail), _) => other(tail).map(|head| [tail, head]),
            (_, Some(&head)) => other(head).map(|tail| [tail, head]),
            _ => free.first_chunk().copied(),
        };
        match ends {
            Some(ends) => self.check_rivals(ends, &free).map(|()| ends),
            None => fail!(
                "expected a column of tails and one of heads, found {}; --separator and --ends say where they are",
                listed(if self.header.exists() { &self.labels } else { &self.sample[0].fields })
            ),
        }
    }

    /// Refuses ends that were taken by position if other columns look as much like nodes.
    fn check_rivals(&self, ends: [usize; 2], free: &[usize]) -> Result<()> {
        let shared = |one, other| {
            let names: HashSet<_> = self.column(one).filter(|name| !name.is_empty()).collect();
            self.column(other).filter(|name| names.contains(name)).collect::<HashSet<_>>()
        };
        let between_ends = shared(ends[0], ends[1]).len();
        for (position, &other) in free.iter().enumerate().take(8) {
            // Where the weights belong, a single node's name is too much.
            let allowed = if position <= 2 && !ends.contains(&other) { 0 } else { between_ends };
            for &one in &free[..position] {
                if shared(one, other).iter().filter(|name| !is_number(name)).count() > allowed {
                    let (one, other) = (one + 1, other + 1);
                    fail!(
                        "the columns {one} and {other} share names, so it is unclear which two hold the nodes; quote names with spaces, or say which as in --ends {one},{other}"
                    );
                }
            }
        }
        Ok(())
    }

    fn is_used(&self, column: usize) -> bool {
        self.header.exists() && !self.labels[column].is_empty()
            || self.column(column).any(|field| !field.is_empty())
    }

    /// Whether the first column counts up from 0 or 1.
    pub(super) fn counts_rows(&self) -> bool {
        let first = self.column(0).next().and_then(digits).filter(|&first| first <= 1);
        first.is_some_and(|first| self.column(0).zip(first..).all(|(it, n)| digits(it) == Some(n)))
    }

    /// Whether the first of these columns numbers the rows. The tails of a cycle count up too.
    fn has_index(&self, free: &[usize]) -> Result<bool> {
        let numeric = |column| self.column(column).all(is_number);
        let ambiguous = || {
            fail!(
                "the first column may number the rows or hold the tails; say which with --ends 2,3 or --ends 1,2"
            )
        };
        if self.header.exists() && labels::is_index(&self.labels[0]) {
            // `id,u,v` has an index, and `id,parent,km` has none.
            let may_be_tails = labels::key(&self.labels[0]) == "id" && self.labels.len() == 3;
            return if may_be_tails && numeric(free[2]) { ambiguous() } else { Ok(true) };
        }
        if !self.counts_rows() || self.sample.len() < 2 {
            return Ok(false);
        }
        if !self.column(free[1]).any(is_number) && !self.column(free[2]).any(is_number) {
            return Ok(true);
        }
        if self.labels.len() > 3 && numeric(free[2]) && numeric(3) && self.is_used(3) {
            return ambiguous();
        }
        Ok(false)
    }

    /// An adjacency or distance matrix, with or without labels, would pass for a list of arcs.
    fn is_matrix(&self) -> bool {
        let (width, height) = (self.labels.len(), self.sample.len());
        if self.header.exists() {
            let mirrored = self.labels.iter().skip(1).zip(self.column(0)).all(|(a, b)| a == b);
            if width > 2 && height > 1 && mirrored {
                return true;
            }
        }
        let zero_diagonal = || (0..height).all(|at| self.sample[at].field(at).parse() == Ok(0.0));
        let square = width == height && (width > 4 || width > 2 && zero_diagonal());
        (square || self.header == Header::Absent && width > 20)
            && (0..width).all(|column| self.column(column).all(is_number))
    }
}
