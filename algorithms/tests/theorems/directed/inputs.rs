//! Directed graphs, and a judge that knows all their distances by the lengths as typed.

use lowdiam_algorithms::directed::Clustering;
use lowdiam_graph::Graph;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

/// Longer than any path, and safe to add to itself.
const FAR: u128 = 1 << 100;

#[derive(Clone, Debug)]
pub struct Digraph {
    pub vertices: u32,
    pub arcs: Vec<(u32, u32, u64)>,
}

impl Digraph {
    pub fn build(&self) -> Graph {
        Graph::from_arcs(self.vertices, self.arcs.iter().copied()).unwrap()
    }

    /// Floyd and Warshall's distances, row by row, over the arcs that `admits`.
    pub fn distances(&self, admits: impl Fn(usize, usize) -> bool) -> Vec<u128> {
        let n = self.vertices as usize;
        let mut table = vec![FAR; n * n];
        (0..n).for_each(|vertex| table[vertex * n + vertex] = 0);
        for &(tail, head, length) in self.arcs.iter().filter(|arc| admits(arc.0 as _, arc.1 as _)) {
            let entry = &mut table[tail as usize * n + head as usize];
            *entry = u128::from(length).min(*entry);
        }
        for via in 0..n {
            for (from, to) in (0..n).flat_map(|from| (0..n).map(move |to| (from, to))) {
                let detour = table[from * n + via] + table[via * n + to];
                table[from * n + to] = table[from * n + to].min(detour);
            }
        }
        table
    }

    /// So many `tenths` of one of the graph's own distances, so that ties are common.
    pub fn span(&self, (pair, tenths): (Index, u32)) -> u64 {
        let finite: Vec<_> = self.distances(|_, _| true).into_iter().filter(|&d| d < FAR).collect();
        (pair.get(&finite) * u128::from(tenths) / 10).try_into().unwrap_or(u64::MAX)
    }

    /// Holds `clustering` to the definition.
    pub fn judge(
        &self,
        Clustering { cluster, marked }: &Clustering,
        diameter: u64,
        separation: Option<u64>,
    ) -> Result<(), String> {
        if let Some(number) = cluster.iter().find(|&&it| it > 0 && !cluster.contains(&(it - 1))) {
            return Err(format!("there is a gap before cluster {number}"));
        }
        let inside = self.distances(|tail, head| cluster[tail] == cluster[head]);
        for (pair, distance) in self.distances(|_, _| true).into_iter().enumerate() {
            let (from, to) = (pair / cluster.len(), pair % cluster.len());
            if cluster[from] == cluster[to] && (inside[pair] == FAR || distance > diameter.into()) {
                return Err(format!("{from} is too far from {to}"));
            }
            let is_promised = cluster[from] > cluster[to] && !marked[from] && !marked[to];
            if is_promised && separation.is_some_and(|least| distance <= least.into()) {
                return Err(format!("{from} is too near to {to}"));
            }
        }
        Ok(())
    }
}

/// Arguments for [`Digraph::span`], of up to so many `tenths`.
pub fn spans(tenths: u32) -> impl Strategy<Value = (Index, u32)> {
    (any::<Index>(), prop_oneof![1 => Just(10), 3 => 0..=tenths])
}

/// Graphs of every shape and kind of length, with up to so many `vertices`.
pub fn digraphs(vertices: u32) -> impl Strategy<Value = Digraph> {
    (1..=vertices).prop_flat_map(|n| (Just(n), shapes(n))).prop_flat_map(|(vertices, ends)| {
        let lengths = prop_oneof![
            2 => vec(1..2_u64, ends.len()),
            3 => vec(0..3_u64, ends.len()),
            3 => vec(1..100_u64, ends.len()),
            2 => vec((0..64).prop_map(|power| 1_u64 << power), ends.len()),
        ];
        lengths.prop_map(move |lengths| {
            let arcs = ends.iter().zip(lengths).map(|(&(tail, head), it)| (tail, head, it));
            Digraph { vertices, arcs: arcs.collect() }
        })
    })
}

/// Random graphs; cycles with chords; tori; the fan of Lemma 2.3; and hourglasses.
fn shapes(n: u32) -> impl Strategy<Value = Vec<(u32, u32)>> {
    let shifted = move |step: u32| (0..n).map(move |vertex| (vertex, (vertex + step) % n));
    prop_oneof![
        vec((0..n, 0..n), 0..=3 * n as usize),
        vec((0..n, 0..n), 0..5).prop_map(move |chords| shifted(1).chain(chords).collect()),
        (1..=n).prop_map(move |step| shifted(1).chain(shifted(step)).collect()),
        Just(shifted(1).chain((0..n).map(|vertex| (0, vertex))).collect()),
        (0..n).prop_map(move |neck| hourglass(n, neck)),
    ]
}

/// A path from 0 to `neck`, and a way back through every other vertex. Its start is in-heavy and
/// its end out-heavy, so that the neck's length decides between steps 8(a) and 8(b).
pub fn hourglass(vertices: u32, neck: u32) -> Vec<(u32, u32)> {
    let ways_back = (neck + 1..vertices).flat_map(|vertex| [(neck, vertex), (vertex, 0)]);
    (0..neck).map(|vertex| (vertex, vertex + 1)).chain(ways_back).collect()
}

/// A square grid of unit lengths whose arcs lead east and south, and round the back.
pub fn torus(side: u32) -> Graph {
    let n = side * side;
    let arcs =
        (0..n).flat_map(|v| [(v, v / side * side + (v + 1) % side, 1), (v, (v + side) % n, 1)]);
    Graph::from_arcs(n, arcs).unwrap()
}

pub fn cycle(vertices: u32) -> Digraph {
    Digraph { vertices, arcs: (0..vertices).map(|v| (v, (v + 1) % vertices, 1)).collect() }
}
