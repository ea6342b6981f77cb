//! `lowdiam generate`: makes a graph from a seed.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use lowdiam_graph::generate::{self, Kind};
use lowdiam_graph::{Format, write};

use crate::failure::Failure;
use crate::output::Output;
use crate::progress::Spinner;
use crate::text::{counted, tell};

/// Make a graph from a seed: a grid, path, cycle, geometric graph, town or expander
#[derive(Debug, Args)]
#[command(subcommand_value_name = "KIND", subcommand_help_heading = "Kinds")]
#[command(
    disable_help_subcommand = true,
    after_help = "\
Examples:
  lowdiam generate grid 400 400 --output grid.tsv
  lowdiam generate grid 4 10000 --lengths 1..100 --output strip.gr.gz
  lowdiam generate town 5000 --seed 2 --output town.tsv
  lowdiam generate expander 10000 --degree 4 --output expander.graph"
)]
pub struct Generate {
    #[command(subcommand)]
    kind: KindFlag,

    /// Write the graph here, not to standard output; gzipped if the name ends in .gz
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,

    /// Write `edges`, `dimacs` or `metis` [default: by the file's extension, else edges]
    #[arg(long, global = true)]
    format: Option<Format>,

    /// Draw whole lengths at random from this range, ends included
    #[arg(long, value_name = "MIN..MAX", value_parser = range, global = true)]
    lengths: Option<RangeInclusive<u64>>,

    /// Decides all random draws
    #[arg(long, value_name = "N", default_value_t = 0, global = true)]
    seed: u64,
}

#[derive(Debug, Subcommand)]
enum KindFlag {
    /// A rectangular grid, numbered row by row
    Grid {
        /// The number of rows
        rows: u32,
        /// The number of columns [default: as many as rows]
        columns: Option<u32>,
    },
    /// A path
    Path(Size),
    /// A cycle
    Cycle(Size),
    /// Random points in a square, joined where they are close; lengths in metres
    Geometric {
        #[command(flatten)]
        size: Size,
        /// The mean number of neighbours
        #[arg(long, default_value_t = 8.0)]
        degree: f64,
    },
    /// A planar street map with a river; lengths in metres
    Town(Size),
    /// A random regular graph, which has no small separator
    Expander {
        #[command(flatten)]
        size: Size,
        /// The number of neighbours
        #[arg(long, default_value_t = 4)]
        degree: u32,
    },
}

#[derive(Debug, Args)]
struct Size {
    /// The number of vertices
    vertices: u32,
}

impl Generate {
    pub fn run(self) -> Result<(), Failure> {
        let kind = match self.kind {
            KindFlag::Grid { rows, columns } => {
                Kind::Grid { rows, columns: columns.unwrap_or(rows) }
            }
            KindFlag::Path(Size { vertices }) => Kind::Path { vertices },
            KindFlag::Cycle(Size { vertices }) => Kind::Cycle { vertices },
            KindFlag::Geometric { size, degree } => {
                Kind::Geometric { vertices: size.vertices, mean_degree: degree }
            }
            KindFlag::Town(Size { vertices }) => Kind::Town { vertices },
            KindFlag::Expander { size, degree } => {
                Kind::Expander { vertices: size.vertices, degree }
            }
        };
        let output = Output::new(self.output.as_deref())?;
        let by_name = || self.output.as_deref().and_then(Format::from_extension);
        let format = self.format.or_else(by_name).unwrap_or(Format::Edges);

        let spinner = Spinner::start(false);
        spinner.show("generating".to_owned());
        let graph = generate::generate(&kind, self.lengths, self.seed)?.graph;
        drop(spinner);
        output.write(|sink| write::graph(&graph, format, sink))?;
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
        tell(format_args!("{}, {}", counted(vertices, "vertex"), counted(edges, "edge")));
        Ok(())
    }
}

fn range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let parse = |(min, max): (&str, &str)| Some(min.parse().ok()?..=max.parse().ok()?);
    text.split_once("..").and_then(parse).ok_or("expected two whole numbers, as in 1..100")
}
