//! Things to do in later rounds.

use std::collections::BTreeMap;

use crate::Round;

/// Items by the round in which they are due, each round's in the order they were added.
#[derive(Debug)]
pub(super) struct Calendar<T>(BTreeMap<Round, Vec<T>>);

impl<T> Calendar<T> {
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub fn add(&mut self, round: Round, item: T) {
        self.0.entry(round).or_default().push(item);
    }

    pub fn take(&mut self, round: Round) -> Vec<T> {
        self.0.remove(&round).unwrap_or_default()
    }

    pub fn first_round(&self) -> Option<Round> {
        self.0.keys().next().copied()
    }

    /// The first round with an item that `still_holds`. Items that do not may be dropped.
    pub fn first_round_with(&mut self, still_holds: impl Fn(Round, &T) -> bool) -> Option<Round> {
        while let Some(mut first) = self.0.first_entry() {
            let round = *first.key();
            let items = first.get_mut();
            while items.pop_if(|item| !still_holds(round, item)).is_some() {}
            if !items.is_empty() {
                return Some(round);
            }
            first.remove();
        }
        None
    }
}
