//! `wmscss report`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use wmscss_experiment::{FolderLock, Sweep};
use wmscss_results::MANIFEST_FILE;

use crate::terminal::say;

#[derive(clap::Args)]
#[command(after_help = "It solves nothing.\n\nExample:\n  wmscss report results/quick")]
pub(crate) struct Report {
    /// The result folder
    dir: PathBuf,
}

impl Report {
    pub(super) fn run(self) -> anyhow::Result<ExitCode> {
        // Shards that were copied into one folder have stored rows but no tables yet.
        if !self.dir.join(MANIFEST_FILE).exists() {
            Sweep::reopen(&self.dir)?.gather()?;
        }
        report(&self.dir).map(|()| ExitCode::SUCCESS)
    }
}

pub(super) fn report(folder: &Path) -> anyhow::Result<()> {
    let lock = FolderLock::acquire(folder);
    let report = wmscss_analysis::report(folder)?;
    drop(lock);
    say(format_args!("Wrote {} and the figures.", report.page().display()));
    Ok(write!(io::stdout(), "{}", report.summary())?)
}
