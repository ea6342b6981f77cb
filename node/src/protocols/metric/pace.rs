//! Holds an item back until a wave of steady speed would bring it, as a search does with a label.
//! A vertex then mostly hears of near things before far ones, and has little to take back.

use lowdiam_graph::Length;

use crate::{Actors, Round, RunError};

/// The most rounds that each hop of an item lets it be held back.
const ROUNDS_PER_HOP: Round = 8;

/// The wave's speed, as a share of the mean length. One that outruns the shortest paths paces nothing.
const SPEED: f64 = 0.42;

/// How far the wave travels in a round.
#[derive(Clone, Copy)]
pub(super) struct Pace(Length);

impl Pace {
    /// A control step, in which vertices learn the mean length.
    pub fn agree(actors: &mut Actors) -> Result<Self, RunError> {
        let ports = &actors.slice.ports;
        let own: (Length, u64) = (ports.iter().map(|port| port.length).sum(), ports.len() as u64);
        let (total, ports) =
            actors.troupe.shard.agree(own, |a, b| (a.0 + b.0, a.1.saturating_add(b.1)))?;
        Ok(Self((total / ports.max(1)).times(SPEED).max(actors.slice.facts.lightest)))
    }

    /// The round in which to pass on an item that has come this `distance`, over so many `hops`.
    pub fn due(self, distance: Length, hops: u32) -> Round {
        (distance.ticks() / self.0.ticks().max(1)).min(ROUNDS_PER_HOP * Round::from(hops))
    }
}
