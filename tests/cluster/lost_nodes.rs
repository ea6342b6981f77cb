//! Nodes die and hang, and jobs go on.

use std::net::TcpListener;

use crate::harness::{Cluster, SEPARABLE};

/// Kills a node in the first phase of each name, and each time starts another.
fn kill_a_node_in_each_phase(line: &str, names: &[&str]) {
    let mut cluster = Cluster::start(3, "--checkpoint-interval 0 --node-timeout 60");
    let expected = cluster.alone(line);
    let phases = expected.phases();
    let first = |name| phases.iter().position(|phase| phase == name).unwrap();
    let fatal = Vec::from_iter(names.iter().map(first));

    cluster.hold_at(fatal[0]);
    let client = cluster.submit(&format!("{line} --nodes 3"));
    for (turn, &phase) in fatal.iter().enumerate() {
        cluster.reach(phase);
        cluster.kill_node(turn % 3);
        cluster.start_node("");
        cluster.hold_at(fatal.get(turn + 1).copied().unwrap_or(usize::MAX));
    }
    assert_eq!(cluster.answer(client), expected);

    let mut started = cluster.coordinator().log.phases();
    assert!(started.is_sorted(), "a finished phase was redone: {started:?}");
    assert!(fatal.iter().all(|&phase| started.windows(2).any(|pair| pair == [phase; 2])));
    started.dedup();
    assert_eq!(started.len(), phases.len());
}

#[test]
fn a_node_dies_in_each_phase_of_separable() {
    kill_a_node_in_each_phase(SEPARABLE, &["divide", "weak separator", "backbone", "refinement"]);
}

#[test]
fn a_node_dies_in_each_phase_of_sampled() {
    kill_a_node_in_each_phase("decompose grid.tsv --diameter 12", &["sampling", "clustering"]);
}

#[test]
fn a_measurement_keeps_its_trials_when_a_node_dies() {
    let mut cluster = Cluster::start(2, "--checkpoint-interval 0");
    let line = "measure grid.tsv --diameter 12 --trials 6";
    cluster.hold_at_trial(3);
    let client = cluster.submit(&format!("{line} --nodes 2"));
    cluster.reach_trial(3);
    cluster.kill_node(1);
    cluster.release();
    assert_eq!(cluster.answer(client), cluster.alone(line));
    assert_eq!(cluster.coordinator().log.wait_for("resumed from a checkpoint", 1)["trial"], 3);
}

#[test]
fn a_node_hangs_and_later_returns() {
    let cluster = Cluster::start(3, "--checkpoint-interval 0 --node-timeout 3");
    let (line, expected) = (format!("{SEPARABLE} --nodes 3"), cluster.alone(SEPARABLE));
    cluster.hold_at(4);
    let client = cluster.submit(&line);
    cluster.reach(4);
    cluster.nodes[1].signal("STOP");
    cluster.release();
    assert_eq!(cluster.answer(client), expected);
    assert_eq!(cluster.sandbox.json("served.json")["nodes"], 2);
    assert!(cluster.coordinator().log.phases().is_sorted());

    // It wakes in the middle of an attempt that is long over.
    cluster.nodes[1].signal("CONT");
    assert_eq!(cluster.run(&line), expected);
    assert_eq!(cluster.sandbox.json("served.json")["nodes"], 3);
}

#[test]
fn a_node_that_is_told_to_stop_leaves_its_work_to_the_others() {
    let mut cluster = Cluster::start(2, "");
    cluster.hold_at(4);
    let client = cluster.submit(&format!("{SEPARABLE} --nodes 2"));
    cluster.reach(4);
    let node = cluster.nodes.remove(0);
    node.signal("TERM");
    node.finish().expect(0, &[]);
    cluster.release();
    assert_eq!(cluster.answer(client), cluster.alone(SEPARABLE));
}

#[test]
fn all_nodes_die_and_the_job_waits_for_one() {
    let mut cluster = Cluster::start(2, "--checkpoint-interval 0");
    cluster.hold_at(5);
    let client = cluster.submit(&format!("{SEPARABLE} --nodes 2"));
    cluster.reach(5);
    cluster.nodes.clear();
    cluster.release();
    cluster.coordinator().log.wait_for("node left", 2);
    cluster.coordinator().log.wait_for("attempt failed", 1);
    assert!(cluster.api().jobs().unwrap()[0].error.starts_with("node http://127.0.0.1:"));

    cluster.add_nodes(1);
    assert_eq!(cluster.answer(client), cluster.alone(SEPARABLE));
    assert!(cluster.coordinator().log.phases().is_sorted());
}

#[test]
fn a_job_that_keeps_failing_ends_with_its_cause() {
    let mut cluster = Cluster::start(0, "--max-attempts 2");
    let dead_end = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = dead_end.local_addr().unwrap().to_string();
    std::thread::spawn(move || dead_end.incoming().for_each(drop));
    cluster.start_node(&format!("--advertise {address}")).log.wait_for("joined", 1);
    cluster.add_nodes(1);

    let client = cluster.submit(&format!("{SEPARABLE} --nodes 2"));
    client.finish().expect(1, &["2 attempts in a row failed", &address]);
    assert_eq!(cluster.run(&format!("{SEPARABLE} --nodes 1")), cluster.alone(SEPARABLE));
}
