//! What a vertex hears of the clusters around it, in an iteration of Baswana and Sen's algorithm.

use lowdiam_graph::{Length, Rank};

use crate::network::Payload;

/// A way into a cluster. Of two, the lesser is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offer {
    /// The length of the way to the member, and on through the cluster to its centre.
    pub reach: Length,
    /// The cluster's centre.
    pub cluster: Rank,
    /// The member that makes the offer.
    pub member: Rank,
    /// The length of the way to the member.
    pub length: Length,
    /// Whether the cluster lives on after this iteration.
    pub is_marked: bool,
}

impl Offer {
    /// The same offer at the other end of an edge of this `length`.
    #[inline]
    pub fn across(self, length: Length) -> Self {
        Self { reach: self.reach + length, length: self.length + length, ..self }
    }

    /// A vertex needs one offer from each group. All marked clusters are one, which comes first.
    #[inline]
    pub(crate) fn group(self) -> Option<Rank> {
        (!self.is_marked).then_some(self.cluster)
    }
}

/// A rank has 31 bits, so two of them and the mark share a word.
impl Payload for Offer {
    const WORDS: usize = 3;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        let [cluster, member] = [self.cluster, self.member].map(|rank| u64::from(rank.get()));
        let names = cluster << 33 | u64::from(self.is_marked) << 32 | member;
        (self.reach, self.length, names).pack(words);
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        let (reach, length, names): (_, _, u64) = Payload::unpack(words);
        let (cluster, member) = (Rank::new((names >> 33) as u32), Rank::new(names as u32));
        Self { reach, cluster, member, length, is_marked: names >> 32 & 1 == 1 }
    }
}

/// An offer, and the number of edges that it has crossed.
type Heard = (Offer, u32);

/// The offers that no other beats. To beat one, an offer must have come over no more edges, as it
/// may not cross many more; and be better and of the same group, or marked and no farther.
///
/// They are sorted by group and then by edges, so that within a group each is better than the last.
#[derive(Clone, Debug, Default)]
pub struct Front(Vec<Heard>);

#[inline]
fn key((offer, hops): &Heard) -> (Option<Rank>, u32) {
    (offer.group(), *hops)
}

#[inline]
fn beats((one, its_hops): &Heard, (other, hops): &Heard) -> bool {
    its_hops <= hops
        && match one.group() == other.group() {
            true => one <= other,
            false => one.is_marked && one.reach <= other.reach,
        }
}

impl Front {
    /// Adds an `offer` that came over so many `hops` unless it is beaten, and drops those that it
    /// beats. Tells whether it was added.
    #[inline]
    pub fn admit(&mut self, offer: Offer, hops: u32) -> bool {
        let new = (offer, hops);
        let is_beaten_in = |group| {
            let rivals = self.0.partition_point(|held| key(held) <= (group, hops));
            self.0[..rivals].last().is_some_and(|held| beats(held, &new))
        };
        if is_beaten_in(offer.group()) || is_beaten_in(None) {
            return false;
        }
        let place = self.0.partition_point(|held| key(held) < key(&new));
        let beaten = self.0[place..].iter().take_while(|held| beats(&new, held)).count();
        self.0.splice(place..place + beaten, [new]);
        if offer.is_marked {
            self.0.retain(|held| held.0.is_marked || !beats(&new, held));
        }
        true
    }

    /// Whether the `offer` that came over so many `hops` is still unbeaten.
    #[inline]
    pub fn holds(&self, offer: Offer, hops: u32) -> bool {
        let place = self.0.binary_search_by_key(&(offer.group(), hops), key);
        place.is_ok_and(|place| self.0[place].0 == offer)
    }

    /// The best offer of any marked cluster, if there is one. Then, by cluster, the best of each
    /// other cluster that is nearer than that.
    pub fn best(&self) -> Vec<Offer> {
        let groups = self.0.chunk_by(|one, other| one.0.group() == other.0.group());
        let mut best: Vec<Offer> = groups.filter_map(|group| Some(group.last()?.0)).collect();
        if let Some(marked) = best.first().copied().filter(|offer| offer.is_marked) {
            best.retain(|offer| offer.is_marked || offer.reach < marked.reach);
        }
        best
    }
}
