//! The report, the summary and the warnings of a run.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::{Sandbox, number, rows};

const SUMS: [&str; 4] = ["rounds", "local_messages", "global_messages", "control_steps"];
const PEAKS: [&str; 3] = ["peak_global_sent", "peak_global_received", "peak_global_backlog"];

fn with_grid() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 16 16 --output grid.tsv");
    sandbox
}

fn phases(report: &Value) -> &[Value] {
    report["phases"].as_array().unwrap()
}

#[test]
fn the_report_has_every_key_and_describes_the_result() {
    let sandbox = with_grid();
    let (result, report) = sandbox.compute("decompose grid.tsv --diameter 12 --seed 3");
    assert!(result.starts_with("vertex\tcluster\tparent\tdistance\n"));
    for (key, expected) in [
        ("command", "decompose"),
        ("algorithm", "sampled"),
        ("constants", "practical"),
        ("engine", "actors"),
        ("model", "hybrid"),
    ] {
        assert_eq!(report[key], expected);
    }
    let keys = ["format_version", "diameter", "seed", "global_capacity"];
    assert_eq!(keys.map(|key| number(&report, key)), [1.0, 12.0, 3.0, 8.0]);
    assert!(["load", "compute", "write"].iter().all(|key| number(&report["seconds"], key) >= 0.0));
    assert!(SUMS.iter().chain(&PEAKS).all(|key| report[key].is_u64()), "{report}");

    let (members, edges) = (rows(&result), sandbox.read("grid.tsv"));
    let cluster = |id: &str| members[id.parse::<usize>().unwrap()][1];
    let cut = rows(&edges).iter().filter(|edge| cluster(edge[0]) != cluster(edge[1])).count();
    assert_eq!(report["clusters"], BTreeSet::from_iter(members.iter().map(|row| row[1])).len());
    assert_eq!(report["cut_edges"], cut);
    assert!((number(&report, "quality") - cut as f64 * 12.0 / 480.0).abs() < 1e-9);
}

#[test]
fn phases_add_up_to_the_totals() {
    let sandbox = with_grid();
    for command in [
        "decompose -d 20",
        "decompose -d 20 --algorithm general --model congest",
        "decompose -d 20 --algorithm separable --capacity-factor 0.25",
        "separator -d 30",
        "distances --source 0",
        "measure -d 20 --trials 3",
    ] {
        let (_, report) = sandbox.compute(&format!("{command} grid.tsv --threads 1"));
        let of_phases = |key| phases(&report).iter().map(move |phase| number(phase, key));
        assert!(number(&report, "rounds") > 0.0, "{command}");
        for key in SUMS {
            assert_eq!(of_phases(key).sum::<f64>(), number(&report, key), "{key} of {command}");
        }
        for key in PEAKS {
            assert_eq!(of_phases(key).fold(0.0, f64::max), number(&report, key), "{command}");
        }
        for key in ["peak_global_sent", "peak_global_received"] {
            assert!(number(&report, key) <= number(&report, "global_capacity"), "{command}");
        }
    }
}

#[test]
fn separable_names_the_phases_of_the_paper() {
    let sandbox = with_grid();
    let names = ["weak separator", "backbone", "refinement"];
    sandbox
        .run("decompose grid.tsv -d 24 --algorithm separable --report run.json")
        .expect(0, &names);
    let report = sandbox.json("run.json");
    for name in names {
        let ran = |phase: &Value| phase["name"] == name && number(phase, "rounds") > 0.0;
        assert!(phases(&report).iter().any(ran), "no {name} in {report}");
    }
}

#[test]
fn the_summary_goes_to_standard_error_unless_quiet() {
    let sandbox = with_grid();
    let topics = ["clusters", "sizes", "radii", "edges cut", "rounds", "messages", "time"];
    sandbox.run("decompose grid.tsv -d 24").expect(0, &topics);
    assert_eq!(sandbox.ok("decompose grid.tsv -d 24 --quiet").stderr, "");
}

#[test]
fn a_small_diameter_gets_a_warning() {
    let sandbox = with_grid();
    sandbox.run("decompose grid.tsv -d 1 --report run.json").expect(0, &["warning", "most edges"]);
    assert!(sandbox.json("run.json")["warnings"][0].is_string());
    let told = sandbox.ok("decompose grid.tsv -d 1").stderr;
    assert_eq!(told.matches("warning").count(), 1, "{told}");
    assert!(told.find("warning") < told.find("clusters"), "it comes before the run: {told}");
    assert!(!sandbox.ok("decompose grid.tsv -d 24").stderr.contains("warning"));
}

#[test]
fn dropped_edges_are_mentioned_once() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.tsv", "1\t2\t5\n1\t2\t3\n2\t3\n9\t9\t1\n");
    let run = sandbox.ok("distances graph.tsv --source 1");
    assert_eq!(run.stdout, "vertex\tdistance\tparent\n1\t0\t1\n2\t3\t1\n3\t4\t2\n9\tinf\t\n");
    assert_eq!(["parallel", "self-loop"].map(|word| run.stderr.matches(word).count()), [1, 1]);
}
