//! Random nearly regular graphs.

use super::{Draws, Sketch};

pub(super) fn sketch(vertices: u32, degree: u32, draws: &mut Draws) -> Sketch {
    let mut order: Vec<u32> = (0..vertices).collect();
    let mut edges = Vec::new();
    for _ in 0..degree / 2 {
        draws.shuffle(&mut order);
        edges.extend(order.iter().copied().zip(order.iter().copied().cycle().skip(1)));
    }
    if degree % 2 == 1 {
        draws.shuffle(&mut order);
        edges.extend(order.chunks_exact(2).map(|pair| (pair[0], pair[1])));
    }
    Sketch { edges, points: None }
}
