//! Tables for LaTeX, which compile under pdflatex whatever the names in them.

use super::{Cell, Column, Table};
use crate::exhibit::Exhibit;

/// A table with more rows than fit a page becomes a `longtable`.
const ROWS_ON_A_PAGE: usize = 40;
/// A column with longer text is set in paragraphs.
const LONGEST_LINE: usize = 48;
/// Text is cut here, well before a paragraph outgrows a page.
const LONGEST_TEXT: usize = 200;

pub(super) fn latex(exhibit: &Exhibit<Table>) -> String {
    let table = &exhibit.content;
    let (environment, packages) = if table.len() > ROWS_ON_A_PAGE {
        ("longtable", "booktabs,longtable")
    } else {
        ("tabular", "booktabs")
    };
    // Commands are for the screen, and would make the table too wide for a page.
    let is_printed = |column: &&Column| !matches!(column.cells.first(), Some(Cell::Code(_)));
    let columns: Vec<_> = table.columns.iter().filter(is_printed).collect();
    let alignment: String = columns.iter().map(|column| alignment(column)).collect();
    let headings = line(columns.iter().map(|column| text(&column.heading)));
    let repeat = if environment == "longtable" { "\\endhead\n" } else { "" };
    format!(
        "% {}. {}\n% Needs \\usepackage{{{packages}}}.\n\
         \\begin{{{environment}}}{{@{{}}{alignment}@{{}}}}\n\
         \\toprule\n{headings}\\midrule\n{repeat}{}\\bottomrule\n\\end{{{environment}}}\n",
        exhibit.title,
        escape(&exhibit.caption),
        body(&columns, table.len()),
    )
}

fn alignment(column: &Column) -> &'static str {
    let is_long = |cell: &Cell| cell.to_string().chars().count() > LONGEST_LINE;
    match (column.is_numeric(), column.cells.iter().any(is_long)) {
        (true, _) => "r",
        (_, true) => "p{18em}",
        _ => "l",
    }
}

fn line(cells: impl Iterator<Item = String>) -> String {
    Vec::from_iter(cells).join(" & ") + " \\\\\n"
}

/// Rows that start with the same names form a group, which gives them once and stands apart.
fn body(columns: &[&Column], rows: usize) -> String {
    let cell = |column: &Column, row: usize| text(&column.cells[row].to_string());
    let repeated = |row: usize| {
        let repeats = |column: &&&Column| {
            row > 0 && !column.is_numeric() && cell(column, row) == cell(column, row - 1)
        };
        columns.iter().take_while(repeats).count()
    };
    let shared = (0..rows).map(repeated).max().unwrap_or(0);
    let mut body = String::new();
    for row in 0..rows {
        let blanks = if repeated(row) == shared { shared } else { 0 };
        if row > 0 && blanks < shared {
            body += "\\addlinespace\n";
        }
        let rest = columns[blanks..].iter().map(|column| cell(column, row));
        body += &line(std::iter::repeat_n(String::new(), blanks).chain(rest));
    }
    body
}

/// A cell's text. At the start of a line, `[`, `(` and `*` would be read as part of the `\\` or
/// rule before them.
fn text(text: &str) -> String {
    let cut = text.char_indices().nth(LONGEST_TEXT).map(|(end, _)| format!("{}…", &text[..end]));
    let escaped = escape(cut.as_deref().unwrap_or(text));
    if escaped.trim_start().starts_with(['[', '(', '*']) {
        format!("{{}}{escaped}")
    } else {
        escaped
    }
}

/// Letters that pdflatex's default font encoding lacks, among the accented Latin ones.
const NOT_IN_OT1: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', letter]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            '"' => escaped += "\\texttt{\"}",
            '`' => escaped += "\\`{}",
            '−' => escaped += "$-$",
            '–' => escaped += "--",
            '…' => escaped += "\\dots{}",
            // Two in a row would join into one sign.
            '-' | '\'' if escaped.ends_with(letter) => escaped.extend(['{', '}', letter]),
            _ if letter.is_control() => escaped.push(' '),
            ' '..='~' => escaped.push(letter),
            'À'..='ž' if !NOT_IN_OT1.contains(letter) => escaped.push(letter),
            _ => escaped += &format!("[U+{:04X}]", u32::from(letter)),
        }
    }
    escaped
}
