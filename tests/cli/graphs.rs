//! `info` and `generate`.

use std::fs::File;

use serde_json::Value;

use crate::common::{Run, Sandbox, number};

/// The vertices, edges, total length and components.
fn counts(sandbox: &Sandbox, file: &str) -> [f64; 4] {
    let info = sandbox.ok(&format!("info {file} --json")).stdout;
    let info: Value = serde_json::from_str(&info).unwrap();
    ["vertices", "edges", "total_length", "components"].map(|key| number(&info, key))
}

#[test]
fn info_counts_and_helps_to_choose_a_diameter() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.csv", "source,target,length\na,b,1.5\nb,c,2\nx,y,0\nz,z,1\n");
    assert_eq!(counts(&sandbox, "graph.csv"), [6.0, 3.0, 3.5, 3.0]);
    let text = sandbox.ok("info graph.csv").stdout;
    let line = |topic| text.lines().find(|line| line.starts_with(topic)).unwrap();
    assert!(line("edge lengths").contains("0 to 2"), "{text}");
    assert!(line("diameter").contains("3.5"), "{text}");

    let graph = File::open(sandbox.path("graph.csv")).unwrap();
    assert_eq!(Run::of(sandbox.command("info -").stdin(graph)).expect(0, &[]).stdout, text);
}

#[test]
fn generated_graphs_have_the_size_asked_for() {
    let sandbox = Sandbox::new();
    for (kind, expected) in [
        ("grid 3 5", [15.0, 22.0, 22.0, 1.0]),
        ("path 1", [1.0, 0.0, 0.0, 1.0]),
        ("path 10 --lengths 7..7", [10.0, 9.0, 63.0, 1.0]),
        ("cycle 10", [10.0, 10.0, 10.0, 1.0]),
    ] {
        sandbox.ok(&format!("generate {kind} --output graph.tsv"));
        assert_eq!(counts(&sandbox, "graph.tsv"), expected, "{kind}");
    }
}

#[test]
fn every_kind_reads_back_alike_from_every_format() {
    let sandbox = Sandbox::new();
    for kind in ["grid 5 6", "path 30", "cycle 30", "geometric 60", "town 80", "expander 30"] {
        let read_back = ["g.tsv", "g.tsv.gz", "g.gr", "g.gr.gz", "g.graph"].map(|file| {
            sandbox.ok(&format!("generate {kind} --lengths 0..9 --seed 2 --output {file}"));
            let (_, report) = sandbox.compute(&format!("decompose {file} -d 30 --engine direct"));
            (counts(&sandbox, file), ["clusters", "cut_edges"].map(|key| number(&report, key)))
        });
        assert_eq!(read_back, [read_back[0]; 5], "{kind}");
    }
}

#[test]
fn the_seed_decides_a_generated_graph() {
    let sandbox = Sandbox::new();
    for kind in ["grid 5 --lengths 1..99", "geometric 60", "town 80", "expander 30"] {
        let graph = |seed| sandbox.ok(&format!("generate {kind} --seed {seed}")).stdout;
        assert_eq!(graph(1), graph(1), "{kind}");
        assert_ne!(graph(1), graph(2), "{kind}");
    }
}

#[test]
fn flags_say_how_to_read_and_one_line_says_what_the_length_is() {
    let sandbox = Sandbox::new();
    sandbox.write("roads.csv", "road;here;there;km;minutes\nA1;x;y;1.500;2\nA2;y;z;2,5;3\n");
    sandbox.run("info roads.csv").expect(2, &["roads.csv:1: ", "--source-column"]);
    let roads = "roads.csv --source-column here --target-column 3";
    sandbox.run(&format!("info {roads}")).expect(2, &["\"km\"", "--length-column"]);
    sandbox
        .run(&format!("info {roads} --length-column km"))
        .expect(2, &["roads.csv:3: ", "--decimal"]);
    for (flags, total, line) in [
        ("--length-column km --decimal comma", 1502.5, "the length is the column \"km\""),
        ("--length-column Minutes", 5.0, "the length is the column \"minutes\""),
        ("--unweighted", 2.0, "every length is 1"),
    ] {
        assert_eq!(counts(&sandbox, &format!("{roads} {flags}")), [3.0, 2.0, total, 1.0]);
        assert!(sandbox.ok(&format!("info {roads} {flags}")).stdout.contains(line));
        let run = sandbox.ok(&format!("distances {roads} {flags} --source x"));
        assert_eq!(run.stderr.matches(line).count(), 1, "{}", run.stderr);
    }

    sandbox.write("pairs.csv", "node1,node2\nx,y\n");
    sandbox.run("info pairs.csv").expect(2, &["--header", "--no-header"]);
    assert_eq!(counts(&sandbox, "pairs.csv --header"), [2.0, 1.0, 1.0, 1.0]);
    assert_eq!(counts(&sandbox, "pairs.csv --no-header"), [4.0, 2.0, 2.0, 2.0]);
}
