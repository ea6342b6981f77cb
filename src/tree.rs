//! Trees that stand in for a graph's distances.

use lowdiam_algorithms::metric::{self, Router};
use lowdiam_coordinator::report::{Findings, Stretch};
use lowdiam_coordinator::{Answer, Outcome, Task};
use lowdiam_graph::Rank;

use crate::{Costs, Error, Graph, Options, TreeAlgorithm};

/// A tree for each component of a graph, in which no two vertices are closer than in the graph.
///
/// Nodes are numbered from 0. The first are the vertices, by rank, and any others are inner nodes.
#[derive(Debug)]
pub struct Tree<'g> {
    graph: &'g Graph,
    forest: metric::Tree,
    stretch: Stretch,
    costs: Option<Costs>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The number of the node above it. A root is its own parent.
    pub parent: usize,
    /// The length of the edge to that node.
    pub length: f64,
}

/// Finds a tree whose distances are, on average, not much longer than those of `graph`.
///
/// ```
/// let mut ring = lowdiam::GraphBuilder::new();
/// for stop in 0..10 {
///     ring.add_edge(stop, (stop + 1) % 10, 2.0)?;
/// }
/// let ring = ring.build()?;
///
/// let tree = lowdiam::tree(&ring, lowdiam::TreeAlgorithm::LowStretch, &lowdiam::Options::new())?;
/// assert_eq!(tree.distance(0, 5), Some(10.0));
/// assert_eq!(tree.max_stretch(), 9.0);
/// # Ok::<(), lowdiam::Error>(())
/// ```
pub fn tree<'g>(
    graph: &'g Graph,
    algorithm: TreeAlgorithm,
    options: &Options,
) -> Result<Tree<'g>, Error> {
    let task = Task::Tree { algorithm, constants: options.constants, epsilon: None };
    let Outcome { answer, report } = options.run(graph, task)?;
    let (Answer::Tree(forest), Findings::Tree(found)) = (answer, report.findings) else {
        unreachable!("that task ends with a tree");
    };
    Ok(Tree {
        graph,
        forest,
        stretch: found.stretch,
        costs: report.network.map(|network| network.costs),
    })
}

impl Tree<'_> {
    /// Every node, by number.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = TreeNode> {
        let scale = self.graph.0.scale();
        let nodes = self.forest.nodes().iter();
        nodes.map(move |node| TreeNode {
            parent: node.parent as usize,
            length: scale.to_f64(node.length),
        })
    }

    /// The distance in the tree between the vertices of two ranks, in O(log n) time. `None` if the
    /// graph does not join them, or lacks one.
    pub fn distance(&self, one: usize, other: usize) -> Option<f64> {
        let rank = |rank: usize| u32::try_from(rank).ok().map(Rank::new);
        let distance = self.forest.distance(rank(one)?, rank(other)?)?;
        Some(self.graph.0.scale().to_f64(distance))
    }

    /// For each of these `nodes`, the path in the graph that the edge above it stands for, as ranks
    /// from the bottom up; `None` if there is no such node. A path is no longer than its edge, and
    /// those of adjacent edges meet.
    pub fn paths(
        &self,
        nodes: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = Option<Vec<usize>>> {
        let mut router = Router::new(&self.graph.0);
        nodes.into_iter().map(move |node| {
            let path = self.forest.path(&mut router, u32::try_from(node).ok()?)?;
            Some(path.into_iter().map(Rank::index).collect())
        })
    }

    /// The mean factor by which the ends of an edge are farther apart in the tree.
    pub fn mean_stretch(&self) -> f64 {
        self.stretch.mean_stretch
    }

    /// The greatest such factor.
    pub fn max_stretch(&self) -> f64 {
        self.stretch.max_stretch
    }

    /// Rounds and messages, unless the direct engine ran.
    pub fn costs(&self) -> Option<Costs> {
        self.costs
    }
}
