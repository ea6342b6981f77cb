//! Clusters of bounded diameter.

use lowdiam_algorithms::network::Label;
use lowdiam_coordinator::report::{self, Findings};
use lowdiam_coordinator::{Answer, Decompose, Method, Outcome, Task};
use lowdiam_graph::{Decimal, Scale};

use crate::{Costs, Error, Graph, Options};

/// A partition of a graph into connected clusters, with a spanning tree of each as the proof.
#[derive(Debug)]
pub struct Decomposition {
    labels: Vec<Label>,
    scale: Scale,
    figures: report::Decomposition,
    costs: Option<Costs>,
}

/// A vertex's place in its cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// The vertex's rank.
    pub rank: usize,
    /// The rank of its cluster's centre.
    pub cluster: usize,
    /// The rank of its next vertex on the way to the centre. A centre is its own parent.
    pub parent: usize,
    /// The length of that way, which stays inside the cluster.
    pub distance: f64,
}

/// Splits `graph` into clusters, in each of which any two vertices are joined by a path of length
/// at most `diameter` that stays inside it. That holds for every seed; only the cut is random.
pub fn decompose(graph: &Graph, diameter: f64, options: &Options) -> Result<Decomposition, Error> {
    let refuse = |cause| Error::invalid(format!("the diameter: {cause}"));
    let diameter = Decimal::try_from(diameter).map_err(refuse)?;
    let plain = Decompose::new(diameter, Method::Undirected(options.algorithm), options.constants);
    let task = Task::Decompose(Decompose { polish: options.polish, ..plain });
    let Outcome { answer, report } = options.run(graph, task)?;
    let (Answer::Clusters(labels), Findings::Decompose(figures)) = (answer, report.findings) else {
        unreachable!("a decomposition ends with clusters");
    };
    let costs = report.network.map(|network| network.costs);
    Ok(Decomposition { labels, scale: graph.0.scale(), figures, costs })
}

impl Decomposition {
    /// Every vertex, by rank.
    pub fn members(&self) -> impl ExactSizeIterator<Item = Member> {
        self.labels.iter().enumerate().map(|(rank, label)| self.describe(rank, label))
    }

    /// The vertex with this `rank`, if there is one.
    pub fn member(&self, rank: usize) -> Option<Member> {
        self.labels.get(rank).map(|label| self.describe(rank, label))
    }

    /// The number of clusters.
    pub fn cluster_count(&self) -> usize {
        self.figures.clusters
    }

    /// The number of edges between clusters.
    pub fn cut_edges(&self) -> usize {
        self.figures.cut_edges
    }

    /// α: cut edges × diameter ÷ total edge length. Lower is better.
    pub fn quality(&self) -> f64 {
        self.figures.quality
    }

    /// Rounds and messages, unless the direct engine ran.
    pub fn costs(&self) -> Option<Costs> {
        self.costs
    }

    fn describe(&self, rank: usize, label: &Label) -> Member {
        let (cluster, parent) = (label.source.index(), label.parent.index());
        Member { rank, cluster, parent, distance: self.scale.to_f64(label.distance) }
    }
}
