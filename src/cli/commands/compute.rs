//! The commands that compute something from a graph.

use clap::{Args, value_parser};
use lowdiam_coordinator::Task;
use lowdiam_graph::Decimal;

use crate::failure::Failure;
use crate::flags::{ConstantsFlag, DecomposeFlags, RunFlags, length, positive_bound, share};
use crate::input::GraphFile;
use crate::venue::run;

/// Split a graph into connected clusters of diameter at most D
///
/// The result has a row for each vertex: its cluster (the id of the centre), its parent on the way
/// to the centre, and the distance along that way. `lowdiam info` helps to choose D.
///
/// With --directed a row has the place of the vertex's cluster in the order, and its mark.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam decompose roads.gr.gz --diameter 100000 --output zones.tsv --report run.json
  lowdiam decompose roads.gr.gz --diameter 100000 --engine direct --seed 3 > zones.tsv
  lowdiam decompose town.tsv --diameter 2000 --algorithm separable --model congest
  lowdiam decompose town.tsv --diameter 6000 --terminals depots.txt --plot zones.png
  lowdiam decompose streets.gr --diameter 8000 --directed --separation 100
  lowdiam decompose roads.gr.gz --diameter 100000 --nodes 3 --server http://head:7400")]
pub struct Decompose {
    #[command(flatten)]
    graph: GraphFile,
    #[command(flatten)]
    decompose: DecomposeFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Decompose {
    pub fn run(self) -> Result<(), Failure> {
        self.run.delivery.spare(&self.decompose.files())?;
        run(self.graph, Task::Decompose(self.decompose.load()?), &self.run)
    }
}

/// Find a few shortest paths that, with the balls around them, cut a graph apart
///
/// This is the weak separator of Dou et al., Theorem 6: without it, no vertex has more than 7/8 of
/// the graph within D. Of a disconnected graph the largest component is separated. The result has a
/// row for each removed vertex: the number of its path, and whether it is on it or only near it.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam separator town.tsv --diameter 12000 --epsilon 0.01 --output separator.tsv")]
pub struct Separator {
    #[command(flatten)]
    graph: GraphFile,

    /// The radius of the balls that must become small; best about the graph's diameter
    #[arg(short, long, value_name = "D", value_parser = positive_bound, allow_negative_numbers = true)]
    diameter: Decimal,

    /// Remove what is within E·D of a path too
    #[arg(long, value_name = "E", default_value_t = Task::DEFAULT_EPSILON, value_parser = share)]
    #[arg(allow_negative_numbers = true)]
    epsilon: f64,

    /// Both sets give the same separator, as its steps have no constant to tune
    #[arg(long, value_enum, default_value_t = ConstantsFlag::Practical, hide_possible_values = true)]
    constants: ConstantsFlag,

    #[command(flatten)]
    run: RunFlags,
}

impl Separator {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, diameter, epsilon, run: flags, constants: _ } = self;
        run(graph, Task::Separator { diameter, epsilon }, &flags)
    }
}

/// Find the shortest paths from one vertex
///
/// The result has a row for each vertex: its distance and its parent on the way to the source. A
/// vertex that cannot be reached has `inf` and no parent.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam distances roads.gr.gz --source 1 --output distances.tsv")]
pub struct Distances {
    #[command(flatten)]
    graph: GraphFile,

    /// The id of the vertex to start from
    #[arg(short, long, value_name = "V", allow_negative_numbers = true)]
    source: String,

    /// Follow arcs only in their direction
    #[arg(long)]
    directed: bool,

    #[command(flatten)]
    run: RunFlags,
}

impl Distances {
    pub fn run(self) -> Result<(), Failure> {
        run(self.graph, Task::Distances { source: self.source, directed: self.directed }, &self.run)
    }
}

/// Decompose with many seeds, and estimate how likely an edge is to be cut
///
/// The result has a row for each range of edge lengths, with the probability and its 95% confidence
/// interval. The summary and the report add the mean quality α, the worst edge, and the share of
/// vertices whose ball stays whole. `--engine direct` gives the same figures much sooner.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam measure town.tsv --diameter 2000 --trials 100 --algorithm general --engine direct")]
pub struct Measure {
    #[command(flatten)]
    graph: GraphFile,

    #[command(flatten)]
    decompose: DecomposeFlags,

    /// How many seeds to try, from --seed upwards
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1_000_000))]
    trials: u32,

    /// The radius of the balls that should stay whole, or with --directed the length of the paths
    /// [default: D/20]
    #[arg(long, value_name = "R", value_parser = length, allow_negative_numbers = true)]
    radius: Option<Decimal>,

    #[command(flatten)]
    run: RunFlags,
}

impl Measure {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, decompose, trials, radius, run: flags } = self;
        flags.delivery.spare(&decompose.files())?;
        run(graph, Task::Measure { decompose: decompose.load()?, trials, radius }, &flags)
    }
}
