//! Splits a street grid, built in code, into zones no wider than 1,200 metres.
//!
//!     cargo run --release --example decompose

use lowdiam::{GraphBuilder, Options};

fn main() -> Result<(), lowdiam::Error> {
    let corner = |street: u32, avenue: u32| format!("Street {street} & Avenue {avenue}");
    let mut map = GraphBuilder::new();
    for street in 1..=40 {
        for avenue in 1..=12 {
            if street < 40 {
                map.add_edge(corner(street, avenue), corner(street + 1, avenue), 80.5)?;
            }
            if avenue < 12 {
                map.add_edge(corner(street, avenue), corner(street, avenue + 1), 140.0)?;
            }
        }
    }
    let map = map.build()?;

    let zones = lowdiam::decompose(&map, 1200.0, &Options::new().seed(1))?;

    println!(
        "{} zones; {} of {} blocks cross a border",
        zones.cluster_count(),
        zones.cut_edges(),
        map.edge_count()
    );
    if let Some(home) = map.rank(corner(20, 6)).and_then(|rank| zones.member(rank)) {
        let centre = map.id(home.cluster).unwrap_or_default();
        println!("{} is {} m from its centre, {centre}", corner(20, 6), home.distance);
    }
    if let Some(costs) = zones.costs() {
        println!("it took {} rounds and {} messages", costs.rounds, costs.local_messages);
    }
    Ok(())
}
