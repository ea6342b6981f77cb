//! A radix heap: the priority queue for keys that never fall below the last one taken.

use lowdiam_graph::{Length, Rank};

/// Vertices by distance. Bucket `b` holds those whose highest bit of difference from `floor` is
/// bit `b - 1`, so an entry only ever moves down, and at most 64 times.
#[derive(Debug)]
pub(super) struct RadixQueue {
    buckets: [Vec<(Length, Rank)>; 65],
    floor: Length,
}

impl Default for RadixQueue {
    fn default() -> Self {
        Self { buckets: std::array::from_fn(|_| Vec::new()), floor: Length::ZERO }
    }
}

impl RadixQueue {
    #[inline]
    pub(super) fn push(&mut self, distance: Length, vertex: Rank) {
        let bucket = u64::BITS - (distance.ticks() ^ self.floor.ticks()).leading_zeros();
        self.buckets[bucket as usize].push((distance, vertex));
    }

    /// Replaces `nearest` with all entries of the least distance. When there are none it returns
    /// false, and the queue takes any distance again.
    pub(super) fn pop_nearest(&mut self, nearest: &mut Vec<(Length, Rank)>) -> bool {
        let Some(first) = self.buckets.iter().position(|bucket| !bucket.is_empty()) else {
            self.floor = Length::ZERO;
            return false;
        };
        if first > 0 {
            let mut bucket = std::mem::take(&mut self.buckets[first]);
            self.floor = bucket.iter().map(|entry| entry.0).min().unwrap_or(self.floor);
            for (distance, vertex) in bucket.drain(..) {
                self.push(distance, vertex);
            }
            self.buckets[first] = bucket;
        }
        nearest.clear();
        std::mem::swap(nearest, &mut self.buckets[0]);
        true
    }
}
