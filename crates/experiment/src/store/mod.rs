//! The finished work of a result folder: the logs in its `work/`, and an index of them.

mod folder;
mod lock;
mod log;
mod published;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek, SeekFrom};
use std::path::PathBuf;
use std::sync::Mutex;

pub(crate) use folder::{Folder, create_parent};
use itertools::Itertools;
pub use lock::FolderLock;
pub(crate) use log::{Header, LogWriter, PROGRAM_VERSION, Record, now};
use wmscss_results::{MANIFEST_FILE, Status};

use crate::Error;
use crate::key::Key;
use crate::plan::Run;

fn met_time_limit(status: Status) -> bool {
    matches!(status, Status::Timeout | Status::Unproven)
}

/// What is kept in memory of a stored row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    key: Key,
    offset: u64,
    time_limit: f32,
    pub(crate) log: u32,
    pub(crate) status: Status,
    certified: bool,
}

impl Entry {
    fn new(record: &Record, log: usize, offset: u64) -> Option<Self> {
        Some(Self {
            key: Key::parse(&record.row.id)?,
            offset,
            time_limit: record.time_limit.map_or(f32::INFINITY, |seconds| seconds as f32),
            log: log as u32,
            status: record.row.status,
            certified: record.certified,
        })
    }

    /// Whether it answers `run`. A time-out does not once the limit is raised, and a failure with
    /// a certificate may have been the certificate's.
    fn answers(&self, run: &Run) -> bool {
        let limit = run.time_limit.map_or(f32::INFINITY, |limit| limit.as_secs_f64() as f32);
        let timed_out = met_time_limit(self.status);
        let certificate_agrees =
            self.certified == run.certificate || (self.certified && self.status == Status::Ok);
        certificate_agrees && !(timed_out && self.time_limit < limit)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Store {
    /// Oldest first.
    pub(crate) headers: Vec<Header>,
    logs: Vec<PathBuf>,
    /// By key, and the oldest of a key first.
    entries: Vec<Entry>,
    /// The log last read from, and the offset that it is at.
    open: Mutex<Option<(u32, u64, BufReader<File>)>>,
    /// In a folder without logs, the rows of `runs.csv`; an entry's offset is then a position here.
    published: Vec<Record>,
}

impl Store {
    /// Indexes the folder's logs, or its `runs.csv` if it was passed on without them.
    pub(crate) fn open(folder: &Folder) -> Result<Self, Error> {
        let mut store = Self::default();
        for path in folder.logs()? {
            let log = store.logs.len();
            let add = |record, offset| store.entries.extend(Entry::new(&record, log, offset));
            if let Some(header) = log::scan(&path, add)? {
                store.headers.push(header);
                store.logs.push(path);
            }
        }
        if store.logs.is_empty() && folder.path().join(MANIFEST_FILE).exists() {
            let (header, records) = published::read(folder)?;
            let positions = records.iter().zip(0..);
            store.entries.extend(positions.filter_map(|(record, at)| Entry::new(record, 0, at)));
            (store.headers, store.published) = (vec![header], records);
        }
        store.entries.sort_unstable_by_key(|entry| (entry.key, entry.log, entry.offset));
        Ok(store)
    }

    /// The stored answer to a run: the first success, or else the last of the best failures.
    pub(crate) fn find(&self, key: Key, run: &Run) -> Option<Entry> {
        let start = self.entries.partition_point(|entry| entry.key < key);
        let attempts = self.entries[start..].iter().take_while(|entry| entry.key == key);
        let answers = attempts.filter(|entry| entry.answers(run)).copied();
        answers.reduce(|older, newer| match (older.status, newer.status) {
            (Status::Ok, _) => older,
            (Status::Unproven, status) if !matches!(status, Status::Ok | Status::Unproven) => older,
            _ => newer,
        })
    }

    pub(crate) fn program_versions(&self) -> Vec<String> {
        let versions = self.headers.iter().flat_map(|header| &header.program_versions);
        versions.sorted().dedup().cloned().collect()
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.entries.binary_search_by_key(&key, |entry| entry.key).is_ok()
    }

    /// The number of different rows.
    pub(crate) fn row_count(&self) -> u64 {
        self.entries.chunk_by(|a, b| a.key == b.key).count() as u64
    }

    pub(crate) fn record(&self, entry: Entry) -> Result<Record, Error> {
        let Some(path) = self.logs.get(entry.log as usize) else {
            return Ok(self.published[entry.offset as usize].clone());
        };
        let mut open = self.open.lock().expect("reading does not panic");
        let mut read = || -> io::Result<Record> {
            let mut reader = match open.take() {
                Some((log, offset, mut reader)) if log == entry.log => {
                    reader.seek_relative(entry.offset as i64 - offset as i64)?;
                    reader
                }
                _ => {
                    let mut reader = BufReader::new(File::open(path)?);
                    reader.seek(SeekFrom::Start(entry.offset))?;
                    reader
                }
            };
            let mut line = String::new();
            let end = entry.offset + reader.read_line(&mut line)? as u64;
            *open = Some((entry.log, end, reader));
            Ok(serde_json::from_str(&line)?)
        };
        read().map_err(Error::at(path))
    }
}
