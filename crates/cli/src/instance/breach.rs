//! Saving the instance on which an algorithm failed its check.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use wmscss_formats::{NamedGraph, WriteOptions};

use super::outcome::Outcome;

/// Writes the instance and its point to a new folder in `parent`, and says how to repeat the run.
///
/// The nodes are numbered, so that they keep their order and with it the algorithm's ties.
pub(super) fn save(outcome: &Outcome, algorithm: &str, parent: &Path) -> anyhow::Result<String> {
    let folder = new_folder(parent)?;
    let numbered = NamedGraph::numbered(outcome.named.graph().clone());
    let graph = folder.join("instance.gr");
    wmscss_formats::write_graph(&graph, &numbered, &WriteOptions::default())?;

    let (root, seed) = (outcome.settings.root.index() + 1, outcome.settings.seed);
    let mut flags = format!("--algorithm {algorithm} --root {root} --seed {seed}");
    if outcome.prune {
        flags += " --prune";
    }
    if !numbered.graph().is_strongly_connected() {
        flags += " --keep-reachability";
    } else if let Some(known) = outcome.instance.known_point() {
        let point = folder.join("point.csv");
        wmscss_formats::write_point(&point, &numbered, &known.point)?;
        flags += &format!(" --point {}", point.display());
    }
    Ok(format!("The instance is saved; repeat with:\n  wmscss solve {} {flags}", graph.display()))
}

fn new_folder(parent: &Path) -> anyhow::Result<PathBuf> {
    let mut number = 0;
    loop {
        number += 1;
        let folder = parent.join(format!("wmscss-breach-{number}"));
        match fs::create_dir(&folder) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return Ok(created.map(|()| folder)?),
        }
    }
}

#[cfg(test)]
mod tests {
    use wmscss_formats::{ReadOptions, read_graph, read_point};
    use wmscss_graph::Digraph;
    use wmscss_pipeline::{Algorithm, Answer, Context, Error, Instance, Settings};

    use super::*;

    struct BuysNothing;

    impl Algorithm for BuysNothing {
        fn name(&self) -> &str {
            "nothing"
        }

        fn run(&self, _: &Context) -> Result<Answer, Error> {
            Ok(Vec::new().into())
        }
    }

    #[test]
    fn a_breach_is_an_error_that_saves_the_instance_and_replaces_nothing() {
        let arcs = [(2, 0, 0.1), (0, 1, 1e-9), (1, 2, 3.0), (1, 2, 2.0)];
        let named = NamedGraph::numbered(Digraph::from_arcs(3, arcs));
        let instance = Instance::new(named.graph()).unwrap();
        let mut outcome = Outcome::new(&named, &instance, Settings::default(), true);
        outcome.solve_lp();
        outcome.run(&BuysNothing);
        assert_eq!(outcome.solutions().count(), 0);
        let parent = tempfile::tempdir().unwrap();
        for folder in ["wmscss-breach-1", "wmscss-breach-2"] {
            let message = outcome.errors(parent.path())[0].to_string();
            for part in ["not strongly connected", folder, "--algorithm nothing", "--prune"] {
                assert!(message.contains(part), "{message}");
            }
            let folder = parent.path().join(folder);
            let saved = read_graph(&folder.join("instance.gr"), &ReadOptions::default()).unwrap();
            assert_eq!(saved.graph(), named.graph());
            let point = read_point(&folder.join("point.csv"), &saved).unwrap();
            assert_eq!(point.values(), [1.0, 1.0, 0.0, 1.0]);
        }
    }
}
