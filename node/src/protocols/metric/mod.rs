//! The list primitives as vertex programs. They use edges alone, in either model.

mod broadcast;
mod flood;
mod pace;
mod rumours;

use lowdiam_algorithms::metric::network::{
    Element, Front, LeastElements, ListNetwork, Lists, Offer, Order,
};
use lowdiam_algorithms::network::{Column, Network, Payload, Vertex};
use lowdiam_graph::Rank;

use crate::{Actors, RunError};
use broadcast::{Gather, Relay, Scatter};
use flood::{Flood, Teller};
use pace::Pace;
use rumours::{Elements, Offers, Roots};

impl ListNetwork for Actors {
    fn lists<T: Send>(&self, step: impl Fn(Vertex) -> Vec<T> + Sync) -> Lists<T> {
        (0..self.slice.ranks.len() as u32).map(|slot| step(self.vertex(slot))).collect()
    }

    fn least_elements(
        &mut self,
        order: Order,
        start: &Lists<Element>,
    ) -> Result<Lists<Element>, RunError> {
        let rumour = Elements { order, pace: Pace::agree(self)? };
        let cast = self.cast(|v| {
            let mut list = LeastElements::default();
            let news = start[v].iter().copied().filter(|&element| list.admit(order, element));
            let news = Vec::from_iter(news);
            Some(Teller::new(list, news))
        });
        let tellers = self.troupe.perform(Flood::of(rumour), cast)?;
        Ok(tellers.into_iter().map(|(_, teller)| teller.memory.into_vec()).collect())
    }

    fn nearby_clusters(
        &mut self,
        hops: u32,
        is_terminal: &Column<bool>,
        offer: &Column<Option<Offer>>,
    ) -> Result<Lists<Offer>, RunError> {
        let teller = |v: Vertex, hop_limit| {
            let mut front = Front::default();
            let own = offer[v].filter(|&own| is_terminal[v] && front.admit(own, 0) && hops > 0);
            Some(Teller::new(front, own).relaying(if is_terminal[v] { 0 } else { hop_limit }))
        };
        // To count hops is dear. A flood that ends within as many rounds has kept the limit anyway.
        let mut finished = None;
        if hops > 1 {
            let flood = Flood { rumour: Offers::Paced(Pace::agree(self)?), deadline: hops.into() };
            let cast = self.cast(|v| teller(v, u32::MAX));
            let tellers = self.troupe.perform(flood, cast)?;
            finished = (self.count(|v| tellers[v.slot()].1.has_news())? == 0).then_some(tellers);
        }
        let tellers = match finished {
            Some(tellers) => tellers,
            None => {
                let cast = self.cast(|v| teller(v, hops));
                self.troupe.perform(Flood::of(Offers::ByHops), cast)?
            }
        };
        let best = |v: Vertex| tellers[v.slot()].1.memory.best();
        Ok(self.lists(|v| if is_terminal[v] { best(v) } else { Vec::new() }))
    }

    fn breadth_first(&mut self, order: Order) -> Result<Column<Rank>, RunError> {
        let cast = self.cast(|v| {
            let own = (order.id(v.rank()), v.rank());
            Some(Teller::new((own, 0), [own]))
        });
        let tellers = self.troupe.perform(Flood::of(Roots), cast)?;
        Ok(tellers.into_iter().map(|(_, Teller { memory: ((_, parent), _), .. })| parent).collect())
    }

    fn broadcast<M: Payload + Ord, T: Send>(
        &mut self,
        parents: &Column<Rank>,
        is_terminal: &Column<bool>,
        items: &Lists<M>,
        digest: impl Fn(Vertex, &[M]) -> Vec<T> + Sync,
    ) -> Result<Lists<T>, RunError> {
        let cast = self.cast(|v| {
            let parent = Some(parents[v]).filter(|&parent| parent != v.rank());
            Some(Relay::new(parent, is_terminal[v].then(|| &items[v])))
        });
        let cast = self.troupe.perform(Gather::new(), cast)?;
        let relays = self.troupe.perform(Scatter::new(), cast)?;
        let heard = |v: Vertex| &relays[v.slot()].1.items;
        Ok(self.lists(|v| if is_terminal[v] { digest(v, heard(v)) } else { Vec::new() }))
    }
}
