//! The one loop that drives every job, on any workers.

use std::time::Instant;

use lowdiam_algorithms::network::{Forest, Vertex};
use lowdiam_algorithms::{State, Step, Summary};
use lowdiam_graph::{Graph, Rank};
use serde::{Deserialize, Serialize};
use tokio_util::sync::CancellationToken;

use crate::measure::Tally;
use crate::report::PhaseReport;
use crate::workers::{self, DirectWorkers};
use crate::{Engine, Job, JobError, Outcome, Task, Workers};

/// How far a job has come. With the workers' [`State`] it is all that is needed to go on.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Progress {
    /// How many trials are done. Only a measurement has more than one.
    pub trial: u32,
    /// The last phase of the current trial, and what it left to do.
    pub last: Option<(Step, Summary)>,
    /// Every phase so far. A measurement adds up those of one name.
    pub phases: Vec<PhaseReport>,
    pub(crate) tally: Tally,
}

/// Runs `job` on so many `threads` of this process, and tells `watch` the name of each phase
/// before it runs.
pub fn run(
    graph: &Graph,
    job: &Job,
    threads: usize,
    cancel: &CancellationToken,
    mut watch: impl FnMut(&Progress, &str),
) -> Result<Outcome, JobError> {
    job.plan(graph, 0)?;
    let started = Instant::now();
    let mut workers: Box<dyn Workers> = match job.engine {
        Engine::Actors => Box::new(workers::spawn(graph, job.model, threads, cancel)?),
        Engine::Direct => Box::new(DirectWorkers::new(graph, threads)?),
    };
    let mut outcome =
        drive(graph, job, &mut *workers, Progress::default(), |progress, step, _| {
            watch(progress, step.phase.name());
            if cancel.is_cancelled() { Err(JobError::Cancelled) } else { Ok(()) }
        })?;
    outcome.report.threads = Some(threads);
    outcome.report.seconds.compute = started.elapsed().as_secs_f64();
    Ok(outcome)
}

/// Takes `job` from `progress` to its end, on `workers` whose state belongs to that progress.
/// `before_phase` may save both, or stop the job.
pub fn drive(
    graph: &Graph,
    job: &Job,
    workers: &mut dyn Workers,
    mut progress: Progress,
    mut before_phase: impl FnMut(&Progress, Step, &mut dyn Workers) -> Result<(), JobError>,
) -> Result<Outcome, JobError> {
    loop {
        let plan = job.plan(graph, progress.trial)?;
        while let Some(step) = plan.next(progress.last) {
            before_phase(&progress, step, workers)?;
            let (name, started) = (step.phase.name(), Instant::now());
            let (summary, costs) = workers.run(step)?;
            tracing::debug!(phase = name, number = step.number, summary.remaining, "phase done");
            progress.last = Some((step, summary));
            progress.phases.push(PhaseReport::new(name, started.elapsed(), costs));
        }
        let state = workers.replace_state(State::default())?;
        let is_partition = matches!(job.task, Task::Decompose(_) | Task::Measure { .. });
        if !is_forest(graph, &state.clusters, is_partition) {
            return Err(JobError::Malformed);
        }
        if let Task::Measure { decompose, radius, .. } = job.task {
            progress.tally.add(graph, decompose.diameter, radius, state.clusters);
            progress.phases = PhaseReport::by_name(&progress.phases);
            (progress.trial, progress.last) = (progress.trial + 1, None);
            if progress.trial >= job.trials() {
                return Ok(Outcome::new(graph, job, State::default(), progress));
            }
        } else {
            return Ok(Outcome::new(graph, job, state, progress));
        }
    }
}

/// Whether `labels`, which may come from other processes, can be followed without leaving the graph.
fn is_forest(graph: &Graph, labels: &Forest, must_cover: bool) -> bool {
    let label = |rank: Rank| labels[Vertex::new(rank.index(), rank)];
    graph.ranks().all(|rank| match label(rank).tree() {
        Some(root) => {
            label(root).is_root()
                && label(root).source == root
                && label(rank).parent.index() < graph.vertex_count()
                && label(rank).is_root() == (root == rank)
        }
        None => !must_cover && !label(rank).is_root(),
    })
}
