//! A blocking client of the public API, which carries on when the coordinator restarts.

mod source;

use std::cell::Cell;
use std::error::Error;
use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use lowdiam_coordinator::Job;
use lowdiam_coordinator::report::Report;
use lowdiam_coordinator::server::convert;
use lowdiam_proto::v1::lowdiam_client::LowdiamClient;
use lowdiam_proto::v1::{self, JobState, get_result_response};
use lowdiam_proto::{Connection, Security, connect, describe, random_key};
use tokio::runtime::{Builder, Runtime};
use tonic::{Code, Response, Status};

use crate::failure::Failure;
use source::Source;

/// How long a server may take to appear at all, so that one can be started just before its client.
const FIRST_PATIENCE: Duration = Duration::from_secs(3);

/// How long a server that has answered may then be away.
const RESTART_PATIENCE: Duration = Duration::from_secs(600);

/// How long a connection may be silent before it is made anew.
const CONNECTION_PATIENCE: Duration = Duration::from_secs(15);

const RETRY_PAUSE: Duration = Duration::from_millis(200);

/// The end of a result holds the report, which grows with the number of phases.
const MAX_MESSAGE_BYTES: usize = 1 << 28;

pub type Api = LowdiamClient<Connection>;

pub struct Client {
    runtime: Runtime,
    api: Api,
    pub url: String,
    /// When the server last answered.
    last_answer: Cell<Option<Instant>>,
    api_revision: Cell<u32>,
}

impl Client {
    pub fn new(url: &str, security: &Security) -> Result<Self, Failure> {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build();
        let runtime = runtime.map_err(Failure::Runtime)?;
        let connection = runtime.block_on(async { connect(url, security, CONNECTION_PATIENCE) })?;
        let api = LowdiamClient::new(connection).max_decoding_message_size(MAX_MESSAGE_BYTES);
        Ok(Self {
            runtime,
            api,
            url: url.to_owned(),
            last_answer: Cell::new(None),
            api_revision: Cell::new(0),
        })
    }

    /// Makes a call, again and again while the server cannot be reached.
    pub fn call<T>(
        &self,
        mut call: impl AsyncFnMut(Api) -> Result<Response<T>, Status>,
    ) -> Result<T, Failure> {
        self.persist(async |api| call(api).await.map(Response::into_inner))
    }

    fn persist<T>(
        &self,
        mut call: impl AsyncFnMut(Api) -> Result<T, Status>,
    ) -> Result<T, Failure> {
        let mut away_since: Option<Instant> = None;
        loop {
            let status = match self.runtime.block_on(call(self.api.clone())) {
                Ok(answer) => {
                    self.note_answer();
                    return Ok(answer);
                }
                Err(status) => status,
            };
            let (is_lost, cause) = (is_lost(&status), describe(&status));
            if !is_lost {
                return Err(Failure::Refused { code: status.code(), cause });
            }
            let last_answer = self.last_answer.get();
            let since =
                away_since.filter(|&since| Some(since) > last_answer).unwrap_or_else(|| {
                    if last_answer.is_some() {
                        tracing::warn!(
                            server = self.url,
                            cause,
                            "waiting for the coordinator to come back"
                        );
                    }
                    Instant::now()
                });
            if since.elapsed() > last_answer.map_or(FIRST_PATIENCE, |_| RESTART_PATIENCE) {
                return Err(Failure::Unreachable { url: self.url.clone(), cause });
            }
            away_since = Some(since);
            std::thread::sleep(RETRY_PAUSE);
        }
    }

    fn note_answer(&self) {
        self.last_answer.set(Some(Instant::now()));
    }

    /// Uploads a file from its start, and returns the graph's id.
    pub fn upload(&self, header: &v1::UploadHeader, file: &File) -> Result<String, Failure> {
        let unreadable = |cause| Failure::Usage(format!("{}: {cause}", header.name));
        let source = Arc::new(Source::new(file.try_clone().map_err(unreadable)?));
        let graph = self.call(async |mut api| {
            api.upload_graph(tokio_stream::iter(Arc::clone(&source).messages(header.clone()))).await
        });
        let graph = source.take_failure().map_or(graph, |cause| Err(unreadable(cause)))?;
        self.api_revision.set(graph.api_revision);
        let v1::UploadHeader { name, format, transient, .. } = header.clone();
        self.require_revision(
            *header != v1::UploadHeader { name, format, transient, ..Default::default() },
        )?;
        Ok(graph.id)
    }

    /// Refuses what `is_needed` and the server of the last upload would ignore without a word.
    fn require_revision(&self, is_needed: bool) -> Result<(), Failure> {
        match is_needed && self.api_revision.get() == 0 {
            true => Err(Failure::Usage(format!("{} is too old for these flags", self.url))),
            false => Ok(()),
        }
    }

    /// Submits `job`, once however often the call has to be made, and returns its id.
    pub fn submit(&self, graph_id: &str, job: &Job, nodes: Option<u16>) -> Result<String, Failure> {
        self.require_revision(
            job.shortcuts
                || job.task.decomposition().is_some_and(|given| !given.terminals.is_empty()),
        )?;
        let request = v1::SubmitJobRequest {
            graph_id: graph_id.to_owned(),
            idempotency_key: random_key()?,
            nodes: nodes.map_or(0, u32::from),
            ..convert::request(job)
        };
        Ok(self.call(async |mut api| api.submit_job(request.clone()).await)?.id)
    }

    /// Shows `watch` each change of a job, until it ends. It is a failure unless it succeeds.
    pub fn wait(&self, id: &str, mut watch: impl FnMut(&v1::Job)) -> Result<(), Failure> {
        let job = self.persist(async |mut api| {
            let mut news =
                api.watch_job(v1::WatchJobRequest { job_id: id.to_owned() }).await?.into_inner();
            while let Some(job) = news.message().await?.and_then(|news| news.job) {
                self.note_answer();
                if !matches!(job.state(), JobState::Queued | JobState::Running) {
                    return Ok(job);
                }
                watch(&job);
            }
            Err(Status::unavailable("the stream ended before the job"))
        })?;
        match job.state() {
            JobState::Succeeded => Ok(()),
            JobState::Cancelled => Err(Failure::Refused {
                code: Code::Cancelled,
                cause: format!("job {id} was cancelled"),
            }),
            _ => {
                let cause = format!("{}: job {id} failed: {}", job.graph_name, job.error);
                Err(Failure::Refused {
                    code: if job.error_code == Code::InvalidArgument as i32 {
                        Code::InvalidArgument
                    } else {
                        Code::Aborted
                    },
                    cause,
                })
            }
        }
    }

    /// Writes a job's table to `sink`, and returns its report. The server's failure comes as an
    /// error that holds a [`Failure`].
    pub fn fetch(&self, id: &str, sink: &mut dyn Write) -> io::Result<Report> {
        use get_result_response::Part;
        let mut offset = 0;
        let fetched = self.persist(async |mut api| {
            let request = v1::GetResultRequest { job_id: id.to_owned(), offset };
            let mut parts = api.get_result(request).await?.into_inner();
            loop {
                // A slow sink, such as a pager, makes the server give up on the stream.
                let message = parts.message().await.map_err(|status| match status.code() {
                    Code::DeadlineExceeded => Status::unavailable(status.message()),
                    _ => status,
                })?;
                match message.ok_or_else(|| Status::unavailable("the result was cut short"))?.part {
                    Some(Part::TableBytes(bytes)) => match sink.write_all(&bytes) {
                        Ok(()) => offset += bytes.len() as u64,
                        Err(error) => return Ok(Err(error)),
                    },
                    Some(Part::End(end)) => return Ok(Ok(end.report_json)),
                    None => {}
                }
                self.note_answer();
            }
        });
        let report = serde_json::from_str(&fetched.map_err(io::Error::other)??);
        let unreadable = |cause| Failure::Refused {
            code: Code::Internal,
            cause: format!("cannot read the server's report: {cause}"),
        };
        report.map_err(|cause| io::Error::other(unreadable(cause)))
    }
}

/// Whether the connection failed, rather than the server saying no.
fn is_lost(status: &Status) -> bool {
    status.source().is_some()
        || matches!(status.code(), Code::Unavailable | Code::Unknown | Code::Cancelled)
}
