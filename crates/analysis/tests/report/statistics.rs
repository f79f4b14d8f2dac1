//! The tables against values worked out by hand.

use wmscss_analysis::Summary;
use wmscss_results::{PointKind, PointSource, Status};

use crate::{BASELINE, Folder, failure, run, with};

#[test]
fn means_count_each_instance_once_and_leave_failures_out() {
    let folder = Folder::of([
        run("a", "hkr", 100.0),
        with(run("a", "hkr", 130.0), |row| row.root = "2".to_owned()),
        run("b", "hkr", 105.0),
        run("c", "hkr", 110.0),
        failure("d", "hkr", Status::Timeout),
    ]);
    // The instances are at 1.15, 1.05 and 1.10: too few for an interval.
    let columns = "instances,failed,mean,mean_low,median,worst";
    assert_eq!(folder.lines("tables/ratios.csv", columns), ["3,1,1.1,,1.1,1.3"]);
    assert_eq!(
        folder.lines("tables/failures.csv", "status,runs,replay"),
        ["timeout,1,wmscss replay . 4"]
    );
    assert_eq!(
        folder.lines("tables/worst.csv", "instance,ratio,replay"),
        ["a,1.3,wmscss replay . 1", "c,1.1,wmscss replay . 3", "b,1.05,wmscss replay . 2"]
    );
}

#[test]
fn points_and_pruning_are_never_pooled() {
    let planted = |row| with(row, |row| row.point = PointSource::Planted);
    let pruned = |row| with(row, |row| row.pruned = true);
    let folder = Folder::of([
        run("a", "hkr", 110.0),
        run("a", BASELINE, 120.0),
        planted(run("a", "hkr", 130.0)),
        planted(run("a", BASELINE, 125.0)),
        pruned(run("a", "hkr", 104.0)),
        pruned(run("a", BASELINE, 104.0)),
    ]);
    let columns = "point,hkr,frederickson-jaja";
    assert_eq!(folder.lines("tables/means.csv", columns), ["optimal,1.1,1.2", "planted,1.3,1.25"]);
    assert_eq!(folder.lines("tables/means-pruned.csv", columns), ["optimal,1.04,1.04"]);
    let columns = "point,wins,ties,losses";
    assert_eq!(folder.lines("tables/baseline.csv", columns), ["optimal,1,0,0", "planted,0,0,1"]);
    assert_eq!(folder.lines("tables/baseline-pruned.csv", columns), ["optimal,0,1,0"]);
}

#[test]
fn runs_are_paired_by_instance_and_root() {
    let folder = Folder::of([
        run("win", BASELINE, 160.0),
        run("loss", BASELINE, 100.0),
        run("tie", BASELINE, 120.0),
        run("own failure", BASELINE, 150.0),
        failure("other's failure", BASELINE, Status::Panic),
        run("tie", "hkr", 120.0 + 1e-12),
        run("loss", "hkr", 110.0),
        run("win", "hkr", 120.0),
        with(run("win", "hkr", 100.0), |row| row.root = "2".to_owned()),
        failure("own failure", "hkr", Status::Error),
        run("other's failure", "hkr", 100.0),
    ]);
    // (0.75 + 1.1 + 1) / 3
    let columns = "wins,ties,losses,unpaired,relative_cost";
    assert_eq!(folder.lines("tables/baseline.csv", columns), ["1,1,1,3,0.95"]);
    // Each is the cheapest in three of the five shared cases.
    assert_eq!(
        folder.lines("tables/ranking.csv", "algorithm,cases,failed,cheapest,worst_factor"),
        ["frederickson-jaja,5,1,0.6,1.333333", "hkr,5,1,0.6,1.1"]
    );
    assert_eq!(
        folder.lines("figures/performance-profile.csv", "algorithm,factor,share"),
        ["frederickson-jaja,1,0.6", "frederickson-jaja,1.333333,0.8", "hkr,1,0.6", "hkr,1.1,0.8"]
    );
}

#[test]
fn the_lp_is_counted_once_an_instance_and_never_from_a_planted_point() {
    let kind = |row, kind| with(row, |row| row.point_kind = Some(kind));
    let folder = Folder::of([
        run("a", "hkr", 110.0),
        with(run("a", "exact", 108.0), |row| row.integrality_gap = Some(1.08)),
        with(kind(run("b", "hkr", 100.0), PointKind::Integral), |row| {
            row.integrality_gap = Some(1.0)
        }),
        kind(run("c", "hkr", 110.0), PointKind::Other),
        with(run("d", "hkr", 110.0), |row| row.point = PointSource::Planted),
    ]);
    let columns = "instances,integral,half-integral,other,proven,mean_gap,largest_gap";
    assert_eq!(folder.lines("tables/lp-points.csv", columns), ["3,1,1,1,2,1.04,1.08"]);
}

#[test]
fn gap_and_loss_are_over_the_instances_with_a_proven_optimum() {
    let proven = |row, gap, loss| {
        with(row, |row| (row.integrality_gap, row.ratio_to_optimum) = (Some(gap), Some(loss)))
    };
    let folder = Folder::of([
        proven(run("a", "hkr", 132.0), 1.1, 1.2),
        proven(run("b", "hkr", 104.0), 1.04, 1.0),
        run("c", "hkr", 140.0),
    ]);
    let columns = "instances,gap,loss,worst,no_loss";
    assert_eq!(folder.lines("tables/optimum.csv", columns), ["2,1.07,1.1,1.2,0.5"]);
}

#[test]
fn latex_names_a_group_of_rows_once() {
    let grid = |row| with(row, |row| row.family = "grid".to_owned());
    let rows =
        [grid(run("a", BASELINE, 150.0)), grid(run("a", "hkr", 110.0)), run("b", "hkr", 120.0)];
    let body = r"\midrule
grid & optimal & frederickson-jaja & 1 & 0 & 1.500 & 1.500 & 1.500 \\
 &  & hkr & 1 & 0 & 1.100 & 1.100 & 1.100 \\
\addlinespace
planar & optimal & hkr & 1 & 0 & 1.200 & 1.200 & 1.200 \\
\bottomrule";
    let latex = Folder::of(rows).text("tables/ratios.tex");
    assert!(latex.contains(body), "{latex}");
}

#[test]
fn a_stopped_run_is_slower_than_all_that_finished() {
    let large = |row| with(row, |row| row.nodes = Some(400));
    let folder = Folder::of([
        run("a", "hkr", 101.0),
        run("b", "hkr", 103.0),
        failure("c", "hkr", Status::Timeout),
        large(run("d", "hkr", 101.0)),
        large(failure("e", "hkr", Status::Timeout)),
        large(with(run("f", "hkr", 102.0), |row| row.status = Status::Unproven)),
    ]);
    let columns = "step,nodes,instances,median_seconds";
    assert_eq!(folder.lines("figures/running-time.csv", columns), ["hkr,10,3,103"]);
}

#[test]
fn the_closing_table_gives_mean_worst_and_margin() {
    let integral = with(run("c", "hkr", 100.0), |row| {
        row.point_kind = Some(PointKind::Integral);
        (row.f, row.bound, row.guarantee) = (Some(1.0), Some(1.0), Some(1.0));
    });
    let rows = [
        run("a", BASELINE, 175.0),
        run("a", "hkr", 110.0),
        run("b", "hkr", 135.0),
        integral,
        failure("d", "hkr", Status::Error),
        with(run("a", "hkr", 105.0), |row| row.pruned = true),
    ];
    let text = Summary::of(&rows).to_string();
    assert_eq!(
        Vec::from_iter(text.lines().take(3)),
        [
            "family  algorithm          runs  failed   mean  worst  margin  mean*  worst*",
            "planar  frederickson-jaja     1       0  1.750  1.750   0.250      –       –",
            "        hkr                   5       1  1.150  1.350   0.150  1.050   1.050",
        ]
    );
}
