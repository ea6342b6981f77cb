//! A search that uses the global channel to outrun its hop count.
//!
//! The paced search runs as ever. If it lasts, *sweeps* join it, each of which gives exact distances
//! inside a forest in O(log n) rounds. The first forest is one of minimum length. After that, again
//! and again: all vertices relax their edges for a few rounds; the new forest of parents is swept,
//! which takes each gain to the descendants; and then the forest from before, which takes it to
//! those who have found another parent.
//!
//! Every label stands for a real path, and the search ends as it always does, when no vertex has
//! news. So the result is the same, and sweeps that do not help cost messages but few rounds.

mod contraction;
mod lockstep;
mod note;
mod wave;

use std::convert::Infallible;
use std::rc::Rc;

use lowdiam_algorithms::Highway;
use lowdiam_algorithms::network::Label;
use lowdiam_graph::{Length, Rank};

use super::Troupe;
use super::search::{BellmanFord, Searcher};
use crate::{Round, RunError, Slice};
use lockstep::{Halt, Lockstep, Stage};
use wave::Wave;

/// Sweeps join a search after so many rounds for each bit of n: about the time of one.
const PATIENCE_PER_BIT: Round = 3;

/// The rounds of relaxation between sweeps.
const BURST: u32 = 10;

/// Like performing `pace`. `highways` is the spanning forest, by slot, which this may add to.
pub(crate) fn search(
    troupe: &mut Troupe,
    pace: BellmanFord,
    cast: Vec<(u32, Searcher)>,
    highways: &mut [Highway],
    salt: u64,
) -> Result<Vec<(u32, Searcher)>, RunError> {
    let slice = Rc::clone(&troupe.shard.slice);
    let (mut patient, start) = (pace, troupe.shard.stage.post().costs.rounds);
    patient.pause = PATIENCE_PER_BIT * Round::from(slice.facts.vertices.max(2).ilog2());
    let cast = troupe.perform(patient, cast)?;
    let has_news = cast.iter().any(|(_, searcher)| searcher.has_news);
    if troupe.shard.agree(u64::from(has_news), u64::max)? == 0 {
        return Ok(cast);
    }

    let rounds = troupe.shard.stage.post().costs.rounds - start;
    let wave = Wave::new(pace, cast, slice.ranks.len());
    let mut race = Race { steps: Lockstep::new(troupe, wave, rounds, salt), slice, highways };
    match race.run() {
        Err(Halt::Settled) => Ok(race.steps.board().wave.finish()),
        Err(Halt::Failed(error)) => Err(error),
    }
}

struct Race<'a> {
    steps: Lockstep<'a>,
    slice: Rc<Slice>,
    highways: &'a mut [Highway],
}

/// The parent of each vertex, by slot. Two vertices may be each other's.
type Parents = Vec<Option<Rank>>;

impl Race<'_> {
    fn run(&mut self) -> Result<Infallible, Halt> {
        if self.steps.any(self.highways.iter().any(|highway| !highway.is_complete))? {
            while self.join_highways()? {}
            self.highways.iter_mut().for_each(|highway| highway.is_complete = true);
        }
        let highways = self.highways_within_parts()?;
        self.sweep(&highways)?;
        loop {
            let before = self.parents(&highways);
            for _ in 0..BURST {
                let has_news =
                    |slot| self.steps.board().wave.searcher(slot).is_some_and(|s| s.has_news);
                let speakers = self.slots().filter(|&slot| has_news(slot)).collect();
                self.steps.run(Stage::Burst, speakers)?;
            }
            self.sweep(&self.parents(&highways))?;
            self.sweep(&before)?;
        }
    }

    /// One phase of Borůvka's algorithm: each tree turns towards its lightest edge out, and hangs
    /// from that. Tells whether there was any.
    fn join_highways(&mut self) -> Result<bool, Halt> {
        let parents: Parents = self.highways.iter().map(|highway| highway.parent).collect();
        let ranks = self.slice.ranks.iter().map(|&rank| Label::root(rank, Length::ZERO)).collect();
        let leaders = self.contract(&parents, ranks, false)?;
        self.name(leaders.iter().map(|leader| leader.source).collect())?;

        // As a label, an edge sorts by its length and its ends, and leads to its far end.
        let lightest_exit = |slot: u32| {
            let (rank, names) = (self.slice.ranks[slot as usize], &self.steps.board().names);
            let ports = self.slice.port_range(slot);
            let exits = ports.filter(|&port| names[port] != leaders[slot as usize].source);
            let exits = exits.map(|port| self.slice.edge(port)).map(|edge| Label {
                distance: edge.length,
                source: rank.min(edge.neighbour),
                hops: rank.max(edge.neighbour).get(),
                parent: edge.neighbour,
            });
            exits.min().unwrap_or_default()
        };
        let exits: Vec<Label> = self.slots().map(lightest_exit).collect();
        if !self.steps.any(exits.iter().any(|exit| exit.is_reached()))? {
            return Ok(false);
        }
        let exits = self.contract(&parents, exits, false)?;
        for (highway, exit) in self.highways.iter_mut().zip(exits) {
            highway.parent = exit.tree_parent().or(highway.parent);
        }
        Ok(true)
    }

    fn highways_within_parts(&mut self) -> Result<Parents, Halt> {
        let part = |slot| self.steps.board().wave.searcher(slot).map(|searcher| searcher.part);
        let parts: Vec<Option<Rank>> = self.slots().map(part).collect();
        // No rank is this large, and no part has this name.
        let outside = Rank::new(Rank::NONE.get() - 1);
        self.name(parts.iter().map(|part| part.unwrap_or(outside)).collect())?;
        let within_part = |slot: u32| {
            let parent = self.highways[slot as usize].parent?;
            let port = self
                .slice
                .port_range(slot)
                .find(|&port| self.slice.ports[port].neighbour == parent)?;
            (parts[slot as usize] == Some(self.steps.board().names[port])).then_some(parent)
        };
        Ok(self.slots().map(within_part).collect())
    }

    /// The forest of the search, with the `highways` among the vertices that it has yet to reach.
    fn parents(&self, highways: &Parents) -> Parents {
        let parent = |(label, highway): (Label, &Option<Rank>)| match label.is_reached() {
            true => (!label.is_root()).then_some(label.parent),
            false => *highway,
        };
        self.labels().into_iter().zip(highways).map(parent).collect()
    }

    fn sweep(&mut self, parents: &Parents) -> Result<(), Halt> {
        let labels = self.contract(parents, self.labels(), true)?;
        let wave = &mut self.steps.board().wave;
        (0..).zip(labels).for_each(|(slot, label)| wave.offer(slot, label));
        Ok(())
    }

    /// The least that any of `labels` comes to at each vertex, inside the forest of `parents`.
    fn contract(
        &mut self,
        parents: &Parents,
        labels: Vec<Label>,
        is_weighed: bool,
    ) -> Result<Vec<Label>, Halt> {
        for ((knot, &parent), label) in self.steps.board().knots.iter_mut().zip(parents).zip(labels)
        {
            knot.reset(parent, label, is_weighed);
        }
        self.steps.run(Stage::Sweep, self.slots().collect())?;
        Ok(self.steps.board().knots.iter().map(|knot| knot.best).collect())
    }

    fn name(&mut self, names: Vec<Rank>) -> Result<(), Halt> {
        self.steps.run(Stage::Naming(names), self.slots().collect())
    }

    fn labels(&self) -> Vec<Label> {
        let wave = &self.steps.board().wave;
        self.slots().map(|slot| wave.searcher(slot).map_or(Label::UNREACHED, |s| s.label)).collect()
    }

    fn slots(&self) -> std::ops::Range<u32> {
        0..self.slice.ranks.len() as u32
    }
}
