//! The life of graphs and jobs, through the API and through `lowdiam jobs`.

use lowdiam_proto::v1::submit_job_request::Task;
use lowdiam_proto::v1::{self, JobState, SubmitJobRequest};
use tonic::Code;

use crate::common::rows;
use crate::harness::{
    Cluster, Refusal, SEPARABLE, distances, end, endless, eventually, file, request,
};

fn decompose(graph: &str, diameter: &str, algorithm: i32) -> SubmitJobRequest {
    let task = v1::Decompose { diameter: diameter.into(), algorithm, ..Default::default() };
    request(graph, Task::Decompose(task))
}

#[test]
fn a_watch_tells_the_phases_and_their_costs() {
    let cluster = Cluster::start(2, "");
    let (api, expected) = (cluster.api(), cluster.alone(SEPARABLE));
    let graph = api.upload([file(cluster.sandbox.read("grid.tsv")), end()]).unwrap();
    assert_eq!((graph.vertices, graph.edges), (36, 60));
    cluster.hold_at(2);
    let id = api.submit(&decompose(&graph.id, "30", v1::Algorithm::Separable.into())).unwrap().id;
    let running = eventually("the third phase", || {
        api.job(&id).ok().filter(|job| job.phase == expected.phases()[2])
    });
    assert_eq!((running.state(), running.nodes), (JobState::Running, 2));
    cluster.release();

    let (job, phases) = api.watch(&id);
    assert_eq!(Vec::from_iter(phases.iter().map(|phase| &phase.name)), expected.phases());
    assert_eq!(job.costs.unwrap().rounds, expected.report["rounds"]);
    assert_eq!(api.table(&id, 0).unwrap(), expected.table);
    assert_eq!(api.table(&id, 100).unwrap(), expected.table[100..]);
    assert_eq!(api.table(&id, u64::MAX).unwrap(), "");
    let logged = cluster.coordinator().log.wait_for("phase started", 1);
    assert_eq!([&logged["span"]["job"], &logged["phase"]], [&id, "divide"]);
}

#[test]
fn a_bad_request_makes_no_job() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let graph = api.path();
    let good = || decompose(&graph, "5", 0);
    let cases = [
        (SubmitJobRequest { task: None, ..good() }, "task"),
        (decompose(&graph, "0", 0), "diameter"),
        (decompose(&graph, "far", 0), "diameter"),
        (decompose(&graph, "5", 99), "algorithm"),
        (distances(&graph, &"v".repeat(2000)), "source"),
        (SubmitJobRequest { capacity_factor: Some(f64::NAN), ..good() }, "capacity"),
        (SubmitJobRequest { nodes: u32::MAX, ..good() }, "nodes"),
        (SubmitJobRequest { idempotency_key: "k".repeat(257), ..good() }, "idempotency_key"),
    ];
    for (request, phrase) in cases {
        api.submit(&request).refused(Code::InvalidArgument, phrase);
    }
    assert_eq!(api.jobs().unwrap(), []);

    let client = cluster.client("distances grid.tsv --source Atlantis --engine direct");
    client.finish().expect(2, &["no vertex `Atlantis`"]);
}

#[test]
fn a_key_makes_one_job_even_across_a_restart() {
    let mut cluster = Cluster::start(0, "");
    let api = cluster.api();
    let request = SubmitJobRequest { idempotency_key: "once".into(), ..endless(&api.path()) };
    let job = api.submit(&request).unwrap();
    cluster.kill_coordinator();
    cluster.start_coordinator("");

    let api = cluster.api();
    assert_eq!(api.submit(&request).unwrap(), job);
    api.submit(&SubmitJobRequest { seed: 1, ..request }).refused(Code::AlreadyExists, "key");
    assert_eq!(api.jobs().unwrap(), [job]);
}

#[test]
fn lists_come_in_pages_newest_first() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let mut jobs = Vec::from_iter((0..5).map(|_| api.submit(&endless(&api.path())).unwrap()));
    jobs.reverse();
    let page = |token: &str| {
        let request = v1::ListJobsRequest { page_size: 3, page_token: token.into() };
        api.call(api.client().list_jobs(request))
    };
    let first = page("").unwrap();
    api.submit(&endless(&api.path())).unwrap();
    let second = page(&first.next_page_token).unwrap();
    assert_eq!([first.jobs, second.jobs], [&jobs[..3], &jobs[3..]]);
    assert_eq!(second.next_page_token, "");
    page("next").refused(Code::InvalidArgument, "page_token");

    let page = |page_token| {
        api.call(api.client().list_graphs(v1::ListGraphsRequest { page_size: 4, page_token }))
    };
    let second = page(page(String::new()).unwrap().next_page_token).unwrap();
    assert_eq!(second.graphs, api.graphs()[4..]);
}

#[test]
fn what_is_in_use_cannot_be_deleted() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let graph = api.path();
    let waiting = api.submit(&endless(&graph)).unwrap().id;
    let done = api.run(&distances(&graph, "a")).id;
    api.delete_graph(&graph).refused(Code::FailedPrecondition, "still needs");
    api.delete_job(&waiting).refused(Code::FailedPrecondition, "cancel it first");
    api.table(&waiting, 0).refused(Code::FailedPrecondition, "has not ended");

    assert_eq!(api.cancel(&waiting).unwrap().state(), JobState::Cancelled);
    assert_eq!(api.cancel(&done).unwrap().state(), JobState::Succeeded);
    api.delete_graph(&graph).unwrap();
    api.table(&done, 0).unwrap();
    api.delete_job(&done).unwrap();
    api.job(&done).refused(Code::NotFound, &done);
    assert_eq!([cluster.stored("graphs"), cluster.stored("results")], [0, 0]);
}

#[test]
fn ended_jobs_expire_and_waiting_ones_do_not() {
    let mut cluster = Cluster::start(0, "");
    let api = cluster.api();
    let waiting = api.submit(&endless(&api.path())).unwrap();
    api.run(&distances(&api.path(), "a"));
    cluster.kill_coordinator();
    cluster.start_coordinator("--expire-after 100ms");
    eventually("expiry", || (cluster.stored("graphs") == 1).then_some(()));
    assert_eq!((cluster.api().jobs().unwrap(), cluster.stored("results")), (vec![waiting], 0));
}

#[test]
fn the_jobs_command_lists_shows_cancels_fetches_and_deletes() {
    let cluster = Cluster::start(2, "");
    let say = |line: &str| cluster.client(line).finish().expect(0, &[]).stdout.trim().to_owned();
    let long = say("measure grid.tsv --diameter 12 --trials 1000000 --nodes 2 --detach");
    let short = say(&format!("{SEPARABLE} --nodes 2 --detach"));
    cluster.reach(1);
    let list = say("jobs list");
    let states = Vec::from_iter(rows(&list).iter().map(|row| row[..3].join(" ")));
    assert_eq!(states, [format!("{short} queued decompose"), format!("{long} running measure")]);

    assert_eq!(say(&format!("jobs cancel {long}")), format!("{long} cancelled"));
    cluster.client(&format!("jobs result {long}")).finish().expect(1, &["was cancelled"]);
    assert_eq!(cluster.run(&format!("jobs result {short}")), cluster.alone(SEPARABLE));
    assert!(say(&format!("jobs show {short}")).contains("succeeded"));
    say(&format!("jobs delete {short}"));
    cluster.client(&format!("jobs show {short}")).finish().expect(2, &["there is no job"]);
    assert_eq!((say("jobs nodes").lines().count(), cluster.stored("graphs")), (2, 0));
}
