//! A vertex program that uses both channels: it counts the vertices whose rank is above those of
//! all their neighbours. Edges tell who they are. The global channel adds them up along a binary
//! tree of ranks, in about log₂ n rounds however wide the graph is.
//!
//!     cargo run --release --example vertex_program

use lowdiam::{Channel, GraphBuilder, Options, SendError, Vertex};

const VERTICES: u64 = 10_007;

/// Returns the number of peaks in the vertex's subtree. At rank 0 that is all of them.
async fn count_peaks(mut vertex: Vertex) -> Result<u64, SendError> {
    let rank = vertex.rank();
    for neighbour in vertex.neighbours() {
        vertex.send_local(neighbour.rank, &[rank as u64])?;
    }
    vertex.set_alarm(1); // A vertex without neighbours gets no mail to wake it.

    let children = [2 * rank + 1, 2 * rank + 2];
    let mut unheard = children.iter().filter(|&&child| child < vertex.vertex_count()).count();
    let (mut is_peak, mut peaks_below) = (true, 0);
    while let Some(inbox) = vertex.next_round().await {
        for message in inbox.iter() {
            if message.channel() == Channel::Local {
                is_peak &= message.words()[0] < rank as u64;
            } else {
                peaks_below += message.words()[0];
                unheard -= 1;
            }
        }
        if unheard == 0 {
            break;
        }
    }

    let peaks = peaks_below + u64::from(is_peak);
    if rank > 0 {
        vertex.send_global((rank - 1) / 2, &[peaks])?;
    }
    Ok(peaks)
}

fn main() -> Result<(), lowdiam::Error> {
    let mut ring = GraphBuilder::new();
    for vertex in 0..VERTICES {
        ring.add_edge(vertex, (vertex + 3_001) % VERTICES, 1.0)?;
    }
    let ring = ring.build()?;

    let run = lowdiam::simulate(&ring, &Options::new(), count_peaks)?;

    println!("a ring of {VERTICES} vertices has {} peaks", run.outputs[0]);
    println!(
        "{} rounds, {} local and {} global messages",
        run.costs.rounds, run.costs.local_messages, run.costs.global_messages
    );
    Ok(())
}
