//! Computing one row of a result folder again.

use std::path::Path;

use wmscss_graph::Deadline;
use wmscss_results::Row;

use crate::execute::{Executor, load};
use crate::gather::share_optimum;
use crate::key::Key;
use crate::plan::{Instance, Run, Source};
use crate::{Error, Sweep};

/// A row of `runs.csv`, with the instance and the run that made it.
pub struct Replay<'a> {
    sweep: &'a Sweep,
    instance: Instance<'a>,
    run: (Key, &'a Run),
    stored: Row,
}

/// A column in which a replayed row is not the stored one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The column's name.
    pub column: String,
    /// Its value in `runs.csv`, as JSON.
    pub stored: String,
    /// Its value now.
    pub replayed: String,
}

impl Sweep {
    /// Finds the one row of `runs.csv` whose id is `id`, or starts with it.
    pub fn replay(&self, id: &str) -> Result<Replay<'_>, Error> {
        let (mut stored, mut count) = (None, 0);
        wmscss_results::read_rows(self.folder(), |row| {
            if row.id.starts_with(id) {
                (stored, count) = (Some(row), count + 1);
            }
        })?;
        let stored = stored.filter(|_| count == 1).ok_or_else(|| {
            let count = if count == 0 { "no".to_owned() } else { count.to_string() };
            Error::Replay(format!("{count} rows of runs.csv have an id that starts with {id:?}"))
        })?;
        let key = Key::parse(&stored.id);
        let found = self.plan.instances().find_map(|instance| {
            Some((instance, instance.runs().into_iter().find(|run| Some(run.0) == key)?))
        });
        let (instance, run) = found.ok_or_else(|| {
            Error::Replay(format!(
                "{} no longer gives the row {} on {}: the config or an input file has changed or moved",
                self.config.path.display(),
                stored.id,
                stored.instance
            ))
        })?;
        Ok(Replay { sweep: self, instance, run, stored })
    }
}

impl Replay<'_> {
    /// The row as `runs.csv` has it.
    pub fn stored(&self) -> &Row {
        &self.stored
    }

    /// Writes the instance, in the format that the extension of `path` names.
    pub fn save_instance(&self, path: &Path) -> Result<(), Error> {
        let mut inputs = vec![self.sweep.config.path.as_path()];
        let tables = [wmscss_results::RUNS_FILE, wmscss_results::TIMES_FILE];
        let tables = tables.map(|name| self.sweep.folder().join(name));
        inputs.extend(tables.iter().map(|path| path.as_path()));
        inputs.extend(self.sweep.plan.input_files());
        wmscss_formats::check_output(path, &inputs)?;
        let loaded = load(self.instance, &Deadline::never());
        loaded.map_err(|failure| Error::Replay(failure.reason))?.save(path)
    }

    /// Runs the row again and gives the columns that differ: none if it is confirmed.
    ///
    /// An optimum that another row proved is taken on trust. Nothing is written.
    pub fn confirm(&self, interrupt: &Deadline) -> Result<Vec<Difference>, Error> {
        let (algorithms, name) = (&self.sweep.algorithms, &self.run.1.algorithm);
        if !matches!(self.instance.cell.source, Source::GapLimit { .. }) {
            algorithms.get(name).map_err(|error| Error::Replay(error.to_string()))?;
        }
        let mut rows = Vec::new();
        let executor = Executor { algorithms, interrupt, folder: None, tell: &|_| () };
        executor.execute(self.instance, &[self.run], &[], |record| {
            rows.push(record.row);
            Ok(())
        })?;
        let row = &mut rows[0];
        row.optimum = row.optimum.or(self.stored.optimum);
        if row.point != wmscss_results::PointSource::Optimal || row.point_cost.is_none() {
            row.integrality_gap = row.integrality_gap.or(self.stored.integrality_gap);
        }
        share_optimum(&mut rows);

        let [stored, replayed] = [&self.stored, &rows[0]].map(|row| serde_json::json!(row));
        let columns = stored.as_object().into_iter().flat_map(serde_json::Map::keys);
        let differing = columns.filter(|&column| stored[column] != replayed[column]);
        let difference = |column: &String| Difference {
            column: column.clone(),
            stored: stored[column].to_string(),
            replayed: replayed[column].to_string(),
        };
        Ok(differing.map(difference).collect())
    }
}
