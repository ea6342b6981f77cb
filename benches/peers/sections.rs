//! The parts of the benchmark, and who runs on what in each.

use clap::ValueEnum;

use crate::contestants::Contestant::{self, Gbbs, Library, Lowdiam, Metis};
use crate::contestants::Engine::{Actors, Direct};
use crate::contestants::Task::{Distances, Mpx, Polished, Sampled};
use crate::contestants::Workers::{Processes, Threads};
use crate::guests::Program::{ActorBellmanFord, PetgraphDijkstra, TimelyBellmanFord, TimelyRelay};
use crate::inputs::Input;

pub const GRID: Input = Input::UnitGrid { side: 1000 };
pub const WEIGHTED_GRID: Input = Input::WeightedGrid { side: 1000 };

/// Unpaced Bellman-Ford sends some 17 million messages on it.
pub const BUSY_GRID: Input = Input::WeightedGrid { side: 450 };

/// A search takes a round for each vertex, and has next to nothing else to do.
pub const LONG_PATH: Input = Input::Path { vertices: 10_000 };

/// About 10⁵, 10⁶ and 10⁷ vertices.
pub const GROWING_GRIDS: [Input; 3] =
    [Input::UnitGrid { side: 316 }, GRID, Input::UnitGrid { side: 3162 }];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Section {
    /// Everyone on a 1000×1000 unit grid
    Grid,
    /// Everyone on that grid with lengths 1 to 100
    Weighted,
    /// Everyone on the roads of New York
    Roads,
    /// Everyone on the 4elt mesh
    Mesh,
    /// Everyone on wiki-Vote
    Social,
    /// Messages a second, through our actors and through timely
    Messages,
    /// The cost of a round between two processes
    Rounds,
    /// The memory of actors, in one process and on nodes
    Memory,
    /// Both engines on grids of up to ten million vertices
    Scaling,
}

impl Section {
    /// The entries, in the order of their turns.
    pub fn entries(self) -> Vec<(Input, Contestant)> {
        let on = |input, field: &[Contestant]| -> Vec<_> {
            field.iter().map(|&contestant| (input, contestant)).collect()
        };
        match self {
            Self::Grid => on(GRID, &everyone()),
            Self::Weighted => on(WEIGHTED_GRID, &everyone()),
            Self::Roads => on(Input::Roads, &everyone()),
            Self::Mesh => on(Input::Mesh, &everyone()),
            Self::Social => on(Input::Social, &everyone()),
            Self::Messages => {
                let pair =
                    |n| [ActorBellmanFord, TimelyBellmanFord].map(|p| Library(p, Threads(n)));
                on(BUSY_GRID, [1, 2].map(pair).as_flattened())
            }
            Self::Rounds => {
                let ours = Lowdiam(Actors, Distances, Processes(2));
                on(LONG_PATH, &[ours, Library(TimelyRelay, Processes(2))])
            }
            Self::Memory => {
                let workers = [Threads(2), Processes(1), Processes(4)];
                on(GRID, &workers.map(|workers| Lowdiam(Actors, Sampled, workers)))
            }
            Self::Scaling => {
                let engines = [Direct, Actors].map(|engine| Lowdiam(engine, Sampled, Threads(2)));
                GROWING_GRIDS.into_iter().flat_map(|grid| on(grid, &engines)).collect()
            }
        }
    }

    /// Whether one run on `input` must do: memory hardly varies, and the largest grid takes long.
    pub fn runs_once(self, input: Input) -> bool {
        self == Self::Memory || input == GROWING_GRIDS[2]
    }

    /// What a reader must know to compare its figures.
    pub fn note(self) -> &'static str {
        match self {
            Self::Grid | Self::Weighted | Self::Roads | Self::Mesh | Self::Social => {
                "GBBS ignores lengths, takes no diameter and writes no result. METIS balances \
                 sizes; its diameter is from double sweeps, so its α is a lower bound. The \
                 processes of petgraph and timely include our reader and write no result; two of \
                 timely may also wait a second to connect."
            }
            Self::Messages => {
                "Both send the same messages in the same rounds. Our time includes placing the \
                 vertices and starting their tasks; timely's starts once its arrays are built."
            }
            Self::Rounds => {
                "Our nodes swap a batch each way in every round, even if no message crosses. On \
                 timely one message crosses, and the receiver waits for the round to end."
            }
            Self::Memory => "With nodes, the peak may be that of the coordinator.",
            Self::Scaling => "D is the same on all grids.",
        }
    }
}

/// METIS comes after our polished result, which gives it its number of parts.
fn everyone() -> Vec<Contestant> {
    let ours = [
        (Direct, Mpx),
        (Direct, Sampled),
        (Direct, Polished),
        (Actors, Sampled),
        (Direct, Distances),
        (Actors, Distances),
    ];
    let ours = ours.map(|(engine, task)| [1, 2].map(|n| Lowdiam(engine, task, Threads(n))));
    let others = [
        Lowdiam(Actors, Distances, Processes(2)),
        Library(PetgraphDijkstra, Threads(1)),
        Library(TimelyBellmanFord, Threads(1)),
        Library(TimelyBellmanFord, Threads(2)),
        Library(TimelyBellmanFord, Processes(2)),
        Metis,
        Gbbs { threads: 1 },
        Gbbs { threads: 2 },
    ];
    [ours.as_flattened(), &others].concat()
}
