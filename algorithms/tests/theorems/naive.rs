//! Slow and plain definitions to compare with.

use lowdiam_algorithms::network::{Label, Vertex};
use lowdiam_graph::{Graph, Length, Rank};

/// The key to the values of `rank` on the direct engine.
pub fn at(rank: Rank) -> Vertex {
    Vertex::new(rank.index(), rank)
}

/// The distance of each vertex from the nearest source, over the edges that `joins` admits.
pub fn distances(
    graph: &Graph,
    is_source: impl Fn(Rank) -> bool,
    joins: impl Fn(Rank, Rank) -> bool,
) -> Vec<Length> {
    let start = |vertex| if is_source(vertex) { Length::ZERO } else { Length::INFINITE };
    let edges: Vec<_> = graph.edges().filter(|&(from, to, _)| joins(from, to)).collect();
    fixed_point(graph.ranks().map(start).collect(), |distances| {
        let mut next = distances.to_vec();
        for &(from, to, length) in &edges {
            next[to.index()] = next[to.index()].min(next[from.index()] + length);
            next[from.index()] = next[from.index()].min(next[to.index()] + length);
        }
        next
    })
}

/// The labels at which each vertex holds the least on offer, given the sources' `delays` by rank.
/// `length` tells how long the search takes an edge to be.
pub fn labels(
    graph: &Graph,
    delays: &[Option<Length>],
    parts: &[Option<Rank>],
    radius: Length,
    length: impl Fn(Rank, Rank, Length) -> Length,
) -> Vec<Label> {
    let least = |labels: &[Label], vertex: Rank| {
        let part = parts[vertex.index()]?;
        let offers = graph.neighbours(vertex).filter_map(|edge| {
            let (parent, held) = (edge.neighbour, labels[edge.neighbour.index()]);
            (held.is_reached() && parts[parent.index()] == Some(part)).then(|| Label {
                distance: held.distance + length(parent, vertex, edge.length),
                source: held.source,
                hops: held.hops + 1,
                parent,
            })
        });
        let own = delays[vertex.index()].map(|delay| Label::root(vertex, delay));
        offers.chain(own).filter(|offer| offer.distance <= radius).min()
    };
    fixed_point(vec![Label::UNREACHED; graph.vertex_count()], |labels| {
        graph.ranks().map(|vertex| least(labels, vertex).unwrap_or(Label::UNREACHED)).collect()
    })
}

fn fixed_point<T: PartialEq>(mut values: Vec<T>, step: impl Fn(&[T]) -> Vec<T>) -> Vec<T> {
    loop {
        let next = step(&values);
        if next == values {
            return values;
        }
        values = next;
    }
}
