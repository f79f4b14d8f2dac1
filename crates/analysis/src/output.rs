//! Putting figures and tables in their folders.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::Error;
use crate::exhibit::{Exhibit, Gallery};

/// A file's extension, and the way to its bytes.
pub(crate) type Format<T> = (&'static str, fn(&Exhibit<T>) -> Vec<u8>);

/// Writes each exhibit in each format, and removes the files of those that have no data now.
pub(crate) fn write_gallery<T>(
    folder: &Path,
    gallery: &Gallery<T>,
    formats: &[Format<T>],
) -> Result<(), Error> {
    fs::create_dir_all(folder).map_err(at(folder))?;
    for (extension, bytes) in formats {
        let path = |name: &str| folder.join(format!("{name}.{extension}"));
        for exhibit in &gallery.shown {
            write(&path(&exhibit.name), &bytes(exhibit))?;
        }
        for stale in gallery.unused_names.iter().map(|name| path(name)) {
            match fs::remove_file(&stale) {
                Err(cause) if cause.kind() == ErrorKind::NotFound => {}
                removed => removed.map_err(at(&stale))?,
            }
        }
    }
    Ok(())
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    fs::write(path, bytes).map_err(at(path))
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> Error {
    |cause| Error::Io { path: path.to_owned(), cause }
}
