//! The coordinator stops and starts again, while its nodes and a client wait.

use std::fs;

use crate::harness::{Cluster, Process, SEPARABLE};

/// A cluster of two nodes whose job is held in phase 5, and the client that waits for it.
fn in_phase_five(flags: &str) -> (Cluster, Process) {
    let cluster = Cluster::start(2, flags);
    cluster.hold_at(5);
    let client = cluster.submit(&format!("{SEPARABLE} --nodes 2"));
    cluster.reach(5);
    (cluster, client)
}

/// Starts the coordinator again, and asserts that the job goes on from this `phase` to its answer.
#[track_caller]
fn resumes_at(phase: usize, cluster: &mut Cluster, client: Process) {
    cluster.release();
    cluster.start_coordinator("");
    let expected = cluster.alone(SEPARABLE);
    assert_eq!(cluster.answer(client), expected);
    assert_eq!(cluster.coordinator().log.phases(), Vec::from_iter(phase..expected.phases().len()));
    cluster.coordinator().log.wait_for("job succeeded", 1);
    assert_eq!(cluster.stored("checkpoints"), 0);
}

fn damage(cluster: &Cluster, age: &str, harm: impl Fn(&mut Vec<u8>)) {
    let job = cluster.sandbox.path("state/checkpoints").read_dir().unwrap().next().unwrap();
    let path = job.unwrap().path().with_extension(age);
    let mut bytes = fs::read(&path).unwrap();
    harm(&mut bytes);
    fs::write(path, bytes).unwrap();
}

#[test]
fn after_sigkill_the_job_goes_on_from_its_checkpoint() {
    let (mut cluster, client) = in_phase_five("--checkpoint-interval 0");
    cluster.kill_coordinator();
    resumes_at(5, &mut cluster, client);
}

#[test]
fn no_checkpoint_is_saved_before_its_time() {
    let (mut cluster, client) = in_phase_five("--checkpoint-interval 1h");
    cluster.kill_coordinator();
    resumes_at(0, &mut cluster, client);
}

#[test]
fn sigterm_lets_the_phase_end_and_saves_it() {
    let (mut cluster, client) = in_phase_five("--checkpoint-interval 1h --drain-timeout 1h");
    let coordinator = cluster.signal_coordinator("TERM");
    coordinator.log.wait_for("told to stop", 1);
    cluster.release();
    coordinator.finish().expect(0, &["checkpoint saved"]);
    resumes_at(6, &mut cluster, client);
}

#[test]
fn sigterm_does_not_wait_for_ever_and_is_no_failed_attempt() {
    let flags = "--checkpoint-interval 0 --drain-timeout 100ms --node-timeout 1h";
    let (mut cluster, client) = in_phase_five(flags);
    cluster.signal_coordinator("TERM").finish().expect(0, &["attempt stopped"]);
    cluster.release();
    cluster.start_coordinator("--max-attempts 1");
    assert_eq!(cluster.answer(client), cluster.alone(SEPARABLE));
}

#[test]
fn a_damaged_checkpoint_falls_back_to_the_one_before() {
    let (mut cluster, client) = in_phase_five("--checkpoint-interval 0");
    cluster.kill_coordinator();
    damage(&cluster, "latest", |bytes| *bytes.iter_mut().nth_back(20).unwrap() ^= 1);
    resumes_at(4, &mut cluster, client);
}

#[test]
fn two_damaged_checkpoints_fall_back_to_the_start() {
    let (mut cluster, client) = in_phase_five("--checkpoint-interval 0");
    cluster.kill_coordinator();
    damage(&cluster, "latest", |bytes| bytes.truncate(bytes.len() / 2));
    damage(&cluster, "previous", Vec::clear);
    resumes_at(0, &mut cluster, client);
}

#[test]
fn a_job_that_the_coordinator_never_survives_is_given_up() {
    let (mut cluster, client) = in_phase_five("");
    cluster.kill_coordinator();
    cluster.release();
    cluster.start_coordinator("--max-attempts 1");
    client.finish().expect(1, &["the coordinator did not survive it"]);
}
