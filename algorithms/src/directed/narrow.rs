//! A quick proof that a piece may stay whole. The paper has no such step: it only spares cuts.

use lowdiam_graph::Length;

use super::constants::{DETOURS, PROBES};
use super::piece::{Direction, Local, Piece};
use super::search::{Search, Then};

/// Some strongly connected vertices of the whole graph.
pub struct Members<'a> {
    pub whole: &'a Piece,
    pub list: &'a [Local],
    pub contains: &'a dyn Fn(Local) -> bool,
}

impl Members<'_> {
    /// Whether a few probes, the first at `probe`, show that the weak diameter is at most
    /// `diameter`. It takes time near-linear in the members' arcs.
    ///
    /// A probe gives the ways through one vertex. A member stops being a suspect, as a start or as
    /// an end, once these are short enough to or from all suspects of the other kind.
    pub fn are_within(
        &self,
        diameter: Length,
        mut probe: Local,
        search: &mut Search,
    ) -> Option<bool> {
        let all = 0..self.list.len();
        let (mut starts, mut ends) = (Vec::from_iter(all.clone()), Vec::from_iter(all.clone()));
        // Each member's longest ways from and to a probe.
        let (mut longest, mut rim) = (vec![[Length::ZERO; 2]; all.len()], Vec::new());
        for number in 0..PROBES {
            let mut distances = [Vec::new(), Vec::new()];
            for direction in Direction::BOTH {
                let found = self.distances(probe, direction, diameter, search)?;
                if found.contains(&Length::INFINITE) && (self.contains)(probe) {
                    return Some(false);
                }
                distances[direction as usize] = found;
            }
            let [from, to] = distances;
            let farthest = |suspects: &[usize], distances: &[Length]| {
                suspects.iter().map(|&member| (distances[member], member)).max()
            };
            let Some((onward, end)) = farthest(&ends, &from) else { return Some(true) };
            starts.retain(|&start| to[start] + onward > diameter);
            let Some((inward, start)) = farthest(&starts, &to) else { return Some(true) };
            ends.retain(|&end| inward + from[end] > diameter);

            // Probes on the rim find out where the middle is, and those there clear the most.
            if number % 3 == 0 {
                rim = vec![end, start];
            }
            if (self.contains)(probe) {
                for (member, [inward, onward]) in longest.iter_mut().enumerate() {
                    (*inward, *onward) = (from[member].max(*inward), to[member].max(*onward));
                }
            }
            let middle = || all.clone().min_by_key(|&it| longest[it][0] + longest[it][1]);
            probe = self.list[rim.pop().or_else(middle).unwrap_or(start)];
        }
        Some(false)
    }

    /// For each member, the length of a way of at most `radius` from or to `probe`. The search
    /// leaves the members only as far as a budget allows, so the way may not be the shortest.
    fn distances(
        &self,
        probe: Local,
        direction: Direction,
        radius: Length,
        search: &mut Search,
    ) -> Option<Vec<Length>> {
        let lists = self.whole.lists(direction);
        let mut budget = DETOURS * self.list.iter().map(|&v| lists.of(v).len()).sum::<usize>();
        let mut missing = self.list.len();
        search.run(lists, &[probe], radius, |vertex, _| {
            if (self.contains)(vertex) {
                missing -= 1;
                return if missing == 0 { Then::End } else { Then::Follow };
            }
            let Some(rest) = budget.checked_sub(lists.of(vertex).len()) else { return Then::Skip };
            budget = rest;
            Then::Follow
        })?;
        Some(self.list.iter().map(|&member| search.distance(member)).collect())
    }
}
