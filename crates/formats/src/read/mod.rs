//! The graph formats, and telling them apart.

mod builder;
mod dimacs;
mod edge_list;
mod graphml;
mod matrix_market;
mod tntp;
mod tsplib;
mod xml;

use std::fmt::{self, Debug, Display};
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use self::builder::Builder;
pub(crate) use self::dimacs::NAMES_COMMENT;
use crate::error::{Result, fail, shown};
use crate::input::{self, Source};
use crate::{Error, NamedGraph, ReadOptions};

/// A format that graphs are read from. Parse one from its name or an extension: `"mtx".parse()`.
#[derive(Clone, Copy)]
pub struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Whether the start of a file is certainly in this format.
    recognises: fn(&str) -> bool,
    read: fn(&mut Source, &ReadOptions, &mut Builder) -> Result<()>,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        tsplib::FORMAT,
        dimacs::FORMAT,
        edge_list::FORMAT,
        tntp::FORMAT,
        matrix_market::FORMAT,
        graphml::FORMAT,
    ];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The content decides, then the extension. Anything else is an edge list.
    fn detect(sample: &str, path: &Path) -> Result<Self> {
        if let Some(&format) = Self::ALL.iter().find(|format| (format.recognises)(sample)) {
            return Ok(format);
        }
        if let Some(foreign) = foreign_format(sample) {
            fail!(
                "this looks like {foreign}, which is not read; export it as CSV or GraphML, or name its --format"
            );
        }
        Ok(input::extension(path).0.parse().unwrap_or(edge_list::FORMAT))
    }
}

/// Formats that would otherwise be taken for a malformed edge list.
fn foreign_format(sample: &str) -> Option<&'static str> {
    let content = sample.lines().filter(|line| !line.starts_with(['#', '%', '/']));
    let words: Vec<_> = content.flat_map(str::split_whitespace).take(4).collect();
    let has = |bracket| words.iter().any(|word| word.contains(bracket));
    Some(match words.first()?.to_lowercase().as_str() {
        "digraph" | "digraph{" | "graph" | "strict" if has('{') => "DOT",
        "graph" | "graph[" if has('[') => "GML",
        "*vertices" | "*network" => "Pajek",
        first if first == "{" || first.starts_with("{\"") => "JSON",
        "version" if sample.contains("git-lfs") => "a Git LFS pointer",
        _ => return None,
    })
}

impl Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name)
    }
}

impl Debug for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(text: &str) -> Result<Self, UnknownFormat> {
        let word = text.to_lowercase().replace(['-', '_'], "");
        let fits = |it: &&Self| it.name.replace('-', "") == word || it.extensions.contains(&&*word);
        Self::ALL.iter().find(fits).copied().ok_or_else(|| UnknownFormat(text.to_owned()))
    }
}

/// A name that no [`Format`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownFormat(String);

impl Display for UnknownFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name).collect();
        write!(formatter, "unknown format {}; the formats are {}", shown(&self.0), names.join(", "))
    }
}

impl std::error::Error for UnknownFormat {}

/// Reads a graph from a file, or from standard input for `-`. Loops are dropped, with a note.
pub fn read_graph(path: &Path, options: &ReadOptions) -> Result<NamedGraph, Error> {
    read_graph_from(input::open(path).map_err(|fault| fault.in_file(path))?, path, options)
}

/// As [`read_graph`], from any reader. The `name` serves for its extension and in messages.
pub fn read_graph_from(
    reader: impl Read,
    name: &Path,
    options: &ReadOptions,
) -> Result<NamedGraph, Error> {
    read(Box::new(reader), name, options).map_err(|fault| fault.in_file(name))
}

fn read(reader: Box<dyn Read + '_>, name: &Path, options: &ReadOptions) -> Result<NamedGraph> {
    let mut builder = Builder::new(options)?;
    let mut source = Source::new(reader, options.encoding.as_deref())?;
    let sample = source.sample()?;
    if sample.is_empty() {
        fail!("the file is empty");
    }
    let format = options.format.map_or_else(|| Format::detect(sample, name), Ok)?;
    (format.read)(&mut source, options, &mut builder)?;
    if source.guessed_encoding() {
        builder.note("read text that is not UTF-8 as Windows-1252 (--encoding changes that)");
    }
    builder.finish()
}
