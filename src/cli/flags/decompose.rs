//! The flags that choose a decomposition.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use lowdiam_algorithms::{Algorithm, directed};
use lowdiam_coordinator::{Decompose, Method};
use lowdiam_graph::{Decimal, read};

use super::{ConstantsFlags, length, positive_bound};
use crate::failure::Failure;

#[derive(Debug, Args)]
pub struct DecomposeFlags {
    /// The most that two vertices of a cluster may be apart inside it, in the graph's own units
    #[arg(short, long, value_name = "D", value_parser = positive_bound, allow_negative_numbers = true)]
    diameter: Decimal,

    /// How to find the clusters [default: sampled; li with --directed]
    #[arg(long, value_enum)]
    algorithm: Option<AlgorithmFlag>,

    #[command(flatten)]
    constants: ConstantsFlags,

    /// Then merge clusters and move borders: it keeps the bound and never cuts more, but takes many
    /// times as long, so consider --engine direct
    #[arg(long)]
    polish: bool,

    /// Make every centre one of these vertices, given one id a line; for sampled and deterministic
    #[arg(long, value_name = "FILE")]
    terminals: Option<PathBuf>,

    /// Try to keep these balls whole, given as an id and a radius a line; for deterministic
    #[arg(long, value_name = "FILE")]
    radii: Option<PathBuf>,

    /// Heed directions: find strongly connected clusters in an order that few arcs run against.
    /// D then bounds distances in the whole graph, not inside a cluster. The algorithms are
    /// sequential, and run on the direct engine
    #[arg(long)]
    directed: bool,

    /// With --directed: mark some vertices, so that from an unmarked one to an unmarked one of an
    /// earlier cluster is more than this far
    #[arg(long, value_name = "d", value_parser = length, allow_negative_numbers = true)]
    separation: Option<Decimal>,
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
    /// Theorem 5.1 of Rozhoň et al.: draws no random number, and heeds --importance
    Deterministic,
    /// With --directed: Theorem 5.1 of Haeupler et al.
    Li,
    /// With --directed: their Theorem 4.1
    Bfhl,
}

impl DecomposeFlags {
    /// The parameters, with what their files say.
    pub fn load(&self) -> Result<Decompose, Failure> {
        let Self { diameter, polish, separation, .. } = *self;
        let terminals = self.terminals.as_deref().map(read::vertex_ids).transpose()?;
        let radii = self.radii.as_deref().map(read::vertex_values).transpose()?;
        let (terminals, radii) = (terminals.unwrap_or_default(), radii.unwrap_or_default());
        let (algorithm, constants) = (self.method()?, self.constants.get());
        Ok(Decompose { diameter, algorithm, constants, polish, terminals, radii, separation })
    }

    /// The files that the flags name, and what each holds.
    pub fn files(&self) -> [(&'static str, Option<&Path>); 2] {
        [("the terminals", self.terminals.as_deref()), ("the radii", self.radii.as_deref())]
    }

    fn method(&self) -> Result<Method, Failure> {
        use Method::{Directed, Undirected};
        let default = if self.directed { AlgorithmFlag::Li } else { AlgorithmFlag::Sampled };
        let method = match self.algorithm.unwrap_or(default) {
            AlgorithmFlag::Sampled => Undirected(Algorithm::Sampled),
            AlgorithmFlag::Mpx => Undirected(Algorithm::Mpx),
            AlgorithmFlag::General => Undirected(Algorithm::General),
            AlgorithmFlag::Separable => Undirected(Algorithm::Separable),
            AlgorithmFlag::Deterministic => Undirected(Algorithm::Deterministic),
            AlgorithmFlag::Li => Directed(directed::Algorithm::Li),
            AlgorithmFlag::Bfhl => Directed(directed::Algorithm::Bfhl),
        };
        let cause = match (method, self.directed) {
            (Directed(_), false) => "the algorithms `li` and `bfhl` need --directed",
            (Undirected(_), true) => "with --directed the algorithm must be `li` or `bfhl`",
            _ => return Ok(method),
        };
        Err(Failure::Usage(cause.to_owned()))
    }
}
