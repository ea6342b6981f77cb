//! Flags that several commands share.

mod decompose;

use clap::{Args, ValueEnum, value_parser};
use lowdiam_algorithms::Constants;
use lowdiam_coordinator::{Engine, Job, Task};
use lowdiam_graph::Decimal;
use lowdiam_node::Model;

use crate::delivery::DeliveryFlags;
use crate::security::CallerFlags;
pub use decompose::DecomposeFlags;

/// The flags of every command that computes.
#[derive(Debug, Args)]
pub struct RunFlags {
    #[command(flatten)]
    pub delivery: DeliveryFlags,

    /// Decides all random draws: one seed gives one result, however it is run
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// What carries out the work [default: actors; direct for a directed decomposition]
    #[arg(long, value_enum, help_heading = RUNNING)]
    engine: Option<EngineFlag>,

    /// Which channels actors have; the direct engine ignores it
    #[arg(long, value_enum, default_value_t = ModelFlag::Hybrid, help_heading = RUNNING)]
    model: ModelFlag,

    /// Let long searches use the global channel: the same result, in far fewer rounds on long
    /// graphs, for more messages
    #[arg(long, help_heading = RUNNING)]
    shortcuts: bool,

    /// A vertex may send and receive C·⌈log₂ n⌉ global messages a round, and at least one
    #[arg(long, value_name = "C", default_value_t = 1.0, help_heading = RUNNING)]
    #[arg(value_parser = positive_number, allow_negative_numbers = true)]
    capacity_factor: f64,

    /// Threads of a run in this process [default: one for each core, fewer for a small graph]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    #[arg(help_heading = RUNNING)]
    pub threads: Option<u16>,

    /// Run actors on N node processes: started for this run, or waited for on --server
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    #[arg(help_heading = RUNNING)]
    pub nodes: Option<u16>,

    /// Upload the graph to this coordinator, and run the job there
    #[arg(long, value_name = "URL", help_heading = RUNNING)]
    pub server: Option<String>,

    /// Print the job's id and exit; `lowdiam jobs result` fetches the result
    #[arg(long, requires = "server", conflicts_with_all = ["output", "report"])]
    #[arg(help_heading = RUNNING)]
    pub detach: bool,

    #[command(flatten)]
    pub security: CallerFlags,
}

/// Where a coordinator listens unless told otherwise.
pub const DEFAULT_SERVER: &str = "http://127.0.0.1:7400";

const RUNNING: &str = "How to run";

/// The choice between the papers' constants and ours.
#[derive(Debug, Args)]
pub struct ConstantsFlags {
    /// Which constants the algorithm uses. Both keep its hard promises
    #[arg(long, value_enum, default_value_t = ConstantsFlag::Practical)]
    constants: ConstantsFlag,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum EngineFlag {
    /// One task for each vertex, passing messages in rounds, which are counted
    Actors,
    /// Shared-memory code: the same result much sooner, with no rounds to count
    Direct,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ModelFlag {
    /// Edges, and a global channel to any vertex
    Hybrid,
    /// Edges alone
    Congest,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ConstantsFlag {
    /// Tuned for real graphs
    Practical,
    /// Those of the proofs; on real graphs they are slower, and their results mostly far worse
    Paper,
}

impl RunFlags {
    pub fn job(&self, task: Task) -> Job {
        let engine = match self.engine {
            Some(EngineFlag::Actors) => Engine::Actors,
            Some(EngineFlag::Direct) => Engine::Direct,
            None => task.default_engine(),
        };
        let model = match self.model {
            ModelFlag::Hybrid => Model::Hybrid { capacity_factor: self.capacity_factor },
            ModelFlag::Congest => Model::Congest,
        };
        Job { task, seed: self.seed, engine, model, shortcuts: self.shortcuts }
    }
}

impl ConstantsFlags {
    pub fn get(&self) -> Constants {
        match self.constants {
            ConstantsFlag::Practical => Constants::Practical,
            ConstantsFlag::Paper => Constants::Paper,
        }
    }
}

/// Parses an upper bound on a length.
pub fn positive_bound(text: &str) -> Result<Decimal, String> {
    match Decimal::parse_bound(text) {
        Ok(bound) if bound.is_zero() => Err("must be positive".to_owned()),
        Ok(bound) => Ok(bound),
        Err(cause) => Err(format!("must be positive and finite ({cause})")),
    }
}

/// Parses a length that may be zero.
pub fn length(text: &str) -> Result<Decimal, String> {
    Decimal::parse_bound(text).map_err(|cause| cause.to_string())
}

/// Parses a number from 0 to 1.
pub fn share(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("must be between 0 and 1")
}

fn positive_number(text: &str) -> Result<f64, String> {
    positive_bound(text).map(Decimal::to_f64)
}
