//! The one loop that drives every job, on any workers.

use std::time::Instant;

use lowdiam_algorithms::{State, Step, Summary, directed};
use lowdiam_graph::Graph;
use serde::{Deserialize, Serialize};
use tokio_util::sync::CancellationToken;

use crate::job::Work;
use crate::measure::Tally;
use crate::report::PhaseReport;
use crate::workers::{self, DirectWorkers};
use crate::{Answer, Engine, Job, JobError, Outcome, Task, Workers};

/// The name of the one phase of a directed decomposition.
const CARVING: &str = "carving";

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
    let (started, network) = (Instant::now(), job.prepare(graph)?);
    let mut workers: Box<dyn Workers> = match job.engine {
        Engine::Actors => Box::new(workers::spawn(&network, job.model, threads, cancel)?),
        Engine::Direct => Box::new(DirectWorkers::new(&network, threads)?),
    };
    let before_phase = |progress: &Progress, phase: &'static str, _: &mut dyn Workers| {
        watch(progress, phase);
        if cancel.is_cancelled() { Err(JobError::Cancelled) } else { Ok(()) }
    };
    let mut outcome = drive(graph, job, &mut *workers, Progress::default(), cancel, before_phase)?;
    outcome.report.threads = Some(threads);
    outcome.report.seconds.compute = started.elapsed().as_secs_f64();
    Ok(outcome)
}

/// Takes `job` from `progress` to its end, on `workers` whose state belongs to that progress.
/// `before_phase` is told its name, and may save both or stop the job.
pub(crate) fn drive(
    graph: &Graph,
    job: &Job,
    workers: &mut dyn Workers,
    mut progress: Progress,
    cancel: &CancellationToken,
    mut before_phase: impl FnMut(&Progress, &'static str, &mut dyn Workers) -> Result<(), JobError>,
) -> Result<Outcome, JobError> {
    loop {
        let answer = match job.work(graph, progress.trial)? {
            Work::Phases(plan) => {
                if progress.last.is_none()
                    && let Some(inputs) = job.inputs(graph)?
                {
                    workers.replace_state(inputs)?;
                }
                while let Some(step) = plan.next(progress.last) {
                    before_phase(&progress, step.phase.name(), workers)?;
                    progress.run(step, workers)?;
                }
                Answer::of(graph, &job.task, workers.replace_state(State::default())?)?
            }
            Work::Directed(parameters, seed) => {
                before_phase(&progress, CARVING, workers)?;
                let started = Instant::now();
                let clustering =
                    directed::decompose(graph, parameters, seed, &|| cancel.is_cancelled());
                progress.phases.push(PhaseReport::new(CARVING, started.elapsed(), None));
                Answer::Ordered(clustering.ok_or(JobError::Cancelled)?)
            }
        };
        let Task::Measure { ref decompose, radius, .. } = job.task else {
            return Outcome::new(graph, job, answer, progress.phases);
        };
        progress.tally.add(graph, decompose, radius, answer);
        progress.phases = PhaseReport::by_name(&progress.phases);
        (progress.trial, progress.last) = (progress.trial + 1, None);
        if progress.trial >= job.trials() {
            let answer =
                Answer::Measurement(progress.tally.finish(graph, decompose, radius).into());
            return Outcome::new(graph, job, answer, progress.phases);
        }
    }
}

impl Progress {
    fn run(&mut self, step: Step, workers: &mut dyn Workers) -> Result<(), JobError> {
        let (name, started) = (step.phase.name(), Instant::now());
        let (summary, costs) = workers.run(step)?;
        tracing::debug!(phase = name, number = step.number, summary.remaining, "phase done");
        self.last = Some((step, summary));
        self.phases.push(PhaseReport::new(name, started.elapsed(), costs));
        Ok(())
    }
}
