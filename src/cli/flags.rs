//! Flags that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use lowdiam_algorithms::{Algorithm, Constants};
use lowdiam_coordinator::{Decompose, Engine, Job, Task};
use lowdiam_graph::Decimal;
use lowdiam_node::Model;

/// The flags of every command that computes.
#[derive(Debug, Args)]
pub struct RunFlags {
    /// Write the result here, not to standard output. An old file is replaced only by a whole one
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Write parameters, figures, rounds, messages and times here, as JSON
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,

    /// Decides all random draws: one seed gives one result, however it is run
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// What carries out the work
    #[arg(long, value_enum, default_value_t = EngineFlag::Actors, help_heading = RUNNING)]
    engine: EngineFlag,

    /// Which channels actors have
    #[arg(long, value_enum, default_value_t = ModelFlag::Hybrid, help_heading = RUNNING)]
    model: ModelFlag,

    /// A vertex may send and receive C·⌈log₂ n⌉ global messages a round, and at least one
    #[arg(long, value_name = "C", default_value_t = 1.0, help_heading = RUNNING)]
    #[arg(value_parser = positive_number, allow_negative_numbers = true)]
    capacity_factor: f64,

    /// Number of threads [default: one for each core, fewer for a small graph]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    #[arg(help_heading = RUNNING)]
    pub threads: Option<u16>,

    /// Show no progress and no summary
    #[arg(short, long)]
    pub quiet: bool,
}

const RUNNING: &str = "How to run";

/// The flags that choose a decomposition.
#[derive(Debug, Args)]
pub struct DecomposeFlags {
    /// The most that two vertices of a cluster may be apart inside it, in the graph's own units
    #[arg(short, long, value_name = "D", value_parser = positive_bound, allow_negative_numbers = true)]
    diameter: Decimal,

    /// How to find the clusters
    #[arg(long, value_enum, default_value_t = AlgorithmFlag::Sampled)]
    algorithm: AlgorithmFlag,

    /// Which constants the algorithm uses. Both keep the bound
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
enum AlgorithmFlag {
    /// Random shifts on a few sampled centres; cuts the fewest edges
    Sampled,
    /// Random shifts with every vertex a centre; takes the fewest rounds
    Mpx,
    /// Theorem 2 of Dou et al.: shifts, shrinking and blurring
    General,
    /// Theorem 3 of Dou et al.: weak separators, backbone clusters and refinement
    Separable,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ConstantsFlag {
    /// Tuned to cut few edges
    Practical,
    /// As printed in the paper; they cut most edges
    Paper,
}

impl RunFlags {
    pub fn job(&self, task: Task) -> Job {
        let engine = match self.engine {
            EngineFlag::Actors => Engine::Actors,
            EngineFlag::Direct => Engine::Direct,
        };
        let model = match self.model {
            ModelFlag::Hybrid => Model::Hybrid { capacity_factor: self.capacity_factor },
            ModelFlag::Congest => Model::Congest,
        };
        Job { task, seed: self.seed, engine, model }
    }
}

impl DecomposeFlags {
    pub fn decompose(&self) -> Decompose {
        let algorithm = match self.algorithm {
            AlgorithmFlag::Sampled => Algorithm::Sampled,
            AlgorithmFlag::Mpx => Algorithm::Mpx,
            AlgorithmFlag::General => Algorithm::General,
            AlgorithmFlag::Separable => Algorithm::Separable,
        };
        let constants = match self.constants {
            ConstantsFlag::Practical => Constants::Practical,
            ConstantsFlag::Paper => Constants::Paper,
        };
        Decompose { diameter: self.diameter, algorithm, constants }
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

/// Parses a number from 0 to 1.
pub fn share(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("must be between 0 and 1")
}

fn positive_number(text: &str) -> Result<f64, String> {
    positive_bound(text).map(Decimal::to_f64)
}
