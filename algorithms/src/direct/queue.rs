//! A bucket queue, for distances that never fall below the last one taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::Length;

/// How many buckets lie ready. What is further ahead waits in a heap.
const RING: u64 = 1 << 10;

/// Vertices by distance, to within the width of a bucket.
#[derive(Debug)]
pub(super) struct BucketQueue {
    /// A bucket is 2 to this power ticks wide.
    shift: u32,
    /// The number of the bucket that was taken last.
    current: u64,
    ring: Vec<Vec<u32>>,
    in_ring: usize,
    beyond: BinaryHeap<Reverse<(u64, u32)>>,
}

impl BucketQueue {
    /// A queue whose buckets are at most so `wide`, and more than half as wide.
    pub fn new(wide: Length) -> Self {
        let shift = wide.ticks().checked_ilog2().unwrap_or(0);
        Self {
            shift,
            current: 0,
            ring: vec![Vec::new(); RING as usize],
            in_ring: 0,
            beyond: BinaryHeap::new(),
        }
    }

    #[inline]
    pub fn bucket(&self, distance: Length) -> u64 {
        distance.ticks() >> self.shift
    }

    #[inline]
    pub fn push(&mut self, bucket: u64, vertex: u32) {
        if bucket - self.current < RING {
            self.ring[(bucket % RING) as usize].push(vertex);
            self.in_ring += 1;
        } else {
            self.beyond.push(Reverse((bucket, vertex)));
        }
    }

    /// Replaces `nearest` with the first bucket, and returns its number. When there is none, the
    /// queue takes any distance again.
    pub fn pop(&mut self, nearest: &mut Vec<u32>) -> Option<u64> {
        nearest.clear();
        while nearest.is_empty() {
            if self.in_ring == 0 {
                let first = self.beyond.peek().map(|&Reverse((bucket, _))| bucket);
                self.current = first.unwrap_or(0);
                first?;
            }
            while let Some(&Reverse((bucket, vertex))) = self.beyond.peek()
                && bucket - self.current < RING
            {
                self.beyond.pop();
                self.push(bucket, vertex);
            }
            let bucket = &mut self.ring[(self.current % RING) as usize];
            if bucket.is_empty() {
                self.current += 1;
            } else {
                std::mem::swap(nearest, bucket);
            }
        }
        self.in_ring -= nearest.len();
        Some(self.current)
    }
}
