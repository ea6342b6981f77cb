//! A place in the plane for every vertex: the one it has, or else one that suits its distances.

mod component;
mod geometry;
mod globe;
mod mds;
mod mesh;
mod pack;
mod pivots;
mod stress;

use std::collections::VecDeque;

use lowdiam_graph::{Graph, Rank};

use self::component::{Component, Ruler};
use self::pivots::Pivots;
use crate::Source;
pub use geometry::{Bounds, Point, distance, mean, median};

/// The most distances from pivots to keep, where that leaves enough pivots.
const DISTANCES: usize = 8_000_000;
/// With fewer pivots shapes get skewed, and more make no visible difference.
const PIVOTS: [usize; 2] = [16, 80];
/// The most terms of the stress to work out in all, which takes a second or two.
const STRESS_TERMS: usize = 100_000_000;
/// So few sweeps are not worth their memory, and after so many nothing moves.
const SWEEPS: [usize; 2] = [4, 100];
/// How often a vertex without coordinates moves to the middle of its neighbours.
const SETTLING_SWEEPS: usize = 20;

pub struct Layout {
    /// By rank, with y growing upward.
    pub points: Vec<Point>,
    /// The metres in a unit, if that is known and about the same all over the map.
    pub metres: Option<f64>,
    /// What a viewer should know about these places.
    pub caveat: Option<String>,
}

impl Layout {
    pub fn of(source: Source<'_>) -> Self {
        let graph = source.graph;
        let mut places = Vec::from_iter(graph.ranks().map(|v| source.coordinates?.get(v)));
        let metres = source.is_geographic().then(|| globe::project(&mut places)).flatten();
        let caveat = match places.iter().filter(|place| place.is_none()).count() {
            0 => None,
            all if all == places.len() => Some("computed layout".to_owned()),
            some => Some(format!("{} without coordinates", crate::text::count(some))),
        };
        settle_among_neighbours(graph, &mut places);
        Self { points: completed(graph, &places), metres, caveat }
    }
}

/// Gives a place to each vertex that is connected to one that has a place.
fn settle_among_neighbours(graph: &Graph, places: &mut [Option<Point>]) {
    let mut queue = VecDeque::from_iter(graph.ranks().filter(|v| places[v.index()].is_some()));
    let mut guessed = Vec::new();
    while let Some(vertex) = queue.pop_front() {
        for neighbour in graph.neighbours(vertex).map(|edge| edge.neighbour) {
            if places[neighbour.index()].is_none() {
                places[neighbour.index()] = places[vertex.index()];
                guessed.push(neighbour);
                queue.push_back(neighbour);
            }
        }
    }
    for &vertex in (0..SETTLING_SWEEPS).flat_map(|_| &guessed) {
        let around = graph.neighbours(vertex).filter_map(|edge| places[edge.neighbour.index()]);
        places[vertex.index()] = Some(mean(around));
    }
}

/// Lays out each component that has no places, and puts them all beside what has.
fn completed(graph: &Graph, places: &[Option<Point>]) -> Vec<Point> {
    let placed = graph.ranks().filter_map(|vertex| Some((vertex, places[vertex.index()]?)));
    let (placed, given): (Vec<Rank>, Vec<Point>) = placed.unzip();
    if given.len() == places.len() {
        return given;
    }
    let drawn = graph
        .edges()
        .filter_map(|(one, other, _)| Some(distance(places[one.index()]?, places[other.index()]?)));
    let unit = median(drawn).unwrap_or(1.0);
    let count = (DISTANCES / places.len()).clamp(PIVOTS[0], PIVOTS[1]);
    let sweeps = (STRESS_TERMS / (places.len() * count + 2 * graph.edge_count())).min(SWEEPS[1]);

    let mut pieces = Vec::from_iter((!given.is_empty()).then_some((placed, given)));
    let (ruler, mut numbers) = (Ruler::of(graph), vec![None; places.len()]);
    for vertex in graph.ranks() {
        if places[vertex.index()].is_none() && numbers[vertex.index()].is_none() {
            let component = Component::around(vertex, graph, ruler, &mut numbers);
            let pivots = Pivots::spread_over(&component, count);
            let mut points = mds::place(&pivots);
            if sweeps >= SWEEPS[0] {
                stress::lower(&component, &pivots, &mut points, sweeps);
            }
            mesh::unfold(&component, &mut points);
            geometry::straighten(&mut points);
            // A small world is few edges wide, however many vertices need room in it.
            let crowding =
                (points.len() as f64 - 1.0).sqrt() / Bounds::of(&points).size()[0].max(1.0);
            let scale = unit * crowding.max(1.0);
            points.iter_mut().for_each(|point| *point = point.map(|value| value * scale));
            pieces.push((component.vertices, points));
        }
    }

    let bounds = Vec::from_iter(pieces.iter().map(|(_, points)| Bounds::of(points)));
    let mut all = vec![[0.0; 2]; places.len()];
    for ((vertices, points), shift) in pieces.iter().zip(pack::shifts(&bounds, unit)) {
        for (vertex, [x, y]) in vertices.iter().zip(points) {
            all[vertex.index()] = [x + shift[0], y + shift[1]];
        }
    }
    all
}
