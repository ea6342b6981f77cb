//! What it costs to send the ends of an edge on a detour.

use lowdiam_graph::{Edge, Length};

use crate::network::Network;

/// Importance times stretch, for each tick between the ends of `edge`. No tree here parts the ends
/// of an edge of length zero.
pub fn price(edge: Edge) -> f64 {
    match edge.length {
        Length::ZERO => 0.0,
        length => f64::from(edge.importance) / length.ticks() as f64,
    }
}

/// The [`price`] of each edge as a whole number, rounded up, so that no order of adding shows in a
/// result. It takes an exchange and a control step.
pub fn weights<N: Network>(net: &mut N) -> Result<impl Fn(Edge) -> u32 + Sync + use<N>, N::Error> {
    // The bits of floats that are not negative are in the order of their values.
    let dearest = net.exchange(
        |_| Some(()),
        |_, edges| edges.iter().map(|&(edge, ())| price(edge).to_bits()).max().unwrap_or(0),
    )?;
    let dearest = f64::from_bits(net.control(|v| dearest[v], 0, u64::max)?);
    let unit = if dearest > 0.0 { f64::from(u32::MAX) / dearest } else { 0.0 };
    Ok(move |edge| (price(edge) * unit).ceil() as u32)
}
