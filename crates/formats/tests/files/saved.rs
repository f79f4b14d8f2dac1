//! Files as they are saved give the same graph as the clean file.

use std::fs;

use encoding_rs::{GBK, WINDOWS_1252};
use wmscss_formats::read_text;

use crate::{SAMPLES, arcs, assert_notes, assert_reads, assert_refused, gzip, read, utf16};

/// The same text, as different programs store it.
pub(crate) fn storings(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let (start, end) = text.as_bytes().split_at(text.len() / 2);
    vec![
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        WINDOWS_1252.encode(&windows).0.into(),
        text.replace('\n', "\r").into(),
        gzip(utf16(&marked, u16::to_le_bytes)),
        [gzip(start), gzip(end)].concat(),
    ]
}

#[test]
fn every_format_in_every_encoding() {
    for (text, expected) in SAMPLES {
        for stored in storings(text) {
            assert_reads(stored, "", expected);
        }
    }
}

#[test]
fn every_format_with_stray_blanks() {
    for (text, expected) in SAMPLES {
        assert_reads(text.trim_end(), "", expected);
        assert_reads(text.replace('\n', " \n\n"), "", expected);
        assert_reads(format!("\n\n{text}\n\n\x1a"), "", expected);
    }
}

#[test]
fn every_spelling_of_one_table() {
    let spellings = [
        "a,b,1.5\nb,c,2\nc,a,1000\n",
        "a b 1.5\n  b   c\t2\nc a 1e3 # far\n",
        "a b 1,5\nb c 2\nc a 1000\n",
        "a\tb\t1.5\nb\t\tc\t2\nc\ta\t1000\n",
        "a|b|1.5\nb|c|2\nc|a|1000\n",
        "a;b;1,5\nb;c;2\nc;a;1000\n",
        "From;To;Weight\na;b;1,50\nb;c;2,00\nc;a;1.000,00\n",
        "From;To;Weight\na;b;1.5\nb;c;2\nc;a;1'000\n",
        "sep=;\nFrom;To;Weight\na;b;1,5\nb;c;2\nc;a;1\u{a0}000\n",
        "source,target,weight\na,b,\"1,5\"\nb,c,2\nc,a,1000\n",
        "source,target,weight\na,b,1.5\nb,c,2\nc,a,\"1,000\"\n",
        "\"TAIL\",\"HEAD\",\"WEIGHT\"\n\"a\",\"b\",\"1.5\"\n\"b\",\"c\",\"2\"\n\"c\",\"a\",\"1000\"\n",
        " source , target , weight \n a , \"b\" , 1.5\nb\u{a0},c  ,2\n\"c \",a,1000\n",
        "source,target,weight,,\n,,,,\na,b,1.5,,\n\nb,c,2\n,,\nc,a,1000,,\n",
        "Roads\n\nsource,target,weight\na,b,1.5\nb,c,2\nc,a,1000\n",
        "Roads from A to B,,\nSurveyed,2024,\nsource,target,weight\na,b,1.5\nb,c,2\nc,a,1000\n",
        "Roads from A to B\nfrom to km\na b 1.5\nb c 2\nc a 1000\n",
        "Straßen;;\nVon;Nach;Kosten\na;b;1,5\nb;c;2\nc;a;1000\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,c,2\n2,c,a,1000\n",
        ",source,target,km\n4,a,b,1.5\n9,b,c,2\n7,c,a,1000\n",
        ",Von,Nach,Kosten\n4,a,b,1.5\n9,b,c,2\n7,c,a,1000\n",
        "#,from,to,weight\n1,a,b,1.5\n2,b,c,2\n3,c,a,1000\n",
        "1,a,b,1.5\n2,b,c,2\n3,c,a,1000\n",
        "\"from\" \"to\" \"km\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n\"3\" \"c\" \"a\" 1000\n",
        "Weight,To,From\n1.5,b,a\n2,c,b\n1000,a,c\n",
        "to_node_id,Length (km),lanes,from_node_id\nb,1.5,4,a\nc,2,4,b\na,1000,2,c\n",
        "# weight source target\n1.5 a b\n2 b c\n1000 c a\n",
        "Von,Nach,Kosten\na,b,1.5\nb,c,2\nc,a,1000\n",
        "u,v,key,length\na,b,0,1.5\nb,c,0,2\nc,a,0,1000\n",
        "from,to,remark,weight\na,b,\"two\nlines\",1.5\nb,c,5\" pipe,2\nc,a,,1000\n",
    ];
    for text in spellings {
        assert_reads(text, "", "a>b:1.5 b>c:2 c>a:1000");
    }
}

#[test]
fn an_index_beside_numbered_nodes() {
    for header in [",u,v,w", "id,u,v,cost", "Unnamed: 0,x,y,z"] {
        assert_reads(format!("{header}\n0,1,2,5\n1,2,1,6\n"), "", "1>2:5 2>1:6");
    }
    assert_reads("index,u,v\n0,1,2\n1,2,1\n", "", "1>2:1 2>1:1");
}

#[test]
fn accents_are_one_name_in_either_normal_form() {
    assert_reads("Zu\u{308}rich,b,1\nb,Zürich,2\n", "", "Zürich>b:1 b>Zürich:2");
}

#[test]
fn a_legacy_encoding_is_noted_and_can_be_named() {
    let stored = GBK.encode("北京,上海,3\n上海,北京,4\n").0;
    assert_notes(&read(&stored, ""), "--encoding");
    assert_reads(&stored, "--encoding gbk", "北京>上海:3 上海>北京:4");
    assert_refused(&stored, "--encoding utf-8", &["line 1", "not UTF-8"]);
}

#[test]
fn characters_and_line_ends_may_straddle_the_reads() {
    // The padding moves every byte of the nine-byte row onto the edge of the first read.
    for padding in 0..9 {
        let text = format!("#{}\r\n{}", " ".repeat(padding), "€,b,1\r\n".repeat(8000));
        let named = read(&text, "");
        assert_eq!((named.graph().node_count(), named.graph().arc_count()), (2, 8000));
        assert_refused(text + "b,€,x\r\n", "", &["line 8002"]);
    }
}

#[test]
fn configs_get_the_same_care() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("sweep.toml"), "seed = 1\nfiles = [\"Zürich.csv\"]\n");
    for stored in storings(text) {
        fs::write(&path, stored).unwrap();
        assert_eq!(read_text(&path).unwrap(), text);
    }
}

#[test]
fn the_bundled_network_is_the_same_in_both_formats() {
    let table = read(include_str!("../../../../instances/ferries.csv"), "");
    let document = read(include_str!("../../../../instances/ferries.graphml"), "");
    assert_eq!(table.graph().arc_count(), 16);
    assert_eq!(arcs(&table), arcs(&document));
}
