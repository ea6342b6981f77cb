//! Stored jobs and their results.

use std::io;

use lowdiam_proto::v1::submit_job_request::Task;
use lowdiam_proto::v1::{self, JobState, SubmitJobRequest};
use prost::Message;
use rusqlite::types::Type;
use rusqlite::{OptionalExtension, Params, Row, params};
use tonic::Code;

use super::{Content, Deletion, Draft, Page, RESULTS, Store, StoreError, new_id, now, sealed};

/// A row of the table of jobs.
#[derive(Clone, Debug)]
pub(crate) struct JobRecord {
    pub number: i64,
    /// What clients see of it, but for what only a run or its report can tell.
    pub job: v1::Job,
    pub request: SubmitJobRequest,
    /// How many attempts were started since one last got further than all before it.
    pub strikes: u32,
    /// How far that one got.
    pub furthest: i64,
    /// The report as JSON, once the job has succeeded.
    pub report: Option<String>,
}

/// What became of a submission.
pub(crate) enum Admission {
    /// The job is queued, or was before under the same key.
    Accepted(Box<JobRecord>),
    KeyIsTaken,
    NoSuchGraph,
    QueueIsFull,
}

/// How a job ends.
pub(crate) enum Ending {
    /// With this report. Its result is stored.
    Succeeded(String),
    Failed(Code, String),
    Cancelled,
}

impl Store {
    /// Queues a job, unless so many as `max_queue` have not ended.
    pub fn submit(
        &self,
        request: &SubmitJobRequest,
        max_queue: u32,
    ) -> Result<Admission, StoreError> {
        let database = self.database();
        let find = |query: &str, value: &str| database.query_row(query, [value], record).optional();
        if let Some(earlier) = find("SELECT * FROM jobs WHERE key = ?", &request.idempotency_key)? {
            let is_same = earlier.request == *request;
            return Ok(if is_same {
                Admission::Accepted(earlier.into())
            } else {
                Admission::KeyIsTaken
            });
        }
        let waiting = "SELECT count(*) FROM jobs WHERE finished IS NULL";
        if database.query_row(waiting, [], |row| row.get::<_, u32>(0))? >= max_queue {
            return Ok(Admission::QueueIsFull);
        }
        let (id, key) = (new_id(&database)?, &request.idempotency_key);
        database.execute(
            "INSERT INTO jobs (id, key, graph, graph_name, request, state, created)
             SELECT ?, nullif(?, ''), id, name, ?, ?, ? FROM graphs WHERE id = ?",
            params![
                id,
                key,
                request.encode_to_vec(),
                JobState::Queued as i32,
                now(),
                request.graph_id
            ],
        )?;
        let added = find("SELECT * FROM jobs WHERE id = ?", &id)?;
        Ok(added.map_or(Admission::NoSuchGraph, |record| Admission::Accepted(record.into())))
    }

    pub fn job(&self, id: &str) -> Result<Option<JobRecord>, StoreError> {
        Ok(self.select("id = ?", [id])?.pop())
    }

    pub fn jobs(&self, page: Page) -> Result<Vec<JobRecord>, StoreError> {
        self.select("number < ? ORDER BY number DESC LIMIT ?", params![page.before, page.size])
    }

    /// The jobs that have not ended, oldest first.
    pub fn queue(&self) -> Result<Vec<JobRecord>, StoreError> {
        self.select("finished IS NULL ORDER BY number", [])
    }

    /// Counts an attempt, and a strike in case the coordinator does not live to see it end. False
    /// if the job has ended.
    pub fn begin_attempt(&self, id: &str, nodes: u32) -> Result<bool, StoreError> {
        self.change("attempts = attempts + 1, strikes = strikes + 1, nodes = ?", params![nodes, id])
    }

    /// Notes how an attempt stands, or how it failed.
    pub fn note_attempt(
        &self,
        id: &str,
        strikes: u32,
        furthest: i64,
        error: &str,
    ) -> Result<(), StoreError> {
        self.change("strikes = ?, furthest = ?, error = ?", params![strikes, furthest, error, id])
            .map(drop)
    }

    /// Ends a job, and removes the files that it has no more use for. False if it had ended.
    pub fn end_job(&self, id: &str, ending: Ending) -> Result<bool, StoreError> {
        let (state, code, error, report) = match ending {
            Ending::Succeeded(report) => {
                (JobState::Succeeded, Code::Ok, String::new(), Some(report))
            }
            Ending::Failed(code, error) => (JobState::Failed, code, error, None),
            Ending::Cancelled => (JobState::Cancelled, Code::Ok, String::new(), None),
        };
        let columns = "state = ?, error_code = ?, error = ?, report = ?, finished = ?";
        let is_news =
            self.change(columns, params![state as i32, code as i32, error, report, now(), id])?;
        if is_news {
            self.tidy(id).ok(); // The job has ended even so, and what stays is removed later.
        }
        Ok(is_news)
    }

    /// Removes the files that a job which once existed has no more use for.
    pub fn tidy(&self, id: &str) -> Result<(), StoreError> {
        let record = self.job(id)?;
        if record.as_ref().is_none_or(|record| record.job.state() != JobState::Queued) {
            self.remove_checkpoints(id);
            self.expire_graphs(0)?;
        }
        if record.is_none_or(|record| record.report.is_none()) {
            self.remove(RESULTS, id);
        }
        Ok(())
    }

    pub fn delete_job(&self, id: &str) -> Result<Deletion, StoreError> {
        let statement = "DELETE FROM jobs WHERE id = ? AND finished IS NOT NULL RETURNING id";
        Ok(match self.delete_all(RESULTS, statement, id)? {
            0 => self.job(id)?.map_or(Deletion::NotFound, |_| Deletion::InUse),
            _ => Deletion::Done,
        })
    }

    pub fn save_result(
        &self,
        record: &JobRecord,
        write: impl FnOnce(&mut Draft) -> io::Result<()>,
    ) -> Result<(), StoreError> {
        let mut draft = Draft::new(&self.folder.join(RESULTS))?;
        write(&mut draft)?;
        draft.finish()?.commit(&self.path(RESULTS, &record.job.id))
    }

    pub fn open_result(&self, record: &JobRecord, offset: u64) -> Result<Content, StoreError> {
        sealed::open(&self.path(RESULTS, &record.job.id), "result", offset)
    }

    fn select(
        &self,
        condition: &str,
        arguments: impl Params,
    ) -> Result<Vec<JobRecord>, StoreError> {
        let database = self.database();
        let mut query = database.prepare(&format!("SELECT * FROM jobs WHERE {condition}"))?;
        let records = query.query_map(arguments, record)?;
        Ok(records.collect::<Result<_, _>>()?)
    }

    /// Sets `columns` of the job whose id is the last argument. False if it has ended.
    fn change(&self, columns: &str, arguments: impl Params) -> Result<bool, StoreError> {
        let statement = format!("UPDATE jobs SET {columns} WHERE id = ? AND finished IS NULL");
        Ok(self.database().execute(&statement, arguments)? > 0)
    }
}

fn record(row: &Row<'_>) -> rusqlite::Result<JobRecord> {
    let request = SubmitJobRequest::decode(row.get::<_, Vec<u8>>("request")?.as_slice())
        .map_err(|error| rusqlite::Error::FromSqlConversionFailure(0, Type::Blob, error.into()))?;
    let job = v1::Job {
        id: row.get("id")?,
        request: Some(without_lists(request.clone())),
        graph_name: row.get("graph_name")?,
        state: row.get("state")?,
        error: row.get("error")?,
        error_code: row.get("error_code")?,
        attempts: row.get("attempts")?,
        nodes: row.get("nodes")?,
        created_unix_ms: row.get("created")?,
        finished_unix_ms: row.get::<_, Option<i64>>("finished")?.unwrap_or(0),
        ..v1::Job::default()
    };
    Ok(JobRecord {
        number: row.get("number")?,
        job,
        request,
        strikes: row.get("strikes")?,
        furthest: row.get("furthest")?,
        report: row.get("report")?,
    })
}

/// A page of jobs must fit in one message, and these lists can fill one alone.
fn without_lists(mut request: SubmitJobRequest) -> SubmitJobRequest {
    if let Some(
        Task::Decompose(decompose) | Task::Measure(v1::Measure { decompose: Some(decompose), .. }),
    ) = &mut request.task
    {
        (decompose.terminals, decompose.radii) = Default::default();
    }
    request
}
