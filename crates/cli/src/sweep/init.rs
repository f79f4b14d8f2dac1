//! `wmscss init`.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, bail};
use wmscss_experiment::Config;

use crate::terminal::say;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  wmscss init study && wmscss run study/config.toml")]
pub(crate) struct Init {
    /// The folder for config.toml; it is made if it is not there
    dir: PathBuf,
}

impl Init {
    pub(super) fn run(self) -> anyhow::Result<ExitCode> {
        fs::create_dir_all(&self.dir).with_context(|| self.dir.display().to_string())?;
        let path = self.dir.join("config.toml");
        let shown = path.display();
        match File::create_new(&path)
            .and_then(|mut file| file.write_all(Config::STARTER.as_bytes()))
        {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                bail!("{shown} exists already, and is left as it is")
            }
            written => written.with_context(|| shown.to_string())?,
        }
        say(format_args!("Wrote {shown}. Run it with: wmscss run {shown}"));
        Ok(ExitCode::SUCCESS)
    }
}
