//! Time limits and Ctrl-C.

use serde_json::Value;

use crate::{Folder, assert_has, solutions};

/// Far beyond branch and cut. Its LP is 18,750 and its optimum 25,590.
fn hard_instance() -> Folder {
    let folder = Folder::new();
    folder.succeed("generate gap --depth 5 --columns 5 -o g.gr");
    folder
}

fn assert_unproven(exact: &Value, why: &str) {
    assert!(exact["optimal"] == false && exact["stopped"] == why, "{}", exact["stopped"]);
    assert!(exact["lower_bound"].as_f64() <= Some(25590.0));
    assert!(exact["cost"].as_f64() >= Some(25590.0));
}

#[test]
fn at_the_time_limit_exact_gives_its_best_and_its_bound() {
    let folder = hard_instance();
    for limit in ["1e-9", "0.5"] {
        let answer = folder.solve(&format!("g.gr --algorithm exact --prune --time-limit {limit}"));
        assert_unproven(&answer["solutions"][0], "timeout");
    }
    assert_has(&folder.succeed("solve g.gr --algorithm exact --time-limit 1e-9"), &["not proven"]);
    folder.refuse("solve g.gr --time-limit 0", 2, "positive");
}

#[test]
fn what_finished_is_shown_and_written_although_the_rest_failed() {
    let folder = hard_instance();
    let arguments =
        "solve g.gr --json --algorithm hkr,frederickson-jaja --time-limit 1e-9 -o kept.csv";
    let (stdout, stderr) = folder.run(arguments, 1);
    let answer: Value = serde_json::from_str(&stdout).unwrap();
    assert!(answer["lp"].is_null() && solutions(&answer).len() == 1);
    assert!(
        answer["failures"][1]["algorithm"] == "hkr" && answer["failures"][1]["status"] == "timeout"
    );
    assert_has(&stderr, &["hkr: the time limit was reached", "wrote kept.csv"]);
}

/// Linux shows which signals a process catches, so the test need not guess when it is ready.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_best_so_far() {
    use std::process::{Command, Stdio};

    let folder = hard_instance();
    let mut command = folder.command("solve g.gr --json --algorithm exact --time-limit 60");
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    let pid = child.id().to_string();
    let catches_ctrl_c = || {
        let status = std::fs::read_to_string(format!("/proc/{pid}/status")).unwrap();
        assert!(!status.contains("zombie"), "it ended too soon");
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 0b10 != 0
    };
    while !catches_ctrl_c() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    Command::new("sh").args(["-c", &format!("kill -INT {pid}")]).status().unwrap();
    let answer: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_unproven(&answer["solutions"][0], "interrupted");
}
