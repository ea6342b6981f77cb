//! A street map: a lattice with streets left out, bent around a river.
//!
//! The town grows outwards from a bridge until it has enough junctions. Of the streets that could
//! join them, the most wanted form a spanning tree, and the next most wanted close blocks until
//! the mean degree is that of real roads. What the tree alone reaches is a dead end.

mod terrain;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use self::terrain::Terrain;
use super::{Draws, Sketch};

/// Road networks have about 1.4 edges for each vertex.
const MEAN_DEGREE: f64 = 2.8;
/// Every so many lattice lines there is a main road, which has no gaps.
const MAIN_ROAD_SPACING: i32 = 7;
/// About how many bridges a town has, if it is large enough.
const BRIDGES: f64 = 4.0;

/// A lattice point. The river runs between rows -1 and 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Site {
    row: i32,
    column: i32,
}

pub(super) fn sketch(vertices: u32, draws: &mut Draws) -> Sketch {
    let width = libm::sqrt(vertices.into());
    let terrain = Terrain::new(width, draws);
    let main_roads_per_bridge =
        libm::round(width / BRIDGES / f64::from(MAIN_ROAD_SPACING)).max(1.0);
    let plan = Plan { bridge_spacing: MAIN_ROAD_SPACING * main_roads_per_bridge as i32 };

    let sites = settle(vertices as usize, &plan, &terrain, draws);
    let mut streets = Vec::new();
    for (&site, &vertex) in &sites {
        for (other, is_main) in plan.streets(site).filter(|&(other, _)| other > site) {
            if let Some(&neighbour) = sites.get(&other) {
                // The centre is built up more densely than the outskirts.
                let outskirts = 0.5 * terrain.remoteness(site) / width;
                let delay = if is_main { 0.0 } else { outskirts + draws.real(0.0..1.0) };
                streets.push((delay, vertex, neighbour));
            }
        }
    }
    streets.sort_by(|a, b| a.0.total_cmp(&b.0));
    let edges = pave(vertices, streets.into_iter().map(|(_, from, to)| (from, to)));
    let points = sites.keys().map(|&site| terrain.locate(site, draws)).collect();
    Sketch { edges, points: Some(points) }
}

/// Where streets may run.
struct Plan {
    bridge_spacing: i32,
}

impl Plan {
    /// The sites next to `site`, and whether the way there is a main road.
    fn streets(&self, site: Site) -> impl Iterator<Item = (Site, bool)> {
        let Site { row, column } = site;
        let is_main = |line: i32| line % MAIN_ROAD_SPACING == 0;
        let along =
            [-1, 1].map(|step| (Site { row, column: column + step }, is_main(row) || row == -1));
        let across = [-1, 1].map(|step| (Site { row: row + step, column }, is_main(column)));
        // One avenue cuts diagonally through the blocks, and through the first bridge.
        let avenue = [-1, 1].map(|step| (Site { row: row + step, column: column + step }, true));
        let on_avenue = column == row + i32::from(row < 0);
        let is_passable = move |other: Site| {
            (row < 0) == (other.row < 0)
                || column == other.column && column % self.bridge_spacing == 0
        };
        (along.into_iter().chain(across).chain(avenue.into_iter().filter(move |_| on_avenue)))
            .filter(move |&(other, _)| is_passable(other))
    }
}

/// A connected set of `count` sites near the centre, numbered row by row.
fn settle(count: usize, plan: &Plan, terrain: &Terrain, draws: &mut Draws) -> BTreeMap<Site, u32> {
    let mut sites = BTreeMap::new();
    let mut frontier = BinaryHeap::from([Reverse((0, Site { row: 0, column: 0 }))]);
    while sites.len() < count
        && let Some(Reverse((_, site))) = frontier.pop()
    {
        if sites.insert(site, 0).is_some() {
            continue;
        }
        for (next, is_main) in plan.streets(site).filter(|(next, _)| !sites.contains_key(next)) {
            // Houses spread along main roads first.
            let reluctance = if is_main { 0.9 } else { draws.real(0.95..1.15) };
            // Floats that are not negative have the order of their bits.
            frontier.push(Reverse(((terrain.remoteness(next) * reluctance).to_bits(), next)));
        }
    }
    sites.values_mut().zip(0..).for_each(|(vertex, number)| *vertex = number);
    sites
}

/// Takes every street that connects something new, and the earliest others up to the mean degree.
fn pave(vertices: u32, streets: impl Iterator<Item = (u32, u32)>) -> Vec<(u32, u32)> {
    let mut spare = (f64::from(vertices) * (MEAN_DEGREE / 2.0 - 1.0)) as u32 + 1;
    let mut leaders: Vec<u32> = (0..vertices).collect();
    let paved = streets.filter(|&(from, to)| {
        let [from, to] = [from, to].map(|vertex| leader(&mut leaders, vertex));
        leaders[from.max(to) as usize] = from.min(to);
        let closes_block = from == to && spare > 0;
        spare -= u32::from(closes_block);
        from != to || closes_block
    });
    paved.collect()
}

/// Union-find's find, halving the path.
fn leader(leaders: &mut [u32], mut vertex: u32) -> u32 {
    while leaders[vertex as usize] != vertex {
        leaders[vertex as usize] = leaders[leaders[vertex as usize] as usize];
        vertex = leaders[vertex as usize];
    }
    vertex
}
