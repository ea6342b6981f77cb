//! One seed gives one answer, however it is run, and `verify` accepts that answer.

use serde_json::Value;

use crate::common::{Sandbox, rows};

const ALGORITHMS: [&str; 4] = ["sampled", "mpx", "general", "separable"];

const COSTS: [&str; 7] = [
    "rounds",
    "local_messages",
    "global_messages",
    "control_steps",
    "peak_global_sent",
    "peak_global_received",
    "peak_global_backlog",
];

const NAMES: &str = "source\ttarget\tlength\n\
    Mill, Old\t\"the \"\"Quay\"\"\"\t2.5\n\
    \"the \"\"Quay\"\"\"\tZoë's\t0.25\n\
    Zoë's\t\"#9\"\t1\n\
    \"#9\"\t007\t3\n\
    007\t7\t0\n\
    7\tMill, Old\t4\n\
    7\tFort\t1.125\n";

/// The result of `command`, which every engine, model and number of threads must give.
pub fn one_result(sandbox: &Sandbox, command: &str) -> String {
    let mut first = None;
    for engine in ["direct", "actors"] {
        for model in ["hybrid", "congest"] {
            let costs = [1, 2, 3].map(|threads| {
                let line =
                    format!("{command} --engine {engine} --model {model} --threads {threads}");
                let (result, report) = sandbox.compute(&line);
                assert_eq!(*first.get_or_insert_with(|| result.clone()), result, "{line}");
                assert_eq!(report["rounds"].is_u64(), engine == "actors", "{line}");
                if (engine, model) == ("actors", "congest") {
                    assert_eq!(report["global_messages"], 0, "{line}");
                }
                COSTS.map(|key| report.get(key).and_then(Value::as_u64))
            });
            assert_eq!(costs, [costs[0]; 3], "{command} in {model}");
        }
    }
    first.unwrap()
}

fn check(edges: &str, diameter: u32, source: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("graph.tsv", edges);
    let verified = |command: &str, bounds: &str, flags: &str| {
        let result = one_result(&sandbox, &format!("{command} graph.tsv {bounds} {flags}"));
        sandbox.verify("graph.tsv", &result, bounds).expect(0, &[]);
    };
    let bound = format!("--diameter {diameter}");
    for algorithm in ALGORITHMS {
        for constants in ["practical", "paper"] {
            let flags = format!("--algorithm {algorithm} --constants {constants} --seed 5");
            verified("decompose", &bound, &flags);
        }
    }
    verified("decompose", &bound, "--polish --seed 5");
    verified("distances", &format!("--source {source}"), "");
    verified("separator", &format!("{bound} --epsilon 0.1"), "--seed 5");
    one_result(&sandbox, &format!("measure graph.tsv {bound} --trials 3 --seed 5"));
}

fn generated(kind: &str) -> String {
    Sandbox::new().ok(&format!("generate {kind}")).stdout
}

#[test]
fn with_zero_lengths() {
    check(&generated("grid 6 6 --lengths 0..2"), 8, "7");
}

#[test]
fn on_an_expander() {
    check(&generated("expander 32 --degree 4"), 6, "0");
}

#[test]
fn on_a_disconnected_graph() {
    check(&(generated("grid 3 6") + "50\t51\t1\n51\t52\t2\n52\t50\t0\n99\t99\t1\n"), 7, "51");
}

#[test]
fn with_names_as_ids() {
    check(NAMES, 8, "Zoë's");
}

#[test]
fn on_a_single_vertex() {
    check("7\t7\t1\n", 1, "7");
}

#[test]
fn with_edges_longer_than_the_diameter() {
    check(&generated("grid 5 5 --lengths 1..30"), 20, "24");
}

#[test]
fn names_come_back_as_typed_in_the_order_of_their_bytes() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.tsv", NAMES);
    let result = sandbox.ok("distances graph.tsv --source Fort").stdout;
    let mut table = csv::ReaderBuilder::new().delimiter(b'\t').from_reader(result.as_bytes());
    let ids = Vec::from_iter(table.records().map(|row| row.unwrap()[0].to_owned()));
    assert_eq!(ids, ["#9", "007", "7", "Fort", "Mill, Old", "Zoë's", "the \"Quay\""]);
}

#[test]
fn the_order_of_lines_and_ends_changes_nothing() {
    let sandbox = Sandbox::new();
    for edges in [generated("grid 7 7 --lengths 0..3"), NAMES.to_owned()] {
        let mut shuffled = Vec::from_iter(rows(&edges).into_iter().enumerate());
        shuffled.sort_by_key(|(place, _)| place * 7919 % 101);
        let lines = shuffled.into_iter().map(|(place, mut row)| {
            row.swap(0, place % 2);
            row.join("\t") + "\n"
        });
        sandbox.write("sorted.tsv", &edges);
        sandbox
            .write("shuffled.tsv", format!("source\ttarget\tlength\n{}", String::from_iter(lines)));

        let decompositions = ALGORITHMS.map(|name| format!("decompose -d 12 --algorithm {name}"));
        let others = ["distances --source 7", "separator -d 12", "measure -d 12 --trials 3"];
        for command in decompositions.iter().map(String::as_str).chain(others) {
            let [sorted, shuffled] = ["sorted.tsv", "shuffled.tsv"].map(|file| {
                let (result, report) = sandbox.compute(&format!("{command} {file} --threads 1"));
                (result, COSTS.map(|key| report[key].clone()))
            });
            assert_eq!(sorted, shuffled, "{command}");
        }
    }
}

#[test]
fn the_seed_decides_the_answer_and_is_zero_unless_given() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 20 20 --output grid.tsv");
    let result = |seed| sandbox.ok(&format!("decompose grid.tsv --diameter 10 {seed}")).stdout;
    assert_eq!(result(""), result("--seed 0"));
    assert_ne!(result(""), result("--seed 1"));
}
