//! The state directory, across releases and damage.

use std::fs;
use std::path::Path;

use lowdiam_proto::v1::JobState;
use tonic::Code;

use crate::harness::{Cluster, Process, Refusal, distances};

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
        return;
    }
    fs::create_dir(to).unwrap();
    for entry in from.read_dir().unwrap().flatten() {
        copy(&entry.path(), &to.join(entry.file_name()));
    }
}

/// Never write `data/state-1` anew: it stands for the directories that users have.
fn with_version_one() -> Cluster {
    let cluster = Cluster::new();
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cluster/data/state-1");
    copy(&fixture, &cluster.sandbox.path("state"));
    cluster
}

fn flip_a_bit(path: &Path, offset: usize) {
    let mut bytes = fs::read(path).unwrap();
    bytes[offset] ^= 1;
    fs::write(path, bytes).unwrap();
}

#[test]
fn format_version_one_opens_whole() {
    let mut cluster = with_version_one();
    cluster.start_coordinator("");
    let api = cluster.api();
    let [from_edges, from_file] = api.graphs().try_into().unwrap();
    assert_eq!((&*from_edges.name, from_edges.vertices, from_edges.edges), ("villages", 4, 2));
    assert_eq!((&*from_file.name, from_file.total_length), ("roads.gr.gz", 47.0));

    let [queued, finished] = api.jobs().unwrap().try_into().unwrap();
    assert_eq!([queued.state(), finished.state()], [JobState::Queued, JobState::Succeeded]);
    assert_eq!(api.submit(queued.request.as_ref().unwrap()).unwrap(), queued);
    assert!(finished.costs.unwrap().rounds > 0);
    let fetch = |id| cluster.client(&format!("jobs result {id}"));
    let villages = "vertex\tdistance\tparent\nFort\t2.75\tQuay\nIsle\tinf\t\n\
        Mill\t0\tMill\nQuay\t2.5\tMill\n";
    assert_eq!(fetch(&finished.id).finish().expect(0, &[]).stdout, villages);
    assert_eq!(api.table(&api.run(&distances(&from_edges.id, "Mill")).id, 0).unwrap(), villages);

    let client = fetch(&queued.id);
    cluster.add_nodes(1);
    let roads = "vertex\tdistance\tparent\n1\t0\t1\n2\t40\t1\n3\t47\t2\n";
    assert_eq!(client.finish().expect(0, &[]).stdout, roads);
}

#[test]
fn a_newer_format_is_refused_and_left_alone() {
    let cluster = with_version_one();
    let database = cluster.sandbox.path("state/lowdiam.sqlite");
    // SQLite keeps the version in bytes 60 to 63, big-endian.
    flip_a_bit(&database, 62);
    let before = fs::read(&database).unwrap();
    Process::spawn(cluster.coordinator_command("")).finish().expect(2, &["format version 257"]);
    assert!(fs::read(&database).unwrap() == before);
    assert_eq!([cluster.stored("graphs"), cluster.stored("results")], [2, 1]);
}

#[test]
fn two_coordinators_do_not_share_a_directory() {
    let cluster = Cluster::start(0, "");
    Process::spawn(cluster.coordinator_command("")).finish().expect(2, &["another coordinator"]);
    cluster.assert_works();
}

#[test]
fn damaged_files_are_never_served() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let graph = api.path();
    let job = api.run(&distances(&graph, "a")).id;
    flip_a_bit(&cluster.sandbox.path(&format!("state/results/{job}")), 20);
    api.table(&job, 0).refused(Code::DataLoss, "result is damaged");

    flip_a_bit(&cluster.sandbox.path(&format!("state/graphs/{graph}")), 20);
    let job = api.run(&distances(&graph, "a"));
    assert_eq!((job.error_code, &*job.error), (Code::DataLoss as i32, "a stored graph is damaged"));
}
