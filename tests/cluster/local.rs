//! `--nodes N` without a server.
#![cfg(target_os = "linux")]

use std::fs;

use crate::harness::{Answer, Cluster, Process, SEPARABLE, eventually, launched_by};

/// How many processes work in the cluster's folder.
fn processes(cluster: &Cluster) -> usize {
    let folder = cluster.sandbox.path("").canonicalize().unwrap();
    let entries = fs::read_dir("/proc").unwrap().flatten();
    let folders = entries.filter_map(|entry| entry.path().join("cwd").read_link().ok());
    folders.filter(|other| *other == folder).count()
}

#[test]
fn local_nodes_give_the_answer_of_one_process_and_are_gone() {
    let cluster = Cluster::new();
    let line = format!("{SEPARABLE} --nodes 3 --report local.json");
    let table = Process::spawn(cluster.sandbox.command(&line)).finish().expect(0, &[]).stdout;
    assert_eq!(processes(&cluster), 0);
    let report = cluster.sandbox.json("local.json");
    assert_eq!(report["nodes"], 3);
    assert_eq!(Answer::new(table, report), cluster.alone(SEPARABLE));
}

#[test]
fn no_node_outlives_a_signal() {
    let cluster = Cluster::new();
    for signal in ["INT", "TERM", "KILL"] {
        let line = "measure grid.tsv --diameter 12 --trials 1000000 --nodes 3 --output result.tsv";
        let mut command = cluster.sandbox.command(line);
        command.env("LOWDIAM_LOG", "info");
        // Tests that a shell runs in the background would pass on that SIGINT is ignored.
        let run = Process::spawn(launched_by(&["env", "--default-signal=INT"], &command));
        run.log.wait_for("shard started", 3);
        assert_eq!(processes(&cluster), 4);
        run.signal(signal);
        run.finish();
        eventually("the nodes to exit", || (processes(&cluster) == 0).then_some(()));
        assert_eq!(cluster.sandbox.files(), ["grid.tsv"]);
    }
}
