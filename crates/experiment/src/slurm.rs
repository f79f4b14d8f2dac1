//! A sweep as a Slurm job array over its shards, and a job that gathers them.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::{self, Path};
use std::process::{Command, Stdio};

use crate::store::Store;
use crate::{Error, Options, Shard, Sweep};

/// The jobs that would finish a sweep on a Slurm cluster.
pub struct Submission<'a> {
    sweep: &'a Sweep,
    shards: Vec<Shard>,
    array: String,
    gather: String,
}

/// The ids that Slurm gave.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Jobs {
    /// The job array, unless no shard had work left.
    pub array: Option<u64>,
    /// The job that gathers and reports once the array has ended, however it ends.
    pub gather: u64,
}

impl Sweep {
    /// The jobs for the shards that have work left. `program` is the `wmscss` that they call.
    ///
    /// It writes and submits nothing.
    pub fn submission(&self, program: &Path, retry_failed: bool) -> Result<Submission<'_>, Error> {
        self.check_algorithms()?;
        let cluster = &self.config.cluster;
        let (store, options) =
            (Store::open(&self.folder)?, Options { retry_failed, ..Options::default() });
        let pending = self.tasks(&store, &options).filter(|task| task.is_pending());
        let shards: BTreeSet<_> =
            pending.map(|task| Shard::of(task.position, cluster.shards)).collect();
        let shards: Vec<_> = shards.into_iter().collect();

        let (program, config) = (quoted(program)?, quoted(&self.config.path)?);
        let sweep = format!("{config} --out {}", quoted(self.folder())?);
        let script = |name: &str, own: &[String], command: String| {
            let name = format!("--job-name={name}");
            let options = [&name].into_iter().chain(&cluster.options).chain(own);
            let lines: String = options.map(|option| format!("#SBATCH {option}\n")).collect();
            format!("#!/bin/sh\n{lines}exec {program} {command}\n")
        };
        // A task sees all the cores of its node, whatever it was given.
        let run = format!(
            "run {sweep} --shard \"$SLURM_ARRAY_TASK_ID/{}\" --threads {} --no-report{}",
            cluster.shards,
            cluster.cpus,
            if retry_failed { " --retry-failed" } else { "" }
        );
        let array = [
            format!("--array={}", Shard::ranges(&shards)),
            format!("--cpus-per-task={}", cluster.cpus),
        ];
        Ok(Submission {
            sweep: self,
            array: script("wmscss", &array, run),
            gather: script("wmscss-gather", &[], format!("gather {sweep}")),
            shards,
        })
    }
}

impl Submission<'_> {
    /// The shards that have work left.
    pub fn shards(&self) -> &[Shard] {
        &self.shards
    }

    /// The script of the job array, unless no shard has work left.
    pub fn array_script(&self) -> Option<&str> {
        (!self.shards.is_empty()).then_some(&self.array)
    }

    /// The script of the job that gathers the shards and writes the report.
    pub fn gather_script(&self) -> &str {
        &self.gather
    }

    /// Hands the jobs to `sbatch`. Their output goes to `slurm/` in the result folder.
    pub fn submit(&self) -> Result<Jobs, Error> {
        self.sweep.folder.prepare(&self.sweep.config)?;
        let logs = self.sweep.folder().join("slurm");
        fs::create_dir_all(&logs).map_err(Error::at(&logs))?;
        let logs = absolute(&logs)?;
        let array = self.array_script().map(|script| sbatch(script, &[output(&logs, "%A_%a")]));
        let array = array.transpose()?;

        // `afterany`, so that after lost tasks the job names them and does not wait for ever.
        let mut options = vec![output(&logs, "%j-gather")];
        options.extend(array.map(|array| format!("--dependency=afterany:{array}")));
        let gather = sbatch(&self.gather, &options).map_err(|error| match array {
            Some(array) => {
                Error::Slurm(format!("took the array {array} but no gather job ({error})"))
            }
            None => error,
        })?;
        Ok(Jobs { array, gather })
    }
}

/// The option that sends a job's output to `folder`, in a file named by one of Slurm's patterns.
fn output(folder: &str, pattern: &str) -> String {
    if folder.contains('\\') {
        // A backslash turns all patterns off, so the jobs share a file.
        format!("--output={}/jobs.log", folder.replace('\\', "\\\\"))
    } else {
        format!("--output={}/{pattern}.log", folder.replace('%', "%%"))
    }
}

fn absolute(path: &Path) -> Result<String, Error> {
    let absolute = path::absolute(path).map_err(Error::at(path))?.into_os_string().into_string();
    absolute.map_err(|_| Error::Slurm(format!("needs paths in UTF-8, unlike {}", path.display())))
}

/// The absolute path as one word of a shell.
fn quoted(path: &Path) -> Result<String, Error> {
    let absolute = absolute(path)?;
    let word = shlex::try_quote(&absolute).map(String::from);
    word.map_err(|error| Error::Slurm(format!("cannot be given {}: {error}", path.display())))
}

fn sbatch(script: &str, options: &[String]) -> Result<u64, Error> {
    let unusable = |error| Error::Slurm(format!("cannot be run ({error}); is this a login node?"));
    let mut command = Command::new("sbatch");
    command.args(["--parsable", "--open-mode=append"]).args(options);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(unusable)?;
    // If sbatch gives up before it reads the script, its message says more than the broken pipe.
    let _ = child.stdin.take().expect("it is piped").write_all(script.as_bytes());
    let answer = child.wait_with_output().map_err(unusable)?;

    // The last line is `ID` or `ID;CLUSTER`.
    let printed = String::from_utf8_lossy(&answer.stdout);
    let id = printed.lines().last().and_then(|line| line.split(';').next()?.trim().parse().ok());
    id.filter(|_| answer.status.success()).ok_or_else(|| {
        Error::Slurm(format!("refused the job: {}", String::from_utf8_lossy(&answer.stderr).trim()))
    })
}
