//! Unpaced Bellman-Ford as a vertex program, through our public library. It sends the very
//! messages of [timely's](super::bellman_ford).

use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use lowdiam::{Graph, Options, SendError, Vertex};

use super::{Distance, Fingerprint, Outcome};
use crate::inputs::SOURCE;

pub fn run(file: &Path, threads: usize) -> Result<Outcome> {
    let graph = Graph::read(file)?;

    let started = Instant::now();
    let run = lowdiam::simulate(&graph, &Options::new().threads(threads), bellman_ford)?;
    let seconds = started.elapsed().as_secs_f64();

    let outputs = run.outputs.into_iter().enumerate();
    let reached = outputs.filter_map(|(rank, distance)| Some((rank, distance? as Distance)));
    Ok(Outcome {
        seconds,
        rounds: Some(run.costs.rounds),
        messages: Some(run.costs.local_messages),
        distances: Fingerprint::of(reached),
    })
}

async fn bellman_ford(mut vertex: Vertex) -> Result<Option<u64>, SendError> {
    let edges: Box<[_]> = vertex.neighbours().map(|edge| (edge.rank, edge.length as u64)).collect();
    let mut distance = None;
    let mut best_offer = (vertex.rank() == SOURCE.index()).then_some(0);
    loop {
        if let Some(offer) = best_offer
            && distance.is_none_or(|known| offer < known)
        {
            distance = Some(offer);
            for &(neighbour, length) in &edges {
                vertex.send_local(neighbour, &[offer + length])?;
            }
        }
        let Some(inbox) = vertex.next_round().await else { return Ok(distance) };
        best_offer = inbox.iter().map(|message| message.words()[0]).min();
    }
}
