//! Induced subgraphs, with their vertices numbered from 0.

use std::ops::Range;

use lowdiam_graph::{Edge, Graph, Length, Rank};

/// A vertex's number in its piece. In the piece that is the whole graph, it is the rank.
pub type Local = u32;

/// Which way a search runs, and so which kind of ball it grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Along the arcs.
    Out,
    /// Against them.
    In,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Out, Self::In];

    pub fn reversed(self) -> Self {
        match self {
            Self::Out => Self::In,
            Self::In => Self::Out,
        }
    }
}

/// Visits the arcs that leave or enter `vertex`.
pub fn each_arc(graph: &Graph, vertex: Rank, direction: Direction, visit: impl FnMut(Edge)) {
    match (graph.arcs(), direction) {
        (Some(arcs), Direction::Out) => arcs.leaving(vertex).for_each(visit),
        (Some(arcs), Direction::In) => arcs.entering(vertex).for_each(visit),
        (None, _) => graph.neighbours(vertex).for_each(visit),
    }
}

/// The arcs of each vertex in one direction: their other ends and their lengths.
pub struct Lists {
    offsets: Vec<usize>,
    arcs: Vec<(Local, Length)>,
}

impl Lists {
    /// Calls `fill` for each vertex in turn, to append its arcs.
    fn new(vertices: usize, mut fill: impl FnMut(usize, &mut Vec<(Local, Length)>)) -> Self {
        let mut lists = Self { offsets: Vec::with_capacity(vertices + 1), arcs: Vec::new() };
        lists.offsets.push(0);
        for vertex in 0..vertices {
            fill(vertex, &mut lists.arcs);
            lists.offsets.push(lists.arcs.len());
        }
        lists
    }

    #[inline]
    pub fn of(&self, vertex: Local) -> &[(Local, Length)] {
        &self.arcs[self.offsets[vertex as usize]..self.offsets[vertex as usize + 1]]
    }
}

/// The graph of one recursive call.
pub struct Piece {
    lists: [Lists; 2],
}

impl Piece {
    pub fn whole(graph: &Graph) -> Self {
        let lists = Direction::BOTH.map(|direction| {
            Lists::new(graph.vertex_count(), |vertex, arcs| {
                let append = |arc: Edge| arcs.push((arc.neighbour.get(), arc.length));
                each_arc(graph, Rank::new(vertex as u32), direction, append);
            })
        });
        Self { lists }
    }

    /// The subgraph on `members`. `local` gives a vertex's place among them.
    pub fn induced(&self, members: &[Local], local: impl Fn(Local) -> Option<Local>) -> Self {
        let lists = self.lists.each_ref().map(|lists| {
            Lists::new(members.len(), |member, arcs| {
                let all = lists.of(members[member]).iter();
                arcs.extend(all.filter_map(|&(other, length)| Some((local(other)?, length))));
            })
        });
        Self { lists }
    }

    #[inline]
    pub fn lists(&self, direction: Direction) -> &Lists {
        &self.lists[direction as usize]
    }

    pub fn vertex_count(&self) -> usize {
        self.lists[0].offsets.len() - 1
    }

    pub fn vertices(&self) -> Range<Local> {
        0..self.vertex_count() as Local
    }

    pub fn arc_count(&self) -> usize {
        self.lists[0].arcs.len()
    }

    /// The number of arcs at `vertex`, in and out.
    #[inline]
    pub fn degree(&self, vertex: Local) -> usize {
        self.lists.iter().map(|lists| lists.of(vertex).len()).sum()
    }

    /// The sum of all degrees. The size of a ball is its share of that.
    pub fn volume(&self) -> usize {
        2 * self.arc_count()
    }

    /// One of the ends of all arcs, which are numbered up to the volume.
    pub fn end(&self, number: usize) -> Local {
        let (lists, arc) = (&self.lists[number / self.arc_count()], number % self.arc_count());
        lists.arcs[arc].0
    }

    pub fn total_length(&self) -> Length {
        self.lists[0].arcs.iter().map(|arc| arc.1).sum()
    }
}
