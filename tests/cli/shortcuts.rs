//! `--shortcuts`.

use crate::common::{Sandbox, number};

#[test]
fn the_same_bytes_take_fewer_rounds_on_threads_and_nodes() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate cycle 3000 --output cycle.tsv");
    for command in ["distances cycle.tsv --source 0", "decompose cycle.tsv --diameter 1500"] {
        let (expected, plain) = sandbox.compute(command);
        let costs = ["--threads 1", "--nodes 2"].map(|venue| {
            let (result, report) = sandbox.compute(&format!("{command} --shortcuts {venue}"));
            assert!(result == expected, "{command} {venue}");
            ["rounds", "local_messages", "global_messages"].map(|key| number(&report, key))
        });
        assert_eq!(costs[0], costs[1]);
        assert!(2.0 * costs[0][0] < number(&plain, "rounds"), "{command}: {costs:?}");
    }
    sandbox
        .run("distances cycle.tsv --source 0 --shortcuts --model congest")
        .expect(2, &["global channel"]);
}
