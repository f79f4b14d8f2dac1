//! The runs on one loaded instance, which share its LP, its decompositions and their solutions.

use wmscss_graph::{Deadline, PointKind};
use wmscss_pipeline::{self as pipeline, MeasuredPoint, Needs, Settings, Solution, ratio};
use wmscss_results::{self as results, Row, Status};

use super::{Bracket, Executor, Failure, Loaded, guarded};
use crate::Error;
use crate::key::Key;
use crate::plan::{Origin, Run};
use crate::store::{Record, create_parent};

pub(super) struct Batch<'a> {
    executor: &'a Executor<'a>,
    loaded: &'a Loaded,
    seed: u64,
    bracket: Bracket,
    prepared: Result<pipeline::Instance<'a>, Failure>,
    /// The point that `prepared` was last given, and whether it took it.
    point: (Key, Result<(), Failure>),
    /// The last unpruned outcome, which the pruned run of the same algorithm starts from.
    last: Option<(&'a Run, Result<Solution, Failure>)>,
}

impl<'a> Batch<'a> {
    pub(super) fn new(
        executor: &'a Executor,
        loaded: &'a Loaded,
        seed: u64,
        stored: &[Row],
    ) -> Self {
        let bracket = Bracket::new(loaded.optimum, stored);
        let (prepared, point) = (guarded(|| loaded.prepare()), (Origin::Optimal.key(), Ok(())));
        Self { executor, loaded, seed, bracket, prepared, point, last: None }
    }

    /// Fills in the record. An error means that a file could not be written.
    pub(super) fn run(
        &mut self,
        run: &'a Run,
        deadline: &Deadline,
        record: &mut Record,
    ) -> Result<(), Error> {
        let graph = self.loaded.named.graph();
        record.row.nodes = Some(graph.node_count() as u64);
        record.row.arcs = Some(graph.arc_count() as u64);
        record.row.optimum = self.loaded.optimum;
        match guarded(|| self.solve(run, deadline, record)) {
            Ok(solution) if run.certificate => {
                self.certify(run, &solution, deadline, &mut record.row)?
            }
            Ok(_) => {}
            Err(failure) => failure.mark(&mut record.row),
        }
        if let (Status::Breach, Some(folder)) = (record.row.status, self.executor.folder) {
            let stem = folder.breaches().join(&record.row.id);
            create_parent(&stem)?;
            let point = self.prepared.as_ref().ok().and_then(pipeline::Instance::known_point);
            self.loaded.save_with_point(&stem, point.map(|measured| &measured.point))?;
        }
        Ok(())
    }

    /// A row must not depend on which other runs came before it, or resuming would change it. So
    /// it shows the LP only if its own run asks for the LP.
    fn solve(
        &mut self,
        run: &'a Run,
        deadline: &Deadline,
        record: &mut Record,
    ) -> Result<Solution, Failure> {
        let failure = |error| self.loaded.failure(&error);
        let algorithm = self.executor.algorithms.get(&run.algorithm).map_err(failure)?;
        let instance = self.prepared.as_mut().map_err(|failure| failure.clone())?;
        let mut settings = Settings::default();
        settings.root = self.loaded.root(run.root.as_deref())?;
        (settings.seed, settings.deadline) = (self.seed, deadline.clone());
        record.row.root = self.loaded.name(settings.root);

        if self.point.0 != run.point.key() {
            let given = self.loaded.given_point(&run.point);
            let taken = given.and_then(|point| instance.set_point(point).map_err(failure));
            self.point = (run.point.key(), taken);
        }
        self.point.1.clone()?;
        let optimal = matches!(run.point, Origin::Optimal);
        let measured = run.lp || !optimal || algorithm.needs() != Needs::Nothing;
        if measured {
            describe_point(&mut record.row, instance.point(deadline).map_err(failure)?);
        }

        let same = |(last, _): &(&Run, _)| last.differs_only_in_pruning(run);
        let outcome =
            self.last.take().filter(same).map(|(_, outcome)| outcome).unwrap_or_else(|| {
                deadline.check()?;
                instance.run(algorithm, &settings).map_err(failure)
            });
        let mut solution = self.last.insert((run, outcome)).1.clone()?;
        if run.prune {
            solution = instance.prune(&solution, deadline).map_err(failure)?;
        }

        let uses_lp = (measured && optimal) || algorithm.needs() == Needs::Lp;
        let lp = instance.known_lp().filter(|_| uses_lp);
        (record.lp_seconds, record.seconds) = (lp.map(|lp| lp.seconds), Some(solution.seconds));
        self.bracket.check(&solution)?;
        let row = &mut record.row;
        describe_solution(row, &solution, measured);
        self.bracket.add(row);
        row.integrality_gap = row.optimum.zip(lp).map(|(optimum, lp)| ratio(optimum, lp.value));
        Ok(solution)
    }

    fn certify(
        &self,
        run: &Run,
        solution: &Solution,
        deadline: &Deadline,
        row: &mut Row,
    ) -> Result<(), Error> {
        let (Ok(instance), Some(folder)) = (&self.prepared, self.executor.folder) else {
            return Ok(());
        };
        let certificate = guarded(|| {
            let name = |node| self.loaded.name(node);
            // The clock starts anew, so a search that used all its time still gets its proof.
            let certify = |_| instance.certificate(&[solution], name, &self.executor.deadline(run));
            let certificate = instance.lp(deadline).and_then(certify);
            certificate.map_err(|error| self.loaded.failure(&error))
        });
        match certificate {
            Ok(certificate) => {
                let path = folder.certificate(&row.id);
                create_parent(&path)?;
                wmscss_formats::write_atomically(&path, |out| certificate.write(out))?;
            }
            Err(failure) => failure.mark(row),
        }
        Ok(())
    }
}

fn describe_point(row: &mut Row, point: &MeasuredPoint) {
    row.point_kind = Some(match point.kind {
        PointKind::Integral => results::PointKind::Integral,
        PointKind::HalfIntegral => results::PointKind::HalfIntegral,
        PointKind::Other => results::PointKind::Other,
    });
    (row.point_cost, row.rounding_bound) = (Some(point.cost), Some(point.rounding_bound));
    (row.f, row.bound) = (Some(point.f), Some(2.0 - point.f));
}

fn describe_solution(row: &mut Row, solution: &Solution, measured: bool) {
    (row.cost, row.lower_bound) = (Some(solution.cost), solution.lower_bound);
    if measured {
        row.ratio = solution.ratio.filter(|ratio| ratio.is_finite());
        row.guarantee = solution.guarantee;
    }
    if solution.optimal == Some(true) {
        row.optimum = row.optimum.or(Some(solution.cost));
    }
    row.in_arborescences = solution.arborescences.map(|(inward, _)| inward as u64);
    row.out_arborescences = solution.arborescences.map(|(_, outward)| outward as u64);
    if solution.stopped.is_some() {
        row.status = Status::Unproven;
        row.reason = "the time limit cut the search short".to_owned();
    }
}
