//! The `solve` command: its arguments, and the steps from the file to the answer.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::anyhow;
use wmscss_formats::NamedGraph;
use wmscss_graph::NodeId;
use wmscss_pipeline::{Algorithm, Algorithms, Error, Instance, Needs, Settings};

use super::outcome::{Outcome, describe};
use super::reading::{Reading, formats_help};
use super::stage::Stage;
use super::writing::Writing;
use crate::terminal::{self, Usage, say};

const WAYS_ON: &str = "  --largest-component  solves the largest component alone
  --keep-reachability  finds a cheap subgraph with a path wherever the graph has one";

const EXAMPLES: &str = "Examples:
  wmscss solve roads.csv --largest-component -o kept.csv
  wmscss solve ftv35.atsp --algorithm hkr,exact --time-limit 60 --certificate proof.json";

#[derive(clap::Args)]
#[command(after_help = help())]
pub(crate) struct Solve {
    /// The graph, or - for standard input
    file: PathBuf,
    /// The algorithms to run [default: best,frederickson-jaja]
    #[arg(short, long = "algorithm", value_name = "A,B", value_delimiter = ',')]
    algorithms: Vec<String>,
    /// Remove redundant arcs from every subgraph, the dearest first
    #[arg(long)]
    prune: bool,
    /// Round this feasible point instead of the LP's optimum
    #[arg(long, value_name = "FILE", conflicts_with = "keep_reachability")]
    point: Option<PathBuf>,
    /// Skip the LP; no chosen algorithm may need it
    #[arg(long)]
    no_lp: bool,
    /// The root of the arborescences [default: the first node]
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    root: Option<String>,
    /// The seed of `sampled`
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Stop solving after this time, as Ctrl-C does, and show what was found
    #[arg(long, value_name = "SECONDS", value_parser = terminal::seconds)]
    time_limit: Option<Duration>,
    /// If the graph is not strongly connected, solve its largest strong component
    #[arg(long)]
    largest_component: bool,
    /// If the graph is not strongly connected, keep a path wherever it has one
    #[arg(long, conflicts_with = "largest_component")]
    keep_reachability: bool,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

fn help() -> String {
    let algorithms = Algorithms::builtin();
    let width = algorithms.names().map(str::len).max().unwrap_or(0);
    let lines = algorithms.iter().map(|one| format!("  {:width$}  {}\n", one.name(), one.about()));
    format!("Algorithms:\n{}\n{}\n\n{EXAMPLES}", lines.collect::<String>(), formats_help())
}

impl Solve {
    pub(super) fn run(self) -> anyhow::Result<ExitCode> {
        let builtin = Algorithms::builtin();
        let algorithms = self.chosen(&builtin)?;
        self.check_files()?;
        let named = self.read()?;
        let mut settings = Settings::default();
        settings.root = self.root(&named)?;
        settings.seed = self.seed;
        let instance = self.prepare(&named)?;

        let interrupt = terminal::until_interrupted()?;
        settings.deadline =
            self.time_limit.map_or(interrupt.clone(), |limit| interrupt.within(limit));
        let mut outcome = Outcome::new(&named, &instance, settings, self.prune);
        if !self.no_lp {
            outcome.solve_lp();
        }
        // The list has the searches last, so they cannot use up the time of the quick algorithms.
        let position = |name: &str| algorithms.iter().position(|chosen| chosen.name() == name);
        for algorithm in builtin.iter().filter(|one| position(one.name()).is_some()) {
            outcome.run(algorithm);
        }
        outcome.runs.sort_by_key(|run| position(&run.algorithm));

        // The files come first, as a reader of the output may leave early.
        let unwritten = self.writing.write_files(&outcome, &interrupt);
        let printed = self.writing.print(&outcome);
        let mut errors = outcome.errors(Path::new("."));
        errors.extend(unwritten);
        if errors.is_empty() {
            printed?;
            return Ok(ExitCode::SUCCESS);
        }
        errors.iter().for_each(|error| say(format_args!("error: {error:#}")));
        Ok(ExitCode::FAILURE)
    }

    /// The algorithms to run, once each, in the order asked for.
    fn chosen<'a>(&self, builtin: &'a Algorithms) -> Result<Vec<&'a dyn Algorithm>, Usage> {
        let names = match (self.algorithms.is_empty(), self.no_lp, self.point.is_some()) {
            (false, ..) => self.algorithms.iter().map(|name| name.trim()).collect(),
            (true, false, _) => vec!["best", "frederickson-jaja"],
            (true, true, true) => vec!["conditional", "frederickson-jaja"],
            (true, true, false) => vec!["frederickson-jaja"],
        };
        let without_lp = if self.point.is_some() { Needs::Point } else { Needs::Nothing };
        let mut chosen: Vec<&dyn Algorithm> = Vec::new();
        for name in names {
            let algorithm = builtin.get(name).map_err(|error| Usage(error.to_string()))?;
            if self.no_lp && algorithm.needs() > without_lp {
                let or_point =
                    if algorithm.needs() == Needs::Point { ", or give --point" } else { "" };
                return Err(Usage(format!("{name} needs the LP: leave out --no-lp{or_point}")));
            }
            if chosen.iter().all(|other| other.name() != name) {
                chosen.push(algorithm);
            }
        }
        Ok(chosen)
    }

    fn check_files(&self) -> anyhow::Result<()> {
        if self.file == Path::new("-") && self.point.as_ref() == Some(&self.file) {
            return Err(
                Usage("standard input can hold the graph or the point, not both".into()).into()
            );
        }
        let inputs: Vec<&Path> =
            self.point.iter().chain([&self.file]).map(PathBuf::as_path).collect();
        self.writing.check(&inputs)
    }

    fn read(&self) -> anyhow::Result<NamedGraph> {
        let stage = Stage::begin("reading");
        let mut named = self.reading.read(&self.file)?;
        if self.largest_component {
            named = named.largest_component();
        }
        drop(stage);
        named.notes().iter().for_each(|note| say(format_args!("note: {note}")));
        Ok(named)
    }

    fn root(&self, named: &NamedGraph) -> anyhow::Result<NodeId> {
        let Some(name) = &self.root else { return Ok(NodeId::default()) };
        let place = if self.largest_component { "largest component" } else { "graph" };
        named.find(name).ok_or_else(|| anyhow!("--root: the {place} has no node {name:?}"))
    }

    fn prepare<'g>(&self, named: &'g NamedGraph) -> anyhow::Result<Instance<'g>> {
        let _stage = Stage::begin("finding strong components");
        if self.keep_reachability {
            return Ok(Instance::keeping_reachability(named.graph()));
        }
        let mut instance = Instance::new(named.graph()).map_err(|error| match error {
            Error::NotStronglyConnected { .. } => {
                anyhow!("{}.\n{WAYS_ON}", describe(&error, named))
            }
            other => other.into(),
        })?;
        if let Some(path) = &self.point {
            let point = wmscss_formats::read_point(path, named)?;
            let refusal = |error| anyhow!("{}: {}", path.display(), describe(&error, named));
            instance.set_point(Some(point)).map_err(refusal)?;
        }
        Ok(instance)
    }
}
