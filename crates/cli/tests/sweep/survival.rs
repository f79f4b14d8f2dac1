//! Whatever happens to a sweep, it ends with the `runs.csv` of an undisturbed one.

use std::fs;
use std::process::{Child, Command};
use std::sync::LazyLock;
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Desk, WMSCSS, assert_has, copy_folder};

const CONFIG: &str = "
    algorithms = ['frederickson-jaja', 'sampled', 'hkr', 'conditional']
    prune = [false, true]
    [[instances]]\nfamily = 'planar'\nnodes = [12, 40]\nskew = [0, 0.3]\nrepeats = 30
    [[instances]]\nfamily = 'planar'\nnodes = 12\nrepeats = 9\nalgorithms = ['exact', 'best']
    [[instances]]\nfamily = 'shares'\nnodes = 20\nf = 0.3\npoint = ['planted', 'optimal']\nroot = [1, 2]
    [[instances]]\nfamily = 'gap-limit'\ndepth = 9\ncolumns = 9";
const RUN: &str = "run c.toml --no-report --out out";

static UNDISTURBED: LazyLock<String> = LazyLock::new(|| {
    let desk = Desk::with(CONFIG);
    desk.expect(0, &format!("{RUN} --threads 1"));
    desk.read("out/runs.csv")
});

#[track_caller]
fn assert_undisturbed(desk: &Desk) {
    assert!(desk.read("out/runs.csv") == *UNDISTURBED, "runs.csv differs");
}

fn stored_bytes(desk: &Desk) -> u64 {
    let entries = fs::read_dir(desk.path("out/work")).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.metadata().ok()).map(|metadata| metadata.len()).sum()
}

/// Starts the sweep, and returns once it has stored this much more or has ended.
fn run_until(desk: &Desk, bytes: u64) -> Child {
    let goal = stored_bytes(desk) + bytes;
    let mut child = desk.command(&format!("{RUN} --threads 2")).spawn().unwrap();
    while stored_bytes(desk) < goal && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_micros(200));
    }
    child
}

#[test]
fn threads_change_nothing() {
    let desk = Desk::with(CONFIG);
    desk.expect(0, &format!("{RUN} --threads 3"));
    assert_undisturbed(&desk);
}

#[test]
fn killed_at_random_again_and_again() {
    let (desk, mut random) = (Desk::with(CONFIG), ChaCha8Rng::seed_from_u64(1));
    let mut kills = 0;
    loop {
        // A third of the kills come at the start, while the folder is being prepared or read.
        let mut child = run_until(&desk, random.random_range(0..45_000_u64).saturating_sub(15_000));
        std::thread::sleep(Duration::from_micros(random.random_range(0..3000)));
        child.kill().unwrap();
        match child.wait().unwrap().code() {
            Some(status) => break assert_eq!(status, 0),
            None => kills += 1,
        }
    }
    assert!(kills >= 3, "only {kills} kills struck");
    assert_undisturbed(&desk);
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_sweep_and_stores_no_failure() {
    let desk = Desk::with(&CONFIG.replace("repeats = 30", "repeats = 30000"));
    let child = run_until(&desk, 20_000);
    let signal = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_has(&String::from_utf8_lossy(&output.stderr), "interrupted");

    fs::write(desk.path("c.toml"), CONFIG).unwrap();
    desk.expect(0, RUN);
    assert_undisturbed(&desk);
}

#[cfg(unix)]
#[test]
fn a_full_disk_loses_nothing() {
    let desk = Desk::with(CONFIG);
    // With the signal ignored, a write past the limit fails as one on a full disk does.
    let cramped = || {
        let script = format!("trap '' XFSZ; ulimit -f 60; exec \"$0\" {RUN}");
        let mut command = Command::new("sh");
        let output =
            command.args(["-c", &script, WMSCSS]).current_dir(desk.path("")).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert_has(&cramped(), "the same command goes on");
    assert!(!cramped().contains("; 0 stored"));
    desk.expect(0, RUN);
    assert_undisturbed(&desk);
    // Now only the tables are left to write, and the old ones must outlive the failure.
    assert_has(&cramped(), "runs.csv");
    assert_undisturbed(&desk);
}

#[test]
fn runs_at_once_on_one_folder_agree() {
    let desk = Desk::with(CONFIG);
    let lines = ["", "", " --shard 1/2", " --shard 2/2"].map(|shard| format!("{RUN}{shard}"));
    for child in lines.map(|line| desk.command(&line).spawn().unwrap()) {
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    assert_undisturbed(&desk);
}

#[test]
fn the_last_shard_writes_the_rows() {
    let desk = Desk::with(CONFIG);
    assert_has(&desk.expect(0, &format!("{RUN} --shard 2/4")).stderr, "shards 1,3-4 of 4");
    for shard in ["0/4", "1/4"] {
        desk.expect(0, &format!("{RUN} --shard {shard}"));
    }
    assert_has(&desk.expect(1, "report out").stderr, "missing: shard 3/4");
    assert!(!desk.path("out/runs.csv").exists());
    desk.expect(0, &format!("{RUN} --shard 3/4"));
    assert_undisturbed(&desk);
}

#[test]
fn shards_from_other_machines_merge() {
    let desk = Desk::with(CONFIG);
    for (shard, copy) in [("1/3", "a"), ("2/3", "b"), ("3/3", "c")] {
        let machine = Desk::with(CONFIG);
        machine.expect(0, &format!("{RUN} --shard {shard}"));
        copy_folder(&machine.path("out"), &desk.path(copy));
    }
    let gather = "gather c.toml --no-report --out out --from";
    assert_has(&desk.expect(1, &format!("{gather} a c")).stderr, "missing: shard 2/3");
    assert_has(&desk.expect(0, "status out").stdout, "to run, in shard 2/3");
    assert_has(&desk.expect(1, &format!("{gather} d")).stderr, "d has no stored work");
    desk.expect(0, &format!("{gather} a b"));
    assert_undisturbed(&desk);
}
