//! A table of typed cells, and its forms as CSV, Markdown, LaTeX and aligned text.

mod cell;
mod latex;
mod plain;

pub(crate) use cell::{Cell, counted, grouped};

use crate::output::Format;

pub(crate) const FORMATS: &[Format<Table>] = &[
    ("csv", |table| table.content.csv()),
    ("md", |table| plain::markdown(table).into_bytes()),
    ("tex", |table| latex::latex(table).into_bytes()),
];

/// All columns are equally long, and the cells of a column are of one kind.
pub(crate) struct Table {
    pub(crate) columns: Vec<Column>,
}

pub(crate) struct Column {
    pub(crate) heading: String,
    cells: Vec<Cell>,
}

impl Column {
    pub(crate) fn is_numeric(&self) -> bool {
        !matches!(self.cells.first(), Some(Cell::Text(_) | Cell::Code(_)))
    }
}

impl Table {
    /// Starts a table with a row for each of `items`.
    pub(crate) fn of<T>(items: &[T]) -> Builder<'_, T> {
        Builder { items, columns: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<&Cell>> {
        (0..self.len()).map(|row| self.columns.iter().map(|column| &column.cells[row]).collect())
    }
}

pub(crate) struct Builder<'a, T> {
    items: &'a [T],
    columns: Vec<Column>,
}

impl<'a, T> Builder<'a, T> {
    pub(crate) fn column(
        mut self,
        heading: impl Into<String>,
        cell: impl Fn(&'a T) -> Cell,
    ) -> Self {
        let cells = self.items.iter().map(cell).collect();
        self.columns.push(Column { heading: heading.into(), cells });
        self
    }

    pub(crate) fn finish(self) -> Table {
        Table { columns: self.columns }
    }

    /// The table with its caption, unless it has no rows.
    pub(crate) fn captioned(self, caption: impl Into<String>) -> Option<(String, Table)> {
        (!self.items.is_empty()).then(|| (caption.into(), self.finish()))
    }
}
