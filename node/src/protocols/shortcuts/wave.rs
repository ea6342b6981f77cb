//! The paced search, as it goes on beside the sweeps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_algorithms::network::Label;
use lowdiam_graph::Length;

use crate::protocols::Turn;
use crate::protocols::search::{BellmanFord, Searcher};
use crate::{Round, SendError};

/// Labels are kept up to so many times the radius. The first ones overstate distances, and those
/// who would have none without them could not take part in the sweeps that correct them.
const OVERREACH: u64 = 2;

/// The searchers of one shard.
pub(super) struct Wave {
    pace: BellmanFord,
    /// By slot.
    searchers: Vec<Option<Searcher>>,
    /// The alarms of those with news, among stale ones.
    alarms: BinaryHeap<Reverse<(Round, u32)>>,
    /// How many within the radius have news. When none has on any shard, the search is over.
    pub unsettled: u64,
}

impl Wave {
    pub fn new(pace: BellmanFord, cast: Vec<(u32, Searcher)>, slots: usize) -> Self {
        let searchers = std::iter::repeat_with(|| None).take(slots).collect();
        let mut wave = Self { pace, searchers, alarms: BinaryHeap::new(), unsettled: 0 };
        for (slot, searcher) in cast {
            wave.searchers[slot as usize] = Some(searcher);
            wave.unsettled += u64::from(wave.alarm(slot).is_some());
            wave.set_alarm(slot);
        }
        wave
    }

    pub fn searcher(&self, slot: u32) -> Option<&Searcher> {
        self.searchers[slot as usize].as_ref()
    }

    /// Takes out the searchers that are within the radius.
    pub fn finish(&mut self) -> Vec<(u32, Searcher)> {
        let cast = (0..)
            .zip(self.searchers.drain(..))
            .filter_map(|(slot, searcher)| Some((slot, searcher?)));
        cast.filter(|(_, searcher)| searcher.label.distance <= self.pace.radius).collect()
    }

    /// Adds to `slots` those whose alarm has come by `round`.
    pub fn wake(&mut self, round: Round, slots: &mut Vec<u32>) {
        while let Some(&Reverse((due, slot))) = self.alarms.peek()
            && due <= round
        {
            self.alarms.pop();
            slots.extend(self.is_due(slot, round).then_some(slot));
        }
    }

    pub fn is_due(&self, slot: u32, round: Round) -> bool {
        self.alarm(slot).is_some_and(|due| due <= round)
    }

    pub fn set_alarm(&mut self, slot: u32) {
        self.alarms.extend(self.alarm(slot).map(|due| Reverse((due, slot))));
    }

    pub fn announce(&mut self, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let (reach, mut sent) = (self.reach(), Ok(()));
        self.change(turn.slot, |searcher| {
            if searcher.has_news {
                sent = searcher.announce(reach, turn);
            }
        });
        sent
    }

    /// Offers a vertex a label that a sweep has found.
    pub fn offer(&mut self, slot: u32, label: Label) {
        if label.distance <= self.reach() {
            self.change(slot, |searcher| searcher.has_news |= searcher.label.improve(label));
        }
    }

    pub fn change(&mut self, slot: u32, change: impl FnOnce(&mut Searcher)) {
        let before = self.alarm(slot);
        self.searchers[slot as usize].as_mut().map(change);
        let after = self.alarm(slot);
        self.unsettled = self.unsettled + u64::from(after.is_some()) - u64::from(before.is_some());
        if after != before {
            self.set_alarm(slot);
        }
    }

    fn alarm(&self, slot: u32) -> Option<Round> {
        let Searcher { label, has_news, .. } = *self.searcher(slot)?;
        (has_news && label.distance <= self.pace.radius).then(|| self.pace.due(label))
    }

    fn reach(&self) -> Length {
        self.pace.radius * OVERREACH
    }
}
