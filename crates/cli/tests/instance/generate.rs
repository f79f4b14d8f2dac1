//! The `generate` command.

use crate::{Folder, assert_close, assert_has};

#[test]
fn the_example_of_every_family_runs_and_can_be_solved() {
    let folder = Folder::new();
    for name in wmscss_generator::families().iter().map(|family| family.name()) {
        assert_has(&folder.succeed("generate --help"), &[name]);
        let help = folder.succeed(&format!("generate {name} --help"));
        folder.succeed(help.rsplit_once("wmscss ").unwrap().1);
        folder.solve(&format!("{name}.gr --no-lp"));
    }
}

#[test]
fn a_file_names_the_command_that_makes_it_again() {
    let folder = Folder::new();
    folder.succeed("generate planar --nodes 30 --skew 0.30 --seed 5 -o first.gr");
    let first = folder.read("first.gr");
    let command = first.lines().find_map(|line| line.strip_prefix("c wmscss ")).unwrap();
    folder.succeed(&format!("{command} -o again.gr"));
    assert_eq!(folder.read("again.gr"), first);

    folder.succeed("generate planar --nodes 30 --skew 0.3 --seed 6 -o other.gr");
    assert_ne!(folder.solve("other.gr")["lp"]["value"], folder.solve("first.gr")["lp"]["value"]);
}

#[test]
fn the_planted_point_can_be_rounded() {
    let folder = Folder::new();
    for graph in ["g.gr", "g.csv", "g.graphml"] {
        folder.succeed(&format!("generate cycles --nodes 8 --k 3 -o {graph} --point x.csv"));
        let answer = folder.solve(&format!("{graph} --point x.csv --algorithm hkr"));
        assert_close(&answer["point"]["f"], 1.0 / 3.0);
        assert_close(&answer["point"]["cost"], 8.0);
    }
}

#[test]
fn a_bad_request_writes_nothing() {
    let folder = Folder::new();
    for (arguments, reason) in [
        ("planer --nodes 5", "planar"),
        ("planar", "--nodes"),
        ("planar --nodes -5", "`-5`"),
        ("planar --nodes 5 --depth 2", "--depth"),
        ("planar --nodes 5 --point x.csv", "plants none"),
        ("gap --depth 30 --columns 3", "limit"),
    ] {
        folder.refuse(&format!("generate {arguments} -o g.gr"), 2, reason);
    }
    assert!(!folder.path("g.gr").exists());
}
