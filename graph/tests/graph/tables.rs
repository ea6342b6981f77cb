//! Edge lists as spreadsheets save them, and the tables that go with a graph.

use std::fs;
use std::path::PathBuf;

use lowdiam_graph::Format::Edges;
use lowdiam_graph::read::{self, DecimalMark, Options};
use lowdiam_graph::{Graph, Rank};
use tempfile::TempDir;

use crate::reading::{check, savings};
use crate::{fixture, refusing, spell, spell_arcs};

/// The graph and all that is said of it, or the error.
fn outcome(text: impl AsRef<[u8]>, options: &Options) -> String {
    match read::stream_with(text.as_ref(), "in", options) {
        Ok(loaded) => format!("{}; {}", spell(&loaded.graph), loaded.remarks().join("; ")),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn says(text: impl AsRef<[u8]>, options: &Options, start: &str, words: &str) {
    let outcome = outcome(text, options);
    assert!(outcome.starts_with(start) && outcome.contains(words), "{outcome}");
}

/// The options that name a source, a target, a length and an importance, where not empty.
fn columns(names: [&str; 4]) -> Options {
    let [source, target, length, importance] =
        names.map(|name| (!name.is_empty()).then(|| name.to_owned()));
    Options { source, target, length, importance, ..Options::default() }
}

#[test]
fn one_line_says_what_the_length_is() {
    let plain = Options::default();
    says("7 8\n", &plain, "7-8:1;", "every length is 1, as the file gives none");
    says("7 8 2\n8 9\n", &plain, "7-8:2 8-9:1;", "column 3, and 1 for the one edge without it");
    says("to,from,Cost\n7,8,2\n", &plain, "7-8:2;", "the length is the column \"Cost\"");
    says("from,to,lanes\n7,8,2\n", &plain, "7-8:2;", "only other column, \"lanes\" (if that");
    says("here,there,km\nx,y,2\n", &plain, "x-y:2;", "took line 1 for a header");
    says("from,to,road\n7,8,A1\n", &plain, "in:2: bad length", "--unweighted");
    says("graph [ edge [ source 7 target 8 km 2 ] ]", &plain, "7-8:1;", "such as \"km\"");
}

#[test]
fn columns_are_found_in_any_position() {
    check("weight,v,u\n4,7,8\n", Edges, "7-8:4");
    check("id,here,there,length\n0,x,y,4\n", Edges, "x-y:4");
    check(",source,target,weight\n0,x,y,4\n", Edges, "x-y:4");
    check("length,here,there\n4,7,8\n", Edges, "7-8:4");
    check("v,w,km\n7,8,4\n", Edges, "7-8:4");
    check("v,w,weight\n7,8,4\n", Edges, "7-8:4");
    check("u,v,key\n7,8,0\n", Edges, "7-8:1");
    check("Person.id|Other.id|weight\n7|8|4\n", Edges, "7-8:4");
    check("# id source target length\n9 7 8 4\n", Edges, "7-8:4");
    check("% bip unweighted\n% 2 1 2\n1 1\n1 2\n", Edges, "L1-R1:1 L1-R2:1");
}

#[test]
fn the_ends_are_columns_that_match() {
    check("source_name,source,target,target_name,length\na,7,8,b,4\n", Edges, "7-8:4");
    check("from_name,from_id,to_id,to_name\na,7,8,b\n", Edges, "7-8:1");
    check("id,from_stop,to_stop\n1,7,8\n", Edges, "7-8:1");
    check("From City,To City\nx,y\n", Edges, "x-y:1");
    check("km,node_to,node_from,length\n1,7,8,4\n", Edges, "7-8:4");
    check("from_lat,from_stop_id,to_lat,to_stop_id,cost\n1,7,2,8,4\n", Edges, "7-8:4");
    check("source1 target1 4\n", Edges, "source1-target1:4");
    check("# weight source target\n4 7 8\n", Edges, "7-8:4");
    check("# edges from to\n7 8 4\n", Edges, "7-8:4");
    check("user,item,timestamp\n7,8,1700000000\n", Edges, "7-8:1");
    refusing::check("parent,child\nx,y\n", 1, "--header");
    let with_header = Options { header: Some(true), ..Options::default() };
    says("id,neighbour,km\n7,8,4\n", &with_header, "in:1: ", "--source-column");
    says("Stadt,Nachbar\nx,y\n", &Options::default(), "Nachbar-Stadt:1 x-y:1;", "pass --header");
}

#[test]
fn a_word_for_a_length_may_also_head_an_end() {
    let with_header = Options { header: Some(true), ..Options::default() };
    for header in ["dist_id,neighbour_id,km", "cost_centre,supplier,amount"] {
        check(&format!("{header}\n7,8,4\n"), Edges, "7-8:4");
        says(format!("{header}\n7,8,4\n"), &with_header, "7-8:4;", "");
    }
    says("key,value,count\n7,8,4\n", &with_header, "in:1: ", "--source-column");
}

#[test]
fn a_row_that_starts_like_a_comment_is_an_edge_if_other_ids_start_so() {
    let plain = Options::default();
    says("from,to\n#a,#b\n# a note\nc,#a\n", &plain, "#a-#b:1 #a-c:1;", "start of ids");
    says("#a #b 2\nc #a 1\n", &plain, "#a-#b:2 #a-c:1;", "start of ids");
    says("from,to\n#a,#b\n", &plain, "#a-#b:1;", "start of ids");
    says("#a,#b\nc,d\n", &plain, "c-d:1;", "skipped line 1 as a comment");
    says("#from to\n7 8\n#8 9\n", &plain, "7-8:1;", "skipped line 3 as a comment (1 such");
}

#[test]
fn joined_files_repeat_their_header() {
    says("from,to,w\nx,y,2\nfrom,to,w\ny,z,3\n", &Options::default(), "x-y:2 y-z:3;", "repeats");
}

#[test]
fn bars_separate_names_with_spaces_unless_they_are_in_the_names() {
    check("New York|Boston|3\n", Edges, "Boston-New York:3");
    check("From|To|Distance (km)\nx y|z|3\n", Edges, "x y-z:3");
    check("gi|1 gi|2\n", Edges, "gi|1-gi|2:1");
    check("gi|1|x gi|2|y 3\n", Edges, "gi|1|x-gi|2|y:3");
}

#[test]
fn flags_override_names_and_positions() {
    let table = "source,target,length,a,b,c\n1,2,3,4,5,6\n";
    says(table, &columns(["A", "5", "c", ""]), "4-5:6;", "\"c\"");
    says(table, &columns(["", "", "b", ""]), "1-2:5;", "\"b\"");
    says(table, &columns(["", "", "7", ""]), "in:1: --length-column names \"7\"", "\"a\", \"b\"");
    says(table, &columns(["a", "4", "", ""]), "in:1: ", "a column of its own");
    says("9 7 8 4 x\n", &columns(["2", "3", "4", ""]), "7-8:4;", "column 4");
    says("9 7 8 4 x\n", &columns(["2", "3", "", ""]), "in:1: ", "--length-column");
    says("7\t8\t2\t9\n8\t9\t\t9\n", &columns(["", "", "3", ""]), "7-8:2 8-9:1;", "column 3");
    says("7 8 4\n", &columns(["", "", "", "3"]), "7-8:1;", "every length is 1");
    says(
        "from,to,weight\n7,8,4\n",
        &columns(["", "", "", "weight"]),
        "7-8:1;",
        "every length is 1",
    );
    says(
        "from to\nx y\n",
        &Options { header: Some(false), ..Options::default() },
        "from-to:1 x-y:1",
        "",
    );

    let unweighted = Options { unweighted: true, ..Options::default() };
    says("x y red\ny z -1\n", &unweighted, "x-y:1 y-z:1;", "--unweighted");
    says("here there km\nx y 4\n", &unweighted, "in:1: ", "--header");
}

#[test]
fn a_title_may_stand_above_the_header() {
    for title in
        ["Roads of 2024", "Roads from Mill to Quay", "sep=,", "\"Roads, all\",,\n,,\nSaved,today"]
    {
        check(&format!("{title}\nsource,target,length\nx,y,4\n"), Edges, "x-y:4");
    }
    says("Roads\n\nfrom;to\nx;y\n", &Options::default(), "x-y:1;", "title above line 3");
    check("sep=,\nOur roads,,\nAll of them\n7,8,2\n", Edges, "7-8:2");
    check("Roads\n7 8 2\n", Edges, "7-8:2");
    check("Road network\nNew York,Boston,3\n", Edges, "Boston-New York:3");
    check("Road network\n7, 8, 2\n", Edges, "7-8:2");
    check("Road network\nvon\tnach\tkm\n7\t8\t2\n", Edges, "7-8:2");
    check("a b 2\nc\td\t3\n", Edges, "a-b:2 c-d:3");
    check("a b\nc\td\n", Edges, "a-b:1 c-d:1");
    refusing::check("7,8,2\nsource,target,length\n8,9,3\n", 2, "--header");
    says(
        "My roads\nfrom to\nx y\n",
        &Options { header: Some(true), ..Options::default() },
        "x-y:1;",
        "title",
    );
}

#[test]
fn a_quoted_field_may_hold_line_breaks() {
    check(
        "from,to,note,length\n7,8,\"one\n\n# \"\"two\"\"\nthree\",4\n8,9,,5\n",
        Edges,
        "7-8:4 8-9:5",
    );
    refusing::check("from,to,note,length\n7,8,\"one,4\n8,9,,5\n", 2, "quote");
    let endless = format!("from,to,note,length\n7,8,\"{}", "x\n".repeat(40_000));
    says(endless, &Options::default(), "in:", "opens in line 2");
}

#[test]
fn decimal_commas_and_grouped_thousands() {
    check("7;8;2,5\n8;9;1,234\n9;10;1.234,5\n", Edges, "7-8:2.5 8-9:1.234 9-10:1234.5");
    check("7\t8\t1,234\n8\t9\t0,125\n", Edges, "7-8:1.234 8-9:0.125");
    check("x,y,\"1,234.5\"\ny,z,1\u{a0}000\n", Edges, "x-y:1234.5 y-z:1000");
    check("x y 0,25\n", Edges, "x-y:0.25");
    refusing::check("x,y,7\ny,z,\"1,234\"\n", 2, "--decimal");
    refusing::check("x;y;1.234\ny;z;2,5\n", 2, "--decimal");
    refusing::check("x;y;1,2,3\n", 1, "not a number");

    says("7;8;987\n8;9;1.234\n", &Options::default(), "7-8:987 8-9:1.234;", "--decimal comma");
    assert!(!outcome("7;8;1.234\n8;9;1.5\n", &Options::default()).contains("--decimal"));

    let stated = |mark| Options { decimal_mark: Some(mark), ..Options::default() };
    says("x;y;1.234\ny;z;2,5\n", &stated(DecimalMark::Comma), "x-y:1234 y-z:2.5;", "");
    says("x;y;1,234\ny;z;2.5\n", &stated(DecimalMark::Point), "x-y:1234 y-z:2.5;", "");
    says("x;y;2.5\n", &stated(DecimalMark::Comma), "in:1: ", "decimal comma");
}

#[test]
fn windows_1252_is_read_and_said() {
    says(b"Z\xfcrich,\x80\n", &Options::default(), "Zürich-€:1;", "Windows-1252");
    assert!(!outcome(b"# Z\xfcrich\n7 8\n", &Options::default()).contains("1252"));
    refusing::check(b"\xff\xfe7\0 \08\0\n\0\0\xd8 \0", 2, "UTF-16");
}

#[test]
fn ids_that_look_alike_stay_apart_with_a_note() {
    says("7,8\n8.0,9\n", &Options::default(), "7-8:1 8.0-9:1;", "\"8\" and \"8.0\" apart");
    says("a,\" b\",\" 2 \"\nb,c\n", &Options::default(), " b-a:2 b-c:1;", "\"b\" and \" b\" apart");
}

#[test]
fn gephi_marks_undirected_rows() {
    let table = "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n3,4,Undirected\n2,3,Directed\n";
    let directed = Options { directed: true, ..Options::default() };
    let graph = read::stream_with(table.as_bytes(), "in", &directed).unwrap().graph;
    assert_eq!(spell_arcs(&graph), "1>2:1 2>1:1 2>3:1 3>4:1 4>3:1");
    assert_eq!(graph.cleanup().to_string(), "dropped 1 parallel arc (the lightest is kept)");
}

#[test]
fn importances_come_from_a_column_or_an_attribute() {
    let of_third = |loaded: read::Loaded| loaded.graph.importances(Rank::new(2)).unwrap().to_vec();
    let table =
        "from,to,length,cars\n1,3,1,5\n3,1,1,5\n2,3,1,1\n2,3,1,2\n3,3,1,9\n3,4,1,\n3,5,1,0\n";
    let loaded = read::stream_with(table.as_bytes(), "in", &columns(["", "", "", "cars"]));
    assert_eq!(of_third(loaded.unwrap()), [5, 3, 1, 0]);
    for (name, column, expected) in
        [("valley_net.tntp", "capacity", [1800, 900, 450]), ("yed.graphml", "weight", [28, 16, 1])]
    {
        let loaded = read::path_with(&fixture(name), &columns(["", "", "", column]));
        assert_eq!(of_third(loaded.unwrap()), expected, "{name}");
    }
    says("7 8 1 -2\n", &columns(["", "", "", "4"]), "in:1: bad importance", "negative");
}

fn saved(folder: &TempDir, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.path().join("table");
    fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn lists_and_values_by_vertex() {
    let folder = TempDir::new().unwrap();
    let graph = read::stream(&b"\"Mill, Old\",7\n7,id\n"[..], "in").unwrap().graph;
    let [seven, mill, id] = [0, 1, 2].map(Rank::new);
    for bytes in savings("Vertex\n# ours\nMill, Old\n\n 7 ,\n\"id\"\n7") {
        assert_eq!(read::vertex_list(&saved(&folder, &bytes), &graph).unwrap(), [mill, seven, id]);
        assert_eq!(read::vertex_ids(&saved(&folder, &bytes)).unwrap(), ["Mill, Old", "7", "id"]);
    }
    for text in ["\"Mill, Old\" 2.5\n7 0\n", "Demand\n\nload;vertex\n2,5;Mill, Old\n0;7"] {
        let expected = [("Mill, Old".into(), "2.5".parse().unwrap()), ("7".into(), 0.into())];
        assert_eq!(read::vertex_values(&saved(&folder, text)).unwrap(), expected);
    }

    let error = read::vertex_list(&saved(&folder, "7\n8\n"), &graph).unwrap_err();
    assert!(error.to_string().ends_with("table:2: the graph has no vertex \"8\""), "{error}");
    for (text, line, words) in [
        ("7 1\n7 2\n", 2, "twice"),
        ("7 -1\n", 1, "negative"),
        ("7 x\n", 1, "not a number"),
        ("id 1\n7\n", 2, "a number"),
        ("a,b\n", 1, "no vertex"),
        ("7\t1,500\n", 1, "a decimal point"),
    ] {
        let error = read::vertex_values(&saved(&folder, text)).unwrap_err();
        assert!(error.line == Some(line) && error.cause.to_string().contains(words), "{error}");
    }
}

#[test]
fn coordinates_beside_a_graph() {
    let (folder, graph) = (TempDir::new().unwrap(), Graph::from_edges(3, []).unwrap());
    let places = |path: PathBuf| {
        let places = read::coordinates(&path, &graph).map_err(|error| error.to_string())?;
        assert_eq!(places.get(Rank::new(0)), None);
        Ok::<_, String>((
            [1, 2].map(|rank| places.get(Rank::new(rank)).unwrap()),
            places.is_geographic(),
        ))
    };
    let (plane, earth) =
        (([[0.5, 1.5], [10.0, -20.0]], false), ([[-73.5, 41.25], [-73.0, 41.0]], true));
    for (name, expected) in
        [("valley.cnode", plane), ("valley_node.tntp", plane), ("valley.co", earth)]
    {
        assert_eq!(places(fixture(name)), Ok(expected), "{name}");
    }
    for (text, expected) in [
        ("vertex\tx\ty\n0\t\t\n1\t0.5\t1.5\n2\t10\t-20\n", plane),
        ("Node \tX \tY \t;\n1 \t0.5 \t \t1.5 \t \t; \n2\t10\t\t-20;", plane),
        ("v 1 0.5 1.5\nv 2 10 -20\n", plane),
        ("Stops;;;\nName;Lat;Lon;Id\nQuay;;;0\nMill;41,25;-73,5;1\nFort;41;-73;2\n", earth),
        ("stop_id,stop_lat,stop_lon\n1,41.25,-73.5\n2,41,-73\n", earth),
        (",station,name,Latitude (deg),Longitude (deg)\n0,1,a,41.25,-73.5\n1,2,b,41,-73\n", earth),
    ] {
        assert_eq!(places(saved(&folder, text)), Ok(expected), "{text}");
    }
    for (text, words) in [
        ("7 1 2\n", ":1: the file places no"),
        ("1 1 2\n2 x 3\n", ":2: expected a coordinate"),
        ("1 2 3 4\n", ":1: cannot tell"),
    ] {
        assert!(places(saved(&folder, text)).unwrap_err().contains(words), "{text}");
    }
}
