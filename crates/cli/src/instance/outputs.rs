//! Checking a command's output files before it starts.

use std::path::{self, Path, PathBuf};

use wmscss_formats::OutputFormat;

use crate::terminal::Usage;

/// Fails now, before any long work, if an output cannot be written or would replace another file
/// of the command.
pub(crate) fn check_outputs<'a>(
    outputs: impl Iterator<Item = &'a PathBuf>,
    inputs: &[&Path],
) -> anyhow::Result<()> {
    let mut places = Vec::new();
    for output in outputs {
        if output == Path::new("-") {
            return Err(Usage("an output needs a file name, and cannot be -".to_owned()).into());
        }
        wmscss_formats::check_output(output, inputs)?;
        let Some(place) = place_of(output) else { continue };
        if places.contains(&place) {
            return Err(Usage(format!("two outputs would both go to {}", output.display())).into());
        }
        places.push(place);
    }
    Ok(())
}

/// The format that an output's extension names.
pub(crate) fn output_format(output: &Path) -> Result<OutputFormat, Usage> {
    OutputFormat::of(output).map_err(|error| Usage(error.to_string()))
}

/// Where a file is or will be, with links followed.
fn place_of(file: &Path) -> Option<PathBuf> {
    let file = path::absolute(file).ok()?;
    let planned = || Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?));
    file.canonicalize().ok().or_else(planned)
}
