//! `lowdiam verify`: checks a result against its graph.

use std::path::PathBuf;

use clap::Args;
use lowdiam_algorithms::check::{self, DistanceRow, SeparatorRow, Violation};
use lowdiam_coordinator::Task;
use lowdiam_graph::{Decimal, Graph};

use crate::failure::Failure;
use crate::flags::{positive_bound, share};
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::table::Table;
use crate::text::{count, counted};

/// Check a result of decompose, separator or distances against its graph
///
/// The header of the table tells which it is. The checks share no code with the algorithms. A
/// wrong result gets exit status 1 and a message that names the vertex, cluster or path at fault.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam verify roads.gr.gz zones.tsv --diameter 100000
  lowdiam verify town.tsv separator.tsv --diameter 12000 --epsilon 0.01
  lowdiam verify roads.gr.gz distances.tsv --source 1")]
pub struct Verify {
    #[command(flatten)]
    graph: GraphFile,

    /// The table to check; - for standard input
    result: PathBuf,

    /// The bound on each cluster's diameter, or the D of a separator
    #[arg(short, long, value_name = "D", value_parser = positive_bound, allow_negative_numbers = true)]
    diameter: Option<Decimal>,

    /// A separator's balls must stay within E·D of their paths
    #[arg(long, value_name = "E", value_parser = share, allow_negative_numbers = true)]
    epsilon: Option<f64>,

    /// The vertex that distances must start from
    #[arg(short, long, value_name = "V", allow_negative_numbers = true)]
    source: Option<String>,
}

/// What a sound result was shown to be, or what is wrong with it.
type Verdict = Result<String, Violation>;

impl Verify {
    pub fn run(self) -> Result<(), Failure> {
        let spinner = Spinner::start(false);
        let graph = self.graph.load(&spinner)?.graph;
        let mut table = Table::open(&self.result)?;
        spinner.show(format!("checking {}", table.name));
        let verdict = if table.has(&["vertex", "cluster", "parent", "distance"]) {
            self.clusters(&graph, &mut table)?
        } else if table.has(&["vertex", "distance", "parent"]) {
            self.distances(&graph, &mut table)?
        } else if table.has(&["vertex", "path", "on_path"]) {
            self.separator(&graph, &mut table)?
        } else {
            let cause = "this is not the header of a result of decompose, separator or distances";
            return Err(Failure::Table {
                place: format!("{}:1", table.name),
                cause: cause.to_owned(),
            });
        };
        drop(spinner);
        let finding =
            verdict.map_err(|cause| Failure::Rejected { file: table.name, cause: cause.into() })?;
        Output::new(None)?.write(|sink| writeln!(sink, "ok: {finding}"))
    }

    fn clusters(&self, graph: &Graph, table: &mut Table) -> Result<Verdict, Failure> {
        self.only(&["--diameter"], "clusters")?;
        let rows = table.clusters(graph)?;
        let diameter = self.diameter.map(|diameter| graph.scale().floor(diameter));
        Ok(check::decomposition(graph, &rows, diameter).map(|found| {
            format!(
                "{} in {}, each connected and of diameter at most {}; {} cut",
                counted(rows.len(), "vertex"),
                counted(found.clusters, "cluster"),
                graph.scale().display(found.proven_diameter),
                counted(found.cut_edges, "edge"),
            )
        }))
    }

    fn distances(&self, graph: &Graph, table: &mut Table) -> Result<Verdict, Failure> {
        self.only(&["--source"], "distances")?;
        let rows = table.rows(graph, |row| {
            Ok(DistanceRow {
                vertex: row.vertex("vertex")?,
                distance: row.length("distance")?,
                parent: row.optional_vertex("parent")?,
            })
        })?;
        let rank = |id: &str| {
            let unknown = || format!("{}: the graph has no vertex `{id}`", self.graph.name());
            graph.rank_of(id).ok_or_else(|| Failure::Usage(unknown()))
        };
        let source = self.source.as_deref().map(rank).transpose()?;
        Ok(check::distances(graph, &rows, source).map(|found| {
            let (source, reached) = (graph.id(found.source), count(found.reached));
            format!(
                "shortest paths from {source} to {reached} of {}",
                counted(rows.len(), "vertex")
            )
        }))
    }

    fn separator(&self, graph: &Graph, table: &mut Table) -> Result<Verdict, Failure> {
        self.only(&["--diameter", "--epsilon"], "a separator")?;
        let missing = || Failure::Usage("a separator is checked against --diameter".to_owned());
        let diameter = self.diameter.ok_or_else(missing)?;
        let rows = table.rows(graph, |row| {
            Ok(SeparatorRow {
                vertex: row.vertex("vertex")?,
                path: row.parse("path")?,
                on_path: row.flag("on_path")?,
            })
        })?;
        let unchecked =
            if self.epsilon.is_none() { " (give --epsilon to bound the balls)" } else { "" };
        let ball_radius = self.epsilon.map(|epsilon| Task::ball_radius(graph, diameter, epsilon));
        Ok(check::separator(graph, &rows, graph.scale().floor(diameter), ball_radius).map(|found| {
            format!(
                "{} with balls of radius {} remove {}; no vertex left has over 7/8 of the graph within {diameter}{unchecked}",
                counted(found.paths, "shortest path"),
                graph.scale().display(found.ball_radius),
                counted(found.removed, "vertex"),
            )
        }))
    }

    /// Refuses a flag that would check nothing in this `kind` of result.
    fn only(&self, applicable: &[&str], kind: &str) -> Result<(), Failure> {
        let given = [
            self.diameter.map(|_| "--diameter"),
            self.epsilon.map(|_| "--epsilon"),
            self.source.as_ref().map(|_| "--source"),
        ];
        match given.into_iter().flatten().find(|flag| !applicable.contains(flag)) {
            Some(flag) => {
                Err(Failure::Usage(format!("the table holds {kind}, so {flag} does not apply")))
            }
            None => Ok(()),
        }
    }
}
