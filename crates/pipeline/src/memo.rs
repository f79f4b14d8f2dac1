//! Work that several runs share, each under its own deadline.

use std::sync::{Mutex, OnceLock, PoisonError};

use wmscss_graph::Deadline;

use crate::Error;

/// The outcome of work that is done once. Being stopped is no outcome: it says something about
/// one caller's deadline, and the next caller may have more time.
pub(crate) struct Memo<T> {
    outcome: OnceLock<Result<T, Error>>,
    /// Held during the work, so that other threads wait for it.
    turn: Mutex<()>,
}

impl<T> Memo<T> {
    pub(crate) fn new() -> Self {
        Self { outcome: OnceLock::new(), turn: Mutex::new(()) }
    }

    pub(crate) fn known(&self) -> Option<&T> {
        self.outcome.get()?.as_ref().ok()
    }

    pub(crate) fn get_or_compute(
        &self,
        deadline: &Deadline,
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<&T, Error> {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let outcome = match self.outcome.get() {
            Some(known) => known,
            None => {
                deadline.check()?;
                match work() {
                    Err(stopped @ Error::Stopped(_)) => return Err(stopped),
                    outcome => self.outcome.get_or_init(|| outcome),
                }
            }
        };
        outcome.as_ref().map_err(Error::clone)
    }
}
