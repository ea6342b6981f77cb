//! Counting votes, the same way on every engine.

use lowdiam_graph::Rank;

/// A candidate, and the weight given to it.
pub type Vote = (Rank, u64);

/// Adds up the `votes` for each candidate, and leaves them in the order of the candidates.
pub fn tally(votes: &mut Vec<Vote>) {
    votes.sort_unstable_by_key(|&(candidate, _)| candidate);
    votes.dedup_by(|(candidate, weight), (first, total)| {
        let is_same = candidate == first;
        if is_same {
            *total = total.saturating_add(*weight);
        }
        is_same
    });
}

/// The candidate with the most weight, or the greatest of several, with that weight.
#[inline]
pub fn plurality(mut votes: impl Iterator<Item = Vote>) -> Option<Vote> {
    let first = votes.next()?;
    let Some(second) = votes.next() else { return Some(first) };
    let mut votes: Vec<Vote> = [first, second].into_iter().chain(votes).collect();
    tally(&mut votes);
    votes.into_iter().max_by_key(|&(candidate, weight)| (weight, candidate))
}
