//! Calls to the public API, and the messages for them.

use std::fmt::Debug;

use lowdiam_proto::v1::lowdiam_client::LowdiamClient;
use lowdiam_proto::v1::submit_job_request::Task;
use lowdiam_proto::v1::upload_graph_request::Part;
use lowdiam_proto::v1::{self, get_result_response};
use lowdiam_proto::{Connection, Security, Token, connect};
use tokio::runtime::{Builder, Runtime};
use tokio_stream::{Stream, StreamExt};
use tonic::{Code, Response, Status};

use super::PATIENCE;

/// One connection, whose calls block.
pub struct Api {
    pub connection: Connection,
    pub runtime: Runtime,
}

impl Api {
    pub fn new(url: &str, token: Option<&str>) -> Self {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let token = token.map(|text| Token::new(text).unwrap());
        let security = Security { token, ..Security::default() };
        let connection = runtime.block_on(async { connect(url, &security, PATIENCE) }).unwrap();
        Self { connection, runtime }
    }

    pub fn client(&self) -> LowdiamClient<Connection> {
        LowdiamClient::new(self.connection.clone())
    }

    pub fn wait<T>(&self, future: impl Future<Output = T>) -> T {
        let bounded = async { tokio::time::timeout(PATIENCE, future).await };
        self.runtime.block_on(bounded).expect("a call hangs")
    }

    pub fn call<T>(
        &self,
        call: impl Future<Output = Result<Response<T>, Status>>,
    ) -> Result<T, Status> {
        self.wait(call).map(Response::into_inner)
    }

    pub fn upload(&self, parts: impl Into<Vec<Part>>) -> Result<v1::Graph, Status> {
        self.call(self.start_upload(tokio_stream::iter(parts.into())))
    }

    pub fn start_upload<S: Stream<Item = Part> + Send + 'static>(
        &self,
        parts: S,
    ) -> impl Future<Output = Result<Response<v1::Graph>, Status>> + use<S> {
        let mut client = self.client();
        let messages = parts.map(|part| v1::UploadGraphRequest { part: Some(part) });
        async move { client.upload_graph(messages).await }
    }

    /// Stores the path a, b, c, and returns its id.
    pub fn path(&self) -> String {
        self.upload([edges(&[("a", "b", 1.5), ("b", "c", 2.0)]), end()]).unwrap().id
    }

    pub fn submit(&self, request: &v1::SubmitJobRequest) -> Result<v1::Job, Status> {
        self.call(self.client().submit_job(request.clone()))
    }

    pub fn job(&self, id: &str) -> Result<v1::Job, Status> {
        self.call(self.client().get_job(v1::GetJobRequest { job_id: id.into() }))
    }

    pub fn cancel(&self, id: &str) -> Result<v1::Job, Status> {
        self.call(self.client().cancel_job(v1::CancelJobRequest { job_id: id.into() }))
    }

    pub fn delete_job(&self, id: &str) -> Result<v1::DeleteJobResponse, Status> {
        self.call(self.client().delete_job(v1::DeleteJobRequest { job_id: id.into() }))
    }

    pub fn delete_graph(&self, id: &str) -> Result<v1::DeleteGraphResponse, Status> {
        self.call(self.client().delete_graph(v1::DeleteGraphRequest { graph_id: id.into() }))
    }

    pub fn jobs(&self) -> Result<Vec<v1::Job>, Status> {
        Ok(self.call(self.client().list_jobs(v1::ListJobsRequest::default()))?.jobs)
    }

    pub fn graphs(&self) -> Vec<v1::Graph> {
        self.call(self.client().list_graphs(v1::ListGraphsRequest::default())).unwrap().graphs
    }

    /// Watches a job to its end, and returns it with its phases.
    pub fn watch(&self, id: &str) -> (v1::Job, Vec<v1::Phase>) {
        let request = v1::WatchJobRequest { job_id: id.into() };
        let mut stream = self.call(self.client().watch_job(request)).unwrap();
        let (mut job, mut phases) = (None, Vec::new());
        while let Some(news) = self.wait(stream.message()).unwrap() {
            phases.truncate(news.phases_kept as usize);
            phases.extend(news.phases);
            job = news.job;
        }
        (job.unwrap(), phases)
    }

    /// Submits a job, and returns it once it has ended.
    pub fn run(&self, request: &v1::SubmitJobRequest) -> v1::Job {
        self.watch(&self.submit(request).unwrap().id).0
    }

    pub fn table(&self, id: &str, offset: u64) -> Result<String, Status> {
        let request = v1::GetResultRequest { job_id: id.into(), offset };
        let mut stream = self.call(self.client().get_result(request))?;
        let mut table = Vec::new();
        loop {
            match self.wait(stream.message())?.and_then(|message| message.part).unwrap() {
                get_result_response::Part::TableBytes(bytes) => table.extend(bytes),
                get_result_response::Part::End(_) => return Ok(String::from_utf8(table).unwrap()),
            }
        }
    }
}

pub trait Refusal {
    /// Asserts that a call failed with this `code`, and said this `phrase`.
    #[track_caller]
    fn refused(self, code: Code, phrase: &str);
}

impl<T: Debug> Refusal for Result<T, Status> {
    fn refused(self, code: Code, phrase: &str) {
        let status = self.unwrap_err();
        assert!(status.code() == code && status.message().contains(phrase), "{status:?}");
    }
}

pub fn header(name: &str) -> Part {
    Part::Header(v1::UploadHeader { name: name.into(), ..Default::default() })
}

pub fn file(bytes: impl Into<Vec<u8>>) -> Part {
    Part::FileBytes(bytes.into().into())
}

pub fn vertices(ids: &[&str]) -> Part {
    Part::Vertices(v1::Vertices { ids: ids.iter().map(|&id| id.into()).collect() })
}

pub fn edges(edges: &[(&str, &str, f64)]) -> Part {
    let edges = edges.iter().map(|&(source, target, length)| v1::Edge {
        source: source.into(),
        target: target.into(),
        length: Some(length),
        importance: None,
    });
    Part::Edges(v1::Edges { edges: edges.collect() })
}

pub fn end() -> Part {
    Part::End(v1::UploadEnd {})
}

/// A job for actors.
pub fn request(graph: &str, task: Task) -> v1::SubmitJobRequest {
    v1::SubmitJobRequest { graph_id: graph.into(), task: Some(task), ..Default::default() }
}

/// A job that needs no node.
pub fn distances(graph: &str, source: &str) -> v1::SubmitJobRequest {
    let task = Task::Distances(v1::Distances { source: source.into(), directed: false });
    v1::SubmitJobRequest { engine: v1::Engine::Direct.into(), ..request(graph, task) }
}

/// A job for actors that outlasts any test.
pub fn endless(graph: &str) -> v1::SubmitJobRequest {
    let decompose = Some(v1::Decompose { diameter: "4".into(), ..Default::default() });
    let measure = v1::Measure { decompose, trials: 1_000_000, ..Default::default() };
    request(graph, Task::Measure(measure))
}
