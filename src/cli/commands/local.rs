//! Runs a job in this process, from reading its graph to its summary.

use std::time::Instant;

use lowdiam_coordinator::{Outcome, Task, default_threads};
use tokio_util::sync::CancellationToken;

use crate::failure::Failure;
use crate::flags::RunFlags;
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::summary::summary;
use crate::text::tell;

pub fn run(input: &GraphFile, task: Task, flags: &RunFlags) -> Result<(), Failure> {
    let job = flags.job(task);
    let output = Output::new(flags.output.as_deref())?;
    let report_output = flags.report.as_deref().map(|path| Output::new(Some(path))).transpose()?;
    for output in [Some(&output), report_output.as_ref()].into_iter().flatten() {
        output.spare(&input.path, "the graph")?;
    }
    flags.report.as_deref().map_or(Ok(()), |report| output.spare(report, "the report"))?;

    let (spinner, started) = (Spinner::start(flags.quiet), Instant::now());
    let graph = input.load(&spinner)?.graph;
    let load = started.elapsed();

    let threads = flags.threads.map_or_else(|| default_threads(&graph), usize::from);
    let Outcome { answer, mut report } = lowdiam_coordinator::run(
        &graph,
        &job,
        threads,
        &CancellationToken::new(),
        |progress, phase| {
            spinner.show_phase(progress, phase, job.trials());
        },
    )
    .map_err(|cause| Failure::Job { graph: input.name(), cause })?;
    drop(spinner);

    let started = Instant::now();
    output.write(|sink| answer.write_table(&graph, sink))?;
    report.seconds.load = load.as_secs_f64();
    report.seconds.write = started.elapsed().as_secs_f64();

    if let Some(output) = report_output {
        output.write(|sink| {
            serde_json::to_writer_pretty(&mut *sink, &report)?;
            writeln!(sink)
        })?;
    }
    if !flags.quiet {
        report.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
        tell(summary(&report));
    }
    report.warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    Ok(())
}
