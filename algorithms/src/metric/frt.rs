//! The embedding of Fakcharoenphol, Rao and Talwar, as section 3 of Ghaffari and Lenzen has it.
//!
//! Level 0 has the radius 0, and level i the radius β · 4^(i − 1) ticks for a random β. A vertex's
//! centre on a level is the first vertex within that radius of it, which its least-element list
//! tells.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::network::{Element, ListNetwork, Lists, Order};

/// How often the radius doubles from one level to the next; in the paper, once. If it grows b times,
/// stretch goes with b² / ((b − 1) ln b), which is a third less at 4 than at 2, and then rises.
const DOUBLINGS: u32 = 2;

/// A vertex's centre from some level up to that of its next.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Centre {
    pub level: u8,
    pub vertex: Rank,
    /// The length of a way to it in the graph.
    pub walk: Length,
}

/// Each vertex's centres, from level 0 up. Its list starts with itself and its `head_start`.
pub(super) fn centres<N: ListNetwork>(
    net: &mut N,
    order: Order,
    head_start: &Lists<Element>,
) -> Result<Lists<Centre>, N::Error> {
    let start = net.lists(|v| [&[Element::own(v.rank())], &head_start[v]].concat());
    let lists = net.least_elements(order, &start)?;
    let centre = |element: &Element| Centre {
        level: level(order.scale(), element.distance),
        vertex: element.centre,
        walk: element.walk,
    };
    Ok(net.lists(|v| {
        // Of the elements that first come within reach on one level, the farthest is the least.
        let mut centres: Vec<Centre> = lists[v].iter().rev().map(centre).collect();
        centres.dedup_by_key(|centre| centre.level);
        centres.reverse();
        centres
    }))
}

/// The lowest level whose radius is at least `distance`.
///
/// A radius is the first i bits of `scale`, with the highest set. The lowest says which of the i
/// are levels.
fn level(scale: u64, distance: Length) -> u8 {
    let Some(bits) = distance.ticks().checked_ilog2().map(|log| log + 1) else { return 0 };
    let radius = (scale | 1 << 63) >> (u64::BITS - bits);
    let doublings = bits + u32::from(radius < distance.ticks());
    (doublings + (scale % u64::from(DOUBLINGS)) as u32).div_ceil(DOUBLINGS) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn radii_grow_fourfold_from_level_to_level() {
        let levels = |scale| {
            [0, 1, 2, 3, 4, 6, 7, 12, 13, u64::MAX].map(|it| level(scale, Length::from_ticks(it)))
        };
        // The radii are 0, 3, 12, 48, and then 0, 1, 6, 24.
        assert_eq!(levels(3 << 62), [0, 1, 1, 1, 2, 2, 2, 2, 3, 33]);
        assert_eq!(levels(3 << 62 | 1), [0, 1, 2, 2, 2, 2, 3, 3, 3, 33]);
    }
}
