//! Between the messages of the public API and the types behind it.

use lowdiam_algorithms::{Algorithm, Constants, directed};
use lowdiam_graph::Decimal;
use lowdiam_node::{Costs, Model};
use lowdiam_proto::v1::submit_job_request::Task as WireTask;
use lowdiam_proto::v1::{self, SubmitJobRequest};
use tonic::{Code, Status};

use crate::report::PhaseReport;
use crate::store::StoreError;
use crate::{Decompose, Engine, Job, Method, Task, TreeAlgorithm};

const ALGORITHMS: [(v1::Algorithm, Algorithm); 5] = [
    (v1::Algorithm::Sampled, Algorithm::Sampled),
    (v1::Algorithm::Mpx, Algorithm::Mpx),
    (v1::Algorithm::General, Algorithm::General),
    (v1::Algorithm::Separable, Algorithm::Separable),
    (v1::Algorithm::Deterministic, Algorithm::Deterministic),
];
const DIRECTED: [(v1::Algorithm, directed::Algorithm); 2] = [
    (v1::Algorithm::Li, directed::Algorithm::Li),
    (v1::Algorithm::Bfhl, directed::Algorithm::Bfhl),
];
const TREES: [(v1::TreeAlgorithm, TreeAlgorithm); 5] = [
    (v1::TreeAlgorithm::LowStretch, TreeAlgorithm::LowStretch),
    (v1::TreeAlgorithm::Deterministic, TreeAlgorithm::Deterministic),
    (v1::TreeAlgorithm::Frt, TreeAlgorithm::Frt),
    (v1::TreeAlgorithm::SkeletonFrt, TreeAlgorithm::SkeletonFrt),
    (v1::TreeAlgorithm::Mst, TreeAlgorithm::Mst),
];
const CONSTANTS: [(v1::Constants, Constants); 2] =
    [(v1::Constants::Practical, Constants::Practical), (v1::Constants::Paper, Constants::Paper)];
const ENGINES: [(v1::Engine, Engine); 2] =
    [(v1::Engine::Actors, Engine::Actors), (v1::Engine::Direct, Engine::Direct)];
/// Whether each model has a global channel.
const MODELS: [(v1::Model, bool); 2] = [(v1::Model::Hybrid, true), (v1::Model::Congest, false)];

/// The longest id or number in a request. A full page of jobs must fit in one message, and an error
/// that quotes the text in the 8 KiB that clients allow a status.
const MAX_TEXT_BYTES: usize = 1024;

/// The job that `request` asks for.
pub fn job(request: &SubmitJobRequest) -> Result<Job, Status> {
    let task = match request.task.as_ref().ok_or_else(|| missing("task"))? {
        WireTask::Decompose(wire) => Task::Decompose(decompose(wire)?),
        WireTask::Distances(wire) => Task::Distances {
            source: text("source", &wire.source)?.to_owned(),
            directed: wire.directed,
        },
        WireTask::Separate(wire) => Task::Separate {
            separation: length("separation", &wire.separation)?,
            all: wire.all,
            constants: constants(wire.constants)?,
        },
        WireTask::Cover(wire) => Task::Cover {
            radius: length("radius", &wire.radius)?,
            constants: constants(wire.constants)?,
        },
        WireTask::Tree(wire) => Task::Tree {
            algorithm: meaning("algorithm", &TREES, wire.algorithm)?,
            constants: constants(wire.constants)?,
            epsilon: wire.epsilon,
        },
        WireTask::Embed(wire) => Task::Embed { constants: constants(wire.constants)? },
        WireTask::Spanner(wire) => Task::Spanner { stretch: length("stretch", &wire.stretch)? },
        WireTask::Separator(wire) => Task::Separator {
            diameter: length("diameter", &wire.diameter)?,
            epsilon: wire.epsilon.unwrap_or(Task::DEFAULT_EPSILON),
        },
        WireTask::Measure(wire) => Task::Measure {
            decompose: decompose(wire.decompose.as_ref().ok_or_else(|| missing("decompose"))?)?,
            trials: wire.trials,
            radius: optional_length("radius", &wire.radius)?,
        },
    };
    let model = match meaning("model", &MODELS, request.model)? {
        true => Model::Hybrid { capacity_factor: request.capacity_factor.unwrap_or(1.0) },
        false => Model::Congest,
    };
    let engine = match request.engine {
        0 => task.default_engine(),
        number => meaning("engine", &ENGINES, number)?,
    };
    let job = Job { task, seed: request.seed, engine, model, shortcuts: request.shortcuts };
    job.validate().map_err(|error| Status::invalid_argument(error.to_string()))?;
    Ok(job)
}

/// The request for `job`, as yet with no graph, key or number of nodes.
pub fn request(job: &Job) -> SubmitJobRequest {
    let constants = |constants: Constants| number(&CONSTANTS, constants);
    let task = match job.task.clone() {
        Task::Decompose(decompose) => WireTask::Decompose(wire(decompose)),
        Task::Distances { source, directed } => {
            WireTask::Distances(v1::Distances { source, directed })
        }
        Task::Separate { separation, all, constants: set } => WireTask::Separate(v1::Separate {
            separation: separation.to_string(),
            all,
            constants: constants(set),
        }),
        Task::Cover { radius, constants: set } => {
            WireTask::Cover(v1::Cover { radius: radius.to_string(), constants: constants(set) })
        }
        Task::Tree { algorithm, constants: set, epsilon } => WireTask::Tree(v1::Tree {
            algorithm: number(&TREES, algorithm),
            constants: constants(set),
            epsilon,
        }),
        Task::Embed { constants: set } => WireTask::Embed(v1::Embed { constants: constants(set) }),
        Task::Spanner { stretch } => {
            WireTask::Spanner(v1::Spanner { stretch: stretch.to_string() })
        }
        Task::Separator { diameter, epsilon } => WireTask::Separator(v1::Separator {
            diameter: diameter.to_string(),
            epsilon: Some(epsilon),
        }),
        Task::Measure { decompose, trials, radius } => WireTask::Measure(v1::Measure {
            decompose: Some(wire(decompose)),
            trials,
            radius: radius.map(|radius| radius.to_string()).unwrap_or_default(),
        }),
    };
    let capacity_factor = match job.model {
        Model::Hybrid { capacity_factor } => Some(capacity_factor),
        Model::Congest => None,
    };
    SubmitJobRequest {
        seed: job.seed,
        engine: number(&ENGINES, job.engine),
        model: number(&MODELS, capacity_factor.is_some()),
        capacity_factor,
        shortcuts: job.shortcuts,
        task: Some(task),
        ..SubmitJobRequest::default()
    }
}

fn decompose(wire: &v1::Decompose) -> Result<Decompose, Status> {
    let is_directed = DIRECTED.iter().any(|&(known, _)| i32::from(known) == wire.algorithm);
    if wire.algorithm != 0 && wire.directed != is_directed {
        let cause = "algorithm: LI and BFHL go with `directed`, and no other does";
        return Err(Status::invalid_argument(cause));
    }
    let terminal = |id: &String| Ok(text("terminals", id)?.to_owned());
    let ball = |ball: &v1::Ball| {
        Ok((text("radii", &ball.vertex)?.to_owned(), length("radii", &ball.radius)?))
    };
    Ok(Decompose {
        diameter: length("diameter", &wire.diameter)?,
        algorithm: match wire.directed {
            true => Method::Directed(meaning("algorithm", &DIRECTED, wire.algorithm)?),
            false => Method::Undirected(meaning("algorithm", &ALGORITHMS, wire.algorithm)?),
        },
        constants: constants(wire.constants)?,
        polish: wire.polish,
        terminals: wire.terminals.iter().map(terminal).collect::<Result<_, Status>>()?,
        radii: wire.radii.iter().map(ball).collect::<Result<_, Status>>()?,
        separation: optional_length("separation", &wire.separation)?,
    })
}

fn wire(decompose: Decompose) -> v1::Decompose {
    let ball =
        |(vertex, radius): (String, Decimal)| v1::Ball { vertex, radius: radius.to_string() };
    v1::Decompose {
        diameter: decompose.diameter.to_string(),
        algorithm: match decompose.algorithm {
            Method::Undirected(algorithm) => number(&ALGORITHMS, algorithm),
            Method::Directed(algorithm) => number(&DIRECTED, algorithm),
        },
        constants: number(&CONSTANTS, decompose.constants),
        polish: decompose.polish,
        directed: decompose.is_directed(),
        separation: decompose.separation.map(|apart| apart.to_string()).unwrap_or_default(),
        terminals: decompose.terminals,
        radii: decompose.radii.into_iter().map(ball).collect(),
    }
}

fn constants(number: i32) -> Result<Constants, Status> {
    meaning("constants", &CONSTANTS, number)
}

/// What the `number` in an enum `field` stands for. Zero stands for the first of the table.
fn meaning<W: Copy + Into<i32>, T: Copy>(
    field: &str,
    table: &[(W, T)],
    number: i32,
) -> Result<T, Status> {
    let found = table.iter().find(|(wire, _)| number == 0 || (*wire).into() == number);
    let unknown =
        || Status::invalid_argument(format!("{field}: this coordinator knows no value {number}"));
    found.map(|&(_, value)| value).ok_or_else(unknown)
}

fn number<W: Copy + Into<i32>, T: PartialEq>(table: &[(W, T)], value: T) -> i32 {
    table.iter().find(|(_, known)| *known == value).map_or(-1, |&(wire, _)| wire.into())
}

fn text<'a>(field: &str, text: &'a str) -> Result<&'a str, Status> {
    match text.len() {
        0 => Err(missing(field)),
        1..=MAX_TEXT_BYTES => Ok(text),
        _ => Err(Status::invalid_argument(format!("{field}: longer than {MAX_TEXT_BYTES} bytes"))),
    }
}

fn length(field: &str, wire: &str) -> Result<Decimal, Status> {
    let parsed = Decimal::parse_bound(text(field, wire)?);
    parsed.map_err(|cause| Status::invalid_argument(format!("{field}: {cause}")))
}

fn optional_length(field: &str, wire: &str) -> Result<Option<Decimal>, Status> {
    (!wire.is_empty()).then(|| length(field, wire)).transpose()
}

fn missing(field: &str) -> Status {
    Status::invalid_argument(format!("{field}: must be set"))
}

pub(super) fn costs(costs: Costs) -> v1::Costs {
    v1::Costs {
        rounds: costs.rounds,
        local_messages: costs.local_messages,
        global_messages: costs.global_messages,
        control_steps: costs.control_steps,
        peak_global_sent: costs.peak_global_sent,
        peak_global_received: costs.peak_global_received,
        peak_global_backlog: costs.peak_global_backlog,
    }
}

pub(super) fn phase(phase: &PhaseReport) -> v1::Phase {
    v1::Phase { name: phase.name.clone(), seconds: phase.seconds, costs: phase.costs.map(costs) }
}

impl From<StoreError> for Status {
    fn from(error: StoreError) -> Self {
        let code = match error {
            StoreError::Full => Code::ResourceExhausted,
            StoreError::Damaged(_) => Code::DataLoss,
            _ => Code::Internal,
        };
        Self::new(code, error.to_string())
    }
}
