//! One attempt at a stored job: from its latest checkpoint to its stored result.

use std::sync::Arc;
use std::time::Instant;

use lowdiam_graph::Graph;
use tokio_util::sync::CancellationToken;
use tonic::{Code, Status};

use super::{Core, convert, replay};
use crate::cluster::{Member, Nodes};
use crate::store::{Ending, JobRecord, NewGraph};
use crate::workers::DirectWorkers;
use crate::{Engine, Job, JobError, Outcome, Progress, Workers, default_threads, drive};

pub(super) struct Attempt {
    core: Arc<Core>,
    record: JobRecord,
    cancel: CancellationToken,
    /// How many attempts count against the job if this one fails.
    pub strikes: u32,
    /// The furthest [`position`] of any attempt.
    pub furthest: i64,
}

/// How far a job has come, as a number that rises with every phase.
fn position(progress: &Progress) -> i64 {
    i64::from(progress.trial) << 32
        | progress.last.map_or(0, |(step, _)| i64::from(step.number) + 1)
}

impl Attempt {
    pub fn new(core: Arc<Core>, record: JobRecord, cancel: CancellationToken) -> Self {
        Self { strikes: record.strikes + 1, furthest: record.furthest, core, record, cancel }
    }

    /// Stores the job's result and report. A failure is `UNAVAILABLE` or `INTERNAL` if another
    /// attempt may do better, and `CANCELLED` if this one was told to stop.
    pub fn run(&mut self, nodes: Vec<Arc<Member>>) -> Result<(), Status> {
        let started = Instant::now();
        let job = convert::job(&self.record.request)?;
        let NewGraph { graph, remarks, .. } =
            replay::stored(&self.core.store, &self.record.request.graph_id)?;
        let load = started.elapsed();

        let started = Instant::now();
        let Outcome { answer, mut report } =
            self.compute(&graph, &job, nodes).map_err(|error| {
                let code = match error {
                    JobError::Cancelled => Code::Cancelled,
                    _ if error.is_bad_request() => Code::InvalidArgument,
                    _ => Code::Unavailable,
                };
                Status::new(code, error.to_string())
            })?;
        report.notes.splice(..0, remarks);
        report.seconds.load = load.as_secs_f64();
        report.seconds.compute += started.elapsed().as_secs_f64();

        let started = Instant::now();
        self.core.store.save_result(&self.record, |file| answer.write_table(&graph, file))?;
        report.seconds.write = started.elapsed().as_secs_f64();
        if self.core.store.end_job(&self.record.job.id, Ending::Succeeded(report.to_json()))? {
            tracing::info!("job succeeded");
        }
        Ok(())
    }

    fn compute(
        &mut self,
        graph: &Graph,
        job: &Job,
        nodes: Vec<Arc<Member>>,
    ) -> Result<Outcome, JobError> {
        let network = job.prepare(graph)?;
        if job.engine == Engine::Direct {
            let threads = default_threads(graph);
            let mut outcome =
                self.resume(graph, job, &mut DirectWorkers::new(&network, threads)?)?;
            outcome.report.threads = Some(threads);
            return Ok(outcome);
        }
        let mut shards =
            Nodes::start(&self.record.job.id, &network, job.model, nodes, &self.cancel)?;
        let mut outcome = self.resume(graph, job, &mut shards)?;
        outcome.report.cluster = Some(shards.crew.usage(self.record.job.attempts + 1));
        Ok(outcome)
    }

    /// Drives the job on from its checkpoint. The report's compute time is that before it.
    fn resume(
        &mut self,
        graph: &Graph,
        job: &Job,
        workers: &mut dyn Workers,
    ) -> Result<Outcome, JobError> {
        let (progress, state) = self.core.store.load_checkpoint(&self.record).unwrap_or_default();
        let earlier_seconds = progress.phases.iter().fold(0.0, |sum, phase| sum + phase.seconds);
        let mut saved = (position(&progress), Instant::now());
        if saved.0 > 0 {
            tracing::info!(
                trial = progress.trial,
                phases_done = saved.0 as u32,
                "resumed from a checkpoint"
            );
        }
        workers.replace_state(state)?;
        let cancel = self.cancel.clone();
        let mut outcome =
            drive(graph, job, workers, progress, &cancel, |progress, phase, workers| {
                let is_draining = self.core.draining.is_cancelled();
                let is_due =
                    is_draining || saved.1.elapsed() >= self.core.limits.checkpoint_interval;
                if is_due && position(progress) > saved.0 {
                    self.checkpoint(progress, workers)?;
                    saved = (position(progress), Instant::now());
                }
                if is_draining || self.cancel.is_cancelled() {
                    return Err(JobError::Cancelled);
                }
                self.announce(progress, phase);
                Ok(())
            })?;
        outcome.report.seconds.compute = earlier_seconds;
        Ok(outcome)
    }

    /// A checkpoint that cannot be written only costs time later, so the job goes on.
    fn checkpoint(&self, progress: &Progress, workers: &mut dyn Workers) -> Result<(), JobError> {
        match self.core.store.save_checkpoint(&self.record, progress, &workers.copy_state()?) {
            Ok(()) => tracing::info!(
                trial = progress.trial,
                phases_done = position(progress) as u32,
                "checkpoint saved"
            ),
            Err(error) => tracing::warn!(%error, "checkpoint not saved"),
        }
        Ok(())
    }

    fn announce(&mut self, progress: &Progress, phase: &'static str) {
        tracing::info!(
            phase,
            number = position(progress) as u32,
            trial = progress.trial,
            "phase started"
        );
        if position(progress) > self.furthest {
            self.furthest = position(progress);
            if std::mem::replace(&mut self.strikes, 1) > 1 {
                let Self { core, record, furthest, .. } = self;
                core.store.note_attempt(&record.job.id, 1, *furthest, &record.job.error).ok();
            }
        }
        self.core.running.send_modify(|running| {
            if let Some(running) = running {
                (running.phase, running.trials_done) = (phase, progress.trial);
                running.phases.clone_from(&progress.phases);
            }
        });
    }
}
