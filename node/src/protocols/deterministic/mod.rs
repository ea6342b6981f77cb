//! Counting in weak clusters, along Steiner trees that may share vertices and edges.
//!
//! Only edges are used, in either model. Where trees share one, their messages take turns on it.

mod gather;
mod graft;
mod verdict;

use lowdiam_algorithms::deterministic::{Census, Groves, Verdicts};
use lowdiam_algorithms::network::{Column, Network, Vertex};
use lowdiam_graph::Rank;

use super::Protocol;
use crate::{Actors, RunError};
use gather::{Counter, Gather};
use graft::{Graft, Stations};
use verdict::{Announce, Herald};

/// What the vertices of a shard know of the trees, by slot.
#[derive(Default)]
pub struct Grove(Vec<Stations>);

impl Actors {
    /// Runs a `protocol` in which each vertex has its stations and a `state`. Returns the last
    /// states, by slot.
    fn perform_in<S, P: Protocol<State = (Stations, S)>>(
        &mut self,
        Grove(stations): &mut Grove,
        protocol: P,
        state: impl Fn(Vertex) -> S,
    ) -> Result<Vec<S>, RunError> {
        stations.resize_with(self.slice.ranks.len(), Stations::default);
        let role = |(slot, stations)| (slot, (stations, state(self.vertex(slot))));
        let cast = (0..).zip(stations.drain(..)).map(role).collect();
        let states;
        (*stations, states) =
            self.troupe.perform(protocol, cast)?.into_iter().map(|role| role.1).unzip();
        Ok(states)
    }
}

impl Groves for Actors {
    type Grove = Grove;

    fn graft(
        &mut self,
        grove: &mut Grove,
        branch: &(dyn Fn(Vertex) -> Option<(Rank, Rank)> + Sync),
    ) -> Result<(), RunError> {
        self.perform_in(grove, Graft, branch).map(drop)
    }

    fn census(
        &mut self,
        grove: &mut Grove,
        census: Census<'_>,
    ) -> Result<Column<Verdicts>, RunError> {
        let Census { is_called, cluster, bins, count, verdict } = census;
        let counter = |v| {
            let own = cluster(v).map(|cluster| {
                let mut counts = vec![0; bins];
                count(v, &mut counts);
                (cluster, counts)
            });
            Counter::new(is_called(v), own)
        };
        let counters = self.perform_in(grove, Gather { bins }, counter)?;
        let founded = self.local(|v| counters[v.slot()].totals(v.rank()).map(verdict));
        let herald = |v| Herald {
            cluster: cluster(v),
            verdicts: Verdicts { joined: None, founded: founded[v] },
        };
        let heralds = self.perform_in(grove, Announce, herald)?;
        Ok(heralds.into_iter().map(|herald| herald.verdicts).collect())
    }
}
