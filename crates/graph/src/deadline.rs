//! Stopping long computations, at a time limit or on request.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a computation stopped before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The time limit passed.
    #[error("the time limit was reached")]
    TimeLimit,
    /// The interrupt flag was set, by Ctrl-C for instance.
    #[error("interrupted")]
    Interrupted,
}

/// When to give up. Long computations ask it between their steps.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    end: Option<Instant>,
    interrupts: Vec<Arc<AtomicBool>>,
}

impl Deadline {
    /// A deadline that never comes.
    pub fn never() -> Self {
        Self::default()
    }

    /// This deadline, or `limit` from now if that is sooner.
    #[must_use]
    pub fn within(&self, limit: Duration) -> Self {
        let end = Instant::now().checked_add(limit).into_iter().chain(self.end).min();
        Self { end, ..self.clone() }
    }

    /// This deadline, which also comes as soon as `flag` is set.
    #[must_use]
    pub fn or_when_set(&self, flag: Arc<AtomicBool>) -> Self {
        let mut deadline = self.clone();
        deadline.interrupts.push(flag);
        deadline
    }

    /// An error once the deadline has come.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.interrupts.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stopped::Interrupted)
        } else if self.end.is_some_and(|end| Instant::now() >= end) {
            Err(Stopped::TimeLimit)
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_flag_leaves_the_first_in_force() {
        let [set, unset] = [true, false].map(|value| Arc::new(AtomicBool::new(value)));
        let deadline = Deadline::never().or_when_set(set).or_when_set(unset);
        assert_eq!(deadline.check(), Err(Stopped::Interrupted));
    }
}
