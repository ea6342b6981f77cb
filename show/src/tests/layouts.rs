//! Layouts keep distances, keep pieces apart, and keep the shapes of the globe.

use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Coordinates, Graph};
use proptest::prelude::*;

use super::{config, graphs, path, source};
use crate::layout::{Bounds, Layout, Point, distance};

fn points(graph: &Graph) -> Vec<Point> {
    Layout::of(source(graph, None)).points
}

fn crossings(graph: &Graph, points: &[Point]) -> usize {
    let edges = Vec::from_iter(graph.edges().map(|e| [points[e.0.index()], points[e.1.index()]]));
    let side = |[[x, y], [to_x, to_y]]: [Point; 2], at: Point| {
        (to_x - x) * (at[1] - y) - (to_y - y) * (at[0] - x)
    };
    let parts = |line, [one, other]: [Point; 2]| side(line, one) * side(line, other) < 0.0;
    let pairs = edges.iter().flat_map(|&one| edges.iter().map(move |&other| (one, other)));
    pairs.filter(|&(one, other)| parts(one, other) && parts(other, one)).count() / 2
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_components_of_any_graph_get_places_apart(graph in graphs()) {
        let points = points(&graph);
        prop_assert!(points.as_flattened().iter().all(|value| value.is_finite()));
        let mut labels = Vec::from_iter(0..points.len());
        for (one, other, _) in graph.ranks().flat_map(|_| graph.edges()) {
            let least = labels[one.index()].min(labels[other.index()]);
            (labels[one.index()], labels[other.index()]) = (least, least);
        }
        for (vertex, point) in points.iter().enumerate() {
            for label in labels.iter().filter(|&&label| label != labels[vertex]) {
                let members = points.iter().zip(&labels).filter(|member| member.1 == label);
                let Bounds { low, high } = Bounds::of(&Vec::from_iter(members.map(|m| *m.0)));
                prop_assert!((0..2).any(|axis| !(low[axis]..=high[axis]).contains(&point[axis])));
            }
        }
    }
}

#[test]
fn a_grid_is_flat_and_lies_along_the_axes() {
    let grid = generate(&Kind::Grid { rows: 24, columns: 8 }, None, 0).unwrap().graph;
    let points = points(&grid);
    let [width, height] = Bounds::of(&points).size();
    assert!((2.0..4.0).contains(&(width / height)), "{width} by {height}");
    assert_eq!(crossings(&grid, &points), 0);
}

#[test]
fn a_mesh_that_cannot_lie_flat_has_no_crossing() {
    // A tube of triangles, ten around.
    let edges = (0..150).flat_map(|v| {
        let next = v - v % 10 + (v + 1) % 10;
        [next, v + 10, next + 10].map(|other| (v, other, 1))
    });
    let tube = Graph::from_edges(150, edges.filter(|edge| edge.1 < 150)).unwrap();
    assert_eq!(crossings(&tube, &points(&tube)), 0);
}

#[test]
fn a_square_on_the_globe_stays_square_across_the_date_line() {
    // At 60° a degree of longitude is half as long as one of latitude.
    let corners = [[179.99, 60.0], [-179.99, 60.0], [-179.99, 60.01], [179.99, 60.01]];
    let layout = Layout::of(source(&path(), Some(&Coordinates::geographic(corners))));
    for side in Bounds::of(&layout.points).size() {
        assert!((side * layout.metres.unwrap() - 1113.0).abs() < 2.0, "{side}");
    }
}

#[test]
fn a_vertex_without_coordinates_lies_between_its_neighbours() {
    let given = Coordinates::planar([Some([0.0, 0.0]), None, None, Some([3.0, 6.0])]);
    let layout = Layout::of(source(&path(), Some(&given)));
    assert!(distance(layout.points[1], [1.0, 2.0]) < 0.01, "{:?}", layout.points);
    assert_eq!(layout.caveat.unwrap(), "2 without coordinates");
}
