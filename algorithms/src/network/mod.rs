//! The [`Network`] trait: all that an algorithm may ask of the machine it runs on.

mod column;
mod election;
mod payload;
mod search;

use lowdiam_graph::{Edge, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

pub use column::{Column, Value, Vertex};
pub use election::{Vote, plurality, tally};
pub use payload::Payload;
pub use search::{Forest, Label, Parts, Search, Sources, Whole};

/// What every vertex knows about the whole graph without asking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Facts {
    /// The number of vertices, n.
    pub vertices: u32,
    /// The lightest positive length; infinite if there is none.
    pub lightest: Length,
}

impl Facts {
    /// The facts of `graph`.
    pub fn of(graph: &Graph) -> Self {
        Self {
            vertices: graph.vertex_count() as u32,
            lightest: graph.lightest().unwrap_or(Length::INFINITE),
        }
    }
}

/// What a vertex adds to, or reads from, a depth-first walk of its tree. See [`Network::walk`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Visit {
    /// As the walk arrives, before it has seen any descendant.
    pub entry: u64,
    /// As the walk leaves for good.
    pub exit: u64,
}

/// The primitives that the papers reduce everything to.
///
/// An algorithm sees its data as [`Column`]s and touches them only in closures that are handed one
/// [`Vertex`] at a time, so it cannot read another vertex's value. An engine may hold just a slice
/// of the vertices. Then every slice runs the same algorithm, and each method that takes
/// `&mut self` is a collective call: all slices make it, in the same order.
///
/// Every result is fixed by the arguments alone. Engines differ only in what a call costs.
pub trait Network {
    /// Why a collective call can fail.
    type Error;

    /// A rooted forest, made ready by [`plant`](Self::plant) for any number of operations.
    type Trees;

    /// What every vertex knows.
    fn facts(&self) -> Facts;

    /// A local step that gives each vertex a new value.
    fn local<T: Value>(&self, step: impl Fn(Vertex) -> T + Sync) -> Column<T>;

    /// A local step that changes each vertex's value.
    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync);

    /// [`update`](Self::update) with a `dear` function of each label's source, for the labels that
    /// have one. An engine may work that out once for many.
    fn update_by_source<T>(
        &self,
        forest: &mut Forest,
        dear: impl Fn(Rank) -> T + Sync,
        step: impl Fn(&T, &mut Label) + Sync,
    ) {
        self.update(forest, |_, label| {
            if let Some(source) = label.tree() {
                step(&dear(source), label);
            }
        });
    }

    /// One round: each vertex may `say` one thing to all its neighbours, and then gets to `hear`
    /// what they said, in the order of their ranks.
    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, Self::Error>;

    /// Up to so many `rounds`, in each of which every vertex takes a `step` from its own value and
    /// its neighbours' to its next. It ends when nothing changes. An engine does better than
    /// this definition by sending only changes.
    fn iterate<M: Payload + Value + Eq>(
        &mut self,
        values: &mut Column<M>,
        rounds: u32,
        step: impl Fn(Vertex, M, &[(Edge, M)]) -> M + Sync,
    ) -> Result<(), Self::Error> {
        for _ in 0..rounds {
            let next = self.exchange(|v| Some(values[v]), |v, heard| step(v, values[v], heard))?;
            if self.count(|v| next[v] != values[v])? == 0 {
                break;
            }
            *values = next;
        }
        Ok(())
    }

    /// Adds sources to a `forest` that was grown with the same parts and radius.
    ///
    /// The result is that of one [`search`](Self::search) from the old sources and the new, but
    /// only the vertices that come closer to a source do any work.
    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), Self::Error>;

    /// The shortest-path forest of a search: each vertex gets the least [`Label`] on offer.
    fn search(&mut self, search: Search<impl Sources, impl Parts>) -> Result<Forest, Self::Error> {
        let mut forest = Forest::default();
        self.extend(&mut forest, search)?;
        Ok(forest)
    }

    /// Prepares the forest that `parent` describes. A parent is a neighbour in the forest, or the
    /// vertex itself at a root. A vertex without one is in no tree.
    fn plant(
        &mut self,
        parent: impl Fn(Vertex) -> Option<Rank> + Sync,
    ) -> Result<Self::Trees, Self::Error>;

    /// [`plant`](Self::plant) for the trees of a search.
    fn plant_forest(&mut self, forest: &Forest) -> Result<Self::Trees, Self::Error> {
        self.plant(|v| forest[v].tree_parent())
    }

    /// Tells each vertex of a tree what all the tree's values `combine` to. The operation must be
    /// associative and commutative, and a value at most three words long.
    fn aggregate<M: Payload>(
        &mut self,
        trees: &Self::Trees,
        value: impl Fn(Vertex) -> M + Sync,
        combine: fn(M, M) -> M,
    ) -> Result<Column<Option<M>>, Self::Error>;

    /// Tells each vertex of a tree which candidate its vertices gave the most weight, as by
    /// [`plurality`]; `None` if none of them voted. No candidate is `Rank::NONE`.
    fn elect(
        &mut self,
        trees: &Self::Trees,
        vote: impl Fn(Vertex) -> Option<Vote> + Sync,
    ) -> Result<Column<Option<Rank>>, Self::Error>;

    /// Walks each tree depth first, children in the order of their ranks, with a running total
    /// modulo 2⁶⁴. Each vertex `adds` one amount on entry and one on exit, and learns the total
    /// just before its entry and just after its exit.
    fn walk(
        &mut self,
        trees: &Self::Trees,
        adds: impl Fn(Vertex) -> Visit + Sync,
    ) -> Result<Column<Option<Visit>>, Self::Error>;

    /// A control step: combines one value from every vertex of the graph, outside the model.
    /// `combine` is associative and commutative, and `neutral` changes nothing under it.
    fn control<M: Payload>(
        &mut self,
        value: impl Fn(Vertex) -> M + Sync,
        neutral: M,
        combine: fn(M, M) -> M,
    ) -> Result<M, Self::Error>;

    /// A control step that counts vertices.
    fn count(&mut self, counts: impl Fn(Vertex) -> bool + Sync) -> Result<u64, Self::Error> {
        self.control(|v| u64::from(counts(v)), 0, u64::wrapping_add)
    }
}
