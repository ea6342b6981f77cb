//! Puts pieces side by side, the tallest first: in stacks, which stand on shelves.

use super::{Bounds, Point};

/// The width of the whole, as a multiple of its height.
const ASPECT: f64 = 1.3;
/// The gap between pieces: so many edges, or, among few pieces, this share of the whole if more.
const GAP_IN_EDGES: f64 = 1.2;
const GAP_AS_SHARE: f64 = 0.01;
/// Shelves are tried at so many widths, each this much wider than the last.
const WIDTHS: usize = 12;
const WIDENING: f64 = 1.08;

/// How far to move each piece. An edge is about `unit` long.
pub fn shifts(pieces: &[Bounds], unit: f64) -> Vec<Point> {
    let area = |size: Point| size[0] * size[1];
    let side = pieces.iter().map(|piece| area(piece.size())).sum::<f64>().sqrt();
    let share = GAP_AS_SHARE.min(0.5 / (pieces.len() as f64).sqrt());
    let gap = (GAP_IN_EDGES * unit).max(share * side);
    let sizes = Vec::from_iter(pieces.iter().map(|piece| piece.size().map(|side| side + gap)));
    let mut order = Vec::from_iter(0..pieces.len());
    order.sort_by(|&one, &other| sizes[other][1].total_cmp(&sizes[one][1]));

    let square = sizes.iter().copied().map(area).sum::<f64>().sqrt();
    let least = sizes.iter().map(|size| size[0]).fold(square, f64::max);
    let widths = std::iter::successors(Some(least), |width| Some(width * WIDENING)).take(WIDTHS);
    let tries = widths.map(|width| shelve(&sizes, &order, width));
    let best = tries.min_by(|one, other| one.0.total_cmp(&other.0));
    let corners = best.into_iter().flat_map(|(_, corners)| corners);
    corners.zip(pieces).map(|([x, y], piece)| [x - piece.low[0], -y - piece.high[1]]).collect()
}

/// The width of a frame around shelves of this `width`, and the top left corner of each piece.
fn shelve(sizes: &[Point], order: &[usize], width: f64) -> (f64, Vec<Point>) {
    let mut corners = vec![[0.0; 2]; sizes.len()];
    let (mut shelf_top, mut shelf_bottom, mut frame) = (0.0, 0.0, 0.0_f64);
    let (mut stack_left, mut stack_right, mut stack_bottom) = (0.0, width, 0.0);
    for &piece in order {
        let [across, down] = sizes[piece];
        if stack_bottom + down > shelf_bottom || stack_left + across > width {
            (stack_left, stack_bottom) = (stack_right, shelf_top);
            if stack_left + across > width {
                (shelf_top, shelf_bottom) = (shelf_bottom, shelf_bottom + down);
                (stack_left, stack_right, stack_bottom) = (0.0, 0.0, shelf_top);
            }
        }
        corners[piece] = [stack_left, stack_bottom];
        stack_bottom += down;
        stack_right = stack_right.max(stack_left + across);
        frame = frame.max(stack_right).max(ASPECT * shelf_bottom);
    }
    (frame, corners)
}
