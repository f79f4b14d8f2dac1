//! A config and a result folder of format version 1, which every later version must open.
//! Never regenerate them.

use std::fs;
use std::path::Path;

use crate::{Desk, assert_has, copy_folder};

fn desk() -> Desk {
    let desk = Desk::with("");
    copy_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/sweep/version-1"),
        &desk.path(""),
    );
    desk
}

#[test]
fn the_config_finds_all_its_rows_stored() {
    for with_work in [true, false] {
        let desk = desk();
        let rows = || wmscss_results::read_folder(&desk.path("folder")).unwrap().rows;
        let before = rows();
        if !with_work {
            fs::remove_dir_all(desk.path("folder/work")).unwrap();
        }
        assert_has(
            &desk.expect(0, "run config.toml --no-report").stderr,
            "0 rows to run; 16 stored",
        );
        assert_eq!(rows(), before);
    }
}

#[test]
fn the_folder_reports_and_replays() {
    let desk = desk();
    assert_has(&desk.expect(0, "report folder").stdout, "conditional");
    let rows = wmscss_results::read_folder(&desk.path("folder")).unwrap().rows;
    // These have one right answer, whatever ties a later solver breaks.
    for row in rows.iter().filter(|row| ["gap-limit", "mine"].contains(&&*row.family)) {
        desk.expect(0, &format!("replay folder {}", row.id));
    }
}
