//! The public service, call by call.

use std::sync::Arc;

use lowdiam_proto::v1::lowdiam_server::Lowdiam;
use lowdiam_proto::v1::{self, JobState};
use tokio::task::block_in_place;
use tonic::{Request, Response, Status, Streaming};

use super::replay::excerpt;
use super::streams::{self, Outflow};
use super::{Core, convert, upload};
use crate::report::{PhaseReport, Report};
use crate::store::{Admission, Deletion, Ending, JobRecord, Page};

/// The longest name or idempotency key.
pub(super) const MAX_LABEL_BYTES: usize = 256;

const DEFAULT_PAGE_SIZE: u32 = 100;
const MAX_PAGE_SIZE: u32 = 1000;

/// No cluster is larger, so a job that asks for more nodes would wait for ever.
const MAX_NODES: u32 = crate::cluster::MAX_NODES as u32;

type Answer<T> = Result<Response<T>, Status>;

pub(super) struct Api(pub Arc<Core>);

#[tonic::async_trait]
impl Lowdiam for Api {
    type WatchJobStream = Outflow<v1::WatchJobResponse>;
    type GetResultStream = Outflow<v1::GetResultResponse>;

    async fn upload_graph(
        &self,
        request: Request<Streaming<v1::UploadGraphRequest>>,
    ) -> Answer<v1::Graph> {
        let stored = upload::receive(&self.0, request.into_inner()).await;
        let stored = stored
            .inspect_err(|status| tracing::info!(cause = status.message(), "upload refused"))?;
        tracing::info!(graph = stored.id, stored.vertices, stored.edges, "graph stored");
        Ok(Response::new(stored))
    }

    async fn get_graph(&self, request: Request<v1::GetGraphRequest>) -> Answer<v1::Graph> {
        let id = &request.get_ref().graph_id;
        block_in_place(|| self.0.store.graph(id))?
            .map(Response::new)
            .ok_or_else(|| not_found("graph", id))
    }

    async fn list_graphs(
        &self,
        request: Request<v1::ListGraphsRequest>,
    ) -> Answer<v1::ListGraphsResponse> {
        let page = page(request.get_ref().page_size, &request.get_ref().page_token)?;
        let (numbers, graphs): (Vec<_>, _) =
            block_in_place(|| self.0.store.graphs(page))?.into_iter().unzip();
        Ok(Response::new(v1::ListGraphsResponse {
            graphs,
            next_page_token: token_after(page, &numbers),
        }))
    }

    async fn delete_graph(
        &self,
        request: Request<v1::DeleteGraphRequest>,
    ) -> Answer<v1::DeleteGraphResponse> {
        let id = &request.get_ref().graph_id;
        match block_in_place(|| self.0.store.delete_graph(id))? {
            Deletion::Done => Ok(Response::new(v1::DeleteGraphResponse {})),
            Deletion::NotFound => Err(not_found("graph", id)),
            Deletion::InUse => {
                Err(Status::failed_precondition(format!("a job still needs graph {id}")))
            }
        }
    }

    async fn submit_job(&self, request: Request<v1::SubmitJobRequest>) -> Answer<v1::Job> {
        let (request, max_queue) = (request.get_ref(), self.0.limits.max_queue);
        convert::job(request)?;
        if request.idempotency_key.len() > MAX_LABEL_BYTES {
            return Err(Status::invalid_argument(format!(
                "idempotency_key: longer than {MAX_LABEL_BYTES} bytes"
            )));
        }
        if request.nodes > MAX_NODES {
            return Err(Status::invalid_argument(format!(
                "nodes: a cluster has at most {MAX_NODES}"
            )));
        }
        match block_in_place(|| self.0.store.submit(request, max_queue))? {
            Admission::Accepted(record) => {
                tracing::info!(job = record.job.id, graph = request.graph_id, "job accepted");
                self.0.submissions.send_replace(());
                Ok(Response::new(self.0.describe(*record).0))
            }
            Admission::KeyIsTaken => {
                Err(Status::already_exists("the idempotency key belongs to another request"))
            }
            Admission::NoSuchGraph => Err(not_found("graph", &request.graph_id)),
            Admission::QueueIsFull => Err(Status::resource_exhausted(format!(
                "the queue is full, with {max_queue} jobs (--max-queue)"
            ))),
        }
    }

    async fn get_job(&self, request: Request<v1::GetJobRequest>) -> Answer<v1::Job> {
        Ok(Response::new(self.0.describe(self.0.find(&request.get_ref().job_id)?).0))
    }

    async fn list_jobs(
        &self,
        request: Request<v1::ListJobsRequest>,
    ) -> Answer<v1::ListJobsResponse> {
        let page = page(request.get_ref().page_size, &request.get_ref().page_token)?;
        block_in_place(|| {
            let describe = |record: JobRecord| (record.number, self.0.describe(record).0);
            let (numbers, jobs): (Vec<_>, _) =
                self.0.store.jobs(page)?.into_iter().map(describe).unzip();
            Ok(Response::new(v1::ListJobsResponse {
                jobs,
                next_page_token: token_after(page, &numbers),
            }))
        })
    }

    async fn watch_job(
        &self,
        request: Request<v1::WatchJobRequest>,
    ) -> Answer<Self::WatchJobStream> {
        let record = self.0.find(&request.get_ref().job_id)?;
        Ok(Response::new(streams::watch(Arc::clone(&self.0), record.job.id)))
    }

    async fn get_result(
        &self,
        request: Request<v1::GetResultRequest>,
    ) -> Answer<Self::GetResultStream> {
        let record = self.0.find(&request.get_ref().job_id)?;
        let Some(report) = record.report.clone() else {
            let why = match record.job.state() {
                JobState::Failed => format!("it failed: {}", record.job.error),
                JobState::Cancelled => "it was cancelled".to_owned(),
                _ => "it has not ended".to_owned(),
            };
            return Err(Status::failed_precondition(format!(
                "job {} has no result, as {why}",
                record.job.id
            )));
        };
        let table = block_in_place(|| self.0.store.open_result(&record, request.get_ref().offset))?;
        Ok(Response::new(streams::result(&self.0, table, report)))
    }

    async fn cancel_job(&self, request: Request<v1::CancelJobRequest>) -> Answer<v1::Job> {
        let id = self.0.find(&request.get_ref().job_id)?.job.id;
        if block_in_place(|| self.0.store.end_job(&id, Ending::Cancelled))? {
            tracing::info!(job = id, "job cancelled");
        }
        self.0.running.send_modify(|running| {
            running
                .iter()
                .filter(|running| running.id == id)
                .for_each(|running| running.cancel.cancel());
        });
        Ok(Response::new(self.0.describe(self.0.find(&id)?).0))
    }

    async fn delete_job(
        &self,
        request: Request<v1::DeleteJobRequest>,
    ) -> Answer<v1::DeleteJobResponse> {
        let id = &request.get_ref().job_id;
        match block_in_place(|| self.0.store.delete_job(id))? {
            Deletion::Done => Ok(Response::new(v1::DeleteJobResponse {})),
            Deletion::NotFound => Err(not_found("job", id)),
            Deletion::InUse => {
                Err(Status::failed_precondition(format!("job {id} has not ended; cancel it first")))
            }
        }
    }

    async fn list_nodes(&self, _: Request<v1::ListNodesRequest>) -> Answer<v1::ListNodesResponse> {
        let members = self.0.members.watch();
        let nodes =
            members.borrow().iter().map(|member| v1::Node { url: member.url.clone() }).collect();
        Ok(Response::new(v1::ListNodesResponse { nodes }))
    }
}

impl Core {
    pub(super) fn find(&self, id: &str) -> Result<JobRecord, Status> {
        block_in_place(|| self.store.job(id))?.ok_or_else(|| not_found("job", id))
    }

    /// A job as clients see it, and its finished phases.
    pub(super) fn describe(
        &self,
        JobRecord { mut job, report, request, .. }: JobRecord,
    ) -> (v1::Job, Vec<PhaseReport>) {
        let mut phases = Vec::new();
        if let Some(report) = report {
            phases = serde_json::from_str(&report)
                .map(|report: Report| report.phases)
                .unwrap_or_default();
            if let Some(v1::submit_job_request::Task::Measure(measure)) = request.task {
                job.trials_done = measure.trials;
            }
        } else if let Some(running) = &*self.running.borrow()
            && running.id == job.id
            && job.state() == JobState::Queued
        {
            job.set_state(JobState::Running);
            (job.phase, job.trials_done) = (running.phase.to_owned(), running.trials_done);
            phases.clone_from(&running.phases);
        }
        job.costs = PhaseReport::total_costs(&phases).map(convert::costs);
        (job, phases)
    }
}

fn not_found(kind: &str, id: &str) -> Status {
    Status::not_found(format!("there is no {kind} `{}`", excerpt(id)))
}

fn page(size: u32, token: &str) -> Result<Page, Status> {
    let before = if token.is_empty() { Ok(i64::MAX) } else { token.parse() };
    let before =
        before.map_err(|_| Status::invalid_argument("page_token: not one that a list gave out"))?;
    Ok(Page { before, size: if size == 0 { DEFAULT_PAGE_SIZE } else { size.min(MAX_PAGE_SIZE) } })
}

/// The token for what follows the rows with these `numbers`, if they fill the page.
fn token_after(page: Page, numbers: &[i64]) -> String {
    numbers.get(page.size as usize - 1).map(i64::to_string).unwrap_or_default()
}
