//! Any number of nodes gives the bytes, rounds and messages of one process.

use std::path::Path;

use crate::harness::{Cluster, SEPARABLE};

const COMMANDS: [&str; 19] = [
    "decompose --diameter 12 --algorithm sampled --seed 3",
    "decompose --diameter 12 --algorithm mpx",
    "decompose --diameter 12 --algorithm general --constants paper",
    "decompose --diameter 30 --algorithm general --capacity-factor 0.2",
    "decompose --diameter 12 --algorithm separable",
    "decompose --diameter 60 --algorithm separable --model congest",
    "decompose --diameter 12 --algorithm sampled --model congest",
    "distances --source 2",
    "decompose --diameter 12 --polish",
    "separator --diameter 20 --epsilon 0.1",
    "measure --diameter 12 --trials 3 --radius 1",
    "decompose --diameter 24 --algorithm deterministic",
    "decompose --diameter 900 --terminals depot.txt",
    "separate --separation 1 --all --model congest",
    "cover --radius 1",
    "tree --algorithm mst",
    "tree --algorithm skeleton-frt",
    "spanner --stretch 3",
    "distances --source 2 --directed",
];

fn check(cluster: &Cluster, graph: &str, node_counts: &[usize]) {
    cluster.sandbox.write("depot.txt", "2\n");
    for command in COMMANDS {
        let expected = cluster.alone(&format!("{command} {graph}"));
        assert!(expected.report["rounds"].is_u64());
        for &nodes in node_counts {
            let line = format!("{command} {graph} --nodes {nodes}");
            assert_eq!(cluster.run(&line), expected, "{line}");
            let report = cluster.sandbox.json("served.json");
            assert_eq!([&report["nodes"], &report["attempts"]], [nodes, 1], "{line}");
        }
    }
}

#[test]
fn on_one_two_and_five_nodes() {
    check(&Cluster::start(5, ""), "grid.tsv", &[1, 2, 5]);
}

#[test]
fn on_more_nodes_than_vertices() {
    let cluster = Cluster::start(5, "");
    cluster.sandbox.write("three.tsv", "1 2 2.5\n2 3 40\n");
    cluster.sandbox.write("one.tsv", "2 2 1\n");
    check(&cluster, "three.tsv", &[5]);
    check(&cluster, "one.tsv", &[2]);
}

#[test]
fn what_takes_many_phases_or_no_node() {
    let cluster = Cluster::start(2, "--checkpoint-interval 0");
    cluster.sandbox.ok("generate grid 4 5 --output small.tsv");
    for command in ["tree", "embed", "decompose --diameter 4 --directed --separation 1"] {
        let line = format!("{command} small.tsv");
        assert_eq!(cluster.run(&line), cluster.alone(&line), "{line}");
    }
}

#[test]
fn when_graph_and_result_take_many_messages() {
    let cluster = Cluster::start(2, "--checkpoint-interval 0");
    cluster.sandbox.ok("generate expander 100000 --degree 8 --output large.tsv");
    let line = "decompose large.tsv --diameter 8 --algorithm mpx";
    assert!(cluster.run(&format!("{line} --nodes 2")) == cluster.alone(line));
}

#[test]
fn whatever_starts_first() {
    let mut cluster = Cluster::new();
    cluster.start_node("").log.wait_for("waiting for the coordinator", 1);
    cluster.start_coordinator("");
    let client = cluster.submit(&format!("{SEPARABLE} --nodes 2"));
    cluster.coordinator().log.wait_for("job accepted", 1);
    cluster.add_nodes(1);
    assert_eq!(cluster.answer(client), cluster.alone(SEPARABLE));
    assert_eq!(cluster.sandbox.json("served.json")["nodes"], 2);
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn new_york_on_three_nodes_verifies() {
    let data = std::env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set");
    let cluster = Cluster::start(3, "");
    let roads = Path::new(&data).join("graphs/USA-road-d.NY.gr.gz");
    std::fs::copy(roads, cluster.sandbox.path("roads.gr.gz")).unwrap();
    let line = "decompose roads.gr.gz --diameter 100000";
    let answer = cluster.run(&format!("{line} --nodes 3"));
    cluster.sandbox.verify("roads.gr.gz", &answer.table, "--diameter 100000").expect(0, &[]);
    assert!(answer == cluster.alone(line));
}
