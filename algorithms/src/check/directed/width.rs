//! Decides whether a cluster is strongly connected and its weak diameter within a bound, without
//! finding all distances.

use lowdiam_graph::{Graph, Length, Rank};

use super::suspects::{Suspects, Ways};
use super::{DirectedRow, DirectedViolation};
use crate::check::dijkstra::{Dijkstra, Way};
use crate::check::violation::{name, show};

/// So many middles are tried inside a cluster, where probes cost least, before the whole graph.
const MIDDLES_INSIDE: usize = 2;

/// Checks one cluster after another.
pub struct Gauge<'g> {
    graph: &'g Graph,
    rows: &'g [DirectedRow],
    diameter: Length,
    forward: Dijkstra<'g>,
    backward: Dijkstra<'g>,
    /// The vertices that the last probe reached.
    reached: Vec<Rank>,
    /// A bound on the diameters of the clusters so far.
    pub proven: Length,
}

impl<'g> Gauge<'g> {
    pub fn new(graph: &'g Graph, rows: &'g [DirectedRow], diameter: Length) -> Self {
        let [forward, backward] = [Way::Forward, Way::Backward].map(|w| Dijkstra::going(graph, w));
        Self { graph, rows, diameter, forward, backward, reached: Vec::new(), proven: Length::ZERO }
    }

    /// Checks the cluster with these `members`.
    pub fn check(&mut self, members: &[Rank]) -> Result<(), DirectedViolation> {
        let longest_path = self.longest_path(members);
        let mut proven = longest_path;
        if longest_path <= self.diameter {
            self.probe(members, members[0], true)?;
        } else {
            let mut suspects = Suspects::all(members.len());
            if !self.clear(members, &mut suspects, true)? {
                self.clear(members, &mut suspects, false)?;
            }
            proven = suspects.proven;
        }
        self.proven = self.proven.max(proven);
        Ok(())
    }

    /// Probes until no suspect is left, and says so, or else until it may not stay inside longer.
    ///
    /// A probe in the supposed middle clears the most. It is followed by its farthest start and end,
    /// which rule out most other false middles. Through the whole graph each of these clears at least
    /// itself, or finds a witness. So a cluster with no middle can take a probe for every vertex.
    fn clear(
        &mut self,
        members: &[Rank],
        suspects: &mut Suspects,
        stays_inside: bool,
    ) -> Result<bool, DirectedViolation> {
        let mut ways = self.probe(members, members[0], stays_inside)?;
        let mut through_middles = Ways::through_none(members.len());
        // Possible middles, which need not be members, with their longest ways from and to the rim.
        let mut untried: Vec<_> = self.reached.iter().map(|&v| (v, [Length::ZERO; 2])).collect();
        for middles in 1.. {
            suspects.clear(&ways, self.diameter);
            let Some(rim) = suspects.farthest(&ways) else { break };
            if stays_inside && middles == MIDDLES_INSIDE {
                return Ok(false);
            }
            for place in rim {
                suspects.clear(&self.probe(members, members[place], stays_inside)?, self.diameter);
                for (side, dijkstra) in [&self.forward, &self.backward].into_iter().enumerate() {
                    // The search ended at its farthest member, and tells no more of what is beyond.
                    let end = members.iter().map(|&member| dijkstra.distance(member)).max();
                    for (vertex, longest) in &mut untried {
                        let distance = dijkstra.distance(*vertex).min(end.unwrap_or_default());
                        longest[side] = longest[side].max(distance);
                    }
                }
            }
            let best = (0..untried.len()).min_by_key(|&it| untried[it].1[0] + untried[it].1[1]);
            let middle = best.map_or(members[0], |place| untried.swap_remove(place).0);
            ways = self.probe(members, middle, stays_inside)?;
            through_middles.add(&ways);
            suspects.clear(&through_middles, self.diameter);
        }
        Ok(true)
    }

    /// Finds the distances of all `members` from and to `probe`: inside their cluster, where each
    /// must have one, or in the whole graph, where a member's must be within the diameter.
    fn probe(
        &mut self,
        members: &[Rank],
        probe: Rank,
        stays_inside: bool,
    ) -> Result<Ways, DirectedViolation> {
        let Self { graph, rows, diameter, .. } = *self;
        let cluster = rows[members[0].index()].cluster;
        let is_member = |vertex: Rank| rows[vertex.index()].cluster == cluster;
        let mut distances = [Vec::new(), Vec::new()];
        for (dijkstra, is_backward) in [(&mut self.backward, true), (&mut self.forward, false)] {
            self.reached.clear();
            (dijkstra.search([probe], |vertex| !stays_inside || is_member(vertex)))
                .inspect(|&(vertex, _)| self.reached.push(vertex))
                .filter(|&(vertex, _)| is_member(vertex))
                .take(members.len())
                .for_each(drop);
            let found = members.iter().map(|&member| dijkstra.distance(member));
            let (distance, &far) = found.clone().zip(members).max().expect("a cluster has members");
            distances[usize::from(is_backward)] = found.collect();

            let ends = if is_backward { [far, probe] } else { [probe, far] };
            if stays_inside && distance == Length::INFINITE {
                let [from, to] = ends.map(|vertex| name(graph, vertex));
                return Err(DirectedViolation::Disconnected { cluster, from, to });
            }
            if !stays_inside && distance > diameter && is_member(probe) {
                let [from, to] = ends.map(|vertex| name(graph, vertex));
                let [distance, diameter] = [distance, diameter].map(|length| show(graph, length));
                return Err(DirectedViolation::TooWide { cluster, from, to, distance, diameter });
            }
        }
        Ok(Ways::through_one(distances))
    }

    /// A bound on any path inside a cluster, which leaves each vertex once at most and its last one
    /// never. It is the diameter of a cycle, on which probes would clear next to nothing.
    fn longest_path(&self, members: &[Rank]) -> Length {
        let cluster = |vertex: Rank| self.rows[vertex.index()].cluster;
        let heaviest_exits = members.iter().map(|&member| {
            let mut heaviest = Length::ZERO;
            Way::Forward.each_edge(self.graph, member, |arc| {
                if cluster(arc.neighbour) == cluster(member) {
                    heaviest = heaviest.max(arc.length);
                }
            });
            heaviest
        });
        heaviest_exits.clone().sum::<Length>() - heaviest_exits.min().unwrap_or_default()
    }
}
