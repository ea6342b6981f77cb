//! A fixed sample of shortest paths, to measure how many a decomposition leaves uncut.

use lowdiam_graph::{Graph, Length, Rank};

use super::Clustering;
use super::piece::{Direction, Local, Piece};
use super::search::{Search, Then};
use crate::draws::Draws;

/// How many starts are drawn. Each takes a search.
const STARTS: u32 = 128;

/// How many paths are drawn from each.
const PATHS_PER_START: u32 = 8;

/// Shortest paths of a graph, each with at least one arc.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathSample {
    /// The length of each, and its vertices from the last to the first.
    paths: Vec<(Length, Vec<Local>)>,
}

impl PathSample {
    /// Draws 1,024 paths no longer than `radius`, or none if the graph has no arc so short. A start
    /// is uniform among the tails of such arcs, and an end among the other vertices in its reach.
    pub fn new(graph: &Graph, radius: Length, seed: u64) -> Self {
        let whole = Piece::whole(graph);
        let lists = whole.lists(Direction::Out);
        let can_start = |&vertex: &Local| lists.of(vertex).iter().any(|arc| arc.1 <= radius);
        let starts: Vec<_> = whole.vertices().filter(can_start).collect();
        // A decomposition with the same seed draws from another stream.
        let mut draws = Draws::new(seed, 1);
        let mut pick = |among: &[Local]| {
            let place = draws.step().word(Rank::new(0)).checked_rem(among.len() as u64)?;
            Some(among[place as usize])
        };

        let mut search = Search::new(whole.vertex_count(), &|| false);
        let (mut paths, mut turns) = (Vec::new(), vec![0; whole.vertex_count()]);
        for _ in 0..STARTS {
            let Some(start) = pick(&starts) else { break };
            let mut reached = Vec::new();
            search.run(lists, &[start], radius, |vertex, _| {
                turns[vertex as usize] = reached.len();
                reached.push(vertex);
                Then::Follow
            });
            // Of the tails that give a vertex its distance, the first reached is on no zero cycle.
            let previous = |&vertex: &Local| {
                let distance = search.distance(vertex);
                (whole.lists(Direction::In).of(vertex).iter())
                    .filter(|arc| vertex != start && search.distance(arc.0) + arc.1 == distance)
                    .map(|arc| arc.0)
                    .min_by_key(|&tail| turns[tail as usize])
            };
            for end in (0..PATHS_PER_START).filter_map(|_| pick(&reached[1..])) {
                let vertices = std::iter::successors(Some(end), previous).collect();
                paths.push((search.distance(end), vertices));
            }
        }
        Self { paths }
    }

    /// The lengths of the paths.
    pub fn lengths(&self) -> impl ExactSizeIterator<Item = Length> {
        self.paths.iter().map(|path| path.0)
    }

    /// The share of the paths, if there are any, on which no arc runs against the order of this
    /// `clustering` of the same graph. Such a path may well pass through several clusters.
    pub fn uncut_share(&self, clustering: &Clustering) -> Option<f64> {
        let cluster = |&vertex: &Local| clustering.cluster[vertex as usize];
        let uncut = self.paths.iter().filter(|path| path.1.iter().rev().map(cluster).is_sorted());
        (!self.paths.is_empty()).then(|| uncut.count() as f64 / self.paths.len() as f64)
    }
}
