//! Tables as people save them, for edge lists and point files.
//!
//! A survey of the first rows settles the separator, the header and the columns. The whole file is
//! then held to those, so a wrong guess ends in an error and not in another graph.

mod columns;
mod header;
mod plain;
mod rows;
mod separator;

pub(crate) use self::header::Header;
pub(crate) use self::plain::PlainRow;
use self::rows::Dialect;
pub(crate) use self::rows::Rows;
use self::separator::Separator;
use crate::ReadOptions;
use crate::error::{Result, fail, shown};
use crate::input::Source;
use crate::number::{digits, is_number};

/// How many rows the survey sees.
const SAMPLE_ROWS: usize = 500;

/// What the survey found.
pub(crate) struct Table {
    dialect: Dialect,
    pub(crate) header: Header,
    /// One for each column: the header's word, or else the column's number.
    pub(crate) labels: Vec<String>,
    /// The comments above the data, with their lines.
    pub(crate) comments: Vec<(u64, String)>,
    title: Option<Record>,
    /// The line of the header, or else of the first row.
    line: u64,
    /// The first rows of data.
    sample: Vec<Record>,
    /// How many lines come before the data.
    skipped_lines: u64,
}

/// A row of the sample.
struct Record {
    line: u64,
    fields: Vec<String>,
}

impl Record {
    fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_empty()).count()
    }

    fn has_number(&self) -> bool {
        self.fields.iter().any(|field| is_number(field))
    }

    /// Whether this could head rows that fill one field more, for their row numbers.
    fn is_index_header(&self, filled: usize) -> bool {
        self.filled() + 1 == filled && (self.field(0).is_empty() || filled > 3)
    }
}

/// The first rows of the sample. One that is malformed is left for the full reading to report.
fn records(sample: &str, dialect: Dialect, most: usize) -> Vec<Record> {
    let mut source = Source::of_text(sample);
    let (mut rows, mut records) = (Rows::new(&mut source, dialect, None), Vec::new());
    for _ in 0..most {
        match rows.advance() {
            Ok(true) => {
                let fields = (0..rows.len()).map(|at| rows.field(at).to_owned()).collect();
                records.push(Record { line: rows.line(), fields });
            }
            Ok(false) => break,
            Err(_) => {}
        }
    }
    records
}

impl Dialect {
    fn of(separator: Separator, sample: &str) -> Self {
        let is_hashtag = |field: &str| {
            field
                .trim()
                .strip_prefix('#')
                .is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
        };
        let lines = sample.lines().take(SAMPLE_ROWS).filter(|line| !line.starts_with("# "));
        let hashtags = lines.filter_map(|line| separator.split(line).nth(1)).any(is_hashtag);
        Self { separator, hashtags }
    }
}

impl Table {
    pub(crate) fn survey(text: &str, options: &ReadOptions) -> Result<Self> {
        // Excel's own way to give the separator.
        let hint = text.lines().next().and_then(|it| it.trim_matches('"').strip_prefix("sep="));
        let hint = hint.and_then(|rest| rest.get(..1));
        let separator = match options.separator.as_deref().or(hint) {
            Some(name) => Separator::named(name)?,
            None => Separator::detect(text),
        };
        let dialect = Dialect::of(separator, text);
        let mut sample = records(text, dialect, SAMPLE_ROWS);
        sample.retain(|row| hint.is_none() || row.line > 1);
        let (title_rows, mut header) = header::locate(&sample, options.header);
        let title = sample.drain(..title_rows).next();
        let Some(first) = sample.first() else {
            Rows::new(&mut Source::of_text(text), dialect, None).advance()?;
            fail!("the file has no rows");
        };

        let (mut line, width) = (first.line, first.fields.len());
        let lines = (1..line).zip(text.lines()).filter(|(_, text)| dialect.is_comment(text));
        let comments: Vec<_> = lines.map(|(line, text)| (line, text.trim().to_owned())).collect();
        let mut skipped_lines = if title.is_some() { line - 1 } else { hint.is_some().into() };
        let labels = if header.exists() {
            skipped_lines = line + first.fields.concat().matches('\n').count() as u64;
            sample.remove(0).fields
        } else if let Some((at, labels)) = commented_header(&comments, dialect, width)
            && options.header != Some(false)
        {
            (header, line, skipped_lines) = (Header::Known, at, skipped_lines.max(at));
            labels
        } else {
            let width =
                sample.iter().map(|row| row.fields.len()).max().unwrap_or(0).min(width.max(3));
            (1..=width).map(|number| number.to_string()).collect()
        };
        let mut table =
            Self { dialect, header, labels, comments, title, line, sample, skipped_lines };
        table.label_row_names();
        Ok(table)
    }

    /// R's `write.table` gives its column of row numbers no label, not even an empty one.
    fn label_row_names(&mut self) {
        let one_more = |row: &Record| row.filled() == self.labels.len() + 1;
        let commas = self.dialect.separator == Separator::Byte(b',');
        if self.header.exists() && !commas && self.sample.iter().all(one_more) && self.counts_rows()
        {
            self.labels.insert(0, String::new());
        }
    }

    /// The line of the header, or else of the first row.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// The column's first fields.
    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.field(column))
    }

    /// Semicolons are what spreadsheets write where the comma is the decimal mark.
    pub(crate) fn customary_mark(&self) -> char {
        if self.dialect.separator == Separator::Byte(b';') { ',' } else { '.' }
    }

    /// Whether the next column may hold this one's decimals, cut off by a comma: `a,b,1,5`.
    pub(crate) fn may_have_split_decimals(&self, column: usize) -> bool {
        let next = || self.column(column + 1);
        self.dialect.separator == Separator::Byte(b',')
            && !self.header.exists()
            && self.column(column).all(|field| digits(field).is_some())
            && next().any(|field| digits(field).is_some())
            && self.sample.iter().any(|row| row.fields.len() == column + 1)
    }

    /// What was guessed about the rows above the data.
    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let line = self.line;
        let title = self.title.as_ref().map(|title| {
            let title = shown(title.fields.join(" ").trim());
            format!("skipped what stands above line {line} as a title: {title}")
        });
        title.into_iter().chain((self.header == Header::Guessed).then(|| self.header_note()))
    }

    pub(crate) fn header_note(&self) -> String {
        format!("took line {} for a header (--header no changes that)", self.line)
    }

    /// The rows of data, from a source that is still at its start.
    pub(crate) fn rows<'s, 'a>(&self, source: &'s mut Source<'a>) -> Result<Rows<'s, 'a>> {
        while source.line_number() < self.skipped_lines && source.advance()? {}
        Ok(Rows::new(source, self.dialect, Some(self.labels.len())))
    }
}

/// A header behind a comment mark, as SNAP and NumPy write it, or one whose first label is `#`.
fn commented_header(
    comments: &[(u64, String)],
    dialect: Dialect,
    width: usize,
) -> Option<(u64, Vec<String>)> {
    let (line, comment) = comments.last()?;
    [dialect.separator, Separator::Spaces].into_iter().find_map(|separator| {
        let text = comment.trim_start_matches(['#', '%']);
        let labels = records(text, Dialect { separator, ..dialect }, 1).pop()?.fields;
        (labels.len() == width && header::names_ends(&labels)).then_some((*line, labels))
    })
}

/// Whether a spreadsheet would run this name as a formula, or it is such a name behind apostrophes.
pub(crate) fn needs_guard(name: &str) -> bool {
    let is_negative_number = name.strip_prefix('-').and_then(digits).is_some();
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    name.trim_start_matches('\'').starts_with(signs) && !is_negative_number
}

/// The name without the apostrophe that keeps a spreadsheet from running it.
#[inline]
pub(crate) fn unguarded(field: &str) -> &str {
    match field.as_bytes() {
        [b'\'', ..] if needs_guard(&field[1..]) => &field[1..],
        _ => field,
    }
}
