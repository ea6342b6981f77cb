//! From the state that the last phase leaves, which may come from other processes, to a result.

use lowdiam_algorithms::State;
use lowdiam_algorithms::deterministic::{self, Stranded};
use lowdiam_algorithms::network::{Forest, Label};
use lowdiam_graph::{Graph, Rank};

use crate::report::{Findings, PhaseReport, Report};
use crate::{Answer, Decompose, Job, JobError, Task};

/// A finished job.
#[derive(Debug)]
pub struct Outcome {
    /// What it computed.
    pub answer: Answer,
    /// Figures about that, and what it cost.
    pub report: Report,
}

impl Outcome {
    pub(crate) fn new(
        graph: &Graph,
        job: &Job,
        answer: Answer,
        phases: Vec<PhaseReport>,
    ) -> Result<Self, JobError> {
        let findings = Findings::of(graph, &job.task, &answer)?;
        Ok(Self { answer, report: Report::new(graph, job, findings, phases) })
    }
}

impl Answer {
    /// The result of `task`, or of one of its trials.
    pub(crate) fn of(graph: &Graph, task: &Task, state: State) -> Result<Self, JobError> {
        fn malformed<E>(_: E) -> JobError {
            JobError::Malformed
        }
        Ok(match task {
            Task::Decompose(decompose) | Task::Measure { decompose, .. } => {
                Self::Clusters(clusters(graph, decompose, state.clusters)?)
            }
            Task::Distances { .. } => Self::Distances(forest(graph, state.clusters)?),
            Task::Separator { .. } => {
                let rows = graph.ranks().zip(state.separator.into_slots(graph.vertex_count()));
                let tree = state.pieces.into_slots(graph.vertex_count());
                let depths =
                    tree.iter().filter(|label| label.is_reached()).map(|label| label.distance);
                let removed = rows.filter_map(|(vertex, row)| Some((vertex, row.removal?)));
                Self::Separator(removed.collect(), depths.max().unwrap_or_default())
            }
            Task::Separate { .. } | Task::Cover { .. } => {
                let rows = state.deterministic.layer_rows(graph).collect();
                let mut layers = state.deterministic.layers.into_iter();
                layers.try_for_each(|layer| forest(graph, layer).map(drop))?;
                Self::Layers(rows)
            }
            Task::Tree { algorithm, .. } if algorithm.has_inner_nodes() => {
                Self::Tree(state.metric.tree(graph).map_err(malformed)?)
            }
            Task::Tree { .. } => Self::Tree(state.spanning.tree(graph).map_err(malformed)?),
            Task::Embed { .. } => Self::Embedding(state.spanning.into_embedding(graph)?),
            Task::Spanner { .. } => Self::Spanner(state.metric.spanner(graph).map_err(malformed)?),
        })
    }
}

fn clusters(
    graph: &Graph,
    decompose: &Decompose,
    mut clusters: Forest,
) -> Result<Vec<Label>, JobError> {
    if !decompose.terminals.is_empty() {
        let cells = deterministic::State { clusters, ..Default::default() };
        let too_far = |Stranded { vertex, diameter }| {
            let vertex = graph.id(vertex).to_string();
            match diameter.map(|diameter| graph.scale().display(diameter).to_string()) {
                Some(diameter) => JobError::TooFar { vertex, diameter },
                None => JobError::NoTerminal(vertex),
            }
        };
        clusters =
            cells.into_clusters(graph, graph.scale().floor(decompose.diameter)).map_err(too_far)?;
    }
    let labels = forest(graph, clusters)?;
    labels.iter().all(|label| label.is_reached()).then_some(labels).ok_or(JobError::Malformed)
}

/// The labels by rank, if they can be followed without leaving the graph.
fn forest(graph: &Graph, labels: Forest) -> Result<Vec<Label>, JobError> {
    let labels = labels.into_slots(graph.vertex_count());
    let is_centre = |root: Rank| {
        labels.get(root.index()).is_some_and(|its| its.is_root() && its.source == root)
    };
    let is_sound = |(rank, label): (Rank, &Label)| match label.tree() {
        Some(root) => {
            is_centre(root)
                && label.parent.index() < labels.len()
                && label.is_root() == (root == rank)
        }
        None => !label.is_root(),
    };
    let is_forest = graph.ranks().zip(&labels).all(is_sound);
    is_forest.then_some(labels).ok_or(JobError::Malformed)
}
