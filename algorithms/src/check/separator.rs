//! Checks a weak path separator: Definition 5 of Dou et al.

use lowdiam_graph::{Graph, Length, Rank};

use super::dijkstra::Dijkstra;
use super::violation::{Violation, name, show};
use super::{rows, separation};

/// A vertex of a separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeparatorRow {
    /// The vertex.
    pub vertex: Rank,
    /// The first path that removed it. Paths are numbered in the order they were drawn.
    pub path: u32,
    /// Whether it is on that path, or only in the ball around it.
    pub on_path: bool,
}

/// What a valid separator comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Separator {
    /// The number of paths.
    pub paths: usize,
    /// The number of vertices on the paths and in their balls.
    pub removed: usize,
    /// The greatest distance from a vertex of a ball to its path.
    pub ball_radius: Length,
}

/// Checks that `rows` are a weak path separator for the distance `diameter`, D:
///
/// - each path is a shortest one, of length at most 4D, in what earlier paths and balls left;
/// - each ball is within `ball_radius` of its path, in the whole graph;
/// - in what is left at the end, no vertex has more than 7/8 of the graph's vertices within D.
///
/// Rows do not give the order of a path. Where zero lengths leave it open, the path must also have
/// the fewest hops among those through its vertices.
pub fn separator(
    graph: &Graph,
    rows: &[SeparatorRow],
    diameter: Length,
    ball_radius: Option<Length>,
) -> Result<Separator, Violation> {
    let by_rank = rows::at_most_once(graph, rows, |row| row.vertex)?;
    let mut by_path: Vec<SeparatorRow> = by_rank.iter().flatten().copied().collect();
    by_path.sort_by_key(|row| row.path);

    let mut dijkstra = Dijkstra::new(graph);
    let mut found = Separator { paths: 0, removed: rows.len(), ball_radius: Length::ZERO };
    for members in by_path.chunk_by(|a, b| a.path == b.path) {
        let removal = Removal { graph, by_rank: &by_rank, path: members[0].path, members };
        let path = removal.order_path(&mut dijkstra)?;
        removal.check_path(&mut dijkstra, &path, diameter)?;
        let radius = removal.check_ball(&mut dijkstra, ball_radius.unwrap_or(Length::INFINITE))?;
        found.paths += 1;
        found.ball_radius = found.ball_radius.max(radius);
    }
    separation::check(graph, &mut dijkstra, |v| by_rank[v.index()].is_none(), diameter)?;
    Ok(found)
}

/// One path with its ball.
struct Removal<'a> {
    graph: &'a Graph,
    by_rank: &'a [Option<SeparatorRow>],
    path: u32,
    members: &'a [SeparatorRow],
}

impl Removal<'_> {
    fn row(&self, vertex: Rank) -> Option<SeparatorRow> {
        self.by_rank[vertex.index()].filter(|row| row.path == self.path)
    }

    fn on_path(&self) -> impl Iterator<Item = Rank> {
        self.members.iter().filter(|row| row.on_path).map(|row| row.vertex)
    }

    /// The path's vertices from end to end, if it is a shortest path. On one of those the farthest
    /// vertex from any other is an end, and a search from an end meets the rest in order.
    fn order_path(&self, dijkstra: &mut Dijkstra) -> Result<Vec<Rank>, Violation> {
        let Some(first) = self.on_path().next() else {
            let vertex = name(self.graph, self.members[0].vertex);
            return Err(Violation::EmptyPath { path: self.path, vertex });
        };
        let is_on_path = |vertex| self.row(vertex).is_some_and(|row| row.on_path);
        let end = dijkstra.search([first], is_on_path).last().map_or(first, |(end, _)| end);
        let order = dijkstra.search([end], is_on_path).map(|(vertex, _)| vertex).collect();
        match self.on_path().find(|&vertex| dijkstra.distance(vertex) == Length::INFINITE) {
            Some(stray) => Err(self.broken(first, stray)),
            None => Ok(order),
        }
    }

    fn check_path(
        &self,
        dijkstra: &mut Dijkstra,
        order: &[Rank],
        diameter: Length,
    ) -> Result<(), Violation> {
        let Self { graph, path, .. } = *self;
        let length = (order.iter().zip(&order[1..]))
            .map(|(&from, &to)| graph.length(from, to).ok_or_else(|| self.broken(from, to)))
            .sum::<Result<Length, _>>()?;
        if length > diameter * 4 {
            let (length, diameter) = (show(graph, length), show(graph, diameter));
            return Err(Violation::PathTooLong { path, length, diameter });
        }

        let (from, to) = (order[0], order[order.len() - 1]);
        let is_left = |v: Rank| self.by_rank[v.index()].is_none_or(|row| row.path >= path);
        let shortcut = (dijkstra.search([from], is_left))
            .take_while(|&(_, distance)| distance < length)
            .find(|&(vertex, _)| vertex == to);
        shortcut.map_or(Ok(()), |(_, distance)| {
            Err(Violation::Detour {
                path,
                length: show(graph, length),
                from: name(graph, from.min(to)),
                to: name(graph, from.max(to)),
                distance: show(graph, distance),
            })
        })
    }

    /// Returns the ball's true radius.
    fn check_ball(&self, dijkstra: &mut Dijkstra, radius: Length) -> Result<Length, Violation> {
        let Self { graph, path, members, .. } = *self;
        let (farthest, distance) = (dijkstra.search(self.on_path(), |_| true))
            .filter(|&(vertex, _)| self.row(vertex).is_some())
            .take(members.len())
            .last()
            .unwrap_or_default();
        if let Some(row) = members.iter().find(|r| dijkstra.distance(r.vertex) == Length::INFINITE)
        {
            return Err(Violation::BallOutOfReach { path, vertex: name(graph, row.vertex) });
        }
        if distance > radius {
            return Err(Violation::BallTooWide {
                path,
                vertex: name(graph, farthest),
                distance: show(graph, distance),
                radius: show(graph, radius),
            });
        }
        Ok(distance)
    }

    fn broken(&self, one: Rank, other: Rank) -> Violation {
        let [from, to] = [one.min(other), one.max(other)].map(|v| name(self.graph, v));
        Violation::BrokenPath { path: self.path, from, to }
    }
}
