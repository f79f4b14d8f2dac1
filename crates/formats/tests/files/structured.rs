//! DIMACS, TNTP, Matrix Market and GraphML, and telling formats apart.

use crate::{
    SAMPLES, arcs, assert_mentions, assert_notes, assert_reads, assert_refused, read, read_as,
};

fn graphml(keys: &str, direction: &str, edges: &str) -> String {
    format!(
        r#"<graphml>{keys}<graph {direction}><node id="a"/><node id="b"/>{edges}</graph></graphml>"#
    )
}

#[test]
fn the_content_outranks_the_name_and_the_flag_outranks_both() {
    for (text, expected) in &SAMPLES[4..] {
        assert_eq!(arcs(&read_as("graph.csv", text, "").unwrap()), *expected);
    }
    let headless = "a 1 2 3\na 2 1 4\n";
    assert_refused(headless, "", &["line 1", "p sp NODES ARCS"]);
    assert_reads(headless, "--format edge-list", "a>1:2 a>2:1");
    let error = read_as("graph.MTX.gz", "1 2 3\n", "").unwrap_err();
    assert_mentions(&error.to_string(), &["graph.MTX.gz, line 1", "%%MatrixMarket"]);
}

#[test]
fn dimacs_is_never_taken_for_an_edge_list() {
    let body = "p sp 2 2\na 1 2 3\na 2 1 4\n";
    assert_reads(format!("# made by hand\n{body}"), "", "1>2:3 2>1:4");
    assert_reads("c a long preamble\n".repeat(9000) + body, "", "1>2:3 2>1:4");
    assert_refused(format!("My graph\n{body}"), "", &["line 1", "not a DIMACS line"]);
}

#[test]
fn dimacs_dialects() {
    let with_transit_times = "p s27.p 2 2\na 1 2 130 8\na 2 1 260 9\n";
    assert_reads(with_transit_times, "", "1>2:130 2>1:260");
    assert_reads(with_transit_times, "--weight transit", "1>2:8 2>1:9");
    assert_reads("p edge 2 1\ne 1 2\n", "", "1>2:1 2>1:1");
    assert_reads("p min 2 1\nn 1 5\na 1 2 0 40 7\n", "", "1>2:7");
    assert_reads("p sp 2 2\na 1 2 3 # toll\na 2 1 4\n", "", "1>2:3 2>1:4");
    assert_eq!(read("p sp 5 1\na 1 2 1\n", "").graph().node_count(), 5);
}

#[test]
fn tntp_columns_go_by_name() {
    assert_reads(SAMPLES[4].0, "--weight free_flow_time", "1>2:10 2>3:20 3>1:30");
    let network = |rest| format!("<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n{rest}");
    assert_reads(network("~ A B length capacity ;\n1 2 5 900 ;\n"), "", "1>2:5");
    assert_reads(network("~\tfrom\tto\tcapacity\tlength\ttoll\n1\t2\t\t5\t0\n"), "", "1>2:5");
    assert_reads(network("1 2 900 5 7;\n"), "", "1>2:5");
    assert_notes(&read(network("1 2 900 5 7;\n"), ""), "column 4");
    assert_refused(network("~ from to time\n1 2 5\n"), "", &["--weight", "\"time\""]);
}

#[test]
fn tntp_ids_may_be_far_above_the_count() {
    let links = "<NUMBER OF LINKS> 2\n75 2146237932 900 5 ;\n2146237932 75 900 6 ;\n";
    let named = read(format!("<NUMBER OF NODES> 2\n{links}"), "");
    assert_eq!(named.graph().node_count(), 2);
    assert_eq!(arcs(&named), "75>2146237932:5 2146237932>75:6");
    assert_refused(
        format!("<NUMBER OF NODES> 3\n{links}"),
        "",
        &["line 1", "3 nodes are declared"],
    );
}

#[test]
fn matrix_market_kinds() {
    let matrix = |rest| format!("%%MatrixMarket matrix {rest}");
    assert_reads(matrix("coordinate pattern general\n2 2 1\n2 1\n"), "", "2>1:1");
    assert_reads(matrix("array integer general\n2 2\n0\n3\n4\n0\n"), "", "2>1:3 1>2:4");
    assert_reads(matrix("array real symmetric\n2 2\n0\n3\n0\n"), "", "2>1:3 1>2:3");
    let skew = matrix("coordinate real skew-symmetric\n2 2 1\n2 1 5\n");
    assert_refused(&skew, "", &["line 1", "--unit-weights"]);
    assert_reads(&skew, "--unit-weights", "2>1:1 1>2:1");
    assert_refused(matrix("coordinate real general\n2 3 0\n"), "", &["line 2", "2 by 3"]);
}

#[test]
fn graphml_directions() {
    let edge = r#"<edge source="a" target="b"/>"#;
    assert_reads(graphml("", r#"edgedefault="undirected""#, edge), "", "a>b:1 b>a:1");
    assert_reads(graphml("", "", edge), "", "a>b:1");
    assert_notes(&read(graphml("", "", edge), ""), "no edgedefault");
}

#[test]
fn graphml_weights() {
    assert_reads(SAMPLES[9].0, "--weight toll", "a>R&D:0 R&D>c:4 c>a:0 a>c:0");
    // networkx declares a key for the whole weights and another for the decimal ones.
    let keys = r#"<key id="i" for="edge" attr.name="weight" attr.type="long"/>
        <key id="d" for="edge" attr.name="weight" attr.type="double"/>"#;
    let whole = r#"<edge source="a" target="b"><data key="i">3</data></edge>"#;
    let decimal = r#"<edge source="b" target="a"><data key="d">0.5</data></edge>"#;
    assert_reads(graphml(keys, "", &format!("{whole}{decimal}")), "", "a>b:3 b>a:0.5");

    let partly = graphml(keys, "", &format!("{whole}\n<edge source='b' target='a'/>"));
    assert_refused(&partly, "", &["line 3", "missing", "--unit-weights"]);
    assert_reads(&partly, "--unit-weights", "a>b:1 b>a:1");
}

#[test]
fn graphml_that_is_no_single_digraph() {
    let cases = [
        (r#"<edge source="a" target="z"/>"#, "no node has the id \"z\""),
        (r#"<node id="a"/>"#, "a second node"),
        ("<hyperedge/>", "hyperedge"),
        ("</graph><graph>", "second graph"),
        (r#"<node id="&secret;"/>"#, "malformed"),
    ];
    for (edges, part) in cases {
        assert_refused(graphml("", "", edges), "", &["line 1", part]);
    }
    assert_refused("<?xml version='1.0'?><gexf/>", "", &["\"gexf\", not GraphML"]);
}
