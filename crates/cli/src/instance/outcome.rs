//! The runs of one `solve`, those that failed among them.

use std::path::Path;

use anyhow::anyhow;
use wmscss_formats::NamedGraph;
use wmscss_pipeline::{Algorithm, Error, Instance, Settings, Solution};

use super::breach;
use super::stage::Stage;

/// Everything that `solve` has found so far.
pub(super) struct Outcome<'a> {
    pub(super) named: &'a NamedGraph,
    pub(super) instance: &'a Instance<'a>,
    pub(super) settings: Settings,
    pub(super) prune: bool,
    /// Why the LP has no value although it was wanted.
    pub(super) lp_failure: Option<Error>,
    pub(super) runs: Vec<Run>,
}

pub(super) struct Run {
    pub(super) algorithm: String,
    pub(super) result: Result<Solution, Error>,
}

impl<'a> Outcome<'a> {
    pub(super) fn new(
        named: &'a NamedGraph,
        instance: &'a Instance,
        settings: Settings,
        prune: bool,
    ) -> Self {
        Self { named, instance, settings, prune, lp_failure: None, runs: Vec::new() }
    }

    pub(super) fn solve_lp(&mut self) {
        let _stage = Stage::begin("solving the LP");
        self.lp_failure = self.instance.lp(&self.settings.deadline).err();
    }

    pub(super) fn run(&mut self, algorithm: &dyn Algorithm) {
        let _stage = Stage::begin(&format!("running {}", algorithm.name()));
        let mut result = self.instance.run(algorithm, &self.settings);
        if let (true, Ok(found)) = (self.prune, &mut result) {
            match self.instance.prune(found, &self.settings.deadline) {
                // The subgraph is still good, and is shown as not pruned.
                Err(Error::Stopped(why)) => found.stopped = Some(why),
                pruned => result = pruned,
            }
        }
        self.runs.push(Run { algorithm: algorithm.name().to_owned(), result });
    }

    pub(super) fn solutions(&self) -> impl Iterator<Item = &Solution> {
        self.runs.iter().filter_map(|run| run.result.as_ref().ok())
    }

    pub(super) fn failures(&self) -> impl Iterator<Item = (&str, &Error)> {
        self.runs
            .iter()
            .filter_map(|run| Some((run.algorithm.as_str(), run.result.as_ref().err()?)))
    }

    /// The greatest known bound below the optimum. A given point's cost is none.
    pub(super) fn lower_bound(&self) -> Option<f64> {
        let lp = self.instance.known_lp().map(|lp| lp.value);
        self.solutions().filter_map(|solution| solution.lower_bound).chain(lp).reduce(f64::max)
    }

    /// What makes the command fail. After a breach, this also saves the instance in `folder`.
    pub(super) fn errors(&self, folder: &Path) -> Vec<anyhow::Error> {
        let lp = self.lp_failure.iter().filter(|error| !matches!(error, Error::Stopped(_)));
        let lp = lp.map(|error| anyhow!("the LP: {error}"));
        let runs = self.failures().map(|(algorithm, error)| match error {
            Error::Breach { .. } => {
                let saved = breach::save(self, algorithm, folder)
                    .or_else(|_| breach::save(self, algorithm, &std::env::temp_dir()))
                    .unwrap_or_else(|why| format!("The instance could not be saved: {why:#}"));
                anyhow!("{error}.\nThis is a bug in wmscss or a counterexample. {saved}")
            }
            _ => anyhow!("{algorithm}: {}", describe(error, self.named)),
        });
        lp.chain(runs).collect()
    }
}

/// The error's message, with the file's own node names.
pub(crate) fn describe(error: &Error, named: &NamedGraph) -> String {
    error.describe(|node| named.name(node).into_owned())
}
