//! Results and their quality on large graphs.
//!
//! The ignored tests read public files that the repository does not hold. `LOWDIAM_DATA` names a
//! folder with `graphs/` and `cases/`.

use std::path::Path;
use std::{env, fs};

use serde_json::Value;

use crate::common::{Sandbox, number, rows};

fn with_graphs(names: &[&str]) -> Sandbox {
    let data = env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set");
    let sandbox = Sandbox::new();
    for name in names {
        let file = Path::new(&data).join("graphs").join(name);
        let content = fs::read(&file).unwrap_or_else(|cause| panic!("{}: {cause}", file.display()));
        sandbox.write(name, content);
    }
    sandbox
}

/// The report of a run on the direct engine, whose result `verify` accepts within `bounds`.
fn verified(sandbox: &Sandbox, command: &str, graph: &str, bounds: &str) -> Value {
    let (result, report) = sandbox.compute(&format!("{command} {graph} {bounds} --engine direct"));
    sandbox.verify(graph, &result, bounds).expect(0, &[]);
    report
}

#[test]
fn sampled_cuts_few_edges_of_a_grid() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 400 400 --output grid.tsv");
    let report = verified(&sandbox, "decompose --algorithm sampled", "grid.tsv", "--diameter 64");
    assert!(number(&report, "quality") <= 4.2, "α = {}", report["quality"]);
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn distances_equal_the_graphalytics_references() {
    equal_the_reference("example-undirected", "--source 2");
    equal_the_reference("example-directed", "--source 1 --directed");
}

fn equal_the_reference(name: &str, flags: &str) {
    let [edges, reference] = [".e", "-SSSP"].map(|ending| format!("{name}{ending}"));
    let sandbox = with_graphs(&[&edges, &reference]);
    // The reference was summed in binary floating point: it has 0.6899999999999999 for 0.69.
    let entry = |row: &[&str]| format!("{} {:.12}", row[0], row[1].parse::<f64>().unwrap());
    let reference = sandbox.read(&reference);
    let expected = reference.lines().map(|line| entry(&Vec::from_iter(line.split_whitespace())));
    let expected = Vec::from_iter(expected);
    for engine in ["actors", "direct"] {
        let run = sandbox.ok(&format!("distances {edges} {flags} --engine {engine}"));
        assert_eq!(Vec::from_iter(rows(&run.stdout).iter().map(|row| entry(row))), expected);
    }
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn few_roads_of_new_york_are_cut() {
    let graph = "USA-road-d.NY.gr.gz";
    let sandbox = with_graphs(&[graph]);
    for (algorithm, limit) in [("sampled", 3.0), ("general", 12.5), ("sampled --polish", 1.2)] {
        let command = format!("decompose --algorithm {algorithm}");
        let report = verified(&sandbox, &command, graph, "--diameter 100000");
        assert!(number(&report, "quality") <= limit, "{algorithm}: α = {}", report["quality"]);
    }
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn a_separator_of_rome_is_small() {
    let sandbox = with_graphs(&["rome99.gr"]);
    let info = sandbox.ok("info rome99.gr --json").stdout;
    let diameter = number(&serde_json::from_str(&info).unwrap(), "diameter_at_least");
    let bounds = format!("--diameter {diameter} --epsilon 0.01");
    let report = verified(&sandbox, "separator", "rome99.gr", &bounds);
    let share = number(&report, "removed_vertices") / number(&report, "vertices");
    assert!(share > 0.0 && share <= 0.35, "{share} of the vertices were removed");
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn separable_keeps_the_bound_on_bremen() {
    let sandbox = with_graphs(&["bremen_dist.gr"]);
    verified(&sandbox, "decompose --algorithm separable", "bremen_dist.gr", "--diameter 4000");
}
