//! Edges as they were added, and their sorting into bundles with the same ends.

use super::decimals::DecimalKey;
use crate::Rank;

/// An edge, with a vertex's key or, once they are known, its rank at each end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Record {
    pub from: u32,
    pub to: u32,
    pub value: DecimalKey,
}

impl Record {
    /// The lower and the higher rank.
    #[inline]
    pub fn ends(&self) -> (Rank, Rank) {
        (Rank::new(self.from.min(self.to)), Rank::new(self.from.max(self.to)))
    }

    /// The ends in one word, which compares faster than the pair.
    #[inline]
    pub fn order(&self) -> u64 {
        let (low, high) = self.ends();
        u64::from(low.get()) << 32 | u64::from(high.get())
    }
}

/// Records are first dealt to stretches of 2 to this power of vertices. Dealing them straight to
/// their vertices would miss the cache with every one.
const STRETCH_BITS: u32 = 11;

/// Sorts by [`Record::ends`]: by counting for the lower end, and by comparing only within it.
pub(super) fn sort(records: &mut [Record], vertices: usize) {
    if records.is_sorted_by_key(Record::order) {
        return;
    }
    let low = |record: &Record| record.ends().0;
    if !records.is_sorted_by_key(low) {
        let mut by_stretch = vec![Record::default(); records.len()];
        deal(records, &mut by_stretch, vertices, STRETCH_BITS);
        deal(&by_stretch, records, vertices, 0);
    }
    (records.chunk_by_mut(|one, other| low(one) == low(other)))
        .for_each(|run| run.sort_unstable_by_key(Record::order));
}

/// Copies `records` to `sorted`, in the order of their lower ends less the last `bits`.
fn deal(records: &[Record], sorted: &mut [Record], vertices: usize, bits: u32) {
    let pile = |record: &Record| record.ends().0.index() >> bits;
    let mut next = vec![0; (vertices >> bits) + 1];
    records.iter().for_each(|record| next[pile(record)] += 1);
    let mut count = 0;
    next.iter_mut().for_each(|start| count += std::mem::replace(start, count));
    for record in records {
        sorted[next[pile(record)]] = *record;
        next[pile(record)] += 1;
    }
}

/// The sorted `records` between each two vertices.
pub(super) fn bundles(records: &[Record]) -> impl Iterator<Item = &[Record]> + Clone {
    records.chunk_by(|one, other| one.order() == other.order())
}

/// The values of the records in `bundle` that lead up from its lower end, and of those that lead down.
pub(super) fn directions(bundle: &[Record]) -> [impl Iterator<Item = DecimalKey> + Clone; 2] {
    [true, false].map(|upward| {
        bundle.iter().filter(move |arc| (arc.from < arc.to) == upward).map(|arc| arc.value)
    })
}
