use lowdiam_graph::Format::{self, Dimacs, Edges, Metis};
use lowdiam_graph::read::{self, Options};

use crate::{gzip, spell};

/// `text` as it is and as other programs would save it.
pub fn savings(text: &str) -> [Vec<u8>; 7] {
    let (front, back) = text.as_bytes().split_at(text.len() / 2);
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        text.into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
        text.replace('\n', "\r").into(),
        format!("\n{text}\n\n").into(),
        [gzip(front), gzip(back)].concat(),
    ]
}

#[track_caller]
pub fn check(text: &str, format: Format, expected: &str) {
    for bytes in savings(text) {
        let loaded = read::stream(&bytes[..], "input").unwrap();
        assert_eq!((loaded.format, spell(&loaded.graph).as_str()), (format, expected));
    }
}

#[test]
fn edge_lists_take_any_usual_separator() {
    for separator in [" ", "   ", "\t", "\t\t", " \t", ",", ", ", " ; "] {
        check(&"7 8 2.5\n8 9".replace(' ', separator), Edges, "7-8:2.5 8-9:1");
    }
    check("7 8\t2\n8\t9 3\n", Edges, "7-8:2 8-9:3");
    check(",,\n7,8,2,,\n,,\n8,9,\n", Edges, "7-8:2 8-9:1");
}

#[test]
fn names_are_kept_as_typed() {
    check("Old Fort,Zürich,2\n", Edges, "Old Fort-Zürich:2");
    check("\"a, b\" \"say \"\"c\"\"\" 2\n", Edges, "a, b-say \"c\":2");
    check("x#1\t007\n", Edges, "007-x#1:1");
}

#[test]
fn names_are_not_taken_for_dimacs_tags() {
    check("c a 1\na p 2\np e 3\n", Edges, "a-c:1 a-p:2 e-p:3");
    check("a 1 2\n", Edges, "1-a:2");
    check("c d\n", Edges, "c-d:1");
}

#[test]
fn headers_name_the_columns() {
    check("Source,Target\nx,y\n", Edges, "x-y:1");
    check("cost;to_id;from_id;road\n4;x;y;A1\n", Edges, "x-y:4");
    check("u,v,key,length,weight\n1,2,0,4,9\n", Edges, "1-2:4");
    check("from,to,minutes\nx,y,4\n", Edges, "x-y:4");
    check("here there Distance_km\nx y 4\n", Edges, "x-y:4");
    check("Source,Target,Type,Id\nx,y,Undirected,5\n", Edges, "x-y:1");
}

#[test]
fn later_rows_tell_an_unknown_header_from_an_edge() {
    check("left right\n1 2\n", Edges, "1-2:1");
    check("left right\nright up\n", Edges, "left-right:1 right-up:1");
    check("node1 node2\nnode2 node3\n", Edges, "node1-node2:1 node2-node3:1");
    check("city_a,city_b,km\nx,y,4\n", Edges, "x-y:4");
}

#[test]
fn konect_may_have_further_columns() {
    check("% sym posweighted\n% 2 3 3\n1 2 5 1700000000\n2 3 6 1700000001\n", Edges, "1-2:5 2-3:6");
}

#[test]
fn comments_may_be_in_any_code_page() {
    for bytes in [&b"# Z\xfcrich\n1 2 3\n"[..], b"c Z\xfcrich\na 1 2 3\n"] {
        assert_eq!(spell(&read::stream(bytes, "input").unwrap().graph), "1-2:3");
    }
}

#[test]
fn dimacs_dialects() {
    check("c roads\np sp 3 2\nc more\na 1 2 4\na 2 1 4", Dimacs, "1-2:4 3");
    check("a 0 1 4\na 5 5 0\n", Dimacs, "0-1:4 5");
    check("p edge 3 1\ne 3 1\n", Dimacs, "1-3:1 2");
    check("c pace\np tw 3 1\n3 1\n", Dimacs, "1-3:1 2");
    check("p sp 1 0\n", Dimacs, "1");
}

#[test]
fn metis_with_every_fmt() {
    for (fmt, prefix) in
        [("", ""), ("0", ""), ("10", "9 "), ("010 2", "9 8 "), ("100", "9 "), ("110 2", "9 8 7 ")]
    {
        check(
            &format!("% mesh\n3 1 {fmt}\n{prefix}3\n{prefix}\n% gap\n{prefix}1"),
            Metis,
            "1-3:1 2",
        );
    }
    for (fmt, prefix) in [("1", ""), ("11", "9 "), ("101", "9 "), ("111 2", "9 8 7 ")] {
        let text = format!("4 2 {fmt}\n{prefix}3 5 4 6\n{prefix}\n{prefix}1 5\n{prefix}1 6\n");
        check(&text, Metis, "1-3:5 1-4:6 2");
    }
}

#[test]
fn metis_may_lose_the_blank_line_of_its_last_vertex() {
    check("3 1\n2\n1\n", Metis, "1-2:1 3");
}

#[test]
fn a_first_edge_is_not_taken_for_a_metis_header() {
    check("4 3\n2 3\n", Edges, "2-3:1 3-4:1");
    check("9 3 1\n2 3 1\n", Edges, "2-3:1 3-9:1");
    check("2 1\n1 2\n", Edges, "1-2:1");
}

#[test]
fn only_the_name_or_the_user_breaks_a_tie() {
    let triangle = &b"3 3\n2 3\n1 3\n1 2\n"[..];
    assert_eq!(read::stream(triangle, "a.graph").unwrap().format, Metis);
    assert!(read::stream(triangle, "a.txt").unwrap_err().to_string().contains("--format"));
    for format in [Edges, Metis] {
        let options = Options { format: Some(format), ..Options::default() };
        assert_eq!(read::stream_with(triangle, "a.graph", &options).unwrap().format, format);
    }
    let path_or_edges = &b"2 1 1\n2 5\n1 5\n"[..];
    assert_eq!(read::stream(path_or_edges, "a.TSV.gz").unwrap().format, Edges);
    assert_eq!(read::stream(&b"1 2\n2 3\n"[..], "a.graph").unwrap().format, Edges);
}
