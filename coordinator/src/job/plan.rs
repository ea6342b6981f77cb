//! A job in the terms of its graph: ranks and ticks.

use std::borrow::Cow;

use lowdiam_algorithms::{Plan, State, deterministic, directed, metric, spanning};
use lowdiam_graph::{Graph, Length, Rank};

use super::{Decompose, Job, Method, Task, TreeAlgorithm};
use crate::JobError;

/// One trial of a job.
pub(crate) enum Work {
    /// Phases, which any workers can run.
    Phases(Plan),
    /// A sequential algorithm, with its seed.
    Directed(directed::Parameters, u64),
}

impl Job {
    /// Checks the job against `graph`, and gives the graph that its workers are to hold.
    pub(crate) fn prepare<'g>(&self, graph: &'g Graph) -> Result<Cow<'g, Graph>, JobError> {
        self.validate()?;
        if self.task.is_directed() && graph.arcs().is_none() {
            return Err(JobError::Conflict(
                "a directed job needs a graph that was uploaded as `directed`",
            ));
        }
        self.work(graph, 0)?;
        self.inputs(graph)?;
        let follows_arcs = matches!(self.task, Task::Distances { directed: true, .. });
        let one_way = follows_arcs.then(|| graph.one_way()).flatten();
        Ok(one_way.map_or(Cow::Borrowed(graph), Cow::Owned))
    }

    pub(crate) fn work(&self, graph: &Graph, trial: u32) -> Result<Work, JobError> {
        let (scale, seed) = (graph.scale(), self.seed.wrapping_add(trial.into()));
        let plan = match self.task {
            Task::Decompose(ref decompose) | Task::Measure { ref decompose, .. } => {
                let Decompose { constants, polish, .. } = *decompose;
                let diameter = scale.floor(decompose.diameter);
                let algorithm = match decompose.algorithm {
                    Method::Undirected(algorithm) => algorithm,
                    Method::Directed(algorithm) => {
                        let separation = decompose.separation.map(|apart| scale.floor(apart));
                        let parameters =
                            directed::Parameters { algorithm, constants, diameter, separation };
                        return Ok(Work::Directed(parameters, seed));
                    }
                };
                let has_terminals = !decompose.terminals.is_empty();
                let plan =
                    Plan::clusters(graph, diameter, algorithm, constants, seed, has_terminals);
                if polish { plan.polished() } else { plan }
            }
            Task::Distances { ref source, .. } => Plan::distances(rank(graph, "", source)?),
            Task::Separator { diameter, epsilon } => {
                let ball_radius = Task::ball_radius(graph, diameter, epsilon);
                Plan::separator(graph, scale.floor(diameter), ball_radius, seed)
            }
            Task::Separate { separation, all, constants } => Plan::layers(
                deterministic::Plan::separated(graph, scale.floor(separation), all, constants),
            ),
            Task::Cover { radius, constants } => {
                Plan::layers(deterministic::Plan::cover(graph, scale.floor(radius), constants))
            }
            Task::Tree { algorithm, constants, epsilon } => match algorithm {
                TreeAlgorithm::LowStretch => {
                    Plan::spanning(spanning::Plan::low_stretch_tree(graph, constants), seed)
                }
                TreeAlgorithm::Deterministic => {
                    Plan::spanning(spanning::Plan::deterministic_tree(graph, constants), 0)
                }
                TreeAlgorithm::Mst => Plan::spanning(spanning::Plan::minimum_tree(), 0),
                TreeAlgorithm::Frt => Plan::metric(metric::Plan::frt(seed), seed),
                TreeAlgorithm::SkeletonFrt => {
                    let epsilon = epsilon.unwrap_or(metric::DEFAULT_EPSILON);
                    Plan::metric(metric::Plan::skeleton_frt(graph, epsilon, seed), seed)
                }
            },
            Task::Embed { constants } => {
                Plan::spanning(spanning::Plan::embedding(graph, constants), 0)
            }
            Task::Spanner { stretch } => Plan::metric(metric::Plan::spanner(graph, stretch), seed),
        };
        Ok(Work::Phases(plan.with_shortcuts(self.shortcuts)))
    }

    /// The state that a trial starts from, unless that is the default.
    pub(crate) fn inputs(&self, graph: &Graph) -> Result<Option<State>, JobError> {
        let has_inputs =
            |given: &&Decompose| !(given.terminals.is_empty() && given.radii.is_empty());
        let Some(decompose) = self.task.decomposition().filter(has_inputs) else { return Ok(None) };
        let (mut state, vertices) = (State::default(), graph.vertex_count());
        let deterministic::State { terminals, radii, .. } = &mut state.deterministic;
        for id in &decompose.terminals {
            terminals.slots_mut(vertices)[rank(graph, "among the terminals: ", id)?.index()] = true;
        }
        for (vertex, radius) in decompose.balls(graph)? {
            let widest = &mut radii.slots_mut(vertices)[vertex.index()];
            *widest = radius.max(*widest);
        }
        Ok(Some(state))
    }
}

impl Decompose {
    /// The centre and radius of each ball that should stay whole.
    pub(crate) fn balls(&self, graph: &Graph) -> Result<Vec<(Rank, Length)>, JobError> {
        let radii = self.radii.iter();
        radii
            .map(|(id, radius)| {
                Ok((rank(graph, "among the radii: ", id)?, graph.scale().floor(*radius)))
            })
            .collect()
    }
}

fn rank(graph: &Graph, list: &'static str, id: &str) -> Result<Rank, JobError> {
    graph.rank_of(id).ok_or_else(|| JobError::UnknownVertex(list, id.to_owned()))
}
