//! The report of a run. Its JSON keys are public: add to them, and never rename one.

mod clusters;
mod findings;
mod measurement;
mod stretch;
mod warnings;

use std::time::Duration;

use lowdiam_graph::{Graph, Length};
use lowdiam_node::{Costs, Model, add};
use serde::{Deserialize, Serialize};

use crate::{Engine, Job};
pub use clusters::{Decomposition, Layers, Parameters};
pub use findings::{Distances, Findings, Separator, Spread};
pub use measurement::{Estimate, LengthClass, Measurement, WorstEdge};
pub use stretch::{Embedding, Spanner, Stretch, Tree};
pub use warnings::foreseen_warning;

/// Rises when a key changes its meaning.
const FORMAT_VERSION: u32 = 1;

/// What a run was asked, what it found, and what that cost.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    /// The version of this format.
    pub format_version: u32,
    /// The version of lowdiam that ran.
    pub version: String,
    /// The command, its parameters and figures about its result.
    #[serde(flatten)]
    pub findings: Findings,
    /// The seed.
    pub seed: u64,
    /// The engine.
    pub engine: Engine,
    /// The number of threads, for a run in one process.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub threads: Option<usize>,
    /// What was used of a cluster, if the run was on one.
    #[serde(flatten)]
    pub cluster: Option<ClusterUsage>,
    /// The number of vertices.
    pub vertices: usize,
    /// The number of edges.
    pub edges: usize,
    /// The number of arcs, if directions were kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arcs: Option<usize>,
    /// The sum of the edges' lengths.
    pub total_length: f64,
    /// Wall-clock times.
    pub seconds: Seconds,
    /// The costs in the model, if actors ran.
    #[serde(flatten)]
    pub network: Option<NetworkCosts>,
    /// The phases, in order.
    pub phases: Vec<PhaseReport>,
    /// How the graph differs from its file.
    pub notes: Vec<String>,
    /// What the user should know about the result.
    pub warnings: Vec<String>,
}

/// Where the time went.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Seconds {
    /// Reading the graph.
    pub load: f64,
    /// Starting the engine, running the phases, and working out the report.
    pub compute: f64,
    /// Writing the result.
    pub write: f64,
}

/// What the last attempt at a job used of a cluster.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ClusterUsage {
    /// How many nodes it ran on.
    pub nodes: usize,
    /// Which attempt it was, from 1.
    pub attempts: u32,
    /// The bytes of all batches between nodes, without gRPC's framing.
    pub link_bytes: u64,
    /// The most resident memory of any node at the end of any phase; 0 where that is unknown.
    pub node_memory_bytes: u64,
}

/// The model that actors ran in, and their costs in it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NetworkCosts {
    /// `hybrid` or `congest`.
    pub model: String,
    /// How many global messages a vertex may send, and receive, in a round.
    pub global_capacity: u64,
    /// Whether searches used the global channel.
    #[serde(default)]
    pub shortcuts: bool,
    /// The sum over all phases.
    #[serde(flatten)]
    pub costs: Costs,
}

/// One phase, or several of one name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PhaseReport {
    /// What it did.
    pub name: String,
    /// How long that took.
    pub seconds: f64,
    /// What it cost, if actors ran it.
    #[serde(flatten)]
    pub costs: Option<Costs>,
}

impl Report {
    /// The report as `--report` writes it.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only text as keys") + "\n"
    }

    pub(crate) fn new(
        graph: &Graph,
        job: &Job,
        findings: Findings,
        phases: Vec<PhaseReport>,
    ) -> Self {
        let network = PhaseReport::total_costs(&phases).map(|costs| NetworkCosts {
            model: if job.model == Model::Congest { "congest" } else { "hybrid" }.to_owned(),
            global_capacity: job.model.global_capacity(graph.vertex_count() as u32),
            shortcuts: job.shortcuts,
            costs,
        });
        Self {
            format_version: FORMAT_VERSION,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            notes: notes(graph),
            warnings: warnings::of(graph, &findings).into_iter().collect(),
            findings,
            seed: job.seed,
            engine: job.engine,
            threads: None,
            cluster: None,
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            arcs: graph.arcs().map(|arcs| arcs.count()),
            total_length: graph.scale().to_f64(graph.total_length()),
            seconds: Seconds::default(),
            network,
            phases,
        }
    }
}

fn notes(graph: &Graph) -> Vec<String> {
    let (cleanup, scale) = (graph.cleanup(), graph.scale());
    let rounding =
        || format!("lengths were rounded up to steps of {}", scale.display(Length::from_ticks(1)));
    let notes =
        [(!cleanup.is_empty()).then(|| cleanup.to_string()), (!scale.is_exact()).then(rounding)];
    notes.into_iter().flatten().collect()
}

impl PhaseReport {
    pub(crate) fn new(name: &str, time: Duration, costs: Option<Costs>) -> Self {
        Self { name: name.to_owned(), seconds: time.as_secs_f64(), costs }
    }

    /// The sum of the costs of `phases`, if they have any.
    pub fn total_costs(phases: &[Self]) -> Option<Costs> {
        phases.iter().filter_map(|phase| phase.costs).reduce(add::in_turn)
    }

    /// Adds up the phases of each name, in the order in which the names first occur.
    pub fn by_name(phases: &[Self]) -> Vec<Self> {
        let mut sums: Vec<Self> = Vec::new();
        for phase in phases {
            match sums.iter_mut().find(|sum| sum.name == phase.name) {
                Some(sum) => {
                    sum.seconds += phase.seconds;
                    sum.costs = sum.costs.into_iter().chain(phase.costs).reduce(add::in_turn);
                }
                None => sums.push(phase.clone()),
            }
        }
        sums
    }
}
