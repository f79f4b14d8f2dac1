//! The commands on one graph: `solve`, `generate` and `verify`.

mod breach;
mod generate;
mod json;
mod outcome;
pub(crate) mod reading;
mod solve;
mod stage;
mod table;
mod verify;
mod writing;

use std::path::{self, Path, PathBuf};
use std::process::ExitCode;

use crate::terminal::Usage;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Find a cheap strongly connected spanning subgraph of a graph
    Solve(solve::Solve),
    /// Write an instance of a seeded family to a file
    Generate(generate::Generate),
    /// Check a certificate in exact arithmetic, and print what it proves
    Verify(verify::Verify),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Solve(solve) => solve.run(),
            Self::Generate(generate) => generate.run(),
            Self::Verify(verify) => verify.run(),
        }
    }
}

/// Fails now, before any long work, if an output cannot be written or would replace another file
/// of the command.
fn check_outputs<'a>(
    outputs: impl Iterator<Item = &'a PathBuf>,
    inputs: &[&Path],
) -> anyhow::Result<()> {
    let mut places = Vec::new();
    for output in outputs {
        wmscss_formats::check_output(output, inputs)?;
        let Some(place) = place_of(output) else { continue };
        if places.contains(&place) {
            return Err(Usage(format!("two outputs would both go to {}", output.display())).into());
        }
        places.push(place);
    }
    Ok(())
}

/// Where a file is or will be, with links followed.
fn place_of(file: &Path) -> Option<PathBuf> {
    let file = path::absolute(file).ok()?;
    let planned = || Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?));
    file.canonicalize().ok().or_else(planned)
}

/// Help text: a heading over names and their descriptions, in two columns.
fn help_list<'a>(heading: &str, items: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let items: Vec<_> = items.collect();
    let width = items.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let lines = items.iter().map(|(name, about)| format!("\n  {name:width$}  {about}"));
    format!("{heading}:{}", lines.collect::<String>())
}
