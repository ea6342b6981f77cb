//! The primitives that trees and spanners need beyond [`Network`].

mod least;
mod lists;
mod nearby;

use lowdiam_graph::Rank;

use crate::network::{Column, Network, Payload, Vertex};
pub use least::{Element, LeastElements, Order};
pub use lists::Lists;
pub use nearby::{Front, Offer};

/// A [`Network`] whose vertices keep lists, and pass them on one entry an edge and round.
///
/// None of this uses a global channel. As in `Network`, a result is fixed by the arguments alone.
pub trait ListNetwork: Network {
    /// A local step that gives each vertex a list.
    fn lists<T: Send>(&self, step: impl Fn(Vertex) -> Vec<T> + Sync) -> Lists<T>;

    /// Spreads the elements that vertices `start` with along all paths. Each vertex ends with
    /// the [`LeastElements`] of all that reach it, nearest first.
    fn least_elements(
        &mut self,
        order: Order,
        start: &Lists<Element>,
    ) -> Result<Lists<Element>, Self::Error>;

    /// Spreads each terminal's `offer` along the paths of up to `hops` edges that pass through no
    /// terminal. Each terminal ends with the [`Front::best`] of its own and all that reach it.
    fn nearby_clusters(
        &mut self,
        hops: u32,
        is_terminal: &Column<bool>,
        offer: &Column<Option<Offer>>,
    ) -> Result<Lists<Offer>, Self::Error>;

    /// Each vertex's parent in a breadth-first tree of its component. The root is the first vertex
    /// in `order`, and its own parent. Of several possible parents a vertex takes the least.
    fn breadth_first(&mut self, order: Order) -> Result<Column<Rank>, Self::Error>;

    /// Pipelines the `items` of the terminals to all terminals in the same tree of `parents`. Each
    /// keeps what it can `digest` from them, which it gets sorted. An item has one to four words.
    fn broadcast<M: Payload + Ord, T: Send>(
        &mut self,
        parents: &Column<Rank>,
        is_terminal: &Column<bool>,
        items: &Lists<M>,
        digest: impl Fn(Vertex, &[M]) -> Vec<T> + Sync,
    ) -> Result<Lists<T>, Self::Error>;
}
