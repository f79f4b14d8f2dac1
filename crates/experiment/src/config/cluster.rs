//! The `[slurm]` table.

use toml::de::DeValue;

use super::table::{self, Table};
use crate::{Error, Shard};

/// The keys that pass to `sbatch` under their own name or a shorter one.
const PASSED: [(&str, &str); 4] =
    [("partition", "partition"), ("account", "account"), ("time", "time"), ("memory", "mem")];

#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub(crate) shards: u32,
    /// For each task of the array.
    pub(crate) cpus: u64,
    /// Long options of `sbatch`, each a single word without quotes or comment signs.
    pub(crate) options: Vec<String>,
}

impl Cluster {
    pub(super) fn read(top: &Table) -> Result<Self, Error> {
        let mut cluster = Self { shards: 16, cpus: 1, options: Vec::new() };
        for table in top.tables("slurm")? {
            let keys = [&PASSED.map(|(key, _)| key)[..], &["shards", "cpus", "options"]].concat();
            table.allow_only(&keys, "in [slurm]")?;
            cluster.shards = table.one("shards", shards)?.unwrap_or(cluster.shards);
            cluster.cpus = table.one("cpus", table::positive)?.unwrap_or(cluster.cpus);
            for (key, name) in PASSED {
                let value = table.one(key, word)?;
                cluster.options.extend(value.map(|value| format!("--{name}={value}")));
            }
            cluster.options.extend(table.axis("options", option)?.unwrap_or_default());
        }
        Ok(cluster)
    }
}

fn shards(value: &DeValue) -> Result<u32, String> {
    let count = u32::try_from(table::positive(value)?).ok();
    count
        .filter(|&count| count <= Shard::MAX_COUNT)
        .ok_or_else(|| format!("the limit is {}", Shard::MAX_COUNT))
}

/// A value that cannot break out of its `#SBATCH` line.
fn word(value: &DeValue) -> Result<String, String> {
    let word = table::scalar(value)?;
    match word.chars().find(|&c| !c.is_ascii_graphic() || "\"'\\#".contains(c)) {
        Some(c) => Err(format!("an option of sbatch cannot contain {c:?}")),
        None => Ok(word),
    }
}

fn option(value: &DeValue) -> Result<String, String> {
    let option = Some(word(value)?).filter(|word| word.starts_with("--"));
    option.ok_or_else(|| "expected a long option of sbatch, such as \"--qos=long\"".to_owned())
}
