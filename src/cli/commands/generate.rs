//! `lowdiam generate`: makes a graph from a seed.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use lowdiam_graph::generate::{self, Generated, Kind};
use lowdiam_graph::{Coordinates, Format, write};
use lowdiam_show::Source;

use crate::failure::Failure;
use crate::output::{Output, extension};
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
  lowdiam generate town 5000 --seed 2 --output town.graphml
  lowdiam generate geometric 9000 --output sensors.tsv --coordinates places.csv
  lowdiam generate expander 10000 --degree 4 --output expander.graph"
)]
pub struct Generate {
    #[command(subcommand)]
    kind: KindFlag,

    /// Write the graph here, not to standard output; gzipped if the name ends in .gz
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,

    /// Write `edges`, `dimacs`, `metis` or `graphml` [default: by the file's extension, else edges]
    #[arg(long, global = true)]
    format: Option<Format>,

    /// Write each vertex's x and y here, as CSV for --coordinates. GraphML holds them itself
    #[arg(long, value_name = "FILE", global = true)]
    coordinates: Option<PathBuf>,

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
        let places = self.coordinates.as_deref().map(|path| Output::new(Some(path))).transpose()?;
        if let Some(places) = &places {
            Output::keep_apart(&[("graph", &output), ("coordinates", places)], &[])?;
        }
        let by_name = || match self.output.as_deref()? {
            path if extension(path)? == "graphml" => Some(Format::GraphMl),
            path => Format::from_extension(path),
        };
        let format = self.format.or_else(by_name).unwrap_or(Format::Edges);
        if format != Format::GraphMl && !Format::WRITTEN.contains(&format) {
            let written = Format::WRITTEN.map(Format::name).join(", ");
            return Err(Failure::Usage(format!(
                "{format} is only read; choose {written} or graphml"
            )));
        }

        let spinner = Spinner::start(false);
        spinner.show("generating".to_owned());
        let Generated { graph, coordinates, .. } =
            generate::generate(&kind, self.lengths, self.seed)?;
        drop(spinner);
        if let Some(places) = places {
            let none = || Failure::Usage("an expander has no coordinates to write".to_owned());
            let points = coordinates.as_deref().ok_or_else(none)?;
            let first_id = usize::from(matches!(format, Format::Dimacs | Format::Metis));
            places.write(|sink| write_points(points, first_id, sink))?;
        }
        if format == Format::GraphMl {
            let coordinates = coordinates.map(Coordinates::planar);
            let source = Source { name: "", graph: &graph, coordinates: coordinates.as_ref() };
            output.show(|sink| lowdiam_show::write::graphml(source, sink))?;
        } else {
            output.write(|sink| write::graph(&graph, format, sink))?;
        }
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
        tell(format_args!("{}, {}", counted(vertices, "vertex"), counted(edges, "edge")));
        Ok(())
    }
}

fn write_points(points: &[[f64; 2]], first_id: usize, sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, "vertex,x,y")?;
    (first_id..).zip(points).try_for_each(|(id, [x, y])| writeln!(sink, "{id},{x},{y}"))
}

fn range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let parse = |(min, max): (&str, &str)| Some(min.parse().ok()?..=max.parse().ok()?);
    text.split_once("..").and_then(parse).ok_or("expected two whole numbers, as in 1..100")
}
