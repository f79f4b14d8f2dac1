//! Tables for LaTeX, which compile under pdflatex whatever the names in them.

use super::{Cell, Table};
use crate::exhibit::Exhibit;

/// A table with more rows than fit a page becomes a `longtable`.
const ROWS_ON_A_PAGE: usize = 50;
/// Longer text is set in a paragraph column of this many characters' width.
const LONGEST_LINE: usize = 36;
/// Text is cut here, well before a paragraph outgrows a page.
const LONGEST_TEXT: usize = 200;

pub(super) fn latex(exhibit: &Exhibit<Table>) -> String {
    let table = &exhibit.content;
    let (environment, packages) = if table.len() > ROWS_ON_A_PAGE {
        ("longtable", "booktabs,longtable")
    } else {
        ("tabular", "booktabs")
    };
    let mut alignment = String::new();
    let mut wraps = Vec::new();
    for column in &table.columns {
        let is_long = |cell: &Cell| cell.to_string().chars().count() > LONGEST_LINE;
        let wrap = !column.is_numeric() && column.cells.iter().any(is_long);
        alignment += if wrap {
            "p{16em}"
        } else if column.is_numeric() {
            "r"
        } else {
            "l"
        };
        wraps.push(wrap);
    }
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let headings = line(table.columns.iter().map(|column| text(&column.heading)).collect());
    let repeat = if environment == "longtable" { "\\endhead\n" } else { "" };
    let cell = |(cell, &wrap): (&Cell, &bool)| match cell {
        Cell::Code(_) => format!("\\texttt{{{}}}", text(&cell.to_string())),
        _ if wrap => {
            format!("\\parbox[t]{{16em}}{{\\raggedright {}\\strut}}", text(&cell.to_string()))
        }
        _ => text(&cell.to_string()),
    };
    let body: String =
        table.rows().map(|row| line(row.into_iter().zip(&wraps).map(cell).collect())).collect();
    format!(
        "% {}. {}\n% Needs \\usepackage{{{packages}}}.\n\
         \\begin{{{environment}}}{{@{{}}{alignment}@{{}}}}\n\
         \\toprule\n{headings}\\midrule\n{repeat}{body}\\bottomrule\n\\end{{{environment}}}\n",
        exhibit.title,
        escape(&exhibit.caption),
    )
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
