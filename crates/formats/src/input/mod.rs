//! From a file's bytes to lines of text.

mod bytes;
mod decoder;
mod source;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use source::Source;

use crate::Error;
use crate::error::{Result, fail};

/// Opens a file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    if path.is_dir() {
        fail!("this is a folder, not a file");
    }
    Ok(Box::new(File::open(path)?))
}

/// A whole text file, such as a config, with `\n` for every kind of line end.
///
/// It may be gzipped, and in UTF-8, UTF-16 or Windows-1252. The path `-` is standard input.
pub fn read_text(path: &Path) -> Result<String, Error> {
    let read = || Source::new(open(path)?, None)?.into_text();
    read().map_err(|fault| fault.in_file(path))
}

/// The extension in lower case, looking past `.gz`, and whether there was a `.gz`.
pub(crate) fn extension(path: &Path) -> (String, bool) {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let inner = name.strip_suffix(".gz").unwrap_or(&name);
    let extension = inner.rsplit_once('.').map_or("", |(_, extension)| extension);
    (extension.to_owned(), inner.len() < name.len())
}
