//! Decides whether every ball holds at most 7/8 of the graph, without growing every ball.

use std::mem;

use lowdiam_graph::{Graph, Length, Rank};

use super::dijkstra::Dijkstra;
use super::violation::{Violation, name, show};

/// Checks that among the vertices that are left, none has more than 7n/8 within `diameter`, D.
///
/// Whichever `v` is, the ball of `u` lies in the band of all `w` whose distance from `v` is within
/// D of its own. So one sweep of a component clears every vertex whose band is small enough: all of
/// a small component, and much of a road network. Where distances bunch, as in an expander, sweeps
/// clear little, so the work that one wastes is matched by growing single balls before the next.
pub fn check(
    graph: &Graph,
    dijkstra: &mut Dijkstra,
    is_left: impl Fn(Rank) -> bool + Copy,
    diameter: Length,
) -> Result<(), Violation> {
    let vertices = graph.vertex_count();
    let limit = vertices - vertices.div_ceil(8);
    let mut is_cleared = vec![false; vertices];
    let mut wasted = 0_usize;
    for vertex in scattered(vertices).filter(|&vertex| is_left(vertex)) {
        if is_cleared[vertex.index()] {
            continue;
        }
        let nearest_first = dijkstra.search([vertex], is_left);
        let within = if wasted == 0 {
            let sweep: Vec<_> = nearest_first.collect();
            for (other, band) in bands(&sweep, diameter) {
                let is_news = band <= limit && !mem::replace(&mut is_cleared[other.index()], true);
                wasted += usize::from(!is_news);
            }
            sweep.partition_point(|&(_, distance)| distance <= diameter)
        } else {
            let within = nearest_first.take_while(|&(_, distance)| distance <= diameter).count();
            wasted = wasted.saturating_sub(within);
            within
        };
        if within > limit {
            let (vertex, diameter) = (name(graph, vertex), show(graph, diameter));
            return Err(Violation::NotSeparated { vertex, within, vertices, diameter });
        }
    }
    Ok(())
}

/// Every rank once, far from the last. In the input's order each sweep would start at the border of
/// what is cleared, and creep towards a ball that is too large.
fn scattered(vertices: usize) -> impl Iterator<Item = Rank> {
    let places = (vertices as u64).next_power_of_two();
    let golden_stride = (places * 618 / 1000) | 1;
    (0..places)
        .map(move |turn| Rank::new((turn * golden_stride % places) as u32))
        .filter(move |rank| rank.index() < vertices)
}

/// Each vertex of a `sweep`, with how many have a distance within `width` of its own.
fn bands(sweep: &[(Rank, Length)], width: Length) -> impl Iterator<Item = (Rank, usize)> {
    let (mut start, mut end) = (0, 0);
    sweep.iter().map(move |&(vertex, distance)| {
        start += sweep[start..].iter().take_while(|other| other.1 < distance - width).count();
        end += sweep[end..].iter().take_while(|other| other.1 <= distance + width).count();
        (vertex, end - start)
    })
}
