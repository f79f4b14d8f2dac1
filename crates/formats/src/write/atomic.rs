//! Writing a file without harm to what is there.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::Error;
use crate::error::{Fault, Result, fail};

/// Checks, before long work, that the file can be written and is none of the `inputs`.
///
/// Files are compared by identity, so links and other spellings of a path count. An input `-` is
/// whatever file standard input comes from.
pub fn check_output(path: &Path, inputs: &[&Path]) -> Result<(), Error> {
    let check = || {
        if let Some(input) = inputs.iter().find(|input| is_same_file(path, input)) {
            fail!("this is the input {}, which is never overwritten", input.display());
        }
        if let Some(target) = replaceable(path)? {
            draft_beside(&target)?;
        }
        Ok(())
    };
    check().map_err(|fault| fault.in_file(path))
}

/// Writes a file whole or not at all: if anything fails, an existing file stays as it was.
///
/// The writer is buffered. A symbolic link is followed, and an existing file keeps its permissions.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(64 << 10, file);
        write(&mut out).and_then(|()| out.flush())
    };
    let replace = || -> Result<()> {
        let Some(target) = replaceable(path)? else {
            return Ok(fill(&File::options().write(true).open(path)?)?);
        };
        let draft = draft_beside(&target)?;
        fill(draft.as_file())?;
        if let Ok(existing) = fs::metadata(&target) {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_data()?;
        draft.persist(target).map_err(|failure| failure.error)?;
        Ok(())
    };
    replace().map_err(|fault| fault.in_file(path))
}

fn is_same_file(path: &Path, input: &Path) -> bool {
    // Opening a pipe would block.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input == Path::new("-") { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(path)
}

/// The file to replace, or `None` for a device or pipe, which is written in place.
fn replaceable(path: &Path) -> Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(existing) if existing.is_dir() => fail!("this is a folder, not a file"),
        Ok(existing) if !existing.is_file() => Ok(None),
        Ok(existing) if existing.permissions().readonly() => fail!("the file is read-only"),
        Ok(_) => Ok(Some(fs::canonicalize(path)?)),
        Err(_) => Ok(Some(path.to_owned())),
    }
}

/// A temporary file in the target's folder, from where a rename is atomic.
fn draft_beside(target: &Path) -> Result<tempfile::NamedTempFile> {
    let folder = target.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        fail!("the folder {} does not exist", folder.display());
    }
    // Unlike a temporary file's own, these permissions follow the umask.
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".wmscss-").make_in(folder, create).map_err(|error| {
        Fault::new(format!("cannot write in the folder {}: {}", folder.display(), error.kind()))
    })
}
