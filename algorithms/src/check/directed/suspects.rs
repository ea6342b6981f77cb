//! What probes have shown of the distances between the members of a cluster.

use lowdiam_graph::Length;

/// For each member, its distances from and to some probes, summed.
///
/// The mean of the ways through several probes is no shorter than the shortest. It proves more than
/// any one probe where each is far from a different few of the members, as in an expander.
pub struct Ways {
    probes: u128,
    from: Vec<u128>,
    to: Vec<u128>,
}

impl Ways {
    pub fn through_none(members: usize) -> Self {
        Self { probes: 0, from: vec![0; members], to: vec![0; members] }
    }

    pub fn through_one(distances: [Vec<Length>; 2]) -> Self {
        let [from, to] = distances.map(|all| all.iter().map(|one| one.ticks().into()).collect());
        Self { probes: 1, from, to }
    }

    pub fn add(&mut self, other: &Self) {
        self.probes += other.probes;
        let sums = self.from.iter_mut().chain(&mut self.to);
        sums.zip(other.from.iter().chain(&other.to)).for_each(|(sum, more)| *sum += more);
    }
}

/// The members, by their places, at which a way that is too long may still start or end.
pub struct Suspects {
    starts: Vec<usize>,
    ends: Vec<usize>,
    /// A bound on all other distances between members.
    pub proven: Length,
}

impl Suspects {
    pub fn all(members: usize) -> Self {
        Self { starts: (0..members).collect(), ends: (0..members).collect(), proven: Length::ZERO }
    }

    /// Drops the starts whose `ways` to all ends are within `diameter`, and then ends likewise.
    pub fn clear(&mut self, ways: &Ways, diameter: Length) {
        let limit = u128::from(diameter.ticks()) * ways.probes;
        let mut clear =
            |suspects: &mut Vec<usize>, own: &[u128], others: &[usize], theirs: &[u128]| {
                let Some(reach) = others.iter().map(|&other| theirs[other]).max() else { return };
                for cleared in suspects.extract_if(.., |suspect| own[*suspect] + reach <= limit) {
                    let mean = (own[cleared] + reach) / ways.probes;
                    self.proven = self.proven.max(Length::from_ticks(mean as u64));
                }
            };
        clear(&mut self.starts, &ways.to, &self.ends, &ways.from);
        clear(&mut self.ends, &ways.from, &self.starts, &ways.to);
    }

    /// The start and the end with the longest `ways`, unless no pair is suspect any more.
    pub fn farthest(&self, ways: &Ways) -> Option<[usize; 2]> {
        let start = self.starts.iter().max_by_key(|&&start| ways.to[start])?;
        Some([*start, *self.ends.iter().max_by_key(|&&end| ways.from[end])?])
    }
}
