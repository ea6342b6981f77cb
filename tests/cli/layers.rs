//! `separate` and `cover`.

use crate::common::{Sandbox, number, rows};
use crate::one_answer::one_result;

#[test]
fn layers_are_the_same_everywhere_and_verify() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 9 30 --output grid.tsv");
    for (command, bounds) in [
        ("separate", "--separation 1 --all"),
        ("separate", "--separation 2"),
        ("cover", "--radius 1"),
    ] {
        let line = format!("{command} grid.tsv {bounds}");
        let result = one_result(&sandbox, &line);
        sandbox.verify("grid.tsv", &result, bounds).expect(0, &[]);

        let (reseeded, report) =
            sandbox.compute(&format!("{line} --seed 9 --engine direct --plot map.svg"));
        assert_eq!(reseeded, result);
        let rows = rows(&result);
        let most = |column: usize| {
            rows.iter().map(|row| row[column].parse::<f64>().unwrap()).fold(0.0, f64::max)
        };
        assert_eq!(number(&report, "layers"), most(0) + 1.0);
        assert_eq!(number(&report["cluster_radius"], "max"), most(4));
        assert_eq!(report["clusters"], rows.iter().filter(|row| row[1] == row[2]).count());
    }
}

#[test]
fn verify_rejects_layers_that_break_their_promise() {
    let sandbox = Sandbox::new();
    sandbox.write("path.tsv", "0 1\n1 2\n2 3\n");
    let ends = "layer vertex cluster parent distance\n0 0 0 0 0\n0 3 3 3 0\n".replace(' ', "\t");
    sandbox.verify("path.tsv", &ends, "--separation 2").expect(0, &[]);
    for claim in ["--separation 3", "--separation 2 --all", "--radius 0"] {
        sandbox.verify("path.tsv", &ends, claim).expect(1, &["result.tsv"]);
    }
    sandbox.verify("path.tsv", &ends, "").expect(2, &["--separation or --radius"]);
}
