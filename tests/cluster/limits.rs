//! Beyond a limit the refusal names it, and the server goes on.

use std::io::Write;

use flate2::write::GzEncoder;
use lowdiam_proto::v1::{self, JobState};
use tokio_stream::StreamExt;
use tonic::Code;

use crate::harness::{Cluster, Refusal, distances, end, endless, eventually, file, launched_by};

#[test]
fn an_upload_is_too_large_packed_or_unpacked() {
    let cluster = Cluster::start(0, "--max-upload-bytes 100000");
    let api = cluster.api();
    let endless_upload = tokio_stream::iter(std::iter::repeat_n(file("1 2\n".repeat(1000)), 30));
    api.call(api.start_upload(endless_upload.chain(tokio_stream::pending())))
        .refused(Code::ResourceExhausted, "--max-upload-bytes");

    let large = "1 2 3\n".repeat(1_500_000);
    let mut bomb = GzEncoder::new(Vec::new(), flate2::Compression::best());
    bomb.write_all(large.as_bytes()).unwrap();
    api.upload([file(bomb.finish().unwrap()), end()]).refused(Code::ResourceExhausted, "unpacked");

    cluster.sandbox.write("large.tsv", large);
    cluster.client("distances large.tsv --source 1").finish().expect(1, &["--max-upload-bytes"]);
    assert_eq!(cluster.stored("graphs"), 0);
    cluster.assert_works();
}

#[test]
fn too_many_uploads_are_under_way() {
    let cluster = Cluster::start(0, "--max-uploads 1");
    let api = cluster.api();
    api.runtime.spawn(api.start_upload(tokio_stream::pending()));
    eventually("a draft", || (cluster.stored("graphs") == 1).then_some(()));
    api.upload([file("1 2 3\n"), end()]).refused(Code::ResourceExhausted, "--max-uploads");
}

#[test]
fn the_queue_is_full_until_a_job_ends() {
    let cluster = Cluster::start(0, "--max-queue 2");
    let api = cluster.api();
    let request = endless(&api.path());
    let [first, _] = [(); 2].map(|()| api.submit(&request).unwrap());
    api.submit(&request).refused(Code::ResourceExhausted, "--max-queue");
    api.cancel(&first.id).unwrap();
    cluster.assert_works();
}

#[test]
fn an_upload_stalls() {
    let cluster = Cluster::start(0, "--idle-timeout 200ms");
    let api = cluster.api();
    let parts = tokio_stream::once(file("1 2 3\n")).chain(tokio_stream::pending());
    api.call(api.start_upload(parts)).refused(Code::DeadlineExceeded, "--idle-timeout");
    assert_eq!(cluster.stored("graphs"), 0);
}

#[test]
fn a_result_goes_unread() {
    let mut cluster = Cluster::start(0, "");
    let api = cluster.api();
    // Long ids make a table that is larger than all the buffers on its way.
    let lines = (0..5000).map(|leaf| file(format!("v{} leaf{leaf} 1\n", "0".repeat(2000))));
    let graph = api.upload(Vec::from_iter(lines.chain([end()]))).unwrap();
    let job = api.run(&distances(&graph.id, "leaf0"));
    cluster.kill_coordinator();
    cluster.start_coordinator("--idle-timeout 200ms");

    let api = cluster.api();
    let request = v1::GetResultRequest { job_id: job.id, offset: 0 };
    let stream = api.call(api.client().get_result(request)).unwrap();
    cluster.coordinator().log.wait_for("stream dropped", 1);
    let messages = api.wait(stream.collect::<Result<Vec<_>, _>>());
    messages.map(drop).refused(Code::DeadlineExceeded, "--idle-timeout");
}

#[test]
fn the_disk_is_full() {
    let mut cluster = Cluster::new();
    let shell = ["sh", "-c", "trap '' XFSZ; ulimit -f 400; exec \"$@\"", "sh"];
    let cramped = launched_by(&shell, &cluster.coordinator_command(""));
    cluster.start_coordinator_as(cramped);
    let api = cluster.api();

    let large = file("1 2 3\n".repeat(200_000));
    api.upload([large, end()]).refused(Code::ResourceExhausted, "disk is full");
    assert_eq!(cluster.stored("graphs"), 0);

    let many_vertices = api.upload([file("p sp 60000 1\na 1 2 1\n"), end()]).unwrap();
    let job = api.run(&distances(&many_vertices.id, "1"));
    assert_eq!((job.state(), job.error_code), (JobState::Failed, Code::ResourceExhausted as i32));
    api.table(&job.id, 0).refused(Code::FailedPrecondition, "disk is full");
    assert_eq!(cluster.stored("results"), 0);
    cluster.assert_works();
}
