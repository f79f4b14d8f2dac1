//! Writing a result folder, so that each file is either the old one or the whole new one.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::row::{Record, parameter_column};
use crate::{
    Error, MANIFEST_FILE, Manifest, RUNS_FILE, Results, Row, TIMES_FILE, Timing, spreadsheet_text,
};

/// Writes the three files of a result folder, which must exist.
pub fn write_folder(folder: &Path, results: &Results) -> Result<(), Error> {
    let parameters = results.rows.iter().flat_map(|row| row.parameters.keys().cloned()).collect();
    let mut writer = FolderWriter::new(folder, parameters)?;
    results.rows.iter().try_for_each(|row| writer.add_row(row))?;
    results.timings.iter().try_for_each(|timing| writer.add_timing(timing))?;
    writer.finish(&results.manifest)
}

/// Writes a result folder row by row. Nothing is replaced before [`finish`](Self::finish).
///
/// A folder takes one writer at a time.
#[derive(Debug)]
pub struct FolderWriter {
    folder: PathBuf,
    parameters: BTreeSet<String>,
    runs: Table,
    times: Table,
}

impl FolderWriter {
    /// A writer for rows whose parameters are among `parameters`.
    pub fn new(folder: &Path, parameters: BTreeSet<String>) -> Result<Self, Error> {
        let mut runs = Table::new(folder, RUNS_FILE)?;
        let fixed = Row::COLUMNS.iter().map(|&name| name.to_owned());
        let own = parameters.iter().map(|name| spreadsheet_text(&parameter_column(name)).into());
        runs.add(fixed.chain(own))?;
        let mut times = Table::new(folder, TIMES_FILE)?;
        times.add(Timing::COLUMNS)?;
        Ok(Self { folder: folder.to_owned(), parameters, runs, times })
    }

    /// Appends a line to `runs.csv`.
    ///
    /// # Panics
    /// If the row has a parameter that [`new`](Self::new) was not given.
    pub fn add_row(&mut self, row: &Row) -> Result<(), Error> {
        assert!(
            row.parameters.keys().all(|name| self.parameters.contains(name)),
            "every parameter must have a column"
        );
        let values = self.parameters.iter().map(|name| row.parameters.get(name));
        let own = values.map(|value| spreadsheet_text(value.map_or("", String::as_str)));
        self.runs.add(row.cells().into_iter().chain(own))
    }

    /// Appends a line to `times.csv`.
    pub fn add_timing(&mut self, timing: &Timing) -> Result<(), Error> {
        self.times.add(timing.cells())
    }

    /// Puts the files in place, once all three are safely on the disk.
    pub fn finish(mut self, manifest: &Manifest) -> Result<(), Error> {
        let (draft, mut file) = Draft::create(&self.folder, MANIFEST_FILE)?;
        let mut write_manifest = || -> io::Result<()> {
            writeln!(file, "{}", serde_json::to_string_pretty(manifest)?)?;
            file.sync_all()
        };
        write_manifest().map_err(|cause| Error::io(&draft.target, cause))?;
        self.runs.sync()?;
        self.times.sync()?;
        [&self.runs.draft, &self.times.draft, &draft].into_iter().try_for_each(Draft::publish)
    }
}

#[derive(Debug)]
struct Table {
    writer: csv::Writer<File>,
    draft: Draft,
}

impl Table {
    fn new(folder: &Path, name: &str) -> Result<Self, Error> {
        let (draft, file) = Draft::create(folder, name)?;
        Ok(Self { writer: csv::Writer::from_writer(file), draft })
    }

    fn add(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Error> {
        let mut cells = cells.into_iter();
        cells
            .try_for_each(|cell| self.writer.write_field(cell.as_ref()))
            .and_then(|()| self.writer.write_record(None::<&[u8]>))
            .map_err(|cause| Error::io(&self.draft.target, cause))
    }

    fn sync(&mut self) -> Result<(), Error> {
        let synced = self.writer.flush().and_then(|()| self.writer.get_ref().sync_all());
        synced.map_err(|cause| Error::io(&self.draft.target, cause))
    }
}

/// A hidden file beside its target. Its name is fixed, so a killed run's is used again.
#[derive(Debug)]
struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    fn create(folder: &Path, name: &str) -> Result<(Self, File), Error> {
        let draft = Self { path: folder.join(format!(".{name}.draft")), target: folder.join(name) };
        let file = File::create(&draft.path).map_err(|cause| Error::io(&draft.target, cause))?;
        Ok((draft, file))
    }

    fn publish(&self) -> Result<(), Error> {
        fs::rename(&self.path, &self.target).map_err(|cause| Error::io(&self.target, cause))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After `publish` there is nothing to remove.
        let _ = fs::remove_file(&self.path);
    }
}
