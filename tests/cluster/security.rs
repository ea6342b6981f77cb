//! Tokens, TLS and versions.

use std::net::TcpListener;

use lowdiam_proto::internal::frame::Kind;
use lowdiam_proto::internal::membership_client::MembershipClient;
use lowdiam_proto::internal::peer_client::PeerClient;
use lowdiam_proto::internal::{Chunk, Frame, Hello, VERSION};
use tokio_stream::once;
use tonic::{Code, Status};
use tonic_reflection::pb::v1::ServerReflectionRequest;
use tonic_reflection::pb::v1::server_reflection_client::ServerReflectionClient;
use tonic_reflection::pb::v1::server_reflection_request::MessageRequest;

use crate::harness::{Api, Cluster, Process, Refusal, SEPARABLE, end, file};

const TOKEN: &str = "open-sesame-4711";

fn join(api: &Api, version: &str) -> Result<(), Status> {
    let hello = Hello { version: version.into(), url: "http://node.invalid".into() };
    let frames = once(Frame { kind: Some(Kind::Hello(hello)) });
    api.call(MembershipClient::new(api.connection.clone()).join(frames)).map(drop)
}

fn exchange(api: &Api) -> Result<(), Status> {
    api.call(PeerClient::new(api.connection.clone()).exchange(once(Chunk::default()))).map(drop)
}

fn services(api: &Api) -> Result<String, Status> {
    let message_request = Some(MessageRequest::ListServices(String::new()));
    let request = once(ServerReflectionRequest { message_request, ..Default::default() });
    let mut client = ServerReflectionClient::new(api.connection.clone());
    let mut answers = api.call(client.server_reflection_info(request))?;
    Ok(format!("{:?}", api.wait(answers.message())?))
}

fn url_of(node: &Process) -> String {
    node.log.wait_for("node started", 1)["listen"].as_str().unwrap().to_owned()
}

#[test]
fn the_token_guards_every_service_but_health() {
    let mut cluster = Cluster::secured("--token-file token");
    cluster.sandbox.write("token", format!("{TOKEN}\n"));
    cluster.start_coordinator("");
    cluster.add_nodes(2);
    let urls = [cluster.url(), url_of(&cluster.nodes[0])];

    for (token, phrase) in [(None, "needs a token"), (Some("open-sesame"), "the token is wrong")] {
        let [coordinator, node] = urls.each_ref().map(|url| Api::new(url, token));
        coordinator.jobs().refused(Code::Unauthenticated, phrase);
        coordinator.upload([file("1 2 3\n"), end()]).refused(Code::Unauthenticated, phrase);
        services(&coordinator).refused(Code::Unauthenticated, phrase);
        join(&coordinator, VERSION).refused(Code::Unauthenticated, phrase);
        exchange(&node).refused(Code::Unauthenticated, phrase);
    }
    let [coordinator, node] = urls.each_ref().map(|url| Api::new(url, Some(TOKEN)));
    assert!(services(&coordinator).unwrap().contains("lowdiam.v1.Lowdiam"));
    exchange(&node).refused(Code::FailedPrecondition, "not in that attempt");
    for url in &urls {
        cluster.sandbox.ok(&format!("health --server {url}"));
    }

    cluster.client(SEPARABLE).finish().expect(2, &["needs a token"]);
    let stranger = cluster.sandbox.command(&format!("node --coordinator {}", urls[0]));
    Process::spawn(stranger).finish().expect(2, &["refused this node", "needs a token"]);
    let line = format!("{SEPARABLE} --nodes 2 --token-file token");
    assert_eq!(cluster.run(&line), cluster.alone(SEPARABLE));
}

#[test]
fn the_token_is_in_no_log() {
    let mut cluster = Cluster::new();
    let talkative = |mut command: std::process::Command| {
        command.env("LOWDIAM_TOKEN", TOKEN).env("LOWDIAM_LOG", "trace");
        command
    };
    cluster.start_coordinator_as(talkative(cluster.coordinator_command("")));
    let nodes = [(); 2].map(|()| Process::spawn(talkative(cluster.node_command(""))));
    let line = format!("distances grid.tsv --source 1 --nodes 2 --server {}", cluster.url());
    let client = Process::spawn(talkative(cluster.sandbox.command(&line))).finish().expect(0, &[]);

    let logs = nodes.iter().chain([cluster.coordinator()]).map(|process| process.log.text());
    for log in logs.chain([client.stderr]) {
        assert!(log.contains("TRACE") && !log.contains(TOKEN));
    }
}

#[test]
fn another_version_is_refused_by_name() {
    let cluster = Cluster::start(0, "");
    let names = format!("the node is lowdiam 0.0.1 and the coordinator is lowdiam {VERSION}");
    join(&cluster.api(), "0.0.1").refused(Code::FailedPrecondition, &names);
    assert_eq!(cluster.client("jobs nodes").finish().expect(0, &[]).stdout, "");
}

#[test]
fn tls_covers_every_link() {
    let mut cluster =
        Cluster::secured("--tls-cert server.pem --tls-key server.key --tls-ca authority.pem");
    cluster.sandbox.write("server.pem", include_str!("data/tls/server.pem"));
    cluster.sandbox.write("server.key", include_str!("data/tls/server.key"));
    cluster.sandbox.write("authority.pem", include_str!("data/tls/authority.pem"));
    cluster.sandbox.write("stranger.pem", include_str!("data/tls/stranger.pem"));
    cluster.start_coordinator("");
    cluster.add_nodes(2);
    let line = format!("{SEPARABLE} --nodes 2 --tls-ca authority.pem");
    assert_eq!(cluster.run(&line), cluster.alone(SEPARABLE));

    for url in [cluster.url(), url_of(&cluster.nodes[0])] {
        let health = |url, flags| cluster.sandbox.run(&format!("health --server {url} {flags}"));
        health(&url, "--tls-ca authority.pem").expect(0, &[]);
        health(&url, "--tls-ca stranger.pem").expect(1, &["certificate"]);
        health(&url.replace("https", "http"), "").expect(1, &["cannot reach"]);
    }
    let plain = format!("node --coordinator {} --tls-ca authority.pem", cluster.url());
    Process::spawn(cluster.sandbox.command(&plain)).finish().expect(2, &["this cluster uses TLS"]);
}

#[test]
fn nothing_listens_beyond_loopback_without_a_token() {
    let cluster = Cluster::new();
    // The port is taken, so a process that tried to bind it would say so instead.
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let listen = format!("--listen 0.0.0.0:{}", taken.local_addr().unwrap().port());
    let coordinator = cluster.sandbox.command(&format!("coordinator --state state {listen}"));
    for command in [coordinator, cluster.node_command(&listen)] {
        Process::spawn(command).finish().expect(2, &["--token-file", "--insecure"]);
    }
    assert!(!cluster.sandbox.path("state").exists());
}

#[test]
fn a_malformed_url_is_bad_usage() {
    let cluster = Cluster::new();
    for url in ["ftp://node.invalid", "node.invalid:74000", "http://node.invalid/path"] {
        let node = Process::spawn(cluster.node_command(&format!("--advertise {url}")));
        node.finish().expect(2, &["is not a URL"]);
    }
}
