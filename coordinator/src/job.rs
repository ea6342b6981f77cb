//! What a user asks for, in the input's own ids and units.

use lowdiam_algorithms::{Algorithm, Constants, Plan};
use lowdiam_graph::{Decimal, Graph, Length};
use lowdiam_node::Model;
use serde::{Deserialize, Serialize};

use crate::JobError;
use crate::error::require;

/// The most seeds that one measurement tries.
const MAX_TRIALS: u32 = 1_000_000;

/// What carries out a computation. The result is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// One task for each vertex, passing messages in rounds, which are counted.
    #[default]
    Actors,
    /// Shared-memory code. It is much faster, and has no rounds to count.
    Direct,
}

/// A computation on a graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// What to compute.
    pub task: Task,
    /// Decides every random draw.
    pub seed: u64,
    /// What to compute it with.
    pub engine: Engine,
    /// The limits that actors work under.
    pub model: Model,
}

/// What to compute.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// Clusters of bounded diameter.
    Decompose(Decompose),
    /// Shortest paths.
    Distances {
        /// The id of the vertex that they start from.
        source: String,
    },
    /// A weak path separator.
    Separator {
        /// The D of Definition 5.
        diameter: Decimal,
        /// The radius of the ball around a path, as a share of D.
        epsilon: f64,
    },
    /// Statistics of a decomposition, over the job's seed and those after it.
    Measure {
        /// The decomposition.
        decompose: Decompose,
        /// How many seeds to try.
        trials: u32,
        /// The radius of the balls that should stay whole.
        radius: Option<Decimal>,
    },
}

/// The parameters of a decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decompose {
    /// The bound on each cluster's strong diameter.
    pub diameter: Decimal,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Its constants.
    pub constants: Constants,
    /// Whether to lower the cut afterwards, by merging clusters and moving borders.
    pub polish: bool,
}

impl Job {
    /// Refuses parameters that suit no graph.
    pub fn validate(&self) -> Result<(), JobError> {
        validate_model(self.model)?;
        let positive = |diameter: Decimal| require(!diameter.is_zero(), "the diameter", "positive");
        match self.task {
            Task::Decompose(decompose) => positive(decompose.diameter),
            Task::Distances { .. } => Ok(()),
            Task::Separator { diameter, epsilon } => {
                require((0.0..=1.0).contains(&epsilon), "epsilon", "between 0 and 1")?;
                positive(diameter)
            }
            Task::Measure { decompose, trials, .. } => {
                let is_in_range = (1..=MAX_TRIALS).contains(&trials);
                require(is_in_range, "the number of trials", "between 1 and 1,000,000")?;
                positive(decompose.diameter)
            }
        }
    }

    /// How many times the job runs its plan.
    pub fn trials(&self) -> u32 {
        if let Task::Measure { trials, .. } = self.task { trials } else { 1 }
    }

    /// The phases of one `trial` on `graph`.
    pub fn plan(&self, graph: &Graph, trial: u32) -> Result<Plan, JobError> {
        self.validate()?;
        let (scale, seed) = (graph.scale(), self.seed.wrapping_add(trial.into()));
        Ok(match &self.task {
            Task::Decompose(decompose) | Task::Measure { decompose, .. } => {
                let Decompose { diameter, algorithm, constants, polish } = *decompose;
                let plan =
                    Plan::decomposition(graph, scale.floor(diameter), algorithm, constants, seed);
                if polish { plan.polished() } else { plan }
            }
            Task::Distances { source } => {
                let unknown = || JobError::UnknownVertex(source.clone());
                Plan::distances(graph.rank_of(source).ok_or_else(unknown)?)
            }
            &Task::Separator { diameter, epsilon } => {
                let ball_radius = Task::ball_radius(graph, diameter, epsilon);
                Plan::separator(graph, scale.floor(diameter), ball_radius, seed)
            }
        })
    }
}

impl Task {
    /// A separator's ε, unless one is given.
    pub const DEFAULT_EPSILON: f64 = 0.01;

    /// The radius εD of a separator's balls. The product is rounded to 14 digits, which undoes the
    /// error of binary fractions: 0.29 of 100 is 29, not just under it.
    pub fn ball_radius(graph: &Graph, diameter: Decimal, epsilon: f64) -> Length {
        let product = Decimal::parse_bound(&format!("{:.13e}", diameter.to_f64() * epsilon));
        product.map_or(Length::ZERO, |radius| graph.scale().floor(radius))
    }
}

pub(crate) fn validate_model(model: Model) -> Result<(), JobError> {
    let Model::Hybrid { capacity_factor: factor } = model else { return Ok(()) };
    require(factor > 0.0 && factor.is_finite(), "the capacity factor", "a positive number")
}
