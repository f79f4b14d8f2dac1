//! Folders with little or nothing in them, and reporting twice.

use std::fs;

use wmscss_analysis::{Error, report};
use wmscss_results::{Row, Status, write_folder};

use crate::{BASELINE, Folder, results, run, with};

#[test]
fn an_empty_folder_has_a_page_and_no_figure() {
    let folder = Folder::of([]);
    assert!(folder.report.figures().is_empty());
    assert_eq!(folder.report.summary().to_string(), "");
    assert!(folder.text("report.html").contains("0 runs of 0 algorithms on 0 instances"));
}

#[test]
fn a_folder_of_failures_lists_them() {
    let failed = |status| with(Row::default(), |row| row.status = status);
    let folder = Folder::of([Status::Error, Status::Timeout, Status::Timeout].map(failed));
    assert!(folder.report.figures().is_empty());
    assert_eq!(folder.lines("tables/failures.csv", "status,runs"), ["error,1", "timeout,2"]);
    assert!(folder.text("report.html").contains("Yes, 3 of 3 runs."));
}

#[test]
fn one_row_is_drawn() {
    let folder = Folder::of([run("a", "hkr", 125.0)]);
    assert_eq!(folder.lines("figures/ratio-vs-f.csv", "f,ratio"), ["0.5,1.25"]);
}

#[test]
fn runs_without_a_point_are_still_compared() {
    let bare = |row| {
        with(row, |row| {
            (row.point_kind, row.point_cost, row.rounding_bound) = (None, None, None);
            (row.f, row.bound, row.ratio, row.guarantee) = (None, None, None, None);
        })
    };
    let folder = Folder::of([run("a", BASELINE, 8.0), run("a", "mine", 6.0)].map(bare));
    assert_eq!(folder.lines("tables/baseline.csv", "wins,relative_cost"), ["1,0.75"]);
}

#[test]
fn zero_costs_tie() {
    let free = |row| with(row, |row| (row.point_cost, row.ratio) = (Some(0.0), Some(1.0)));
    let folder = Folder::of([run("a", BASELINE, 0.0), run("a", "sampled", 0.0)].map(free));
    assert_eq!(folder.lines("tables/baseline.csv", "ties,relative_cost"), ["1,1"]);
    assert!(!folder.text("figures/running-time.svg").contains("NaN"));
}

#[test]
fn a_stale_figure_goes_and_the_users_file_stays() {
    let folder = Folder::of([with(run("a", "hkr", 110.0), |row| row.pruned = true)]);
    let figure = |name: &str| folder.path().join("figures").join(name);
    assert!(figure("ratio-vs-f-pruned.pdf").exists());
    fs::write(figure("mine.pdf"), "mine").unwrap();

    write_folder(folder.path(), &results([run("a", "hkr", 110.0)])).unwrap();
    report(folder.path()).unwrap();
    assert!(!figure("ratio-vs-f-pruned.pdf").exists());
    assert!(figure("ratio-vs-f.pdf").exists() && figure("mine.pdf").exists());
}

#[test]
fn errors_name_the_place() {
    let folder = Folder::of([]);
    let nowhere = report(&folder.path().join("nowhere")).unwrap_err();
    assert!(matches!(nowhere, Error::Results(_)) && nowhere.to_string().contains("nowhere"));

    fs::remove_file(folder.report.page()).unwrap();
    fs::create_dir(folder.report.page()).unwrap();
    let blocked = report(folder.path()).unwrap_err();
    assert!(matches!(blocked, Error::Io { path, .. } if path == folder.report.page()));
}
