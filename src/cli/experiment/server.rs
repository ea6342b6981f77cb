//! Runs jobs on a coordinator, and leaves nothing there.
//!
//! The id of the uploaded graph is noted in the output folder. So an experiment that was killed
//! can delete that graph and its job when it is resumed.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use lowdiam_coordinator::Engine;
use lowdiam_graph::{Format, write};
use lowdiam_proto::v1;
use tonic::Code;

use super::graphs::Subject;
use super::results::unwritable;
use super::runner::Finished;
use super::setting::Setting;
use crate::client::Client;
use crate::failure::Failure;
use crate::text::{counted, tell};

/// A server takes names of 256 bytes, and a character has up to four.
const MAX_NAME_CHARACTERS: usize = 64;

/// How many of the newest jobs are searched for one that was left behind: a full page.
const JOBS_SEARCHED: u32 = 1000;

const NOTE: &str = ".upload";

pub struct Server {
    client: Client,
    folder: PathBuf,
    /// The id of the graph that is on the server.
    upload: Option<String>,
}

impl Server {
    /// Begins by deleting what an earlier experiment in `folder` left on the server.
    pub fn new(client: Client, folder: &Path) -> Result<Self, Failure> {
        let upload = fs::read_to_string(folder.join(NOTE)).ok();
        let mut server = Self { client, folder: folder.to_owned(), upload };
        server.tidy()?;
        Ok(server)
    }

    /// Says so if some of these `runs` will have to wait for nodes to join.
    pub fn warn_if_short_of<'a>(
        &self,
        runs: impl Iterator<Item = &'a Setting>,
    ) -> Result<(), Failure> {
        let on_nodes = runs.filter(|run| run.engine == Engine::Actors);
        let Some(wanted) = on_nodes.map(|run| run.nodes.unwrap_or(1)).max() else { return Ok(()) };
        let list =
            self.client.call(async |mut api| api.list_nodes(v1::ListNodesRequest {}).await)?;
        if list.nodes.len() < wanted.into() {
            let (url, present) = (&self.client.url, counted(list.nodes.len(), "node"));
            tell(format_args!("note: {url} has {present}, and some runs will wait for {wanted}"));
        }
        Ok(())
    }

    /// Runs a job on `subject`, which must be the same graph until [`tidy`](Self::tidy).
    pub fn run(
        &mut self,
        subject: &Subject,
        setting: &Setting,
        show: impl Fn(&str),
    ) -> Result<Finished, Failure> {
        let graph = match &self.upload {
            Some(id) => id.clone(),
            None => self.upload(subject)?,
        };
        let id = self.client.submit(&graph, &setting.job(&subject.graph), setting.nodes)?;
        self.client.wait(&id, |job| match job.state() {
            v1::JobState::Queued => show("waiting for its turn, or for nodes"),
            _ => show(&job.phase),
        })?;
        let mut table = Vec::new();
        let report = self.client.fetch(&id, &mut table);
        let report = report.map_err(|cause| Failure::of_writing(&self.client.url, cause))?;
        self.delete_job(&id)?;
        Ok(Finished { table, report })
    }

    fn upload(&mut self, Subject { graph, identity, file }: &Subject) -> Result<String, Failure> {
        let spool = || {
            let spool = tempfile::tempfile_in(&self.folder)?;
            write::graph(graph, Format::Edges, &spool).map(|()| spool)
        };
        let (file, format): (&File, _) = match file {
            Some((file, format)) => (file, *format),
            None => (&spool().map_err(unwritable(&self.folder))?, Format::Edges),
        };
        let header = v1::UploadHeader {
            name: identity.name.chars().take(MAX_NAME_CHARACTERS).collect(),
            format: format.name().to_owned(),
            ..Default::default()
        };
        let id = self.upload.insert(self.client.upload(&header, file)?);
        fs::write(self.folder.join(NOTE), &id).map_err(unwritable(&self.folder))?;
        Ok(id.clone())
    }

    /// Deletes the uploaded graph, and any job that is left on it.
    pub fn tidy(&mut self) -> Result<(), Failure> {
        let Some(graph_id) = self.upload.take() else { return Ok(()) };
        let request = v1::ListJobsRequest { page_size: JOBS_SEARCHED, ..Default::default() };
        let jobs = self.client.call(async |mut api| api.list_jobs(request.clone()).await)?.jobs;
        for job in jobs {
            if job.request.is_some_and(|request| request.graph_id == graph_id) {
                let request = v1::CancelJobRequest { job_id: job.id.clone() };
                or_gone(self.client.call(async |mut api| api.cancel_job(request.clone()).await))?;
                self.delete_job(&job.id)?;
            }
        }
        let request = v1::DeleteGraphRequest { graph_id };
        or_gone(self.client.call(async |mut api| api.delete_graph(request.clone()).await))?;
        fs::remove_file(self.folder.join(NOTE)).ok();
        Ok(())
    }

    fn delete_job(&self, id: &str) -> Result<(), Failure> {
        let request = v1::DeleteJobRequest { job_id: id.to_owned() };
        or_gone(self.client.call(async |mut api| api.delete_job(request.clone()).await))
    }
}

/// Forgives a call whose object is gone already.
fn or_gone<T>(outcome: Result<T, Failure>) -> Result<(), Failure> {
    match outcome {
        Ok(_) | Err(Failure::Refused { code: Code::NotFound, .. }) => Ok(()),
        Err(failure) => Err(failure),
    }
}
