//! The commands that find something simpler with about a graph's distances.

use clap::{Args, ValueEnum};
use lowdiam_coordinator::{Task, TreeAlgorithm};
use lowdiam_graph::Decimal;

use crate::failure::Failure;
use crate::flags::{ConstantsFlags, RunFlags, positive_bound, share};
use crate::input::GraphFile;
use crate::venue::run;

/// Find a tree whose distances are never shorter than the graph's, and on average not much longer
///
/// The result has a row for each node: its number, its parent's, the length of the edge between
/// them, and its vertex unless it is an inner node. A root is its own parent. A disconnected graph
/// gets a tree for each component.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam tree town.tsv --output tree.tsv --plot tree.png
  lowdiam tree roads.gr.gz --algorithm frt --engine direct --output frt.tsv")]
pub struct Tree {
    #[command(flatten)]
    graph: GraphFile,

    /// Which kind of tree
    #[arg(long, value_enum, default_value_t = AlgorithmFlag::LowStretch)]
    algorithm: AlgorithmFlag,

    /// For skeleton-frt: a smaller E gives a sparser skeleton, and more stretch [default: 0.5]
    #[arg(long, value_name = "E", value_parser = share, allow_negative_numbers = true)]
    epsilon: Option<f64>,

    #[command(flatten)]
    constants: ConstantsFlags,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmFlag {
    /// A spanning tree: the best of random star decompositions, merged fragments and the minimum one
    LowStretch,
    /// The same without random numbers
    Deterministic,
    /// The embedding of Fakcharoenphol, Rao and Talwar, a tree with inner nodes
    Frt,
    /// The same by way of a sampled skeleton, after Ghaffari and Lenzen
    SkeletonFrt,
    /// A spanning tree of minimum length, as a baseline
    Mst,
}

impl Tree {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, algorithm, epsilon, constants, run: flags } = self;
        let algorithm = match algorithm {
            AlgorithmFlag::LowStretch => TreeAlgorithm::LowStretch,
            AlgorithmFlag::Deterministic => TreeAlgorithm::Deterministic,
            AlgorithmFlag::Frt => TreeAlgorithm::Frt,
            AlgorithmFlag::SkeletonFrt => TreeAlgorithm::SkeletonFrt,
            AlgorithmFlag::Mst => TreeAlgorithm::Mst,
        };
        run(graph, Task::Tree { algorithm, constants: constants.get(), epsilon }, &flags)
    }
}

/// Give each vertex coordinates, whose ℓ1 distances follow the graph's
///
/// It draws no random number. No distance is expanded, and some edge keeps its length. In a
/// disconnected graph one more axis sets the components apart. With --constants paper this is Theorem
/// A.3 of Rozhoň et al., which is slow; otherwise its covers give way to cheaper partitions.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam embed town.tsv --engine direct --output points.csv")]
pub struct Embed {
    #[command(flatten)]
    graph: GraphFile,
    #[command(flatten)]
    constants: ConstantsFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Embed {
    pub fn run(self) -> Result<(), Failure> {
        run(self.graph, Task::Embed { constants: self.constants.get() }, &self.run)
    }
}

/// Keep few of the edges, such that no distance grows by more than a factor
///
/// This is the spanner of Baswana and Sen. The result has a row for each edge that is kept, and can
/// be read as a graph.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam spanner friends.txt --stretch 5 --output sparse.tsv")]
pub struct Spanner {
    #[command(flatten)]
    graph: GraphFile,

    /// That factor. The algorithm uses the greatest odd number that is no greater
    #[arg(long, value_name = "T", value_parser = positive_bound, allow_negative_numbers = true)]
    stretch: Decimal,

    #[command(flatten)]
    run: RunFlags,
}

impl Spanner {
    pub fn run(self) -> Result<(), Failure> {
        run(self.graph, Task::Spanner { stretch: self.stretch }, &self.run)
    }
}
