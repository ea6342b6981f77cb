//! `lowdiam jobs`: looks after the jobs on a server.

use std::time::{Duration, SystemTime};

use clap::{Args, Subcommand};
use lowdiam_coordinator::server::convert;
use lowdiam_proto::v1::submit_job_request::Task;
use lowdiam_proto::v1::{self, JobState};

use crate::client::Client;
use crate::delivery::{DeliveryFlags, command_of_job};
use crate::failure::Failure;
use crate::flags::DEFAULT_SERVER;
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::security::CallerFlags;
use crate::text::{Sheet, count};
use crate::venue::collect;

/// List, fetch, cancel and delete the jobs on a server
#[derive(Debug, Args)]
#[command(
    disable_help_subcommand = true,
    after_help = "\
Examples:
  lowdiam jobs list --server http://head:7400
  lowdiam jobs result 3f9c1e0a5b7d2c64 --server http://head:7400 --output zones.tsv
  lowdiam jobs result 3f9c1e0a5b7d2c64 --graph roads.gr.gz --plot zones.png > zones.tsv"
)]
pub struct Jobs {
    #[command(subcommand)]
    action: Action,

    /// The coordinator
    #[arg(long, value_name = "URL", default_value = DEFAULT_SERVER, global = true)]
    server: String,

    #[command(flatten)]
    security: CallerFlags,
}

#[derive(Debug, Subcommand)]
enum Action {
    /// List all jobs, newest first, as a table
    List,
    /// Describe a job
    Show(Id),
    /// Wait until a job ends, and write its result
    Result(Box<Fetch>),
    /// Stop a job
    Cancel(Id),
    /// Delete a job that has ended, and its result
    Delete(Id),
    /// List the nodes that have joined
    Nodes,
}

#[derive(Debug, Args)]
struct Id {
    /// The job's id
    #[arg(value_name = "JOB")]
    id: String,
}

#[derive(Debug, Args)]
#[command(mut_arg("path", |path| {
    path.long("graph").required(false).help("The job's graph, for maps, GraphML and GeoJSON")
}))]
struct Fetch {
    #[command(flatten)]
    job: Id,
    #[command(flatten)]
    delivery: DeliveryFlags,
    #[command(flatten)]
    graph: Option<GraphFile>,
}

impl Jobs {
    pub fn run(self) -> Result<(), Failure> {
        let client = Client::new(&self.server, &self.security.load()?)?;
        let lines = match self.action {
            Action::List => list(&client)?,
            Action::Show(Id { id }) => vec![describe(&get(&client, &id)?).to_string()],
            Action::Result(fetch) => return fetch.run(&client),
            Action::Cancel(Id { id }) => {
                let job = client.call(async |mut api| {
                    api.cancel_job(v1::CancelJobRequest { job_id: id.clone() }).await
                })?;
                vec![format!("{id} {}", state(&job))]
            }
            Action::Delete(Id { id }) => {
                client.call(async |mut api| {
                    api.delete_job(v1::DeleteJobRequest { job_id: id.clone() }).await
                })?;
                vec![format!("{id} deleted")]
            }
            Action::Nodes => {
                let nodes = client
                    .call(async |mut api| api.list_nodes(v1::ListNodesRequest {}).await)?
                    .nodes;
                nodes.into_iter().map(|node| node.url).collect()
            }
        };
        Output::new(None)?.write(|sink| lines.iter().try_for_each(|line| writeln!(sink, "{line}")))
    }
}

impl Fetch {
    fn run(self, client: &Client) -> Result<(), Failure> {
        let job = get(client, &self.job.id)?;
        let submitted = job.request.as_ref().and_then(|request| convert::job(request).ok());
        let is_directed = submitted.as_ref().is_some_and(|job| job.task.is_directed());
        let input = self.graph.map(|input| input.directed(is_directed));
        let input = input.as_ref();
        let mut delivery = self.delivery.prepare(command(&job), input.map(|input| &*input.path))?;
        if let Some(submitted) = submitted {
            let graph = input.map_or_else(|| job.graph_name.clone(), GraphFile::name);
            let reading = input.map(GraphFile::flags).unwrap_or_default();
            delivery.command = command_of_job(command(&job), &graph, reading, &submitted);
        }
        let load = |input: &GraphFile| {
            delivery.subject(input, input.load(&Spinner::start(delivery.is_quiet))?)
        };
        let subject = input.filter(|_| delivery.shows_graph).map(load).transpose()?;
        collect(client, &job.id, subject.as_ref(), &delivery)
    }
}

fn get(client: &Client, id: &str) -> Result<v1::Job, Failure> {
    client.call(async |mut api| api.get_job(v1::GetJobRequest { job_id: id.to_owned() }).await)
}

fn list(client: &Client) -> Result<Vec<String>, Failure> {
    let mut lines = vec!["job\tstate\tcommand\tcreated\tgraph\tphase".to_owned()];
    let mut request = v1::ListJobsRequest::default();
    loop {
        let page = client.call(async |mut api| api.list_jobs(request.clone()).await)?;
        lines.extend(page.jobs.iter().map(|job| {
            let v1::Job { id, graph_name, phase, .. } = job;
            format!(
                "{id}\t{}\t{}\t{}\t{graph_name}\t{phase}",
                state(job),
                command(job),
                moment(job.created_unix_ms)
            )
        }));
        if page.next_page_token.is_empty() {
            return Ok(lines);
        }
        request.page_token = page.next_page_token;
    }
}

fn describe(job: &v1::Job) -> Sheet {
    let mut sheet = Sheet::default();
    let costs = job.costs.map(|costs| {
        [
            count(costs.rounds),
            format!(
                "{} local, {} global",
                count(costs.local_messages),
                count(costs.global_messages)
            ),
        ]
    });
    let [rounds, messages] = costs.unwrap_or_default();
    let positive = |number: u32| if number > 0 { count(number) } else { String::new() };
    let lines = [
        ("job", job.id.clone()),
        ("command", command(job).to_owned()),
        ("graph", job.graph_name.clone()),
        ("state", state(job).to_owned()),
        ("phase", job.phase.clone()),
        ("trials done", positive(job.trials_done)),
        ("rounds", rounds),
        ("messages", messages),
        ("nodes", positive(job.nodes)),
        ("attempts", positive(job.attempts)),
        ("created", moment(job.created_unix_ms)),
        ("finished", moment(job.finished_unix_ms)),
        ("error", job.error.clone()),
    ];
    lines
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .for_each(|(label, text)| sheet.line(label, text));
    sheet
}

fn state(job: &v1::Job) -> &'static str {
    match job.state() {
        JobState::Queued => "queued",
        JobState::Running => "running",
        JobState::Succeeded => "succeeded",
        JobState::Failed => "failed",
        JobState::Cancelled => "cancelled",
        JobState::Unspecified => "unknown",
    }
}

fn command(job: &v1::Job) -> &'static str {
    job.request.as_ref().map_or("unknown", command_of)
}

/// The command that makes such a `request`.
pub fn command_of(request: &v1::SubmitJobRequest) -> &'static str {
    match request.task {
        Some(Task::Decompose(_)) => "decompose",
        Some(Task::Distances(_)) => "distances",
        Some(Task::Separator(_)) => "separator",
        Some(Task::Separate(_)) => "separate",
        Some(Task::Cover(_)) => "cover",
        Some(Task::Tree(_)) => "tree",
        Some(Task::Embed(_)) => "embed",
        Some(Task::Spanner(_)) => "spanner",
        Some(Task::Measure(_)) => "measure",
        None => "unknown",
    }
}

/// A time in UTC, or nothing if there is none between 1970 and the year 10000.
fn moment(unix_ms: i64) -> String {
    let time =
        (1..253_402_300_800_000).contains(&unix_ms).then(|| Duration::from_millis(unix_ms as u64));
    time.map(|time| humantime::format_rfc3339_seconds(SystemTime::UNIX_EPOCH + time).to_string())
        .unwrap_or_default()
}
