//! Writing subgraphs.

mod atomic;
mod csv;
mod dimacs;
mod dot;
mod graphml;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use wmscss_graph::ArcId;

pub use self::atomic::{check_output, write_atomically};
pub(crate) use self::csv::Field;
use crate::error::Fault;
use crate::input::extension;
use crate::{Error, NamedGraph, WriteOptions};

/// A format that subgraphs are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// `.csv`: the columns `tail,head,weight`.
    Csv,
    /// `.gr` or `.dimacs`: names other than 1 to n go in comments, which are read back.
    Dimacs,
    /// `.graphml` or `.xml`.
    GraphMl,
    /// `.dot` or `.gv`, for Graphviz to draw.
    Dot,
}

impl OutputFormat {
    /// The format that the path's extension names, in any letter case and before any `.gz`.
    pub fn of(path: &Path) -> Result<Self, Error> {
        match extension(path).0.as_str() {
            "csv" => Ok(Self::Csv),
            "gr" | "dimacs" => Ok(Self::Dimacs),
            "graphml" | "xml" => Ok(Self::GraphMl),
            "dot" | "gv" => Ok(Self::Dot),
            _ => Err(Fault::new("the extension must be .csv, .gr, .graphml or .dot").in_file(path)),
        }
    }
}

/// Writes all nodes and the `kept` arcs, [atomically](write_atomically), in the format that the
/// extension names. A further `.gz` compresses the file.
pub fn write_subgraph(
    path: &Path,
    named: &NamedGraph,
    kept: &[ArcId],
    options: &WriteOptions,
) -> Result<(), Error> {
    let write = match OutputFormat::of(path)? {
        OutputFormat::Csv => csv::write,
        OutputFormat::Dimacs => dimacs::write,
        OutputFormat::GraphMl => graphml::write,
        OutputFormat::Dot => dot::write,
    };
    write_file(path, |out| write(out, named, kept, options))
}

/// As [`write_subgraph`], with every arc.
pub fn write_graph(path: &Path, named: &NamedGraph, options: &WriteOptions) -> Result<(), Error> {
    write_subgraph(path, named, &Vec::from_iter(named.graph().arcs()), options)
}

/// Writes atomically, and through gzip if the name ends in `.gz`.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    if !extension(path).1 {
        return write_atomically(path, write);
    }
    write_atomically(path, |out| {
        let mut gzip = BufWriter::new(GzEncoder::new(out, Compression::default()));
        write(&mut gzip)?;
        gzip.into_inner()?.finish().map(drop)
    })
}

/// The comments as single lines of printable text.
fn comment_lines(options: &WriteOptions) -> impl Iterator<Item = String> {
    let lines = options.comments.iter().flat_map(|comment| comment.lines());
    lines.map(|line| line.replace(char::is_control, " "))
}
