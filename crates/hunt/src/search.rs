//! The search loop that both objectives share.
//!
//! It goes in rounds of a fixed size. Parents are chosen and finds admitted in the order of their
//! steps; only proposing and measuring run in parallel, each step on its own random stream. So the
//! threads change nothing, and a shorter budget gives the beginning of a longer one's run.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use wmscss_generator::Stream;
use wmscss_graph::{Deadline, Digraph};

use crate::archive::{Archive, Find};
use crate::{Error, Outcome, Points, Progress, Record};

const ROUND: u64 = 32;

/// One step in this many starts from nothing, unless there is a starting instance.
const FRESH_ODDS: usize = 32;

/// The settings of a hunt. It runs on the current rayon pool until its steps or its deadline end.
#[derive(Clone, Debug)]
pub struct Hunt {
    pub(crate) nodes: usize,
    seed: u64,
    steps: u64,
    pub(crate) deadline: Deadline,
    pub(crate) start: Option<Digraph>,
}

/// What a hunt searches over.
pub(crate) trait Space: Sync {
    type Candidate: Send;

    /// A neighbour of `parent`, or a random candidate, with a key that its repeats share.
    fn propose(
        &self,
        points: Points,
        parent: Option<&Find>,
        stream: &mut Stream,
    ) -> Result<Option<(u64, Self::Candidate)>, Error>;

    /// Measures a candidate. It may give up on one that the archive would not admit.
    fn measure(&self, candidate: Self::Candidate, archive: &Archive)
    -> Result<Option<Find>, Error>;

    /// Solves the best find afresh, whatever the deadline.
    fn confirm(&self, find: &Find) -> Result<Record, Error>;
}

impl Hunt {
    /// The numbers of nodes that a hunt takes.
    pub const NODES: std::ops::RangeInclusive<usize> = 3..=128;

    /// The budget unless [`steps`](Self::steps) sets another.
    pub const DEFAULT_STEPS: u64 = 10_000;

    /// A hunt for an instance on this many nodes, from nothing, with seed 1 and no deadline.
    pub fn new(nodes: usize) -> Self {
        Self {
            nodes,
            seed: 1,
            steps: Self::DEFAULT_STEPS,
            deadline: Deadline::never(),
            start: None,
        }
    }

    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the most candidates to propose.
    #[must_use]
    pub fn steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// Sets when to stop early, keeping the best so far.
    #[must_use]
    pub fn deadline(self, deadline: Deadline) -> Self {
        Self { deadline, ..self }
    }

    /// Searches outward from this strongly connected instance alone.
    #[must_use]
    pub fn start(self, instance: Digraph) -> Self {
        Self { start: Some(instance), ..self }
    }

    /// The starting instance, or else a cycle, so that even the shortest hunt has a result.
    pub(crate) fn first_instance(&self, cycle: usize) -> Result<Digraph, Error> {
        let (least, most) = Self::NODES.into_inner();
        let refuse = |message| Err(Error::Settings(message));
        if !Self::NODES.contains(&self.nodes) {
            return refuse(format!("a hunt takes {least} to {most} nodes, not {}", self.nodes));
        }
        match &self.start {
            None => Ok(Digraph::from_arcs(cycle, (0..cycle).map(|v| (v, (v + 1) % cycle, 1.0)))),
            Some(start) if (least..=self.nodes).contains(&start.node_count()) => Ok(start.clone()),
            Some(start) => refuse(format!(
                "the starting instance has {} nodes, and this hunt takes {least} to {}",
                start.node_count(),
                self.nodes
            )),
        }
    }

    pub(crate) fn search<S: Space>(
        &self,
        space: &S,
        kinds: &[Points],
        first: Find,
        mut report: impl FnMut(&Progress),
    ) -> Result<Outcome, Error> {
        let mut run = Run {
            hunt: self,
            space,
            lottery: kinds.iter().flat_map(|&kind| vec![kind; kind.effort()]).collect(),
            origin: self.start.is_some().then_some(first.points),
            archive: Archive::new(first),
            seen: FxHashSet::default(),
        };
        let mut progress = Progress { steps: 0, measured: 0, best: run.archive.best().leader() };
        let mut stopped = None;
        while progress.steps < self.steps && stopped.is_none() {
            let steps = progress.steps.saturating_add(ROUND).min(self.steps);
            match run.round(progress.steps + 1..=steps) {
                Ok(()) => {
                    let (measured, best) = (run.seen.len() as u64, run.archive.best().leader());
                    progress = Progress { steps, measured, best };
                    report(&progress);
                }
                Err(Error::Stopped(why)) => stopped = Some(why),
                Err(error) => return Err(error),
            }
        }
        let leaders = kinds.iter().filter_map(|&kind| run.archive.leader(kind)).collect();
        Ok(Outcome { record: space.confirm(&run.archive.best().find)?, progress, leaders, stopped })
    }
}

struct Run<'a, S> {
    hunt: &'a Hunt,
    space: &'a S,
    /// Each kind of point, as often as its share of the steps.
    lottery: Vec<Points>,
    /// The kind of the starting instance's point.
    origin: Option<Points>,
    archive: Archive,
    seen: FxHashSet<u64>,
}

impl<S: Space> Run<'_, S> {
    /// A round that the deadline cuts short admits nothing.
    fn round(&mut self, steps: impl Iterator<Item = u64>) -> Result<(), Error> {
        self.hunt.deadline.check()?;
        let plans: Vec<_> = steps.map(|step| self.plan(step)).collect();
        let proposals: Vec<_> = (plans.into_par_iter())
            .map(|(step, points, parent, mut stream)| {
                Ok((step, self.space.propose(points, parent.as_deref(), &mut stream)?))
            })
            .collect::<Result<_, Error>>()?;
        let unseen: Vec<_> = (proposals.into_iter())
            .filter_map(|(step, proposal)| Some((step, proposal?)))
            .filter(|(_, (key, _))| self.seen.insert(*key))
            .collect();
        let finds: Vec<_> = (unseen.into_par_iter())
            .map(|(step, (_, candidate))| Ok((step, self.space.measure(candidate, &self.archive)?)))
            .collect::<Result<_, Error>>()?;
        for (step, find) in finds {
            if let Some(find) = find {
                self.archive.admit(Arc::new(find), step);
            }
        }
        Ok(())
    }

    fn plan(&mut self, step: u64) -> (u64, Points, Option<Arc<Find>>, Stream) {
        let mut stream = Stream::branch(self.hunt.seed, step);
        let points = self.lottery[stream.index(self.lottery.len())];
        let parent = match (self.archive.parent(points, &mut stream), self.origin) {
            (None, Some(origin)) => self.archive.parent(origin, &mut stream),
            (_, None) if stream.index(FRESH_ODDS) == 0 => None,
            (parent, _) => parent,
        };
        (step, points, parent, stream)
    }
}
