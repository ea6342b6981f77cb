//! The parameters of one run.

use lowdiam_algorithms::{Algorithm, Constants};
use lowdiam_coordinator::{Decompose, Engine, Job, Method, Task};
use lowdiam_graph::{Decimal, Graph, Rank};
use lowdiam_node::Model;

/// Those that have no effect on the run are `None` or false.
#[derive(Clone, Copy)]
pub struct Setting {
    /// `None` for distances, which start from the first vertex.
    pub split: Option<Split>,
    pub seed: u64,
    pub engine: Engine,
    pub model: Option<Model>,
    pub shortcuts: bool,
    pub nodes: Option<u16>,
}

/// The parameters of a decomposition.
#[derive(Clone, Copy)]
pub struct Split {
    pub diameter: Decimal,
    pub algorithm: Algorithm,
    pub constants: Constants,
    pub polish: bool,
}

impl Setting {
    pub const SOURCE: Rank = Rank::new(0);

    pub fn job(&self, graph: &Graph) -> Job {
        let Self { split, seed, engine, model, shortcuts, .. } = *self;
        let task = match split {
            Some(Split { diameter, algorithm, constants, polish }) => {
                let plain = Decompose::new(diameter, Method::Undirected(algorithm), constants);
                Task::Decompose(Decompose { polish, ..plain })
            }
            None => Task::Distances { source: graph.id(Self::SOURCE).to_string(), directed: false },
        };
        Job { task, seed, engine, model: model.unwrap_or_default(), shortcuts }
    }
}
