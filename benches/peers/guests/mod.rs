//! Programs on libraries. The benchmark starts itself again for each, so that it has a process,
//! and a peak of memory, of its own.

mod actors;
mod bellman_ford;
mod dataflow;
mod dijkstra;
mod relay;

use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::iter::Sum;
use std::num::Wrapping;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Result, bail};
use lowdiam_graph::{Graph, Length, read};
use serde::{Deserialize, Serialize};

/// All inputs have whole lengths and short paths, so the peers get the narrowest type that fits.
pub type Distance = u32;

/// One process's orders, passed as JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Guest {
    pub program: Program,
    pub seat: Seat,
    pub graph: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Program {
    PetgraphDijkstra,
    TimelyBellmanFord,
    /// One message that changes workers every round, as often as the graph has edges.
    TimelyRelay,
    /// The same Bellman-Ford as timely's, as a vertex program.
    ActorBellmanFord,
}

/// A process's part in a run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Seat {
    /// All of it, on so many threads.
    Threads(usize),
    /// One of the processes at these addresses.
    Process { index: usize, addresses: Vec<String> },
}

/// What a worker found. Those of one run add up.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub seconds: f64,
    pub rounds: Option<u64>,
    pub messages: Option<u64>,
    pub distances: Fingerprint,
}

/// A hash of the distances of some vertices, whatever their order or their spread over workers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint(Wrapping<u64>);

impl Guest {
    /// Runs the program, and prints its [`Outcome`] as the last line.
    pub fn perform(&self) -> Result<()> {
        let graph = || read::path(&self.graph).map(|loaded| loaded.graph);
        let outcome = match (self.program, &self.seat) {
            (Program::PetgraphDijkstra, Seat::Threads(1)) => dijkstra::run(graph()?),
            (Program::TimelyBellmanFord, seat) => bellman_ford::run(graph()?, seat)?,
            (Program::TimelyRelay, seat) => relay::run(graph()?.edge_count() as u32, seat)?,
            (Program::ActorBellmanFord, &Seat::Threads(count)) => actors::run(&self.graph, count)?,
            (program, seat) => bail!("{program} cannot run on {seat:?}"),
        };
        println!("{}", serde_json::to_string(&outcome)?);
        Ok(())
    }
}

impl FromStr for Guest {
    type Err = serde_json::Error;

    fn from_str(json: &str) -> Result<Self, Self::Err> {
        serde_json::from_str(json)
    }
}

impl fmt::Display for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::PetgraphDijkstra => "petgraph Dijkstra",
            Self::TimelyBellmanFord => "timely Bellman-Ford",
            Self::TimelyRelay => "timely relay",
            Self::ActorBellmanFord => "actors, unpaced Bellman-Ford",
        })
    }
}

impl Sum for Outcome {
    fn sum<I: Iterator<Item = Self>>(shares: I) -> Self {
        shares.fold(Self::default(), |total, share| Self {
            seconds: total.seconds.max(share.seconds),
            rounds: total.rounds.max(share.rounds),
            messages: share.messages.map(|messages| messages + total.messages.unwrap_or(0)),
            distances: Fingerprint(total.distances.0 + share.distances.0),
        })
    }
}

impl Fingerprint {
    /// Takes the rank and distance of each vertex that was reached.
    pub fn of(reached: impl Iterator<Item = (usize, Distance)>) -> Self {
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        Self(reached.map(|vertex| Wrapping(hasher.hash_one(vertex))).sum())
    }
}

/// A `length` in the input's own unit.
fn whole(graph: &Graph, length: Length) -> Distance {
    (length.ticks() / graph.scale().floor(1.into()).ticks()) as Distance
}
