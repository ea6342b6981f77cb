//! Holds an item back until a wave of steady speed would bring it, as a search does with a label.
//! A vertex then mostly hears of near things before far ones, and has little to take back.

use lowdiam_graph::Length;

use crate::protocols::search::{ROUNDS_PER_HOP, SPEED};
use crate::{Actors, Round, RunError};

/// How far the wave travels in a round.
#[derive(Clone, Copy)]
pub(super) struct Pace(Length);

impl Pace {
    /// A control step, in which vertices learn the mean length.
    pub fn agree(actors: &mut Actors) -> Result<Self, RunError> {
        Ok(Self(actors.mean_length()?.times(SPEED).max(actors.slice.facts.lightest)))
    }

    /// The round in which to pass on an item that has come this `distance`, over so many `hops`.
    pub fn due(self, distance: Length, hops: u32) -> Round {
        (distance.ticks() / self.0.ticks().max(1)).min(ROUNDS_PER_HOP * Round::from(hops))
    }
}
