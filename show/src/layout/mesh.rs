//! Triangle meshes. One that is finer in some places than in others cannot lie flat with edges of one
//! length, and folds over. Tutte's method, from *How to Draw a Graph*, draws it with no crossing.

use std::f64::consts::{PI, TAU};

use super::component::Component;
use super::{Point, mean};

/// A mesh is redrawn if more than this share of its edges have both their triangles on one side.
const MAX_FOLDED_SHARE: f64 = 0.01;
/// The work grows as the size to the power 1.5, and a larger mesh would take over ten seconds.
const MAX_VERTICES: usize = 150_000;
/// No mesh has a vertex with more edges, and looking for triangles around a hub is slow.
const MAX_DEGREE: usize = 64;
/// How hard a hole draws its rim together, counted in edges. Without that it crowds out the rest.
const PULL_OF_HOLE: f64 = 5.0;
/// Over-relaxation suits a square grid of this many times the mesh's side, as holes slow it down.
const SLOWNESS: f64 = 1.5;

/// Redraws a `component` that is a planar mesh of triangles, if its `points` fold it over: its longest
/// rim on a circle, and every other vertex in the middle of its neighbours.
pub fn unfold(component: &Component, points: &mut [Point]) {
    let Some(mut rims) = rims_if_folded(component, points) else { return };
    rims.sort_by_key(Vec::len);
    let Some(outer) = rims.pop() else { return };
    let radius = (points.len() as f64 / PI).sqrt();
    let mut is_pinned = vec![false; points.len()];
    points.fill([0.0; 2]);
    for (place, &vertex) in outer.iter().enumerate() {
        let (sin, cos) = libm::sincos(TAU * place as f64 / outer.len() as f64);
        (points[vertex], is_pinned[vertex]) = ([radius * cos, radius * sin], true);
    }

    let side = SLOWNESS * (points.len() as f64).sqrt();
    let overshoot = 2.0 / (1.0 + PI / side);
    let mut pulls = vec![(0.0, [0.0; 2]); points.len()];
    for _ in 0..3 * side as usize {
        for rim in &rims {
            let pull = (PULL_OF_HOLE / rim.len() as f64, mean(rim.iter().map(|&v| points[v])));
            rim.iter().for_each(|&vertex| pulls[vertex] = pull);
        }
        for vertex in (0..points.len()).filter(|&vertex| !is_pinned[vertex]) {
            let ((pull, [to_x, to_y]), [x, y]) = (pulls[vertex], points[vertex]);
            let (edges, mut sum) = (component.edges(vertex), [pull * to_x, pull * to_y]);
            for &(other, _) in edges {
                sum = [sum[0] + points[other as usize][0], sum[1] + points[other as usize][1]];
            }
            let weight = edges.len() as f64 + pull;
            points[vertex] =
                [x + overshoot * (sum[0] / weight - x), y + overshoot * (sum[1] / weight - y)];
        }
    }
}

/// The cycles of the edges that are in just one triangle.
fn rims_if_folded(component: &Component, points: &[Point]) -> Option<Vec<Vec<usize>>> {
    let neighbours = |vertex| component.edges(vertex).iter().map(|edge| edge.0 as usize);
    let vertices = 0..points.len();
    if points.len() > MAX_VERTICES || vertices.clone().any(|v| neighbours(v).len() > MAX_DEGREE) {
        return None;
    }
    // Each edge is met from both its ends, and so each triangle six times.
    let (mut arcs, mut corners, mut folded) = (0, 0, 0);
    let mut along_rim = vec![Vec::new(); points.len()];
    for (one, other) in vertices.clone().flat_map(|v| neighbours(v).map(move |other| (v, other))) {
        let apexes = Vec::from_iter(neighbours(one).filter(|&v| neighbours(other).any(|w| w == v)));
        let is_left = |apex: usize| {
            let ([x, y], [to_x, to_y], apex) = (points[one], points[other], points[apex]);
            (to_x - x) * (apex[1] - y) > (to_y - y) * (apex[0] - x)
        };
        match apexes[..] {
            [_] => along_rim[one].push(other),
            [first, second] => folded += usize::from(is_left(first) == is_left(second)),
            _ => return None,
        }
        (arcs, corners) = (arcs + 1, corners + apexes.len());
    }
    if along_rim.iter().any(|ends| !matches!(ends.len(), 0 | 2)) {
        return None;
    }

    let mut rims = Vec::new();
    for start in vertices {
        let (mut rim, mut vertex) = (Vec::new(), start);
        while let Some(next) = along_rim[vertex].pop() {
            along_rim[next].retain(|&back| back != vertex);
            rim.push(std::mem::replace(&mut vertex, next));
        }
        rims.extend((!rim.is_empty()).then_some(rim));
    }
    let is_planar = points.len() + corners / 6 + rims.len() == arcs / 2 + 2;
    (is_planar && folded as f64 > MAX_FOLDED_SHARE * arcs as f64).then_some(rims)
}
