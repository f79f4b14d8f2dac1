//! The order in which an `EDGE_WEIGHT_FORMAT` lists a matrix.

use std::ops::Range;

use crate::error::{Result, fail, shown};

/// The cells that are listed, row by row. A triangle by columns is the other triangle by rows.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl Layout {
    pub(super) fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "FULL_MATRIX" => Self::Full,
            "UPPER_ROW" | "LOWER_COL" => Self::Upper { diagonal: false },
            "LOWER_ROW" | "UPPER_COL" => Self::Lower { diagonal: false },
            "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Self::Upper { diagonal: true },
            "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Self::Lower { diagonal: true },
            _ => fail!("the EDGE_WEIGHT_FORMAT {} is unknown", shown(name)),
        })
    }

    fn columns(self, row: usize, n: usize) -> Range<usize> {
        match self {
            Self::Full => 0..n,
            Self::Upper { diagonal } => row + usize::from(!diagonal)..n,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }

    /// How many cells are listed before this row.
    pub(super) fn before(self, row: usize, n: usize) -> usize {
        let triangle = |diagonal| row * (row + 1) / 2 - if diagonal { 0 } else { row };
        match self {
            Self::Full => row * n,
            Self::Upper { diagonal } => row * n - triangle(!diagonal),
            Self::Lower { diagonal } => triangle(diagonal),
        }
    }

    /// The first listed cell that is not before this one. There must be one.
    pub(super) fn cell_from(self, (row, column): (usize, usize), n: usize) -> (usize, usize) {
        let columns = self.columns(row, n);
        if column < columns.end {
            (row, column.max(columns.start))
        } else {
            (row + 1, self.columns(row + 1, n).start)
        }
    }

    /// Where in the list the weight from `tail` to another node `head` is.
    pub(super) fn position(self, tail: usize, head: usize, n: usize) -> usize {
        let listed = self.columns(tail, n).contains(&head);
        let (row, column) = if listed { (tail, head) } else { (head, tail) };
        self.before(row, n) + column - self.columns(row, n).start
    }
}
