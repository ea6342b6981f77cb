//! Our binary, measured by its `--report` and checked by `lowdiam verify`.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::{Context, Result};
use serde::Deserialize;

use super::{Engine, Sample, Task, Workers};
use crate::Settings;
use crate::guests::{Distance, Fingerprint};
use crate::inputs::{Course, SOURCE};
use crate::process::Measured;

const TABLE: &str = "result.tsv";

/// The keys that matter here. No others are required, so that another version can be measured.
#[derive(Deserialize)]
struct Report {
    seconds: Seconds,
    clusters: Option<usize>,
    cut_edges: Option<f64>,
    diameter: Option<f64>,
    quality: Option<f64>,
    rounds: Option<f64>,
    local_messages: Option<f64>,
    #[serde(default)]
    global_messages: f64,
    node_memory_bytes: Option<f64>,
}

#[derive(Deserialize)]
struct Seconds {
    compute: f64,
}

pub fn run(
    engine: Engine,
    task: Task,
    workers: Workers,
    course: &Course,
    settings: &Settings,
) -> Result<Sample> {
    let report = course.scratch("report.json");
    let mut command = Measured::new(&settings.lowdiam)?;
    match task {
        Task::Sampled => command.args(["decompose", "--algorithm=sampled"]),
        Task::Polished => command.args(["decompose", "--algorithm=sampled", "--polish"]),
        Task::Mpx => command.args(["decompose", "--algorithm=mpx"]),
        Task::Distances => command.arg("distances"),
    };
    command.arg(&course.file).arg(parameter(task, course)).arg(format!("--engine={engine}"));
    command.arg(match workers {
        Workers::Threads(count) => format!("--threads={count}"),
        Workers::Processes(count) => format!("--nodes={count}"),
    });
    command.arg("--quiet").arg("--output").arg(course.scratch(TABLE)).arg("--report").arg(&report);
    let process = command.run()?;
    verify(task, course, settings)?;

    let report: Report = serde_json::from_slice(&fs::read(report)?)?;
    if let (Task::Polished, Some(clusters)) = (task, report.clusters) {
        course.polished_clusters.get_or_init(|| clusters);
    }
    Ok(Sample {
        node_bytes: report.node_memory_bytes.filter(|&bytes| bytes > 0.0),
        clusters: report.clusters.map(|clusters| clusters as f64),
        cut_edges: report.cut_edges,
        diameter: report.diameter,
        quality: report.quality,
        rounds: report.rounds,
        messages: report.local_messages.map(|local| local + report.global_messages),
        ..Sample::new(report.seconds.compute, &process)
    })
}

/// Our verified distances, which those of the peers must equal.
pub fn distances(course: &Course, settings: &Settings) -> Result<Fingerprint> {
    if let Some(&known) = course.distances.get() {
        return Ok(known);
    }
    run(Engine::Direct, Task::Distances, Workers::Threads(1), course, settings)?;
    let table = fs::read_to_string(course.scratch(TABLE))?;
    let rows = table.lines().skip(1).map(|row| row.split('\t').nth(1)?.parse::<Distance>().ok());
    let reached = rows.enumerate().filter_map(|(rank, distance)| Some((rank, distance?)));
    Ok(*course.distances.get_or_init(|| Fingerprint::of(reached)))
}

/// Checks the last table, unless the same bytes have passed before.
fn verify(task: Task, course: &Course, settings: &Settings) -> Result<()> {
    let (table, parameter) = (course.scratch(TABLE), parameter(task, course));
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one((&parameter, fs::read(&table)?));
    if !course.verified.borrow().contains(&hash) {
        let mut command = Measured::new(&settings.lowdiam)?;
        command.arg("verify").arg(&course.file).arg(table).arg(parameter);
        command.run().context("the result does not verify")?;
        course.verified.borrow_mut().insert(hash);
    }
    Ok(())
}

/// The flag that both the task and its check take.
fn parameter(task: Task, course: &Course) -> String {
    match task {
        Task::Distances => format!("--source={}", course.graph.id(SOURCE)),
        _ => format!("--diameter={}", course.input.diameter()),
    }
}
