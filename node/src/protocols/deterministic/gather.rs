//! The sums of Lemma 3.4 in Rozhoň et al.: a call goes down a tree, and all bins come up it at once.
//!
//! A vertex passes on each batch of bins as soon as its children have sent theirs. So the rounds are
//! twice the tree's depth plus the number of batches, and not their product.

use lowdiam_graph::Rank;

use super::graft::Stations;
use crate::SendError;
use crate::protocols::{Protocol, Turn};

/// How many bins fit in a message, two to a word.
const BATCH: usize = 6;

/// In place of a batch's number, in a call.
const CALL: u32 = u32::MAX;

/// A cluster and the number of a batch in one word, and then its bins.
type Batch = (u64, (u64, u64, u64));

pub(super) struct Gather {
    pub bins: usize,
}

/// What a vertex knows in a census.
pub(super) struct Counter {
    /// Whether it has yet to call the cluster that it founded.
    must_call: bool,
    /// The cluster that it is a member of, and its own counts.
    own: Option<(Rank, Vec<u32>)>,
    tallies: Vec<Tally>,
}

/// The sums below a vertex, in one tree that has been called.
struct Tally {
    cluster: Rank,
    totals: Vec<u32>,
    /// For each batch, how many children have yet to send it.
    missing: Vec<usize>,
    /// How many batches it has passed on.
    sent: usize,
}

impl Counter {
    pub fn new(must_call: bool, own: Option<(Rank, Vec<u32>)>) -> Self {
        Self { must_call, own, tallies: Vec::new() }
    }

    /// The sums below the vertex in the tree of `cluster`, if that was called.
    pub fn totals(&self, cluster: Rank) -> Option<&[u32]> {
        self.tallies.iter().find(|tally| tally.cluster == cluster).map(|tally| &tally.totals[..])
    }
}

impl Protocol for Gather {
    type State = (Stations, Counter);

    fn starts(&self, (_, counter): &Self::State) -> bool {
        counter.must_call
    }

    fn turn(
        &self,
        (stations, counter): &mut Self::State,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        if std::mem::take(&mut counter.must_call) {
            self.open(turn.rank(), stations, counter, turn)?;
        }
        for message in turn.inbox() {
            let (header, words): Batch = message.read();
            let (cluster, batch) = (Rank::new((header >> 32) as u32), header as u32);
            if batch == CALL {
                self.open(cluster, stations, counter, turn)?;
            } else if let Some(tally) =
                counter.tallies.iter_mut().find(|tally| tally.cluster == cluster)
            {
                tally.add(batch as usize, words.into());
            }
        }
        for tally in &mut counter.tallies {
            let Some(parent) = stations.parent(tally.cluster) else { continue };
            while tally.missing.get(tally.sent) == Some(&0) {
                turn.send_local(parent, tally.batch(tally.sent))?;
                tally.sent += 1;
            }
        }
        Ok(())
    }
}

impl Gather {
    /// Starts a tally, and passes the call on.
    fn open(
        &self,
        cluster: Rank,
        stations: &Stations,
        counter: &mut Counter,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let own = counter.own.take_if(|(own, _)| *own == cluster);
        let totals = own.map_or_else(|| vec![0; self.bins], |(_, counts)| counts);
        let missing = vec![stations.child_count(cluster); self.bins.div_ceil(BATCH)];
        counter.tallies.push(Tally { cluster, totals, missing, sent: 0 });
        stations.tell_children(cluster, header(cluster, CALL), turn)
    }
}

impl Tally {
    fn add(&mut self, batch: usize, words: [u64; BATCH / 2]) {
        let Some((totals, missing)) =
            self.totals.chunks_mut(BATCH).zip(&mut self.missing).nth(batch)
        else {
            return;
        };
        let counts = words.into_iter().flat_map(|word| [word as u32, (word >> 32) as u32]);
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total = total.wrapping_add(count));
        *missing = missing.saturating_sub(1);
    }

    fn batch(&self, batch: usize) -> Batch {
        let bin =
            |place| self.totals.get(batch * BATCH + place).map_or(0, |&total| u64::from(total));
        let words = [0, 2, 4].map(|place| bin(place) | bin(place + 1) << 32);
        (header(self.cluster, batch as u32), words.into())
    }
}

fn header(cluster: Rank, batch: u32) -> u64 {
    u64::from(cluster.get()) << 32 | u64::from(batch)
}
