//! Gives neighbouring groups different hues.

use std::cmp::Reverse;

use super::Pen;

/// Past so many hues no eye tells them apart, and neighbours may share one.
const MAX_HUES: usize = 6 * Pen::HUES;

/// Who borders on whom.
pub struct Borders(Vec<Vec<u32>>);

impl Borders {
    /// The borders of so many `groups`, from the two at the ends of each cut edge.
    pub fn new(groups: usize, cuts: impl Iterator<Item = [u32; 2]>) -> Self {
        let mut others = vec![Vec::new(); groups];
        for [one, other] in cuts {
            others[one as usize].push(other);
            others[other as usize].push(one);
        }
        others.iter_mut().for_each(|others| others.sort_unstable());
        Self(others)
    }

    pub fn cut_edges(&self, group: usize) -> usize {
        self.0[group].len()
    }

    pub fn neighbours(&self, group: usize) -> impl Iterator<Item = usize> {
        self.0[group].chunk_by(u32::eq).map(|same| same[0] as usize)
    }

    /// A hue for each group, chosen greedily, those with the most neighbours first. Each takes the
    /// free hue of the palette that is the rarest nearby, and then overall.
    pub fn hues(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.0.len());
        order.sort_by_cached_key(|&group| Reverse(self.neighbours(group).count()));
        let (mut hues, mut uses) = (vec![None; order.len()], [0_usize; MAX_HUES]);
        // For each group, a bit for each hue that a neighbour has.
        let mut seen = vec![0_u64; order.len()];
        for group in order {
            let has = |group: usize, hue: usize| seen[group] >> hue & 1 == 1;
            let nearby = |hue| self.neighbours(group).filter(|&other| has(other, hue)).count();
            let free = (0..Pen::HUES).filter(|&hue| !has(group, hue));
            let hue = (free.min_by_key(|&hue| (nearby(hue), uses[hue])))
                .or_else(|| (Pen::HUES..MAX_HUES).find(|&hue| !has(group, hue)))
                .unwrap_or(group % MAX_HUES);
            (hues[group], uses[hue]) = (Some(hue), uses[hue] + 1);
            self.neighbours(group).for_each(|other| seen[other] |= 1 << hue);
        }
        hues.into_iter().flatten().collect()
    }
}
