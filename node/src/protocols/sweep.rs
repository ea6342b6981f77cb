//! What aggregations and depth-first walks have in common: totals go up a tree, and then a value
//! comes down it that each total passed on the way may change.

use lowdiam_algorithms::network::Payload;

/// The rules of one sweep up and down.
#[derive(Clone, Copy)]
pub(crate) struct Sweep<M> {
    /// Adds two totals.
    pub combine: fn(M, M) -> M,
    /// The value that starts down, from the total of the whole tree.
    pub turn_round: fn(M) -> M,
    /// The value after passing a stretch of the tree with some total.
    pub pass: fn(M, M) -> M,
}

impl<M: Payload> Sweep<M> {
    /// Brings the whole tree's total to every vertex.
    pub fn aggregation(combine: fn(M, M) -> M) -> Self {
        Self { combine, turn_round: |total| total, pass: |total, _| total }
    }

    #[inline]
    pub fn add(&self, one: Option<M>, other: Option<M>) -> Option<M> {
        one.zip(other).map(|(one, other)| (self.combine)(one, other)).or(one).or(other)
    }

    #[inline]
    pub fn after(&self, value: M, stretch: Option<M>) -> M {
        stretch.map_or(value, |total| (self.pass)(value, total))
    }
}

impl Sweep<u64> {
    /// Brings each vertex the sum of all that comes before it in a depth-first walk.
    pub const PREFIX_SUMS: Self =
        Self { combine: u64::wrapping_add, turn_round: |_| 0, pass: u64::wrapping_add };
}

/// What a vertex puts in at its entry and its exit, or gets out before its entry and after its exit.
pub(crate) type Ends<M> = [Option<M>; 2];
