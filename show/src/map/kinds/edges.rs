//! Results that are edges: subgraphs and trees.

use std::collections::HashMap;

use crate::ShowError;
use crate::layout::Point;
use crate::map::{Facts, Map, Panel, Pen, Subject};
use crate::scene::Colour;
use crate::text::{count, counted, percent};

/// From a twig to the trunk.
const BRANCHES: [Pen; 6] = [
    Pen::line(Colour::hex(0x7db8e0), 8),
    Pen::line(Colour::hex(0x4f9bd5), 11),
    Pen::line(Colour::hex(0x2f7cc0), 15),
    Pen::line(Colour::hex(0x1d5fa6), 21),
    Pen::line(Colour::hex(0x134486), 28),
    Pen::line(Colour::hex(0x0b2a5e), 38),
];

const KEPT: Pen = Pen::line(Colour::hex(0x1d5fa6), 11);
const DROPPED: Pen = Pen { colour: Colour::hex(0xf0a766), ..Pen::FAINT };

pub fn subgraph(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let ends = subject.vertices("source")?.into_iter().zip(subject.vertices("target")?);
    let edges = overlay(map, DROPPED, ends.map(|(one, other)| ([one, other], KEPT)));
    let dots = vec![KEPT; map.points.len()];
    map.panels.push(Panel { edges, dots, ..Panel::default() });
    map.key([KEPT], "kept");
    map.key([DROPPED], "left out");
    let kept = subject.table.rows().len();
    let share = percent(kept as f64, map.edges.len() as f64);
    let stretch = subject.phrase(", stretch at most", "stretch");
    Ok(format!("a spanner of {} ({share}){stretch}", counted(kept, "edge")))
}

/// A branch is as thick as a river that drains the vertices below it. An inner node lies in the
/// middle of those.
pub fn tree(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let tree = subject.table.tree(subject.source.graph)?;
    let own = |row: usize| tree.vertices[row].map(|vertex| map.points[vertex.index()]);
    let below = sums_below(&tree.parents, own);
    let vertices = map.points.len();
    let places = tree.vertices.iter().zip(&below).map(|(vertex, &(size, sum))| match vertex {
        Some(vertex) => vertex.index(),
        None => {
            map.points.push(sum.map(|sum| sum / size.max(1.0)));
            map.points.len() - 1
        }
    });
    let places = Vec::from_iter(places);

    let pen = |row: usize| {
        let share = libm::log(below[row].0.max(1.0)) / libm::log(vertices as f64 + 1.0);
        BRANCHES[((share * BRANCHES.len() as f64) as usize).min(BRANCHES.len() - 1)]
    };
    let children = subject.table.rows().filter(|&row| tree.parents[row] != row);
    let links = children.clone().map(|row| ([places[row], places[tree.parents[row]]], pen(row)));
    let edges = overlay(map, Pen { colour: Colour::GRID, ..Pen::FAINT }, links);
    let (mut dots, mut sizes) = (vec![Pen::MARKER; map.points.len()], vec![0.0; map.points.len()]);
    children.clone().for_each(|row| dots[places[row]] = pen(row));
    places.iter().zip(&below).for_each(|(&place, below)| sizes[place] = below.0);
    let facts = Facts { values: Some(("vertices below".to_owned(), sizes)), ..Facts::default() };
    map.panels.push(Panel { caption: String::new(), edges, dots, facts });

    map.key(BRANCHES, "tree edge, by the vertices below it");
    map.key([Pen::FAINT], "other edge");
    map.key([Pen::MARKER], "root");
    let (inner, trees) = (map.points.len() - vertices, places.len() - children.count());
    Ok(match (inner, trees) {
        (0, 1) => "a spanning tree".to_owned(),
        (0, _) => format!("a spanning forest of {} trees", count(trees)),
        _ => format!("{} with {}", counted(trees, "tree"), counted(inner, "inner node")),
    })
}

/// For each node, the number and the sum of the points in its subtree. Leaves go first.
fn sums_below(parents: &[usize], own: impl Fn(usize) -> Option<Point>) -> Vec<(f64, Point)> {
    let nodes = 0..parents.len();
    let mut sums =
        Vec::from_iter(nodes.clone().map(|n| own(n).map_or((0.0, [0.0; 2]), |p| (1.0, p))));
    // A root waits for itself, and so never passes its sums on.
    let mut waiting = vec![0_u32; parents.len()];
    parents.iter().for_each(|&parent| waiting[parent] += 1);
    let mut ready = Vec::from_iter(nodes.filter(|&node| waiting[node] == 0));
    while let Some(node) = ready.pop() {
        let (parent, (size, [x, y])) = (parents[node], sums[node]);
        let (total, [sum_x, sum_y]) = sums[parent];
        sums[parent] = (total + size, [sum_x + x, sum_y + y]);
        waiting[parent] -= 1;
        ready.extend((waiting[parent] == 0).then_some(parent));
    }
    sums
}

/// A pen for each edge: that of its link, or else `rest`. A link that is no edge becomes one.
fn overlay(map: &mut Map, rest: Pen, links: impl Iterator<Item = ([usize; 2], Pen)>) -> Vec<Pen> {
    let sorted = |[one, other]: [usize; 2]| [one.min(other), one.max(other)];
    let places: HashMap<_, _> = map.edges.iter().copied().map(sorted).zip(0..).collect();
    let mut pens = vec![rest; map.edges.len()];
    for (ends, pen) in links {
        match places.get(&sorted(ends)) {
            Some(&place) => pens[place] = pen,
            None => {
                map.edges.push(ends);
                pens.push(pen);
            }
        }
    }
    pens
}
