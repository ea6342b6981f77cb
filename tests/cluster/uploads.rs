//! A bad upload gets a named error and leaves nothing behind.

use tokio_stream::StreamExt;
use tonic::Code;

use crate::harness::{Cluster, Refusal, distances, edges, end, eventually, file, header, vertices};

#[test]
fn a_bad_upload_is_refused_with_its_cause() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let edge = || edges(&[("a", "b", 1.0)]);
    let cases = [
        (vec![], "cut short"),
        (vec![edge()], "cut short"),
        (vec![file("1 2 3\n")], "cut short"),
        (vec![file("p sp 3 2\na 1 2 1\n"), end()], "cut short"),
        (vec![vertices(&["a"]), edge(), end()], "edge 1: unknown vertex `b`"),
        (vec![header("x.gr"), file("p sp 2 1\na 1 3 1\n"), end()], "x.gr:2: vertex 3"),
        (vec![edge(), edges(&[("a", "c", -1.0)]), end()], "edge 2: its length"),
        (vec![edges(&[("a", "b", f64::NAN)]), end()], "edge 1: its length"),
        (vec![edges(&[("a\tb", "c", 1.0)]), end()], "control character"),
        (vec![edge(), file("1 2\n"), end()], "an upload is a header, then"),
        (vec![file("1 2\n"), edge(), end()], "an upload is a header, then"),
        (vec![header(&"n".repeat(257)), edge(), end()], "name: "),
        (vec![end()], "upload: "),
    ];
    for (parts, phrase) in cases {
        api.upload(parts).refused(Code::InvalidArgument, phrase);
    }
    api.upload([file(vec![b'1'; 5 << 20]), end()]).refused(Code::OutOfRange, "too large");
    assert_eq!((api.graphs().len(), cluster.stored("graphs")), (0, 0));

    cluster.sandbox.write("bad.tsv", "1 2 1\n2 3 -4\n");
    cluster.client("distances bad.tsv --source 1").finish().expect(2, &["bad.tsv:2:"]);
    assert_eq!(api.jobs().unwrap(), []);
    cluster.assert_works();
}

#[test]
fn an_upload_leaves_nothing_if_either_end_vanishes() {
    let mut cluster = Cluster::start(0, "");
    let begin_upload = |cluster: &Cluster| {
        let api = cluster.api();
        let parts = tokio_stream::once(file("1 2 3\n")).chain(tokio_stream::pending());
        api.runtime.spawn(api.start_upload(parts));
        eventually("a draft", || (cluster.stored("graphs") == 1).then_some(()));
        api
    };
    drop(begin_upload(&cluster));
    eventually("the draft to go", || (cluster.stored("graphs") == 0).then_some(()));

    let _client = begin_upload(&cluster);
    cluster.kill_coordinator();
    cluster.start_coordinator("");
    assert_eq!((cluster.api().graphs().len(), cluster.stored("graphs")), (0, 0));
}

#[test]
fn declared_vertices_need_no_edge() {
    let cluster = Cluster::start(0, "");
    let api = cluster.api();
    let graph = api.upload([vertices(&["10", "9", "8"]), edges(&[("9", "10", 0.1)]), end()]);
    let job = api.run(&distances(&graph.unwrap().id, "9"));
    let table = api.table(&job.id, 0).unwrap();
    assert_eq!(table, "vertex\tdistance\tparent\n8\tinf\t\n9\t0\t9\n10\t0.1\t9\n");
}

#[test]
fn nothing_that_a_client_sends_becomes_a_path() {
    let cluster = Cluster::start(0, "");
    let (api, files) = (cluster.api(), cluster.sandbox.files());
    let absolute = cluster.sandbox.path("x");
    for name in ["../x", "../../x", "../lowdiam.sqlite", absolute.to_str().unwrap()] {
        let graph = api.upload([header(name), file("1 2 3\n2 3 4\n"), end()]).unwrap();
        let mut request = distances(&graph.id, "1");
        request.idempotency_key = name.to_owned();
        assert_eq!(api.run(&request).graph_name, name);

        api.submit(&distances(name, "1")).refused(Code::NotFound, "no graph");
        api.delete_graph(name).refused(Code::NotFound, "no graph");
        api.table(name, 0).refused(Code::NotFound, "no job");
        api.cancel(name).refused(Code::NotFound, "no job");
        api.delete_job(name).refused(Code::NotFound, "no job");
    }
    assert_eq!(cluster.sandbox.files(), files);
    assert!(!cluster.sandbox.path("state/x").exists());
    assert_eq!([cluster.stored("graphs"), cluster.stored("results")], [4, 4]);
}

#[test]
fn a_server_reads_a_file_as_this_machine_does() {
    let cluster = Cluster::start(0, "");
    let sandbox = &cluster.sandbox;
    sandbox.write("roads.csv", "road;here;there;km;minutes\nA1;1;2;1.500;2\nA2;2;3;2,5;3\n");
    sandbox.write("pairs.csv", "node1,node2\n1,y\n");
    sandbox.write("roads.cedge", "7 1 2 5\n");
    sandbox.write("pair.e", "1 2 0.5\n");
    sandbox.write("pair.v", "1\n2\n3");
    for (graph, last_row) in [
        (
            "roads.csv --source-column 2 --target-column there --length-column km --decimal comma",
            "3\t1502.5\t2",
        ),
        (
            "roads.csv --source-column 2 --target-column 3 --unweighted --importance minutes",
            "3\t2\t2",
        ),
        ("pairs.csv --header", "y\t1\t1"),
        ("roads.cedge", "2\t5\t1"),
        ("pair.e", "3\tinf\t"),
    ] {
        let line = format!("distances {graph} --source 1 --engine direct");
        let (here, there) = (sandbox.ok(&line), cluster.client(&line).finish().expect(0, &[]));
        assert_eq!(there.stdout.lines().last(), Some(last_row), "{graph}");
        assert_eq!(here.stdout, there.stdout, "{graph}");
        let note = here.stderr.lines().find(|line| line.starts_with("note: ")).unwrap();
        assert!(there.stderr.contains(note), "{note}\n{}", there.stderr);
    }
    let absent = "distances roads.csv --source-column 2 --target-column 3 --unweighted --importance toll -s 1";
    cluster.client(absent).finish().expect(2, &["--importance names \"toll\""]);
}
