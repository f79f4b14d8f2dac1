//! A config bound to its result folder, and the loop that does its work.

use std::path::Path;

use itertools::Either::{Left, Right};
use itertools::Itertools;
use wmscss_graph::Deadline;
use wmscss_pipeline::Algorithms;
use wmscss_results::{Row, Status};

use crate::config::Instances;
use crate::execute::Executor;
use crate::key::Key;
use crate::parallel::in_parallel;
use crate::plan::{Instance, Plan, Run};
use crate::store::{Entry, Folder, Header, LogWriter, PROGRAM_VERSION, Store};
use crate::{Config, Error, Shard};

/// A config, the instances that it stands for, and the folder that their rows go to.
pub struct Sweep {
    pub(crate) config: Config,
    pub(crate) plan: Plan,
    pub(crate) folder: Folder,
    pub(crate) algorithms: Algorithms,
}

/// Which of a sweep's work to do, and with what.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The number of threads, up to four for each core; without it, one for each core.
    pub threads: Option<usize>,
    /// Only this share of the instances.
    pub shard: Option<Shard>,
    /// Whether stored rows that are not `ok` run again.
    pub retry_failed: bool,
    /// When to stop with [`Error::Interrupted`].
    pub interrupt: Deadline,
}

/// What a running sweep has to tell.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Another process is at the same work, and the sweep waits for it to end.
    Waiting,
    /// This other version of the program computed some of the stored rows, which are kept.
    OtherVersion(&'a str),
    /// The work begins.
    #[non_exhaustive]
    Started {
        /// The rows that will run.
        pending: u64,
        /// The rows that are stored already.
        stored: u64,
    },
    /// A file's reader assumed something or left something out.
    #[non_exhaustive]
    Note {
        /// The file, as its rows call it.
        file: &'a str,
        /// One of [`NamedGraph::notes`](wmscss_formats::NamedGraph::notes).
        note: &'a str,
    },
    /// A row is finished and stored.
    Finished(&'a Row),
}

/// An instance, and those of its runs that are still to do.
pub(crate) struct Task<'a> {
    /// Among all the instances of the plan.
    pub(crate) position: usize,
    instance: Instance<'a>,
    pending: Vec<(Key, &'a Run)>,
    stored: Vec<Entry>,
}

impl Task<'_> {
    pub(crate) fn is_pending(&self) -> bool {
        !self.pending.is_empty()
    }
}

impl Sweep {
    /// Expands the config's grids and takes the fingerprints of its files. It writes nothing.
    pub fn new(config: Config, folder: &Path) -> Result<Self, Error> {
        let plan = Plan::new(&config)?;
        Ok(Self { config, plan, folder: Folder::new(folder), algorithms: Algorithms::builtin() })
    }

    /// The sweep that last ran in `folder`, from the copy of its config there.
    pub fn reopen(folder: &Path) -> Result<Self, Error> {
        Self::new(Folder::new(folder).config()?, folder)
    }

    /// Lets the config name these algorithms, in place of the built-in ones.
    #[must_use]
    pub fn with_algorithms(self, algorithms: Algorithms) -> Self {
        Self { algorithms, ..self }
    }

    /// The result folder.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Hands `take` each row that [`run`](Self::run) would compute, without its results.
    pub fn pending<E: From<Error>>(
        &self,
        options: &Options,
        mut take: impl FnMut(Row) -> Result<(), E>,
    ) -> Result<(), E> {
        self.check_algorithms()?;
        let store = Store::open(&self.folder)?;
        self.tasks(&store, options).try_for_each(|Task { instance, pending, .. }| {
            pending.into_iter().try_for_each(|(key, run)| take(instance.blank_row(key, run)))
        })
    }

    /// Computes the rows that the folder lacks, and stores each as it finishes.
    ///
    /// [`gather`](Self::gather) then writes `runs.csv`. `tell` is called from any thread.
    pub fn run(&self, options: &Options, tell: impl Fn(Event) + Sync) -> Result<(), Error> {
        self.check_algorithms()?;
        self.folder.prepare(&self.config)?;
        let shard = options.shard.unwrap_or(Shard::WHOLE);
        let _lock = self.folder.lock_shard(shard, &options.interrupt, || tell(Event::Waiting))?;
        let store = Store::open(&self.folder)?;
        for version in store.program_versions().iter().filter(|&v| v != PROGRAM_VERSION) {
            tell(Event::OtherVersion(version));
        }
        let (pending, stored) =
            self.tasks(&store, options).fold((0, 0), |(pending, stored), task| {
                (pending + task.pending.len() as u64, stored + task.stored.len() as u64)
            });
        tell(Event::Started { pending, stored });
        if pending == 0 {
            return Ok(());
        }

        let log = LogWriter::create(&self.folder.work(), &Header::of_this_process(shard.count()))?;
        let executor = Executor {
            algorithms: &self.algorithms,
            interrupt: &options.interrupt,
            folder: Some(&self.folder),
            tell: &tell,
        };
        let tasks = self.tasks(&store, options).filter(Task::is_pending);
        let outcome = in_parallel(tasks, options.threads, |task| {
            options.interrupt.check().map_err(|_| Error::Interrupted)?;
            let stored = task.stored.iter().map(|&entry| Ok(store.record(entry)?.row));
            let stored = stored.collect::<Result<Vec<_>, Error>>()?;
            executor.execute(task.instance, &task.pending, &stored, |record| {
                log.add(&record).map(|()| tell(Event::Finished(&record.row)))
            })
        });
        outcome.and(log.close())
    }

    pub(crate) fn tasks<'a>(
        &'a self,
        store: &'a Store,
        options: &'a Options,
    ) -> impl Iterator<Item = Task<'a>> + Send {
        let shard = options.shard.unwrap_or(Shard::WHOLE);
        let instances = self.plan.instances().enumerate();
        instances.filter(move |(position, _)| shard.has(*position)).map(
            move |(position, instance)| {
                let (stored, pending) = instance.runs().into_iter().partition_map(|(key, run)| {
                    let is_done = |entry: &Entry| match entry.status {
                        Status::Ok => {
                            !run.certificate || self.folder.certificate(&key.to_string()).exists()
                        }
                        _ => !options.retry_failed,
                    };
                    store.find(key, run).filter(is_done).map_or(Right((key, run)), Left)
                });
                Task { position, instance, pending, stored }
            },
        )
    }

    /// Not done with the config, so that a folder opens without the algorithms that filled it.
    pub(crate) fn check_algorithms(&self) -> Result<(), Error> {
        let blocks = self.config.blocks.iter();
        let running = blocks.filter(|block| !matches!(block.instances, Instances::GapLimit { .. }));
        running.flat_map(|block| &block.settings.algorithms).try_for_each(|name| {
            let known = self.algorithms.get(&name.value);
            known.map(drop).map_err(|error| self.config.error(name.offset, error))
        })
    }
}
