//! Decides whether a cluster is strongly connected and its weak diameter within a bound, without
//! finding all distances.

use lowdiam_graph::{Graph, Length, Rank};

use super::{DirectedRow, DirectedViolation};
use crate::check::dijkstra::{Dijkstra, Way};
use crate::check::violation::{name, show};

/// So many probes stay inside a cluster, where they cost least, before any goes through the graph.
const PROBES_INSIDE: usize = 4;

/// Checks one cluster after another.
pub struct Gauge<'g> {
    graph: &'g Graph,
    rows: &'g [DirectedRow],
    diameter: Length,
    forward: Dijkstra<'g>,
    backward: Dijkstra<'g>,
    /// A bound on the diameters of the clusters so far.
    pub proven: Length,
}

impl<'g> Gauge<'g> {
    pub fn new(graph: &'g Graph, rows: &'g [DirectedRow], diameter: Length) -> Self {
        let [forward, backward] = [Way::Forward, Way::Backward].map(|w| Dijkstra::going(graph, w));
        Self { graph, rows, diameter, forward, backward, proven: Length::ZERO }
    }

    /// Checks the cluster with these `members`.
    ///
    /// Only a way from a suspect start to a suspect end may still be too long. A probe at `v` clears
    /// every start `u` with d(u, v) + d(v, farthest end) ≤ the diameter, and ends likewise. One
    /// through the whole graph thus clears `v` itself, or finds a witness. Probes are in turn on the
    /// rim and in the middle. A cluster with no middle can take one for every vertex.
    pub fn check(&mut self, members: &[Rank]) -> Result<(), DirectedViolation> {
        self.probe(members, members[0], true)?;
        let longest_path = self.longest_path(members);
        let (mut starts, mut ends) = (members.to_vec(), members.to_vec());
        // The members not yet tried as the middle, each with its longest round trip to a probe.
        let mut untried: Vec<_> = members.iter().map(|&member| (Length::ZERO, member)).collect();
        let mut proven = Length::ZERO;
        for number in 1.. {
            let (from, to) = (&self.forward, &self.backward);
            proven = proven.max(clear(&mut starts, to, &ends, from, self.diameter));
            proven = proven.max(clear(&mut ends, from, &starts, to, self.diameter));
            let Some(&rim) = starts.iter().max_by_key(|&&start| to.distance(start)) else { break };
            if longest_path <= self.diameter {
                proven = longest_path;
                break;
            }
            for (most, member) in &mut untried {
                *most = (from.distance(*member) + to.distance(*member)).max(*most);
            }
            let middle = (0..untried.len()).min_by_key(|&place| untried[place]);
            let middle = middle.filter(|_| number % 3 == 0).map(|it| untried.swap_remove(it).1);
            self.probe(members, middle.unwrap_or(rim), number < PROBES_INSIDE)?;
        }
        self.proven = self.proven.max(proven.min(longest_path));
        Ok(())
    }

    /// Finds the distances from and to `probe` of all `members`: inside their cluster, where each
    /// must have one, or in the whole graph, where each must be within the diameter.
    fn probe(
        &mut self,
        members: &[Rank],
        probe: Rank,
        stays_inside: bool,
    ) -> Result<(), DirectedViolation> {
        let Self { graph, rows, diameter, .. } = *self;
        let cluster = rows[probe.index()].cluster;
        let is_member = |vertex: Rank| rows[vertex.index()].cluster == cluster;
        for (dijkstra, is_forward) in [(&mut self.forward, true), (&mut self.backward, false)] {
            let found = dijkstra.search([probe], |vertex| !stays_inside || is_member(vertex));
            found.filter(|&(vertex, _)| is_member(vertex)).take(members.len()).for_each(drop);
            let farthest = members.iter().map(|&member| (dijkstra.distance(member), member)).max();
            let (distance, far) = farthest.unwrap_or((Length::ZERO, probe));
            let ends = if is_forward { [probe, far] } else { [far, probe] };
            if distance == Length::INFINITE {
                let [from, to] = ends.map(|vertex| name(graph, vertex));
                return Err(DirectedViolation::Disconnected { cluster, from, to });
            }
            if distance > diameter && !stays_inside {
                let [from, to] = ends.map(|vertex| name(graph, vertex));
                let [distance, diameter] = [distance, diameter].map(|length| show(graph, length));
                return Err(DirectedViolation::TooWide { cluster, from, to, distance, diameter });
            }
        }
        Ok(())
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

/// Drops the `suspects` whose ways through a probe to or from all `others` are within `diameter`.
/// Returns the longest of these ways.
fn clear(
    suspects: &mut Vec<Rank>,
    search: &Dijkstra,
    others: &[Rank],
    other_search: &Dijkstra,
    diameter: Length,
) -> Length {
    let reach = others.iter().map(|&other| other_search.distance(other)).max().unwrap_or_default();
    let way = |suspect: Rank| search.distance(suspect) + reach;
    suspects.extract_if(.., |suspect| way(*suspect) <= diameter).map(way).max().unwrap_or_default()
}
