//! One small graph in every format, and what each format's description allows or forbids.

use std::fs;

use lowdiam_graph::Format::{self, *};
use lowdiam_graph::Rank;
use lowdiam_graph::read::{self, Options};

use crate::reading::{check, savings};
use crate::{fixture, refusing, spell, spell_arcs};

const ROADS: &str = "1-2:2.5 1-3:7 2-3:4 3-4:0.25";
const ONE_WAY: &str = "1>2:2.5 2>3:4 3>1:7 3>4:0.25";
const BOTH_WAYS: &str = "1>2:2.5 1>3:7 2>1:2.5 2>3:4 3>1:7 3>2:4 3>4:0.25 4>3:0.25";

/// Each file, its format, whether it has an isolated fifth vertex, and its arcs.
pub const FIXTURES: [(&str, Format, bool, &str); 13] = [
    ("spreadsheet.csv", Edges, false, ONE_WAY),
    ("snap.txt", Edges, false, BOTH_WAYS),
    ("out.konect", Edges, false, ONE_WAY),
    ("networkx.edgelist", NetworkX, false, ONE_WAY),
    ("valley.cedge", Cedge, false, BOTH_WAYS),
    ("valley.gr", Dimacs, true, ONE_WAY),
    ("valley.graph", Metis, true, BOTH_WAYS),
    ("valley.mtx", MatrixMarket, true, BOTH_WAYS),
    ("valley.stp", Steiner, true, BOTH_WAYS),
    ("valley_net.tntp", Tntp, true, ONE_WAY),
    ("valley.gml", Gml, true, ONE_WAY),
    ("osmnx.graphml", GraphMl, true, ONE_WAY),
    ("yed.graphml", GraphMl, true, "1>2:2.5 2>1:2.5 2>3:4 3>1:7 3>2:4 3>4:0.25 4>3:0.25"),
];

#[test]
fn every_format_gives_the_same_graph_however_it_is_saved() {
    for (name, format, has_fifth, arcs) in FIXTURES {
        let expected = [ROADS, if has_fifth { " 5" } else { "" }].concat();
        for bytes in savings(&fs::read_to_string(fixture(name)).unwrap()) {
            let loaded = read::stream(&bytes[..], "unnamed").unwrap();
            assert_eq!((loaded.format, &spell(&loaded.graph)), (format, &expected), "{name}");
        }
        // A server reads a stored file again as the format that it found.
        let named =
            Options { format: format.name().parse().ok(), directed: true, ..Options::default() };
        assert_eq!(
            spell_arcs(&read::path_with(&fixture(name), &named).unwrap().graph),
            arcs,
            "{name}"
        );
        assert_eq!(serde_json::to_value(format).unwrap(), format.name());

        let unweighted = Options { unweighted: true, ..Options::default() };
        let graph = read::path_with(&fixture(name), &unweighted).unwrap().graph;
        assert!(spell(&graph).starts_with("1-2:1 1-3:1 2-3:1 3-4:1"), "{name}");
    }
}

#[test]
fn graphalytics_is_read_from_either_of_its_files() {
    for name in ["valley.e", "valley.v"] {
        let loaded = read::path(&fixture(name)).unwrap();
        assert_eq!((loaded.format, spell(&loaded.graph)), (Graphalytics, format!("{ROADS} 5")));
    }
    let edges = Options { format: Some(Edges), ..Options::default() };
    assert_eq!(spell(&read::path_with(&fixture("valley.e"), &edges).unwrap().graph), ROADS);
    let wrong = Options { length: Some("4".into()), ..Options::default() };
    let error = read::path_with(&fixture("valley.v"), &wrong).unwrap_err();
    assert!(error.file.ends_with("valley.e") && error.line == Some(1), "{error}");
}

#[test]
fn graphalytics_ids_are_labels_too() {
    let folder = tempfile::TempDir::new().unwrap();
    for (vertices, edges, expected) in [
        ("001\n002\n003", "001 002", "001-002:1 003"),
        ("id name\n1 Ada\n2 Bo\n3 Cy", "source target\n1 2", "1-2:1 3"),
        ("a\nb\n\"c d\"", "a b 2", "a-b:2 c d"),
    ] {
        std::fs::write(folder.path().join("g.v"), vertices).unwrap();
        std::fs::write(folder.path().join("g.e"), edges).unwrap();
        assert_eq!(spell(&read::path(&folder.path().join("g.e")).unwrap().graph), expected);
    }
}

#[test]
fn graphml_may_use_one_key_for_nodes_and_for_edges() {
    let text = r#"<graphml><key id="d" for="edge" attr.name="weight"/>
        <key id="d" for="node" attr.name="label"/>
        <graph><edge source="7" target="8"><data key="d">4</data></edge></graph></graphml>"#;
    assert_eq!(spell(&read::stream(text.as_bytes(), "in").unwrap().graph), "7-8:4");
}

#[test]
fn a_file_may_place_its_vertices() {
    for (name, is_geographic, points) in [
        ("osmnx.graphml", true, [[-73.5, 41.25], [-73.0, 41.0]]),
        ("yed.graphml", false, [[10.0, -20.0], [30.0, 40.0]]),
        ("valley.gml", false, [[10.0, -20.0], [30.0, 40.0]]),
        ("valley.stp", false, [[10.0, 20.0], [30.0, 40.0]]),
    ] {
        let places = read::path(&fixture(name)).unwrap().coordinates.unwrap();
        let found = [0, 1, 2].map(|rank| places.get(Rank::new(rank)));
        assert_eq!(found, [Some(points[0]), Some(points[1]), None], "{name}");
        assert_eq!(places.is_geographic(), is_geographic, "{name}");
    }
    let zoo = "graph [ node [ id 0 Latitude 50 Longitude 8 x 1 y 2 ] ]";
    let places = read::stream(zoo.as_bytes(), "in").unwrap().coordinates.unwrap();
    assert_eq!((places.get(Rank::new(0)), places.is_geographic()), (Some([8.0, 50.0]), true));
    assert_eq!(read::path(&fixture("valley.gr")).unwrap().coordinates, None);
}

#[test]
fn the_user_may_name_an_attribute() {
    let read = |name, length: &str| {
        let options = Options { length: Some(length.into()), ..Options::default() };
        let loaded =
            read::path_with(&fixture(name), &options).map_err(|error| error.cause.to_string())?;
        Ok::<_, String>(format!("{}; {}", spell(&loaded.graph), loaded.length_source))
    };
    let times = "1-2:3 1-3:6 2-3:5 3-4:1 5; the length is the";
    assert_eq!(
        read("osmnx.graphml", "Travel_Time").unwrap(),
        format!("{times} attribute \"travel_time\", and 1 for the one edge without it")
    );
    assert_eq!(read("valley_net.tntp", "5").unwrap(), format!("{times} column \"free_flow_time\""));
    assert!(read("osmnx.graphml", "km").unwrap_err().contains("has \"length\", \"travel_time\""));
    assert!(read("osmnx.graphml", "name").unwrap_err().contains("bad length"));
    assert!(read("valley.gr", "3").unwrap_err().contains("does not apply to the dimacs"));
}

#[test]
fn matrix_market() {
    let matrix = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    check(
        "%MatrixMarket MATRIX Coordinate Pattern General\n3 3 2\n1 2\n2 2\n",
        MatrixMarket,
        "1-2:1 3",
    );
    check(&matrix("coordinate integer general\n2 2 1\n1 2 0\n"), MatrixMarket, "1-2:0");
    check(
        &matrix("array real general\n3 3\n0\n5\n0\n4\n0\n0\n6\n0\n0.0\n"),
        MatrixMarket,
        "1-2:4 1-3:6",
    );
    check(&matrix("array real symmetric\n3 3\n0\n5\n0\n0\n6\n0\n"), MatrixMarket, "1-2:5 2-3:6");
    for rest in [
        "array real skew-symmetric\n3 3\n-1\n0\n2\n",
        "coordinate complex hermitian\n3 3 2\n2 1 0 -1\n3 2 1 1\n",
    ] {
        refusing::check(matrix(rest), 1, "--unweighted");
        let unweighted = Options { unweighted: true, ..Options::default() };
        let loaded = read::stream_with(matrix(rest).as_bytes(), "in", &unweighted).unwrap();
        assert_eq!(spell(&loaded.graph), "1-2:1 2-3:1");
    }
    for (rest, line, words) in [
        ("array pattern general\n", 1, "`real`"),
        ("coordinate real general\n2 3 1\n", 2, "square"),
        ("coordinate real general\n2 2 1\n1 2 -.5\n", 3, "negative"),
        ("coordinate real general\n2 2 1\n1 2\n", 3, "a length"),
        ("coordinate pattern general\n2 2 1\n0 1\n", 3, "vertex 0"),
        ("coordinate pattern general\n2 2 2\n1 2\n", 3, "cut short"),
        ("coordinate pattern general\n4000000000 4000000000 0\n", 2, "more than 2147483647"),
        ("array real general\n2000000000 2000000000\n1\n", 3, "cut short"),
    ] {
        refusing::check(matrix(rest), line, words);
    }
}

#[test]
fn steiner_and_tntp() {
    let graph = |rest: &str| format!("SECTION Graph\nNodes 3\n{rest}");
    check(&graph("Arcs 1\nA 1 2 4 # one way\nEND\nEOF\nno more"), Steiner, "1-2:4 3");
    refusing::check(graph("Edges 2\nE 1 2 4\nEND\nEOF\n"), 6, "cut short");
    refusing::check(graph("Edges 1\nE 1 4 4\n"), 4, "vertex 4");
    refusing::check(graph("E 1 2 4\n"), 3, "not closed");

    let network =
        |rest: &str| format!("<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n{rest}");
    check(&network(" 70  80  900  4  3 ;\n"), Tntp, "70-80:4");
    refusing::check(network(""), 3, "cut short");
    refusing::check(network("1 2 900;\n"), 4, "a length");
    refusing::check("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 6\n", 2, "trips");
}

#[test]
fn four_columns_are_cedge_only_if_something_says_so() {
    let whole = "0 5 6 2\n1 6 7 3\n2 7 8 4\n";
    refusing::check(whole, 1, "--format cedge");
    refusing::check("1 2 2.5 1700\n2 3 3.5 1701\n3 4 1.5 1702\n", 1, "--length-column");
    refusing::check("0 5 6 2.5\n1 6 7 3\n2 7 8 4\n3 8 9 -1\n", 4, "negative");
    let named = read::stream(whole.as_bytes(), "TG.cedge.txt.gz").unwrap();
    assert_eq!(spell(&named.graph), "5-6:2 6-7:3 7-8:4");
}

#[test]
fn gml() {
    check(
        "Version 1\ngraph[node[id A]node[id \"a &lt; b\"]edge[source A target \"a &lt; b\"]]",
        Gml,
        "A-a < b:1",
    );
    for (text, line, words) in [
        ("graph [\nnode [ id 1 ]\n", 2, "a list is not closed"),
        ("graph [ label \"x ]\n", 1, "a string is not closed"),
        ("graph [ ]\n]", 2, "a key"),
        ("graph [ ]\ngraph [ ]", 2, "second graph"),
        ("graph [\nnode [ label 1 ] ]", 2, "no `id`"),
        ("graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "twice"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ]\n]", 2, "\"2\", which is not among"),
        ("graph [ edge [ source 1 target 2\nweight -1 ]\n]", 2, "negative"),
        ("graph [ edge [ source 1 target 2 weight 1 cost 2 ] ]", 1, "--length-column"),
    ] {
        refusing::check(text, line, words);
    }
    refusing::check("graph [ ".to_owned() + &"a [ ".repeat(300), 1, "nesting");
}

#[test]
fn graphml() {
    let graph = |rest: &str| format!("<graphml>\n<graph>\n{rest}\n</graph></graphml>");
    check(
        &graph("<edge source='a&amp;b' target='#1'><data key='weight'>3</data></edge>"),
        GraphMl,
        "#1-a&b:3",
    );
    let cyrillic = b"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xdf'/></graph></graphml>";
    assert_eq!(spell(&read::stream(&cyrillic[..], "in").unwrap().graph), "Я");
    for (rest, line, words) in [
        ("<node/>", 3, "no `id`"),
        ("<node id=''/>", 3, "a vertex id"),
        ("<node id='a&#9;b'/>", 3, "control character"),
        ("<node id='a'>", 4, "XML is broken"),
        ("<node id='&big;'/>", 3, "XML is broken"),
        ("<node id='a'/>\n<edge source='a' target='b'/>", 4, "not among"),
        ("<edge source='a' target='b'>\n<data key='length'>far</data></edge>", 4, "bad length"),
        ("<hyperedge/>", 3, "hyperedge"),
        ("</graph><graph>", 3, "second graph"),
        (&"<a>".repeat(300), 3, "nesting"),
    ] {
        refusing::check(graph(rest), line, words);
    }
    refusing::check("<graphml>\n<graph>\n<node id='a'/>\n", 3, "cut short");
}
