//! Reading a result folder.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::Path;

use crate::cell::Cell;
use crate::row::{Record, parameter_name};
use crate::{Error, FORMAT_VERSION, MANIFEST_FILE, Manifest, RUNS_FILE, Results, Row, TIMES_FILE};

/// Reads the folder that a sweep wrote. Without `times.csv` there are no timings.
pub fn read_folder(folder: &Path) -> Result<Results, Error> {
    let mut results = Results { manifest: read_manifest(folder)?, ..Results::default() };
    read_rows(folder, |row| results.rows.push(row))?;
    let times = folder.join(TIMES_FILE);
    if times.exists() {
        read_records(&times, |_, _, _| (), |timing| results.timings.push(timing))?;
    }
    Ok(results)
}

/// Reads a folder's manifest, and refuses a format version that this program does not know.
pub fn read_manifest(folder: &Path) -> Result<Manifest, Error> {
    let path = folder.join(MANIFEST_FILE);
    let text = fs::read(&path).map_err(|cause| match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Error::NoResults(folder.to_owned()),
        _ => Error::io(&path, cause),
    })?;
    let malformed = |line: usize, problem: String| Error::Malformed {
        path: path.clone(),
        line: line as u64,
        problem,
    };
    let invalid = |cause: serde_json::Error| malformed(cause.line(), cause.to_string());
    let json: serde_json::Value = serde_json::from_slice(&text).map_err(invalid)?;
    match json["format_version"].as_u64() {
        None => Err(malformed(1, "there is no `format_version`".to_owned())),
        Some(found) if found != u64::from(FORMAT_VERSION) => Err(Error::Version { path, found }),
        Some(_) => serde_json::from_slice(&text).map_err(invalid),
    }
}

/// Hands a folder's rows to `take` one by one, in constant memory.
pub fn read_rows(folder: &Path, take: impl FnMut(Row)) -> Result<(), Error> {
    let add_parameter = |row: &mut Row, column: &str, text: &str| {
        if let Some(Some(value)) = Cell::from_cell(text) {
            row.parameters.insert(parameter_name(column).to_owned(), value);
        }
    };
    read_records(&folder.join(RUNS_FILE), add_parameter, take)
}

/// Finds the columns by their headings; `other` gets the cells of those that `R` does not have.
fn read_records<R: Record>(
    path: &Path,
    other: impl Fn(&mut R, &str, &str),
    mut take: impl FnMut(R),
) -> Result<(), Error> {
    let malformed = |line, problem| Error::Malformed { path: path.to_owned(), line, problem };
    let invalid = |cause: csv::Error| match cause.position() {
        Some(position) => malformed(position.line(), cause.to_string()),
        None => Error::io(path, cause),
    };
    let mut reader =
        csv::Reader::from_reader(File::open(path).map_err(|cause| Error::io(path, cause))?);
    let headings: Vec<String> =
        reader.headers().map_err(invalid)?.iter().filter_map(String::from_cell).collect();
    if let Some(missing) = R::COLUMNS.iter().find(|&name| !headings.iter().any(|h| h == name)) {
        return Err(malformed(1, format!("there is no column `{missing}`")));
    }
    let columns: Vec<_> =
        headings.iter().map(|heading| R::COLUMNS.iter().position(|c| c == heading)).collect();

    let mut line = csv::StringRecord::new();
    while reader.read_record(&mut line).map_err(invalid)? {
        let mut record = R::default();
        for ((text, heading), column) in line.iter().zip(&headings).zip(&columns) {
            match *column {
                Some(column) => record.set(column, text).ok_or_else(|| {
                    let number = line.position().map_or(0, csv::Position::line);
                    malformed(number, format!("{text:?} is no value of `{heading}`"))
                })?,
                None => other(&mut record, heading, text),
            }
        }
        take(record);
    }
    Ok(())
}
