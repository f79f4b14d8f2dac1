//! Why a report could not be made.

use std::io;
use std::path::PathBuf;

/// Why a report could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result folder could not be read.
    #[error(transparent)]
    Results(#[from] wmscss_results::Error),
    /// A file could not be written or removed.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A library refused to render a figure or the page.
    #[error("cannot render {name}: {problem}")]
    #[non_exhaustive]
    Render {
        /// The figure or page.
        name: String,
        /// What the library said.
        problem: String,
    },
}
