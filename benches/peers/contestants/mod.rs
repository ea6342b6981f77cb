//! Who takes part, and how each is run and checked.

mod gbbs;
mod libraries;
mod lowdiam;
mod metis;

use std::fmt;

use anyhow::Result;

use crate::Settings;
use crate::guests::Program;
use crate::inputs::Course;
use crate::process::Finished;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contestant {
    /// Our binary.
    Lowdiam(Engine, Task, Workers),
    /// A program on a library, ours or a peer's.
    Library(Program, Workers),
    Metis,
    Gbbs {
        threads: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Direct,
    Actors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Sampled,
    /// `sampled` with `--polish`.
    Polished,
    Mpx,
    Distances,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workers {
    Threads(usize),
    /// Of one thread each, joined over loopback.
    Processes(usize),
}

/// The figures of one run whose result passed its checks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    /// By the contestant's own clock, without reading and writing.
    pub compute_seconds: f64,
    pub process_seconds: f64,
    /// Of the largest process.
    pub peak_bytes: f64,
    /// Of the largest node.
    pub node_bytes: Option<f64>,
    pub clusters: Option<f64>,
    pub cut_edges: Option<f64>,
    /// Our bound D, or a lower bound on the diameter of a peer's widest cluster.
    pub diameter: Option<f64>,
    /// α: cut edges × diameter ÷ total edge length.
    pub quality: Option<f64>,
    pub rounds: Option<f64>,
    pub messages: Option<f64>,
}

impl Sample {
    fn new(compute_seconds: f64, process: &Finished) -> Self {
        let (process_seconds, peak_bytes) = (process.seconds, process.peak_bytes);
        Self { compute_seconds, process_seconds, peak_bytes, ..Self::default() }
    }
}

impl Contestant {
    /// Runs once. A wrong result is an error.
    pub fn run(self, course: &Course, settings: &Settings) -> Result<Sample> {
        match self {
            Self::Lowdiam(engine, task, workers) => {
                lowdiam::run(engine, task, workers, course, settings)
            }
            Self::Library(program, workers) => libraries::run(program, workers, course, settings),
            Self::Metis => metis::run(course),
            Self::Gbbs { threads } => gbbs::run(threads, course, settings),
        }
    }

    /// Whether its result is clusters.
    pub fn partitions(self) -> bool {
        !matches!(self, Self::Lowdiam(_, Task::Distances, _) | Self::Library(..))
    }
}

impl fmt::Display for Contestant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Lowdiam(engine, task, workers) => write!(formatter, "{engine} {task}, {workers}"),
            Self::Library(program, workers) => write!(formatter, "{program}, {workers}"),
            Self::Metis => formatter.write_str("METIS, 1 thread"),
            Self::Gbbs { threads } => write!(formatter, "GBBS, {}", Workers::Threads(threads)),
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Direct => "direct",
            Self::Actors => "actors",
        })
    }
}

impl fmt::Display for Task {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Sampled => "`sampled`",
            Self::Polished => "`sampled --polish`",
            Self::Mpx => "`mpx`",
            Self::Distances => "`distances`",
        })
    }
}

impl fmt::Display for Workers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Threads(1) => formatter.write_str("1 thread"),
            Self::Threads(count) => write!(formatter, "{count} threads"),
            Self::Processes(1) => formatter.write_str("1 process"),
            Self::Processes(count) => write!(formatter, "{count} processes"),
        }
    }
}
