//! The example runs, and its rounding gets into the rows, the figures and the report.

use std::fs;
use std::process::Command;

#[test]
fn the_rounding_is_drawn_beside_the_built_in_ones() {
    let folder = tempfile::tempdir().unwrap();
    let run = Command::new(env!("CARGO_BIN_EXE_own-rounding")).arg(folder.path()).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    for file in ["runs.csv", "figures/ratio-vs-f.svg", "report.html"] {
        let text = fs::read_to_string(folder.path().join(file)).unwrap();
        assert!(text.contains("reverse-delete") && text.contains("conditional"), "{file}");
    }
}
