//! From one instance to its rows. Whatever goes wrong in a run becomes that run's row.

mod batch;
mod bracket;
mod gap_limit;
mod load;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use batch::Batch;
use bracket::Bracket;
use load::Loaded;
use wmscss_graph::{Deadline, Stopped};
use wmscss_pipeline::{self as pipeline, Algorithms, Needs};
use wmscss_results::{Row, Status};

use crate::key::Key;
use crate::plan::{Instance, Origin, Run, Source};
use crate::store::{Folder, Record};
use crate::{Error, Event};

/// Why a run has no subgraph.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    status: Status,
    pub(crate) reason: String,
}

impl Failure {
    fn error(reason: impl ToString) -> Self {
        Self { status: Status::Error, reason: reason.to_string() }
    }

    fn of(error: &pipeline::Error, reason: String) -> Self {
        let status = match error {
            pipeline::Error::Stopped(_) => Status::Timeout,
            pipeline::Error::Breach { .. } => Status::Breach,
            _ => Status::Error,
        };
        Self { status, reason }
    }

    fn mark(self, row: &mut Row) {
        (row.status, row.reason) = (self.status, self.reason);
    }
}

impl From<Stopped> for Failure {
    fn from(why: Stopped) -> Self {
        Self { status: Status::Timeout, reason: why.to_string() }
    }
}

/// Turns a panic of `work` into a failure.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Failure { status: Status::Panic, reason: text.to_owned() })
    })
}

/// Builds or reads the instance's digraph.
pub(crate) fn load(instance: Instance, deadline: &Deadline) -> Result<Loaded, Failure> {
    guarded(|| match &instance.cell.source {
        Source::Generated(spec) => Loaded::generate(spec, instance.seed.unwrap_or(0), deadline),
        Source::File(input, reading) => Loaded::read(input, reading, deadline),
        Source::GapLimit { .. } => Err(Failure::error("a row of `gap-limit` has no graph")),
    })
}

pub(crate) struct Executor<'a> {
    /// It has every algorithm that a run names.
    pub(crate) algorithms: &'a Algorithms,
    pub(crate) interrupt: &'a Deadline,
    /// Where certificates and the instances of breaches go, if anywhere.
    pub(crate) folder: Option<&'a Folder>,
    pub(crate) tell: &'a (dyn Fn(Event) + Sync),
}

impl Executor<'_> {
    /// Does `runs` and hands each to `finished` as soon as it is. They must agree with `stored`,
    /// the instance's other rows.
    pub(crate) fn execute(
        &self,
        instance: Instance,
        runs: &[(Key, &Run)],
        stored: &[Row],
        mut finished: impl FnMut(Record) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let blank = |key, run: &Run| Record {
            row: instance.blank_row(key, run),
            time_limit: run.time_limit.map(|limit| limit.as_secs_f64()),
            certified: run.certificate,
            ..Record::default()
        };
        let mut finish = |record: Record| {
            // What an interrupt cut short is no result.
            if record.row.status != Status::Ok && self.interrupt.check().is_err() {
                return Err(Error::Interrupted);
            }
            finished(record)
        };
        if let Source::GapLimit { depth, columns } = instance.cell.source {
            let (key, run) = runs[0];
            let mut record = blank(key, run);
            gap_limit::solve(depth, columns, &self.deadline(run), &mut record);
            return finish(record);
        }
        // One clock for the instance: it starts before reading, and runs through all algorithms.
        let most_patient =
            runs.iter().max_by_key(|(_, run)| run.time_limit.unwrap_or(Duration::MAX));
        let reading_deadline = self.deadline(most_patient.expect("a task has a run").1);
        let mut runs: Vec<_> =
            runs.iter().map(|&(key, run)| (key, run, self.deadline(run))).collect();
        // So searches that use all the time that they get come last, `exact` after `best`.
        runs.sort_by_key(|(_, run, _)| (self.needs(run) == Needs::Lp, run.algorithm == "exact"));

        let loaded = load(instance, &reading_deadline);
        if let Source::File(input, _) = &instance.cell.source {
            input.check_unchanged()?;
            for note in loaded.iter().flat_map(|loaded| loaded.named.notes()) {
                (self.tell)(Event::Note { file: &input.name, note });
            }
        }
        let mut batch = (loaded.as_ref().map_err(Failure::clone))
            .map(|loaded| Batch::new(self, loaded, instance.seed.unwrap_or(0), stored));
        for (key, run, deadline) in runs {
            let mut record = blank(key, run);
            match &mut batch {
                Ok(batch) => batch.run(run, &deadline, &mut record)?,
                Err(failure) => failure.clone().mark(&mut record.row),
            }
            if let Origin::File(input) = &run.point {
                input.check_unchanged()?;
            }
            finish(record)?;
        }
        Ok(())
    }

    /// The run's time limit, from now.
    fn deadline(&self, run: &Run) -> Deadline {
        run.time_limit.map_or_else(|| self.interrupt.clone(), |limit| self.interrupt.within(limit))
    }

    fn needs(&self, run: &Run) -> Needs {
        self.algorithms.get(&run.algorithm).map_or(Needs::Nothing, |algorithm| algorithm.needs())
    }
}
