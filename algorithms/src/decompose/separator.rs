//! Theorem 6: a weak path separator, from random shortest paths and the balls around them.
//!
//! The paper draws a fixed number of paths, which needs k and runs to millions. Here a piece of n
//! vertices stops as soon as it is shown to be separated. Call a vertex *settled* if it was removed,
//! or has at most 7n/8 vertices within 2D in what is left. A ball of radius D that holds a settled
//! vertex is small enough, so once n/8 are settled, all balls are.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use crate::draws::Draws;
use crate::network::{Column, Forest, Network, Search, Vertex};
use crate::primitives::{lottery, paths_to, sum};

/// The parameters of Theorem 6.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Separator {
    /// The distance D of Definition 5.
    pub diameter: Length,
    /// The radius εD of the ball around a path.
    pub ball_radius: Length,
}

/// What a vertex knows of the separator of its piece.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Separation {
    /// Set if the vertex is in the separator.
    pub removal: Option<Removal>,
    /// Where the piece's first path starts. That vertex is in no other separator, so it names this.
    pub(crate) name: Option<Rank>,
    /// Whether the piece has been shown to be separated.
    pub(crate) is_complete: bool,
    is_settled: bool,
}

/// How a vertex came to be in a separator.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Removal {
    /// The number, from 0 in each piece, of the first path whose ball holds the vertex.
    pub path: u32,
    /// The vertex's place on that path, unless it is only in the ball.
    pub place: Option<Place>,
}

/// A place on a path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The vertex before this one; the vertex itself at the start.
    pub previous: Rank,
    /// The distance from the start.
    pub along: Length,
}

/// Draws the paths with these `numbers` in every tree of `pieces` that still needs them, all pieces
/// at once. Returns how many vertices are in pieces that need more.
///
/// A path takes two searches, three aggregations and one path selection.
pub fn separate<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    separator: Separator,
    numbers: std::ops::Range<u32>,
    pieces: &Forest,
    rows: &mut Column<Separation>,
) -> Result<u64, N::Error> {
    let mut trees = net.plant(|v| pieces[v].tree_parent().filter(|_| !rows[v].is_complete))?;
    let sizes = sum(net, &trees, |_| 1)?;
    let mut open = net.count(|v| sizes[v].is_some())?;
    let mut planted = open;
    for path in numbers {
        if open == 0 {
            break;
        }
        if open <= planted / 2 {
            // Spare the finished pieces the aggregations of the others.
            trees = net.plant(|v| pieces[v].tree_parent().filter(|_| !rows[v].is_complete))?;
            planted = open;
        }
        remove_path(
            net,
            draws,
            separator,
            path,
            &Pieces { pieces, trees: &trees, sizes: &sizes },
            rows,
        )?;

        let unsettled = sum(net, &trees, |v| u64::from(!rows[v].is_settled))?;
        net.update(rows, |v, row| row.is_complete |= is_small(unsettled[v], sizes[v]));
        open = net.count(|v| pieces[v].is_reached() && !rows[v].is_complete)?;
    }
    Ok(open)
}

/// The pieces being separated, ready for aggregation.
struct Pieces<'a, T> {
    pieces: &'a Forest,
    trees: &'a T,
    sizes: &'a Column<Option<u64>>,
}

/// Whether `count` is at most 7/8 of `size`.
fn is_small(count: Option<u64>, size: Option<u64>) -> bool {
    count.zip(size).is_some_and(|(count, size)| count <= size - size.div_ceil(8))
}

/// The five steps of appendix E.1.
fn remove_path<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    Separator { diameter, ball_radius }: Separator,
    path: u32,
    &Pieces { pieces, trees, sizes }: &Pieces<'_, N::Trees>,
    rows: &mut Column<Separation>,
) -> Result<(), N::Error> {
    let whole = |v: Vertex| pieces[v].tree().filter(|_| !rows[v].is_complete);
    let left = |v: Vertex| whole(v).filter(|_| rows[v].removal.is_none());

    let starts = lottery(net, trees, draws.step(), |v| left(v).is_some())?;
    let start = |v: Vertex| starts[v].map(|lottery| lottery.winner);
    let from_start = Search::from(|v| start(v) == Some(v.rank()));
    let reach = net.search(from_start.within(left).up_to(diameter * 4))?;

    let ends = lottery(net, trees, draws.step(), |v| reach[v].is_reached())?;
    let search_trees = net.plant_forest(&reach)?;
    let is_end = |v: Vertex| ends[v].is_some_and(|lottery| lottery.winner == v.rank());
    let is_on_path = paths_to(net, &search_trees, is_end)?;
    let ball = net.search(Search::from(|v| is_on_path[v]).within(whole).up_to(ball_radius))?;

    net.update(rows, |v, row| {
        row.name = row.name.or(start(v));
        if ball[v].is_reached() && row.removal.is_none() {
            let place = Place { previous: reach[v].parent, along: reach[v].distance };
            row.removal = Some(Removal { path, place: is_on_path[v].then_some(place) });
        }
        // All that is within 2D of this vertex is within 4D of the start, and was just counted.
        let has_small_ball = reach[v].is_reached()
            && reach[v].distance <= diameter * 2
            && is_small(ends[v].map(|lottery| lottery.entrants), sizes[v]);
        row.is_settled |= has_small_ball || row.removal.is_some();
    });
    Ok(())
}
