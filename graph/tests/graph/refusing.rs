use std::path::Path;
use std::{fs, io};

use lowdiam_graph::Format;
use lowdiam_graph::read::{self, Cause, Options};
use proptest::prelude::*;

use crate::formats::FIXTURES;
use crate::{fixture, gzip};

#[track_caller]
pub fn check(bytes: impl AsRef<[u8]>, line: u64, words: &str) {
    let message = read::stream(bytes.as_ref(), "in").unwrap_err().to_string();
    assert!(message.starts_with(&format!("in:{line}: ")) && message.contains(words), "{message}");
}

#[test]
fn a_file_that_will_not_open() {
    for path in ["no/such/file", "."] {
        let message = read::path(Path::new(path)).unwrap_err().to_string();
        assert!(message.starts_with(&format!("{path}: ")), "{message}");
    }
}

#[test]
fn broken_edge_lists() {
    check("", 1, "no vertices");
    check("# nothing\nsource,target\n", 2, "no vertices");
    check("7 8 1\r\n8 9 -1\r\n", 2, "negative");
    check("7 8 nan\n", 1, "NaN");
    check("x y z\ny w 1\n", 1, "not a number");
    check("7 8\n9\n", 2, "two vertex ids");
    check("x,y\n\"y,z\n", 2, "quote");
    check("x,\"y\tz\"\n", 1, "control character");
    check("from,to\n1,2,3\n", 2, "header has 2");
    check("from,to,cost,weight\n1,2,3,4\n", 1, "which column");
    check("My roads\nsource target\nx y\n", 2, "header");
    check("% sym unweighted\n% 2 3 3\n1 2\n", 3, "cut short");
}

#[test]
fn broken_dimacs() {
    check("c x\np sp 3 2\na 1 2 4\n", 3, "declares 2 arcs but holds 1");
    check("p sp 3 1\na 1 2 4\na 2 3 4\n", 3, "more than the 1 arcs");
    check("p sp 3 1\na 0 2 4\n", 2, "vertex 0");
    check("p sp 3 1\na 1 2\n", 2, "a length");
    check("a 1 2 -4\n", 1, "negative");
    check("a 1 2 4\np sp 3 1\n", 2, "`p` line");
    check("p max 3 1\n", 1, "problem");
}

#[test]
fn broken_metis() {
    check("3 2\n2\n1 3\n", 3, "declares 3 vertices but holds 2");
    check("3 2\n2\n1\n\n", 4, "declares 4 neighbours");
    check("3 2\n2 3\n1\n2\n", 4, "vertex 3 lists 2");
    check("3 1 001\n3 5\n\n1 6\n", 4, "different lengths");
    check("3 2\n2\n1 7\n2\n", 3, "vertex 7");
    check("2 1 000\n2\n1\n1\n", 4, "more than the 2 vertices");
}

#[test]
fn doubt_is_never_settled_silently() {
    check("5 5\n2 5\n1 3\n2 4\n", 4, "--format edges");
    check("4 3\n1 2\n2 3\n3 4\n", 1, "--format edges");
    check("node1,node2\nx,y\n", 1, "an edge or a header");
}

#[test]
fn declared_counts_take_no_memory() {
    check("p sp 4000000000 0\n", 1, "more than 2147483647 vertices");
    check("p sp 2000000000 0\n", 1, "implausibly many");
    check("p sp 2 18446744073709551615\n", 1, "cut short");
    check("2000000000 9000000000 000\n2\n", 2, "cut short");
}

#[test]
fn an_endless_line_is_refused() {
    let error = read::stream(io::repeat(b'x'), "in").unwrap_err();
    assert!(matches!(error.cause, Cause::LineTooLong), "{error}");
}

#[test]
fn every_truncation_of_a_gzip_is_an_error() {
    let text: String = (0..3000).map(|vertex| format!("{vertex} {}\n", vertex + 1)).collect();
    let mut packed = gzip(text.as_bytes());
    for end in (2..packed.len()).rev().step_by(97) {
        let error = read::stream(&packed[..end], "in").unwrap_err();
        assert!(matches!(error.cause, Cause::TruncatedArchive), "{error}");
    }
    *packed.last_mut().unwrap() ^= 1;
    let error = read::stream(&packed[..], "in").unwrap_err();
    assert!(matches!(error.cause, Cause::DamagedArchive(_)), "{error}");
}

#[test]
fn other_kinds_of_file_are_named() {
    check("<?xml version=\"1.0\"?>\n<gexf>\n", 1, "GEXF");
    check("# saved\ndigraph {\n", 2, "DOT");
    check("0 12.5 7.25\n", 1, "coordinates");
    check(b"PK\x03\x04xl/", 1, "as CSV");
    check(gzip(&gzip(b"1 2")), 1, "twice");
    check(b"\xff\xfe\0\0", 1, "UTF-32");
    check(b"\x7fELF\x02\0\0", 1, "binary");
}

proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn no_damage_to_a_file_panics(
        (name, ..) in prop::sample::select(&FIXTURES[..]),
        damage in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..12_usize, r#"[-0-9.,;:"'<>/&#%{}\[\]é\t\n ]{0,2}|18446744073709551615"#),
            1..4,
        ),
        (unweighted, directed) in any::<(bool, bool)>(),
        importance in prop::option::weighted(0.2, "[1-4]|weight"),
    ) {
        let mut bytes = fs::read(fixture(name)).unwrap();
        for (place, removed, added) in damage {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), added.bytes());
        }
        let options = Options { unweighted, directed, importance, ..Options::default() };
        if let Err(error) = read::stream_with(&bytes[..], name, &options) {
            prop_assert!(error.line.is_some_and(|line| line >= 1));
            prop_assert!(!error.to_string().contains(char::is_control), "{error}");
        }
    }

    #[test]
    fn no_bytes_panic_in_any_encoding(
        mark in prop::sample::select(vec![&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"]),
        body in prop::collection::vec(
            prop_oneof![any::<u8>(), prop::sample::select(&b"\0\x007 ,\r\n\xd8\xdc\xc3"[..])],
            0..40,
        ),
    ) {
        if let Err(error) = read::stream(&[mark, &body].concat()[..], "in") {
            prop_assert!(!error.to_string().contains(char::is_control), "{error}");
        }
    }

    #[test]
    fn no_input_panics(
        opening in "(p (sp|tw) [0-4] [0-3]\n|[1-4] [0-3] [01]{0,3}\n|from,to,w\n|% sym\n)?",
        body in r#"([0-4] |[0-4]\n|a |[-pce.,;"%é\t\r\n ]|18446744073709551615){0,24}"#,
        format in prop::option::of(prop::sample::select(&Format::ALL[..])),
    ) {
        let text = opening + &body;
        if let Err(error) = read::stream_with(text.as_bytes(), "in", &Options { format, ..Options::default() }) {
            prop_assert!(error.line.is_some_and(|line| line >= 1));
        }
    }
}
