//! The commands that find layers of clusters.

use clap::Args;
use lowdiam_coordinator::Task;
use lowdiam_graph::Decimal;

use crate::failure::Failure;
use crate::flags::{ConstantsFlags, RunFlags, length};
use crate::input::GraphFile;
use crate::venue::run;

/// Find small clusters that are far apart, and hold at least half of the vertices
///
/// This is Theorem 1.7 of Rozhoň et al., and draws no random number. The result has a row for each
/// clustered vertex: its layer, its cluster (the id of the centre), its parent on the way to the
/// centre, and the distance along that way. The summary tells the radius that was reached.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam separate town.tsv --separation 200 --all --output layers.tsv --plot layers.png
  lowdiam separate network.txt --unweighted --separation 1 --all --model congest")]
pub struct Separate {
    #[command(flatten)]
    graph: GraphFile,

    /// Clusters of one layer are more than this apart, in the graph's own units
    #[arg(long, value_name = "d", value_parser = length, allow_negative_numbers = true)]
    separation: Decimal,

    /// Add layers until each vertex is in one
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    constants: ConstantsFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Separate {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, separation, all, constants, run: flags } = self;
        run(graph, Task::Separate { separation, all, constants: constants.get() }, &flags)
    }
}

/// Find a few layers of small clusters, such that each ball lies whole in some cluster
///
/// This is the sparse cover of Rozhoň et al., and draws no random number. The result has the columns
/// of `separate`. Clusters of one layer share no vertex.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  lowdiam cover town.tsv --radius 150 --output cover.tsv --plot cover.png")]
pub struct Cover {
    #[command(flatten)]
    graph: GraphFile,

    /// The radius of the balls, in the graph's own units
    #[arg(long, value_name = "R", value_parser = length, allow_negative_numbers = true)]
    radius: Decimal,

    #[command(flatten)]
    constants: ConstantsFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Cover {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, radius, constants, run: flags } = self;
        run(graph, Task::Cover { radius, constants: constants.get() }, &flags)
    }
}
