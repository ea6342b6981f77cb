//! `lowdiam verify`: checks a result against its graph.

mod clusters;
mod metric;
mod paths;

use std::path::PathBuf;

use clap::Args;
use lowdiam_graph::{Decimal, Graph};

use crate::failure::Failure;
use crate::flags::{length, positive_bound, share};
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::table::Table;

/// Check a result against its graph
///
/// The header of the table tells which command it is from; give that command's bounds to have them
/// checked too. The checks share no code with the algorithms. A wrong result gets exit status 1 and
/// a message that names the vertex, cluster or path at fault.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam verify roads.gr.gz zones.tsv --diameter 100000
  lowdiam verify town.tsv separator.tsv --diameter 12000 --epsilon 0.01
  lowdiam verify town.tsv layers.tsv --separation 200 --all
  lowdiam verify roads.gr.gz distances.tsv --source 1")]
pub struct Verify {
    #[command(flatten)]
    graph: GraphFile,

    /// The table to check, as TSV, CSV or JSON; - for standard input
    result: PathBuf,

    #[command(flatten)]
    claims: Claims,
}

/// What a result must be shown to be.
#[derive(Debug, Args)]
struct Claims {
    /// The bound on each cluster's diameter, or the D of a separator
    #[arg(short, long, value_name = "D", value_parser = positive_bound, allow_negative_numbers = true)]
    diameter: Option<Decimal>,

    /// Every centre must be one of these vertices, given one id a line
    #[arg(long, value_name = "FILE")]
    terminals: Option<PathBuf>,

    /// Distances must follow arcs. A directed decomposition shows by its header
    #[arg(long)]
    directed: bool,

    /// Clusters of one layer, or unmarked vertices against the order, must be more than this apart
    #[arg(long, value_name = "d", value_parser = length, allow_negative_numbers = true)]
    separation: Option<Decimal>,

    /// Each vertex must be in some layer; so it must wherever there are several
    #[arg(long)]
    all: bool,

    /// Each ball of this radius must lie in one cluster of some layer
    #[arg(long, value_name = "R", value_parser = length, allow_negative_numbers = true)]
    radius: Option<Decimal>,

    /// A separator's balls must stay within E·D of their paths
    #[arg(long, value_name = "E", value_parser = share, allow_negative_numbers = true)]
    epsilon: Option<f64>,

    /// The vertex that distances must start from
    #[arg(short, long, value_name = "V", allow_negative_numbers = true)]
    source: Option<String>,

    /// A tree must be a spanning tree of minimum length
    #[arg(long)]
    minimum: bool,

    /// The most by which a spanner may lengthen a distance
    #[arg(long, value_name = "T", value_parser = positive_bound, allow_negative_numbers = true)]
    stretch: Option<Decimal>,

    /// The most by which an embedding may shorten a distance; takes a search from every vertex
    #[arg(long, value_name = "T", value_parser = positive_bound, allow_negative_numbers = true)]
    distortion: Option<Decimal>,
}

/// Tells what a sound result was shown to be.
type Check = fn(&Claims, &Graph, &mut Table) -> Result<String, Failure>;

/// The columns of each kind of result, those that include another's first; what it is called; the
/// flags that apply to it; and its check.
const KINDS: [(&[&str], &str, &[&str], Check); 8] = [
    (
        &["layer", "vertex", "cluster", "parent", "distance"],
        "layers",
        &["--separation", "--all", "--radius"],
        clusters::layers,
    ),
    (
        &["vertex", "cluster", "parent", "distance"],
        "clusters",
        &["--diameter", "--terminals"],
        clusters::partition,
    ),
    (ORDERED, "ordered clusters", &["--diameter", "--directed", "--separation"], clusters::ordered),
    (&["vertex", "distance", "parent"], "distances", &["--source", "--directed"], paths::distances),
    (&["vertex", "path", "on_path"], "a separator", &["--diameter", "--epsilon"], paths::separator),
    (&["node", "parent", "length", "vertex"], "a tree", &["--minimum"], metric::tree),
    (&["source", "target", "length"], "a spanner", &["--stretch"], metric::spanner),
    (&["vertex", "x0"], "an embedding", &["--distortion"], metric::embedding),
];

const ORDERED: &[&str] = &["vertex", "cluster", "marked"];

impl Verify {
    pub fn run(self) -> Result<(), Failure> {
        let Self { graph, result, claims } = self;
        let (table, spinner) = (Table::open(&result), Spinner::start(false));
        let is_ordered = table.as_ref().is_ok_and(|table| table.has(ORDERED));
        let graph = graph.directed(claims.directed || is_ordered).load(&spinner)?.graph;
        let mut table = table?;
        // An embedding of a graph without lengths has no axis.
        let pointless = table.has(&["vertex"]) && table.columns().count() == 1;
        let kinds = || KINDS.iter().filter(|kind| table.has(kind.0));
        let kind = (kinds().find(|kind| claims.only(kind.2, kind.1).is_ok()).or(kinds().next()))
            .or(KINDS.last().filter(|_| pointless));
        let Some(&(_, kind, flags, check)) = kind else {
            let cause = "this is not the header of a result that can be checked".to_owned();
            return Err(Failure::Table { place: format!("{}:1", table.name), cause });
        };
        claims.only(flags, kind)?;

        spinner.show(format!("checking {}", table.name));
        let finding = check(&claims, &graph, &mut table)?;
        drop(spinner);
        Output::new(None)?.write(|sink| writeln!(sink, "ok: {finding}"))
    }
}

impl Claims {
    /// Refuses a flag that would check nothing in this `kind` of result.
    fn only(&self, applicable: &[&str], kind: &str) -> Result<(), Failure> {
        let given = [
            self.diameter.map(|_| "--diameter"),
            self.epsilon.map(|_| "--epsilon"),
            self.source.as_ref().map(|_| "--source"),
            self.terminals.as_ref().map(|_| "--terminals"),
            self.directed.then_some("--directed"),
            self.separation.map(|_| "--separation"),
            self.all.then_some("--all"),
            self.radius.map(|_| "--radius"),
            self.minimum.then_some("--minimum"),
            self.stretch.map(|_| "--stretch"),
            self.distortion.map(|_| "--distortion"),
        ];
        match given.into_iter().flatten().find(|flag| !applicable.contains(flag)) {
            Some(flag) => {
                Err(Failure::Usage(format!("the table holds {kind}, so {flag} does not apply")))
            }
            None => Ok(()),
        }
    }
}
