//! TSPLIB's matrix layouts and distances.

use crate::{arcs, assert_reads, assert_refused, read};

fn matrix(n: usize, layout: &str, numbers: &str) -> String {
    format!(
        "TYPE: TSP\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}\n"
    )
}

fn pair(metric: &str, one: &str, other: &str) -> String {
    format!("DIMENSION: 2\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 {one}\n2 {other}\n")
}

#[test]
fn all_layouts_give_one_digraph() {
    let expected = "1>2:7 1>3:8 1>4:10 2>1:7 2>3:9 2>4:11 3>1:8 3>2:9 3>4:12 4>1:10 4>2:11 4>3:12";
    let layouts = [
        ("FULL_MATRIX", "0 7 8 10 7 0 9 11 8 9 0 12 10 11 12 0"),
        ("LOWER_DIAG_ROW", "0 7 0 8 9 0 10 11 12 0"),
        ("UPPER_DIAG_COL", "0 7 0 8 9 0 10 11 12 0"),
        ("UPPER_DIAG_ROW", "0 7 8 10 0 9 11 0 12 0"),
        ("LOWER_DIAG_COL", "0 7 8 10 0 9 11 0 12 0"),
        ("LOWER_ROW", "7 8 9 10 11 12"),
        ("UPPER_COL", "7 8 9 10 11 12"),
        ("UPPER_ROW", "7 8 10 9 11 12"),
        ("LOWER_COL", "7 8 10 9 11 12"),
    ];
    for (layout, numbers) in layouts {
        assert_reads(matrix(4, layout, numbers), "", expected);
    }
}

#[test]
fn rows_wrap_anywhere_and_the_diagonal_is_skipped_by_position() {
    for diagonal in ["0", "9999", "1e+007", "-1", "inf"] {
        let numbers = "D 0\n9999 3\nD 4 5 6\nD".replace('D', diagonal);
        assert_reads(
            matrix(3, "FULL_MATRIX", &numbers),
            "",
            "1>2:0 1>3:9999 2>1:3 2>3:4 3>1:5 3>2:6",
        );
    }
}

#[test]
fn distances_round_as_tsplib_defines() {
    let cases = [
        ("EUC_2D", "0 0", "1 1", 1),
        ("EUC_2D", "0 0", "-1.5 2", 3),
        ("CEIL_2D", "0 0", "1 1", 2),
        ("CEIL_2D", "0 0", "3 4", 5),
        ("ATT", "0 0", "10 0", 4),
        ("ATT", "0 0", "30 10", 10),
        ("MAN_2D", "0 0", "3 -4", 7),
        ("MAX_2D", "0 0", "3 -4", 4),
        ("EUC_3D", "0 0 0", "2 3 6", 7),
        // A degree of a great circle is 111.3 km. Degrees are truncated, so 0.50 is 50 minutes.
        ("GEO", "0 0", "1 0", 112),
        ("GEO", "0 0", "0.50 0", 93),
        ("GEO", "0 -0.50", "0 0.50", 186),
    ];
    for (metric, one, other, distance) in cases {
        assert_reads(pair(metric, one, other), "", &format!("1>2:{distance} 2>1:{distance}"));
    }
}

#[test]
fn display_data_is_no_part_of_the_matrix() {
    let text = matrix(2, "UPPER_ROW", "5\nDISPLAY_DATA_SECTION\n1 0 0\n2 9 9\nEOF");
    assert_eq!(arcs(&read(text, "")), "1>2:5 2>1:5");
}

#[test]
fn flaws_are_placed() {
    assert_refused(matrix(3, "UPPER_ROW", "1 2"), "", &["line 6", "only 2 of the 3"]);
    assert_refused(matrix(3, "UPPER_ROW", "1 2 3\n4"), "", &["line 7", "more matrix entries"]);
    assert_refused(matrix(2, "DIAGONAL", "1"), "", &["line 4", "\"DIAGONAL\""]);
    assert_refused(pair("XRAY1", "0 0", "1 1"), "", &["line 2", "\"XRAY1\""]);
    assert_refused(pair("EUC_2D", "0 0", "1"), "", &["line 5", "2 coordinates"]);
    assert_refused(pair("EUC_2D", "0 nan", "1 1"), "", &["line 4", "\"nan\""]);
    assert_refused("TYPE: SOP\nDIMENSION: 2\n", "", &["line 1", "\"SOP\""]);
}
