//! The graphs that contestants run on.

use std::cell::{OnceCell, RefCell};
use std::collections::HashSet;
use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::Result;
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Format, Graph, Rank, read, write};
use tempfile::TempDir;

use crate::Settings;
use crate::guests::Fingerprint;
use crate::results::Missing;

/// Where every search starts: on a grid a corner, on a path an end.
pub const SOURCE: Rank = Rank::new(0);

const WEIGHTS: RangeInclusive<u64> = 1..=100;

/// `--small` divides the side of a grid by this, and the length of a path by its square.
const SHRINKAGE: u32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    UnitGrid { side: u32 },
    WeightedGrid { side: u32 },
    Path { vertices: u32 },
    Roads,
    Mesh,
    Social,
}

impl Input {
    /// The bound D of its decompositions.
    pub fn diameter(self) -> u32 {
        match self {
            // What the clusters of GBBS span on the 1000×1000 grid.
            Self::UnitGrid { .. } | Self::Path { .. } => 206,
            // About as many hops, as shortest paths favour light edges.
            Self::WeightedGrid { .. } => 5_000,
            Self::Roads => 100_000,
            // About half of each graph's own diameter.
            Self::Mesh => 50,
            Self::Social => 4,
        }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnitGrid { side } => write!(formatter, "{side}×{side} unit grid"),
            Self::WeightedGrid { side } => write!(formatter, "{side}×{side} weighted grid"),
            Self::Path { vertices } => write!(formatter, "path of {vertices}"),
            Self::Roads => formatter.write_str("New York roads"),
            Self::Mesh => formatter.write_str("4elt mesh"),
            Self::Social => formatter.write_str("wiki-Vote"),
        }
    }
}

/// An input made ready, with what has been learnt about it.
pub struct Course {
    pub input: Input,
    pub graph: Graph,
    /// The graph, in a format that lowdiam reads.
    pub file: PathBuf,
    /// Hashes of the tables that `lowdiam verify` has accepted.
    pub verified: RefCell<HashSet<u64>>,
    /// Our distances from [`SOURCE`], once verified.
    pub distances: OnceCell<Fingerprint>,
    /// The number of clusters in our polished result, once verified.
    pub polished_clusters: OnceCell<usize>,
    folder: TempDir,
}

impl Course {
    pub fn prepare(input: Input, settings: &Settings) -> Result<Self> {
        let folder = TempDir::new()?;
        let generated = |kind, lengths| -> Result<_> {
            let (graph, file) = (generate(&kind, lengths, 0)?.graph, folder.path().join("in.tsv"));
            write::graph(&graph, Format::Edges, File::create(&file)?)?;
            Ok((graph, file))
        };
        let published = |name: &str| -> Result<_> {
            let file = settings.data.as_ref().map(|data| data.join("graphs").join(name));
            let file = (file.filter(|file| file.exists()))
                .ok_or_else(|| Missing(format!("it needs graphs/{name} under --data")))?;
            Ok((read::path(&file)?.graph, file))
        };
        let shrinkage = if settings.small { SHRINKAGE } else { 1 };
        let grid = |side| Kind::Grid { rows: side / shrinkage, columns: side / shrinkage };
        let path = |vertices| Kind::Path { vertices: vertices / shrinkage.pow(2) };

        let (graph, file) = match input {
            Input::UnitGrid { side } => generated(grid(side), None),
            Input::WeightedGrid { side } => generated(grid(side), Some(WEIGHTS)),
            Input::Path { vertices } => generated(path(vertices), None),
            Input::Roads => published("USA-road-d.NY.gr.gz"),
            Input::Mesh => published("4elt.graph"),
            Input::Social => published("wiki-Vote.txt"),
        }?;
        let (verified, distances, polished_clusters) = Default::default();
        Ok(Self { input, graph, file, verified, distances, polished_clusters, folder })
    }

    /// The place for a file that is removed with the course.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The graph in a peer's own format, which `convert` writes the first time.
    pub fn converted(
        &self,
        name: &str,
        convert: fn(&Graph, &mut dyn Write) -> io::Result<()>,
    ) -> Result<PathBuf> {
        let path = self.scratch(name);
        if !path.exists() {
            let mut output = BufWriter::new(File::create(&path)?);
            convert(&self.graph, &mut output)?;
            output.flush()?;
        }
        Ok(path)
    }
}
