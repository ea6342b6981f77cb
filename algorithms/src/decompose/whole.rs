//! Phases that work on whole components.

use lowdiam_graph::{Length, Rank};

use crate::network::{Forest, Network, Search, Whole};
use crate::primitives::{components, sum};

/// Makes each component one cluster. Once the radius exceeds the graph's total length no shift can
/// be long enough, and this is what every decomposition tends to.
pub fn cluster_components<N: Network>(net: &mut N) -> Result<Forest, N::Error> {
    let members = components(net, Whole)?;
    net.search(Search::from(|v| members[v].is_some_and(|member| member.leader == v.rank())))
}

/// A shortest-path tree of the largest component; no other can hold 7/8 of the vertices. It is
/// empty if its distances alone show that no ball of radius `diameter` holds 7/8 of the component.
pub fn piece_to_separate<N: Network>(net: &mut N, diameter: Length) -> Result<Forest, N::Error> {
    let members = components(net, Whole)?;
    let trees = net.plant(|v| members[v].map(|member| member.parent))?;
    let sizes = sum(net, &trees, |_| 1)?;
    let nothing = (0, Rank::default());
    let component = |v| sizes[v].zip(members[v].map(|member| member.leader)).unwrap_or(nothing);
    let (size, leader) = net.control(component, nothing, Ord::max)?;
    let tree = net.search(Search::from(|v| v.rank() == leader))?;

    // No ball holds both one of the nearest eighth and a vertex more than two radii beyond them.
    let eighth = size.div_ceil(8);
    let near = nearest_radius(net, &tree, eighth)?;
    let far = net.count(|v| tree[v].is_reached() && tree[v].distance > near + diameter * 2)?;
    Ok(if far >= eighth { Forest::default() } else { tree })
}

/// The least distance within which `tree` has `count` vertices, by bisection.
fn nearest_radius<N: Network>(net: &mut N, tree: &Forest, count: u64) -> Result<Length, N::Error> {
    let depth = |v| if tree[v].is_reached() { tree[v].distance } else { Length::ZERO };
    let (mut low, mut high) = (Length::ZERO, net.control(depth, Length::ZERO, Ord::max)?);
    while low < high {
        let middle = low + (high - low) / 2;
        if net.count(|v| tree[v].distance <= middle)? >= count {
            high = middle;
        } else {
            low = middle + Length::from_ticks(1);
        }
    }
    Ok(high)
}
