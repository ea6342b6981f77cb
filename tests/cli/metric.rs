//! `tree`, `embed` and `spanner`.

use crate::common::{Sandbox, number, rows};
use crate::one_answer::one_result;

const COMMANDS: [(&str, &str); 7] = [
    ("tree", ""),
    ("tree --algorithm deterministic", ""),
    ("tree --algorithm frt", ""),
    ("tree --algorithm skeleton-frt --epsilon 0.4", ""),
    ("tree --algorithm mst", ""),
    ("embed", "--distortion 200"),
    ("spanner --stretch 3", "--stretch 3"),
];

#[test]
fn results_are_the_same_everywhere_and_verify() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate geometric 30 --output graph.tsv");
    sandbox.write("odd.tsv", "a b 0\nb c 2.5\nc a 0.25\nd e 0\nf f 1\n");
    sandbox.write("one.tsv", "1 1 1\n");
    for (command, bounds) in COMMANDS {
        let result = one_result(&sandbox, &format!("{command} graph.tsv --seed 2"));
        sandbox.verify("graph.tsv", &result, bounds).expect(0, &[]);
        for graph in ["odd.tsv", "one.tsv"] {
            let result = sandbox.ok(&format!("{command} {graph}")).stdout;
            sandbox.verify(graph, &result, bounds).expect(0, &[]);
        }
    }
}

#[test]
fn reports_tell_the_stretch() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.tsv", "0 1 1\n1 2 1\n2 3 1\n3 0 2\n");
    let (tree, report) = sandbox.compute("tree ring.tsv --algorithm mst --plot tree.svg");
    assert_eq!(rows(&tree).len(), 4);
    assert_eq!([number(&report, "mean_stretch"), number(&report, "max_stretch")], [1.125, 1.5]);
    sandbox.verify("ring.tsv", &tree, "--minimum").expect(0, &[]);
    let longer =
        "node parent length vertex\n0 0 0 0\n1 0 1 1\n2 1 1 2\n3 0 2 3\n".replace(' ', "\t");
    sandbox.verify("ring.tsv", &longer, "--minimum").expect(1, &["a minimum one has 3"]);
    sandbox.write("cars.tsv", "from to length cars\n0 1 1 1\n1 2 1 1\n2 3 1 1\n3 0 2 7\n");
    let (_, report) = sandbox.compute("tree cars.tsv --algorithm mst --importance cars");
    assert_eq!(number(&report, "weighted_mean_stretch"), 1.35);
    let (_, report) = sandbox.compute("spanner ring.tsv --stretch 1 --plot spanner.svg");
    assert_eq!([number(&report, "kept_edges"), number(&report, "max_stretch")], [4.0, 1.0]);
    sandbox.run("spanner ring.tsv --stretch 0.5").expect(2, &["at least 1"]);
    sandbox.run("tree ring.tsv --epsilon 0.5").expect(2, &["skeleton-frt"]);
}

#[test]
fn results_with_nothing_in_them_are_drawn_and_read_back() {
    let sandbox = Sandbox::new();
    sandbox.write("point.tsv", "0 1 0\n");
    sandbox.ok("embed point.tsv --plot point.svg --report point.html");
    sandbox.write("lone.tsv", "0 0 1\n");
    sandbox.ok("spanner lone.tsv --stretch 3 --output none.json");
    sandbox.ok("verify lone.tsv none.json --stretch 3");
}

#[test]
fn a_spanner_reads_back_as_a_graph() {
    let sandbox = Sandbox::new();
    sandbox.write("tags.csv", "a,#b,1\na,%c,2\n");
    sandbox.ok("spanner tags.csv --stretch 1 --output kept.tsv");
    assert_eq!(rows(&sandbox.ok("spanner kept.tsv --stretch 1").stdout).len(), 2);
}

#[test]
fn no_result_replaces_a_further_input() {
    let sandbox = Sandbox::new();
    sandbox.write("pair.v", "1\n2\n");
    sandbox.write("pair.e", "1 2\n");
    sandbox.write("depots.txt", "1\n");
    sandbox.run("decompose pair.e -d 4 -o pair.v").expect(2, &["overwrite the graph"]);
    let command = "decompose pair.e -d 4 --terminals depots.txt -o depots.txt";
    sandbox.run(command).expect(2, &["overwrite the terminals"]);
    sandbox.ok("distances pair.e --source 1 -o draft.tsv.part");
}

#[test]
fn verify_rejects_what_shortens_or_stretches_too_much() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.tsv", "0 1 1\n1 2 1\n2 0 1\n");
    let judge =
        |table: &str, flags| sandbox.verify("ring.tsv", &table.replace(' ', "\t"), flags).status;
    let star =
        |ray| format!("node parent length vertex\n0 3 {ray} 0\n1 3 {ray} 1\n2 3 {ray} 2\n3 3 0 \n");
    assert_eq!([judge(&star("0.5"), ""), judge(&star("0.4"), "")], [Some(0), Some(1)]);
    let path = "source target length\n0 1 1\n1 2 1\n";
    assert_eq!([judge(path, "--stretch 2"), judge(path, "--stretch 1.9")], [Some(0), Some(1)]);
    let line = "vertex x0\n0 0\n1 0.5\n2 1\n";
    assert_eq!(
        [judge(line, "--distortion 2"), judge(line, "--distortion 1.9")],
        [Some(0), Some(1)]
    );
    assert_eq!(judge("vertex x0\n0 0\n1 1\n2 2\n", ""), Some(1));
}
