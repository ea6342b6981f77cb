//! Runs a job where the flags say: in this process, on nodes started for it, or on a server.

use std::time::Instant;

use lowdiam_coordinator::report::foreseen_warning;
use lowdiam_coordinator::server::convert;
use lowdiam_coordinator::{Engine, Job, JobError, Outcome, Progress, Task, default_threads};
use lowdiam_graph::Graph;
use lowdiam_proto::v1;
use tokio_util::sync::CancellationToken;

use crate::children::Children;
use crate::client::Client;
use crate::commands::jobs::command_of;
use crate::delivery::{Delivery, Subject};
use crate::failure::Failure;
use crate::flags::RunFlags;
use crate::input::{GraphFile, is_standard_stream};
use crate::output::Output;
use crate::progress::Spinner;
use crate::text::{counted, tell};

pub fn run(input: GraphFile, task: Task, flags: &RunFlags) -> Result<(), Failure> {
    let (input, job) = (&input.directed(task.is_directed()), flags.job(task));
    job.validate().map_err(|cause| Failure::Usage(cause.to_string()))?;
    if flags.detach && flags.delivery.shapes_result() {
        let advice = "--detach gives no result; ask `lowdiam jobs result` for plots and formats";
        return Err(Failure::Usage(advice.to_owned()));
    }
    let delivery =
        flags.delivery.prepare(command_of(&convert::request(&job)), Some(&input.path))?;
    match &flags.server {
        Some(url) => {
            on_server(&Client::new(url, &flags.security.load()?)?, input, &job, flags, &delivery)
        }
        None => on_this_machine(input, &job, flags, &delivery),
    }
}

fn on_this_machine(
    input: &GraphFile,
    job: &Job,
    flags: &RunFlags,
    delivery: &Delivery,
) -> Result<(), Failure> {
    let (spinner, started) = (Spinner::start(flags.delivery.quiet), Instant::now());
    let loaded = input.load_on(flags.threads, &spinner)?;
    let (remarks, subject) = (loaded.remarks(), delivery.subject(input, loaded)?);
    let (graph, load) = (&subject.graph, started.elapsed());
    if let Some(warning) = foreseen_warning(graph, &job.task) {
        spinner.suspend(|| delivery.warn(&warning));
    }

    let watch =
        |progress: &Progress, phase: &str| spinner.show_phase(progress, phase, job.trials());
    let outcome = compute(graph, job, flags.threads, flags.nodes, watch)?;
    let Outcome { answer, mut report } =
        outcome.map_err(|cause| Failure::Job { graph: input.name(), cause })?;
    report.notes.splice(..0, remarks);
    drop(spinner);

    let started = Instant::now();
    let ((), sent) = delivery.table(Some(&subject), |sink| answer.write_table(graph, sink))?;
    (report.seconds.load, report.seconds.write) =
        (load.as_secs_f64(), started.elapsed().as_secs_f64());
    delivery.finish(sent, Some(&subject), &report)
}

/// Runs `job` on so many `nodes` if it is for actors, and otherwise on `threads`.
pub fn compute(
    graph: &Graph,
    job: &Job,
    threads: Option<u16>,
    nodes: Option<u16>,
    watch: impl FnMut(&Progress, &str),
) -> Result<Result<Outcome, JobError>, Failure> {
    let threads = threads.map_or_else(|| default_threads(graph), usize::from);
    Ok(match nodes.filter(|_| job.engine == Engine::Actors) {
        Some(nodes) => Children::start(nodes)?.cluster.run(graph, job, watch),
        None => lowdiam_coordinator::run(graph, job, threads, &CancellationToken::new(), watch),
    })
}

fn on_server(
    client: &Client,
    input: &GraphFile,
    job: &Job,
    flags: &RunFlags,
    delivery: &Delivery,
) -> Result<(), Failure> {
    let is_stream = std::fs::metadata(&input.path).is_ok_and(|metadata| !metadata.is_file());
    if delivery.shows_graph && (is_stream || is_standard_stream(&input.path)) {
        let cause = "to be both uploaded and shown, the graph must be in a file";
        return Err(Failure::Usage(format!("{}: {cause}", input.name())));
    }
    let (file, spinner) = (input.open()?, Spinner::start(flags.delivery.quiet));
    let load = || delivery.subject(input, input.load_on(flags.threads, &spinner)?);
    let subject = delivery.shows_graph.then(load).transpose()?;
    spinner.show(format!("uploading {}", input.name()));
    let graph = client.upload(&v1::UploadHeader { transient: true, ..input.header() }, &file)?;
    let id = client.submit(&graph, job, flags.nodes)?;
    drop(spinner);
    if flags.detach {
        return Output::new(None)?.write(|sink| writeln!(sink, "{id}"));
    }
    if !flags.delivery.quiet {
        tell(format_args!("job {id} is on {}; it goes on if this command is stopped", client.url));
        let present =
            client.call(async |mut api| api.list_nodes(v1::ListNodesRequest {}).await)?.nodes.len();
        let wanted = flags.nodes.map_or(1, usize::from);
        if job.engine == Engine::Actors && present < wanted {
            tell(format_args!("it waits for {}, and has {present}", counted(wanted, "node")));
        }
    }
    collect(client, &id, subject.as_ref(), delivery)
}

/// Waits for the job with this `id`, and delivers its result.
pub fn collect(
    client: &Client,
    id: &str,
    subject: Option<&Subject>,
    delivery: &Delivery,
) -> Result<(), Failure> {
    let spinner = Spinner::start(delivery.is_quiet);
    client.wait(id, |job| spinner.show_job(job))?;
    drop(spinner);
    let (report, sent) = delivery.table(subject, |sink| {
        let report = client.fetch(id, sink)?;
        subject.map_or(Ok(()), |subject| subject.check(&report)).map_err(std::io::Error::other)?;
        Ok(report)
    })?;
    delivery.finish(sent, subject, &report)
}
