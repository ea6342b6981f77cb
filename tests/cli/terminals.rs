//! Decompositions that are told about their vertices and edges.

use crate::common::{Sandbox, rows};
use crate::one_answer::one_result;

fn path() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("generate path 41 --output path.tsv");
    sandbox.write("depots.txt", "3\n12\n13\n20\n30\n38\n");
    sandbox
}

#[test]
fn every_centre_is_a_terminal() {
    let sandbox = path();
    for flags in ["", "--polish", "--algorithm deterministic"] {
        for diameter in [10, 25, 1000] {
            let bounds = format!("--diameter {diameter} --terminals depots.txt");
            let line = format!("decompose path.tsv {bounds} {flags}");
            let result =
                if diameter == 25 { one_result(&sandbox, &line) } else { sandbox.ok(&line).stdout };
            let is_depot = |id| sandbox.read("depots.txt").lines().any(|depot| depot == id);
            assert!(rows(&result).iter().all(|row| is_depot(row[1])), "{line}");
            sandbox.verify("path.tsv", &result, &bounds).expect(0, &[]);
        }
    }
    let free = sandbox.ok("decompose path.tsv --diameter 4").stdout;
    sandbox.verify("path.tsv", &free, "--terminals depots.txt").expect(1, &["is no terminal"]);
}

#[test]
fn a_vertex_out_of_reach_is_named_with_the_diameter_that_would_do() {
    let sandbox = path();
    sandbox.write("islands.tsv", "3 12\n13 20\n30 38\nfar away\n");
    for algorithm in ["sampled", "deterministic --polish"] {
        let flags = format!("--diameter 9.9 --terminals depots.txt --algorithm {algorithm}");
        sandbox.run(&format!("decompose path.tsv {flags}")).expect(2, &["`25`", "10 would do"]);
        sandbox
            .run(&format!("decompose islands.tsv {flags}"))
            .expect(2, &["`away`", "no diameter"]);
    }
    sandbox.write("typo.txt", "3\n99\n");
    sandbox.run("decompose path.tsv -d 99 --terminals typo.txt").expect(2, &["terminals", "`99`"]);
    sandbox
        .run("decompose path.tsv -d 99 --terminals depots.txt --algorithm mpx")
        .expect(2, &["`sampled`"]);
}

#[test]
fn deterministic_clusters_ignore_the_seed_and_spare_what_is_dear() {
    let sandbox = Sandbox::new();
    let edges = (0..300).map(|v| format!("{v},{},1,{}\n", v + 1, if v % 3 == 0 { 0 } else { 100 }));
    sandbox
        .write("line.csv", format!("source,target,length,traffic\n{}", String::from_iter(edges)));
    let line = "decompose line.csv --diameter 120 --algorithm deterministic";
    let plain = one_result(&sandbox, line);
    assert_eq!(sandbox.ok(&format!("{line} --seed 7")).stdout, plain);
    let cuts = |result: &str| {
        let rows = rows(result);
        Vec::from_iter((0..300).filter(|&v| rows[v][1] != rows[v + 1][1]))
    };
    let dear = |result: &str| cuts(result).iter().filter(|&v| v % 3 > 0).count();
    assert!(dear(&one_result(&sandbox, &format!("{line} --importance traffic"))) < dear(&plain));

    sandbox.write("radii.txt", String::from_iter(cuts(&plain).iter().map(|v| format!("{v} 2\n"))));
    let (result, report) = sandbox.compute(&format!("{line} --radii radii.txt"));
    let is_whole = |&&v: &&usize| cuts(&result).iter().all(|&cut| cut + 2 < v || cut >= v + 2);
    let whole = cuts(&plain).iter().filter(is_whole).count();
    assert!(whole > 0);
    assert_eq!(report["balls_kept"], serde_json::json!([whole, cuts(&plain).len()]));
}
