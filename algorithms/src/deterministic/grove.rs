//! Counting along Steiner trees, which may overlap: all that weak clusters need beyond [`Network`].

use std::convert::Infallible;

use lowdiam_graph::Rank;

use crate::direct::{Direct, at};
use crate::network::{Column, Network, Vertex};

/// A question to some clusters, which each answer by adding up their members' counts.
#[derive(Clone, Copy)]
pub struct Census<'a> {
    /// Whether the cluster that the vertex founded takes part.
    pub is_called: &'a (dyn Fn(Vertex) -> bool + Sync),
    /// The cluster that the vertex is a member of. It must be in that cluster's tree.
    pub cluster: &'a (dyn Fn(Vertex) -> Option<Rank> + Sync),
    /// How many counts there are. At least one.
    pub bins: usize,
    /// Adds a member's counts to the bins.
    pub count: &'a (dyn Fn(Vertex, &mut [u32]) + Sync),
    /// What a founder makes of its cluster's totals.
    pub verdict: &'a (dyn Fn(&[u32]) -> u32 + Sync),
}

/// What a vertex learns from a [`Census`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    /// The verdict of the cluster that it is a member of, if that was called.
    pub joined: Option<u32>,
    /// The verdict of the cluster that it founded, if that was called.
    pub founded: Option<u32>,
}

/// A [`Network`] that can count in clusters which are not connected.
///
/// Every vertex founds a cluster, which is named by its rank, and is the root of that cluster's
/// tree for good. A tree takes in its cluster's members and any vertices between them.
pub trait Groves: Network {
    /// The trees of all clusters. By default each is just its root.
    type Grove: Default;

    /// Puts each vertex that has a `branch` of a cluster and a neighbour into that cluster's tree,
    /// below that neighbour, unless it is in it already. The neighbours must lead into the tree.
    fn graft(
        &mut self,
        grove: &mut Self::Grove,
        branch: &(dyn Fn(Vertex) -> Option<(Rank, Rank)> + Sync),
    ) -> Result<(), Self::Error>;

    /// Lemma 3.4: adds up all bins at once along the trees, and hands the verdicts back down.
    fn census(
        &mut self,
        grove: &mut Self::Grove,
        census: Census<'_>,
    ) -> Result<Column<Verdicts>, Self::Error>;
}

/// In shared memory a sum needs no tree.
impl Groves for Direct<'_> {
    type Grove = ();

    fn graft(
        &mut self,
        (): &mut (),
        _: &(dyn Fn(Vertex) -> Option<(Rank, Rank)> + Sync),
    ) -> Result<(), Infallible> {
        Ok(())
    }

    fn census(&mut self, (): &mut (), census: Census<'_>) -> Result<Column<Verdicts>, Infallible> {
        let Census { is_called, cluster, bins, count, verdict } = census;
        let vertices = || (0..self.graph.vertex_count()).map(at);
        let mut called = 0..;
        let places = Vec::from_iter(vertices().map(|v| is_called(v).then(|| called.next())?));
        let place = |v: Vertex| places[cluster(v)?.index()];

        let mut totals = vec![0; called.start * bins];
        for (member, place) in vertices().filter_map(|v| Some((v, place(v)?))) {
            count(member, &mut totals[place * bins..][..bins]);
        }
        let verdicts = Vec::from_iter(totals.chunks(bins).map(verdict));
        Ok(self.local(|v| Verdicts {
            joined: place(v).map(|place| verdicts[place]),
            founded: places[v.slot()].map(|place| verdicts[place]),
        }))
    }
}
