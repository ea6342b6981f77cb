//! The direct engine: each primitive as shared-memory code, with no messages to count.

mod automaton;
mod dijkstra;
pub(crate) mod parallel;
mod queue;
mod search;
mod trees;

use std::convert::Infallible;
use std::ops::Range;

use lowdiam_graph::{Edge, Graph, Rank};
use rayon::iter::{FromParallelIterator, IndexedParallelIterator, repeat_n};

use crate::network::{
    Column, Facts, Forest, Label, Network, Parts, Payload, Search, Sources, Value, Vertex, Visit,
    Vote,
};
use parallel::{for_stretches, map_stretches};
use search::Searcher;
pub use trees::Trees;

/// A [`Network`] that holds the whole graph, by rank, and runs on the current rayon pool.
#[derive(Debug)]
pub struct Direct<'g> {
    pub(crate) graph: &'g Graph,
    /// Made at the first search, when the pool is known.
    searcher: Option<Searcher>,
}

impl<'g> Direct<'g> {
    /// An engine for `graph`.
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, searcher: None }
    }
}

/// The vertex at `slot`, which here is also its rank.
#[inline]
pub(crate) fn at(slot: usize) -> Vertex {
    Vertex::new(slot, Rank::new(slot as u32))
}

/// The vertices next to one that `speaks`, unless so many speak that most are.
fn listeners(graph: &Graph, speaks: &[bool]) -> Option<Vec<bool>> {
    let are_few = speaks.iter().filter(|&&speaks| speaks).count() < speaks.len() / 4;
    let mut listens = are_few.then(|| vec![false; speaks.len()])?;
    let near_speakers = map_stretches(speaks.len(), &|slots| {
        let speakers = slots.filter(|&slot| speaks[slot]).map(|slot| at(slot).rank());
        Vec::from_iter(speakers.flat_map(|rank| graph.neighbours(rank)).map(|edge| edge.neighbour))
    });
    near_speakers.flatten().for_each(|listener| listens[listener.index()] = true);
    Some(listens)
}

/// All threads fill it, since the first write to fresh memory is slow.
fn unreached(vertices: usize) -> Forest {
    Vec::from_par_iter(repeat_n(Label::UNREACHED, vertices).with_min_len(parallel::GRAIN)).into()
}

impl Network for Direct<'_> {
    type Error = Infallible;
    type Trees = Trees;

    fn facts(&self) -> Facts {
        Facts::of(self.graph)
    }

    fn local<T: Value>(&self, step: impl Fn(Vertex) -> T + Sync) -> Column<T> {
        let mut column = Column::default();
        self.update(&mut column, |v, value| *value = step(v));
        column
    }

    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync) {
        for_stretches(column.slots_mut(self.graph.vertex_count()), &|first, values| {
            (first..).zip(values).for_each(|(slot, value)| step(at(slot), value));
        });
    }

    fn update_by_source<T>(
        &self,
        forest: &mut Forest,
        dear: impl Fn(Rank) -> T + Sync,
        step: impl Fn(&T, &mut Label) + Sync,
    ) {
        for_stretches(forest.slots_mut(self.graph.vertex_count()), &|_, labels| {
            for run in labels.chunk_by_mut(|one, next| one.source == next.source) {
                if let Some(value) = run[0].tree().map(&dear) {
                    run.iter_mut().for_each(|label| step(&value, label));
                }
            }
        });
    }

    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, Infallible> {
        // Asking twice is cheaper than storing what was said, as few vertices may speak.
        let (graph, speaks) = (self.graph, self.local(|v| say(v).is_some()));
        let speaks = speaks.into_slots(graph.vertex_count());
        let listeners = listeners(graph, &speaks);
        let mut column = Column::default();
        for_stretches(column.slots_mut(graph.vertex_count()), &|first, values| {
            let mut heard = Vec::new();
            for (v, value) in (first..).map(at).zip(values) {
                heard.clear();
                if listeners.as_ref().is_some_and(|listeners| !listeners[v.slot()]) {
                    *value = hear(v, &[]);
                    continue;
                }
                for edge in graph.neighbours(v.rank()) {
                    let neighbour = at(edge.neighbour.index());
                    if speaks[neighbour.slot()]
                        && let Some(said) = say(neighbour)
                    {
                        heard.push((edge, said));
                    }
                }
                *value = hear(v, &heard);
            }
        });
        Ok(column)
    }

    fn iterate<M: Payload + Value + Eq>(
        &mut self,
        values: &mut Column<M>,
        rounds: u32,
        step: impl Fn(Vertex, M, &[(Edge, M)]) -> M + Sync,
    ) -> Result<(), Infallible> {
        automaton::run(self.graph, values.slots_mut(self.graph.vertex_count()), rounds, &step);
        Ok(())
    }

    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), Infallible> {
        let searcher = self.searcher.get_or_insert_with(|| Searcher::new(self.graph));
        searcher.run(self.graph, forest.slots_mut(self.graph.vertex_count()), search);
        Ok(())
    }

    fn search(&mut self, search: Search<impl Sources, impl Parts>) -> Result<Forest, Infallible> {
        let mut forest = unreached(self.graph.vertex_count());
        self.extend(&mut forest, search)?;
        Ok(forest)
    }

    fn plant(
        &mut self,
        parent: impl Fn(Vertex) -> Option<Rank> + Sync,
    ) -> Result<Trees, Infallible> {
        let parents = self.local(|v| parent(v).unwrap_or(Rank::NONE));
        Ok(Trees::new(parents.into_slots(self.graph.vertex_count())))
    }

    fn plant_forest(&mut self, forest: &Forest) -> Result<Trees, Infallible> {
        let parents = self.local(|v| forest[v].parent).into_slots(self.graph.vertex_count());
        Ok(Trees::with_roots(parents, &|v| forest[v].source))
    }

    fn aggregate<M: Payload>(
        &mut self,
        trees: &Trees,
        value: impl Fn(Vertex) -> M + Sync,
        combine: fn(M, M) -> M,
    ) -> Result<Column<Option<M>>, Infallible> {
        Ok(trees.totals(value, combine))
    }

    fn elect(
        &mut self,
        trees: &Trees,
        vote: impl Fn(Vertex) -> Option<Vote> + Sync,
    ) -> Result<Column<Option<Rank>>, Infallible> {
        Ok(trees.winners(vote))
    }

    fn walk(
        &mut self,
        trees: &Trees,
        adds: impl Fn(Vertex) -> Visit + Sync,
    ) -> Result<Column<Option<Visit>>, Infallible> {
        Ok(trees.walk(&adds).into())
    }

    fn control<M: Payload>(
        &mut self,
        value: impl Fn(Vertex) -> M + Sync,
        neutral: M,
        combine: fn(M, M) -> M,
    ) -> Result<M, Infallible> {
        let total = |slots: Range<usize>| slots.map(at).map(&value).fold(neutral, combine);
        Ok(map_stretches(self.graph.vertex_count(), &total).fold(neutral, combine))
    }

    fn count(&mut self, counts: impl Fn(Vertex) -> bool + Sync) -> Result<u64, Infallible> {
        let count = |slots: Range<usize>| slots.filter(|&slot| counts(at(slot))).count() as u64;
        Ok(map_stretches(self.graph.vertex_count(), &count).sum())
    }
}
