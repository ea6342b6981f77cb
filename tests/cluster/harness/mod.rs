//! A cluster of processes on loopback, with the means to hurt it at an exact moment.

mod api;
mod process;
mod relay;

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::common::Sandbox;
pub use api::{Api, Refusal, distances, edges, end, endless, file, header, request, vertices};
pub use process::{Process, launched_by};
use relay::Relay;

/// How long anything may take. Only a test that fails waits so long.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// A job of ten phases or so, on the graph that every cluster's folder holds.
pub const SEPARABLE: &str = "decompose grid.tsv --diameter 30 --algorithm separable";

/// Waits until `look` finds something.
#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(started.elapsed() < PATIENCE, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// What must not depend on where a job runs, or on what befalls it.
#[derive(Debug, PartialEq)]
pub struct Answer {
    pub table: String,
    /// The report, without times and the use of machines.
    pub report: Value,
}

impl Answer {
    pub fn new(table: String, mut report: Value) -> Self {
        for key in ["seconds", "threads", "nodes", "attempts", "link_bytes", "node_memory_bytes"] {
            report.as_object_mut().unwrap().remove(key);
        }
        for phase in report["phases"].as_array_mut().unwrap() {
            phase.as_object_mut().unwrap().remove("seconds");
        }
        Self { table, report }
    }

    pub fn phases(&self) -> Vec<&str> {
        let phases = self.report["phases"].as_array().unwrap();
        phases.iter().map(|phase| phase["name"].as_str().unwrap()).collect()
    }
}

/// Clients and nodes reach the coordinator through relays, whose ports outlast its restarts.
pub struct Cluster {
    pub nodes: Vec<Process>,
    coordinator: Option<Process>,
    front: Relay,
    back: Relay,
    scheme: &'static str,
    /// Given to every coordinator and node.
    flags: String,
    pub sandbox: Sandbox,
}

impl Cluster {
    /// A folder with `grid.tsv`, and no process yet.
    pub fn new() -> Self {
        let sandbox = Sandbox::new();
        sandbox.ok("generate grid 6 6 --lengths 1..3 --output grid.tsv");
        let (front, back, flags) = (Relay::new(), Relay::new(), String::new());
        Self { nodes: Vec::new(), coordinator: None, front, back, scheme: "http", flags, sandbox }
    }

    /// The same, with security `flags` for all its processes.
    pub fn secured(flags: &str) -> Self {
        let scheme = if flags.contains("--tls-cert") { "https" } else { "http" };
        Self { scheme, flags: flags.to_owned(), ..Self::new() }
    }

    /// A coordinator with these `flags`, which so many `nodes` have joined.
    pub fn start(nodes: usize, flags: &str) -> Self {
        let mut cluster = Self::new();
        cluster.start_coordinator(flags);
        cluster.add_nodes(nodes);
        cluster
    }

    /// Where clients find the coordinator.
    pub fn url(&self) -> String {
        format!("{}://{}", self.scheme, self.front.address)
    }

    pub fn coordinator(&self) -> &Process {
        self.coordinator.as_ref().expect("no coordinator runs")
    }

    pub fn coordinator_command(&self, flags: &str) -> Command {
        let shared = &self.flags;
        self.sandbox.command(&format!("coordinator --listen 0 --state state {shared} {flags}"))
    }

    pub fn start_coordinator(&mut self, flags: &str) {
        self.start_coordinator_as(self.coordinator_command(flags));
    }

    pub fn start_coordinator_as(&mut self, command: Command) {
        let coordinator = Process::spawn(command);
        let started = coordinator.log.wait_for("coordinator started", 1);
        let (_, address) = started["url"].as_str().unwrap().split_once("://").unwrap();
        self.front.lead_to(address.parse().ok());
        self.back.lead_to(address.parse().ok());
        self.coordinator = Some(coordinator);
    }

    /// Sends the coordinator a signal that ends it, and hands it over.
    pub fn signal_coordinator(&mut self, signal: &str) -> Process {
        // Another test may be given its port.
        self.front.lead_to(None);
        self.back.lead_to(None);
        let coordinator = self.coordinator.take().expect("no coordinator runs");
        coordinator.signal(signal);
        coordinator
    }

    pub fn kill_coordinator(&mut self) {
        self.signal_coordinator("KILL").finish();
    }

    pub fn node_command(&self, flags: &str) -> Command {
        let Self { scheme, back, flags: shared, .. } = self;
        let url = format!("{scheme}://{}", back.address);
        self.sandbox.command(&format!("node --coordinator {url} {shared} {flags}"))
    }

    /// Starts a node, and does not wait for it to join.
    pub fn start_node(&mut self, flags: &str) -> &Process {
        self.nodes.push(Process::spawn(self.node_command(flags)));
        self.nodes.last().unwrap()
    }

    pub fn add_nodes(&mut self, count: usize) {
        for _ in 0..count {
            self.start_node("").log.wait_for("joined", 1);
        }
    }

    pub fn kill_node(&mut self, index: usize) {
        drop(self.nodes.remove(index));
    }

    /// Keeps jobs from ending the phase with this `number`: once it has started, the coordinator
    /// hears nothing more of its nodes.
    pub fn hold_at(&self, number: usize) {
        let log = self.coordinator().log.clone();
        self.back.hold_while(move || log.phases().contains(&number));
    }

    /// Waits until the phase with this `number` has started.
    #[track_caller]
    pub fn reach(&self, number: usize) {
        let log = &self.coordinator().log;
        eventually("a phase", || log.phases().contains(&number).then_some(()));
    }

    /// Like [`Self::hold_at`], at the start of a measurement's `trial`.
    pub fn hold_at_trial(&self, trial: u32) {
        let log = self.coordinator().log.clone();
        self.back.hold_while(move || log.has_trial(trial));
    }

    #[track_caller]
    pub fn reach_trial(&self, trial: u32) {
        eventually("a trial", || self.coordinator().log.has_trial(trial).then_some(()));
    }

    pub fn release(&self) {
        self.back.hold_while(|| false);
    }

    /// Starts a command that talks to the coordinator.
    pub fn client(&self, line: &str) -> Process {
        Process::spawn(self.sandbox.command(&format!("{line} --server {}", self.url())))
    }

    /// Starts a client that waits for a job. [`Self::answer`] collects it.
    pub fn submit(&self, line: &str) -> Process {
        self.client(&format!("{line} --report served.json"))
    }

    #[track_caller]
    pub fn answer(&self, client: Process) -> Answer {
        Answer::new(client.finish().expect(0, &[]).stdout, self.sandbox.json("served.json"))
    }

    #[track_caller]
    pub fn run(&self, line: &str) -> Answer {
        self.answer(self.submit(line))
    }

    /// The answer of one process.
    #[track_caller]
    pub fn alone(&self, line: &str) -> Answer {
        let (table, report) = self.sandbox.compute(line);
        Answer::new(table, report)
    }

    /// Asserts that the cluster does a job right.
    #[track_caller]
    pub fn assert_works(&self) {
        let line = "decompose grid.tsv --diameter 12 --engine direct";
        assert_eq!(self.run(line), self.alone(line));
    }

    /// How many files a folder of the state directory holds.
    pub fn stored(&self, folder: &str) -> usize {
        self.sandbox.path("state").join(folder).read_dir().unwrap().count()
    }

    pub fn api(&self) -> Api {
        Api::new(&self.url(), None)
    }
}
