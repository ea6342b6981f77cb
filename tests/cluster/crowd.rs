//! Many clients at once.
#![cfg(target_os = "linux")]

use std::{fs, thread};

use lowdiam_proto::v1::submit_job_request::Task;
use lowdiam_proto::v1::{self, JobState};

use crate::harness::{Cluster, Process, end, endless, eventually, file, request};

const CLIENTS: u64 = 20;

/// Each client submits an endless job, a job that it cancels at once, and one that it waits for.
fn rush(cluster: &Cluster, tables: &[String]) {
    let town = cluster.sandbox.read("town.tsv");
    let client = |seed, table: &String| {
        let api = cluster.api();
        let graph = api.upload([file(town.as_str()), end()]).unwrap().id;
        let task = Task::Decompose(v1::Decompose { diameter: "900".into(), ..Default::default() });
        let wanted = v1::SubmitJobRequest { seed, ..request(&graph, task) };
        let ids = [&endless(&graph), &wanted, &wanted].map(|job| api.submit(job).unwrap().id);
        assert_eq!(api.cancel(&ids[0]).unwrap().state(), JobState::Cancelled);
        if api.cancel(&ids[1]).unwrap().state() == JobState::Succeeded {
            assert!(api.table(&ids[1], 0).unwrap() == *table);
        }
        assert_eq!(api.watch(&ids[2]).0.attempts, 1);
        assert!(api.table(&ids[2], 0).unwrap() == *table);
        for id in ids {
            api.delete_job(&id).unwrap();
        }
        api.delete_graph(&graph).unwrap();
    };
    thread::scope(|scope| {
        for (seed, table) in (0..).zip(tables) {
            scope.spawn(move || client(seed, table));
        }
    });
}

/// The memory that a process has written to, in MiB.
fn memory(process: &Process) -> u64 {
    let status = fs::read_to_string(format!("/proc/{}/status", process.id())).unwrap();
    let field = status.lines().find_map(|line| line.strip_prefix("RssAnon:")?.strip_suffix("kB"));
    field.unwrap().trim().parse::<u64>().unwrap() >> 10
}

#[test]
fn twenty_clients_submit_and_cancel_and_memory_returns_to_its_level() {
    let cluster = Cluster::start(2, "");
    cluster.sandbox.ok("generate town 3000 --output town.tsv");
    let alone = |seed| format!("decompose town.tsv -d 900 --engine direct --seed {seed}");
    let tables = Vec::from_iter((0..CLIENTS).map(|seed| cluster.alone(&alone(seed)).table));
    let processes = || cluster.nodes.iter().chain([cluster.coordinator()]);

    // The allocator keeps some of what the first rush frees.
    rush(&cluster, &tables);
    let levels = Vec::from_iter(processes().map(memory));
    for _ in 0..2 {
        rush(&cluster, &tables);
    }
    for (process, level) in processes().zip(levels) {
        let now = memory(process);
        assert!(now <= level + 8, "from {level} MiB to {now} MiB");
    }
    for folder in ["graphs", "results", "checkpoints"] {
        eventually(folder, || (cluster.stored(folder) == 0).then_some(()));
    }
}
