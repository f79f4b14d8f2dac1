//! The rows of a folder that was passed on without its `work/`. They still count as done.

use std::collections::HashMap;
use std::fs;

use wmscss_results::{FORMAT_VERSION, MANIFEST_FILE, Manifest, Results};

use super::{Folder, Header, LogWriter, Record, log};
use crate::plan::Plan;
use crate::{Config, Error};

/// The rows of `runs.csv` as a log would hold them.
pub(super) fn read(folder: &Folder) -> Result<(Header, Vec<Record>), Error> {
    let Results { manifest, rows, timings, .. } = wmscss_results::read_folder(folder.path())?;
    let stopped = rows.iter().any(|row| super::met_time_limit(row.status));
    let limits = stopped.then(|| time_limits(folder, &manifest)).flatten().unwrap_or_default();
    let timings: HashMap<_, _> = timings.iter().map(|timing| (&timing.id, timing)).collect();
    let records = rows.into_iter().map(|row| Record {
        lp_seconds: timings.get(&row.id).and_then(|timing| timing.lp_seconds),
        seconds: timings.get(&row.id).map(|timing| timing.seconds),
        time_limit: limits.get(&row.id).copied(),
        certified: folder.certificate(&row.id).exists(),
        row,
    });
    let header = Header {
        format_version: FORMAT_VERSION,
        program_versions: manifest.program_versions,
        machines: manifest.machines,
        started: manifest.started,
        shards: 1,
    };
    Ok((header, records.collect()))
}

/// The seconds that each row was given, by its id, unless the config's files are gone.
fn time_limits(folder: &Folder, manifest: &Manifest) -> Option<HashMap<String, f64>> {
    let plan = Plan::new(&Config::in_manifest(folder.path(), manifest).ok()?).ok()?;
    let runs = plan.instances().flat_map(|instance| instance.runs());
    let limits =
        runs.filter_map(|(key, run)| Some((key.to_string(), run.time_limit?.as_secs_f64())));
    Some(limits.collect())
}

/// Turns the rows of a folder without logs into a log, so that a new `runs.csv` loses none.
pub(super) fn adopt(folder: &Folder) -> Result<(), Error> {
    if !folder.path().join(MANIFEST_FILE).exists() || !folder.logs()?.is_empty() {
        return Ok(());
    }
    let (header, records) = read(folder)?;
    let draft = folder.work().join("adopted.draft");
    // A draft that a killed run left.
    let _ = fs::remove_file(&draft);
    let log = LogWriter::create_at(draft.clone(), &header)?;
    records.iter().try_for_each(|record| log.add(record))?;
    log.close()?;
    fs::rename(&draft, folder.work().join(log::new_name())).map_err(Error::at(&draft))
}
