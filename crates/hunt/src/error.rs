//! Why a hunt gave no instance.

use wmscss_graph::{Digraph, Stopped};

/// Why a hunt gave no instance.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The settings are out of range or contradict each other.
    #[error("{0}")]
    Settings(String),
    /// The deadline came before the starting instance was measured.
    #[error("{0} before the starting instance was measured")]
    Stopped(#[from] Stopped),
    /// A solver failed.
    #[error(transparent)]
    Solver(wmscss_solver::Error),
    /// The algorithm under test failed, or broke its guarantee.
    #[error("{reason}")]
    #[non_exhaustive]
    Algorithm {
        /// What went wrong.
        reason: Box<wmscss_pipeline::Error>,
        /// The instance that it went wrong on.
        instance: Box<Digraph>,
    },
    /// A fresh solve did not bear the search out. No number is better than a wrong one.
    #[error("the best instance failed its confirmation: {0}")]
    Unconfirmed(String),
}

impl From<wmscss_solver::Error> for Error {
    fn from(error: wmscss_solver::Error) -> Self {
        match error {
            wmscss_solver::Error::Stopped(why) => Self::Stopped(why),
            other => Self::Solver(other),
        }
    }
}
