//! Which phase follows which.

use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use crate::decompose::plan::{self as random, next_for_polish, next_for_separator};
use crate::decompose::separator::Separator;
use crate::{BasicPhase, Constants, Engine, Phase, State, Step, Summary};
use crate::{deterministic, metric, spanning};

/// A way to split a graph into clusters. All keep the bound on diameter, for every seed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Random shifts on a few sampled centres. It cuts the fewest edges.
    #[default]
    Sampled,
    /// Random shifts with every vertex a centre, after Miller, Peng and Xu. It takes one search.
    Mpx,
    /// Theorem 2 of Dou et al.: shifts, shrinking and blurring, repeated.
    General,
    /// Theorem 3 of Dou et al.: weak separators, backbone clusters and refinement, repeated.
    Separable,
    /// Theorem 5.1 of Rozhoň et al., which draws no random number and heeds importances.
    Deterministic,
}

/// A whole computation, as a rule that picks each phase from the outcome of the last.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    goal: Goal,
    seed: u64,
    shortcuts: bool,
}

#[derive(Clone, Copy, Debug)]
enum Goal {
    Distances(Rank),
    Decomposition(Decomposition),
    Separator(Separator),
    Layers(deterministic::Plan),
    Metric(metric::Plan),
    Spanning(spanning::Plan),
}

#[derive(Clone, Copy, Debug)]
struct Decomposition {
    method: Method,
    radius: Length,
    has_terminals: bool,
    is_polished: bool,
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Components,
    Random(random::Plan),
    Deterministic(deterministic::Plan),
}

/// The last phase, if it is of this kind, and the number that it returned.
macro_rules! outcome {
    ($last:expr, $kind:ident) => {
        match $last {
            Some((Phase::$kind(phase), number)) => Some((phase, number)),
            _ => None,
        }
    };
}

impl Plan {
    fn new(goal: Goal, seed: u64) -> Self {
        Self { goal, seed, shortcuts: false }
    }

    /// Shortest paths from `source`, left in [`State::clusters`].
    pub fn distances(source: Rank) -> Self {
        Self::new(Goal::Distances(source), 0)
    }

    /// Clusters of at most this strong `diameter`, left in [`State::clusters`].
    pub fn decomposition(
        graph: &Graph,
        diameter: Length,
        algorithm: Algorithm,
        constants: Constants,
        seed: u64,
    ) -> Self {
        Self::clusters(graph, diameter, algorithm, constants, seed, false)
    }

    /// The same, with centres among the [terminals](deterministic::State::terminals) if it
    /// `has_terminals`; that takes `Sampled` or `Deterministic`. If some vertex is too far from them,
    /// it ends with each vertex in the cell of its nearest terminal.
    pub fn clusters(
        graph: &Graph,
        diameter: Length,
        algorithm: Algorithm,
        constants: Constants,
        seed: u64,
        has_terminals: bool,
    ) -> Self {
        let radius = (diameter / 2).min(Length::MAX_TOTAL * 4);
        let (method, seed) = match algorithm {
            Algorithm::Deterministic => {
                let plan =
                    deterministic::Plan::decomposition(graph, diameter, constants, has_terminals);
                (Method::Deterministic(plan), 0)
            }
            _ if radius >= graph.total_length() && !has_terminals => (Method::Components, seed),
            _ => (Method::Random(random::Plan::new(graph, radius, algorithm, constants)), seed),
        };
        let decomposition = Decomposition { method, radius, has_terminals, is_polished: false };
        Self::new(Goal::Decomposition(decomposition), seed)
    }

    /// The same decomposition, and then merges and moves that lower its cut.
    pub fn polished(mut self) -> Self {
        if let Goal::Decomposition(decomposition) = &mut self.goal {
            decomposition.is_polished = true;
        }
        self
    }

    /// A weak path separator with balls of `ball_radius`, left in [`State::separator`].
    pub fn separator(graph: &Graph, diameter: Length, ball_radius: Length, seed: u64) -> Self {
        let total = graph.total_length();
        let separator =
            Separator { diameter: diameter.min(total), ball_radius: ball_radius.min(total) };
        Self::new(Goal::Separator(separator), seed)
    }

    /// Layers of clusters, left in [`State::deterministic`].
    pub fn layers(plan: deterministic::Plan) -> Self {
        Self::new(Goal::Layers(plan), 0)
    }

    /// A tree embedding or a spanner, left in [`State::metric`].
    pub fn metric(plan: metric::Plan, seed: u64) -> Self {
        Self::new(Goal::Metric(plan), seed)
    }

    /// A spanning tree or an ℓ1 embedding, left in [`State::spanning`].
    pub fn spanning(plan: spanning::Plan, seed: u64) -> Self {
        Self::new(Goal::Spanning(plan), seed)
    }

    /// The same result, by searches that may take `shortcuts` over the global channel.
    pub fn with_shortcuts(self, shortcuts: bool) -> Self {
        Self { shortcuts, ..self }
    }

    /// The step after `last`, or the first one. `None` once the result stands.
    pub fn next(&self, last: Option<(Step, Summary)>) -> Option<Step> {
        let number = last.map_or(0, |(step, _)| step.number + 1);
        let last = last.map(|(step, summary)| (step.phase, summary.remaining));
        let phase = match self.goal {
            Goal::Distances(source) => {
                Phase::Basic(last.is_none().then_some(BasicPhase::Search { source })?)
            }
            Goal::Decomposition(decomposition) => decomposition.next(last)?,
            Goal::Separator(separator) => {
                Phase::Basic(next_for_separator(separator, outcome!(last, Basic))?)
            }
            Goal::Layers(plan) => Phase::Deterministic(plan.next(outcome!(last, Deterministic))?),
            Goal::Metric(plan) => Phase::Metric(plan.next(outcome!(last, Metric))?),
            Goal::Spanning(plan) => Phase::Spanning(plan.next(outcome!(last, Spanning))?),
        };
        Some(Step { phase, number, seed: self.seed, shortcuts: self.shortcuts })
    }

    /// Runs all steps on an engine that holds the whole graph.
    pub fn run<N: Engine>(&self, net: &mut N) -> Result<State, N::Error> {
        self.run_from(net, State::default())
    }

    /// The same, from a `state` that holds the vertices' inputs.
    pub fn run_from<N: Engine>(&self, net: &mut N, mut state: State) -> Result<State, N::Error> {
        let mut last = None;
        while let Some(step) = self.next(last) {
            last = Some((step, step.run(net, &mut state)?));
        }
        Ok(state)
    }
}

impl Decomposition {
    fn next(self, last: Option<(Phase, u64)>) -> Option<Phase> {
        use BasicPhase::{Borders, Components, Merge, Slide};
        use deterministic::Phase::Terminals;
        let Self { method, radius, has_terminals, is_polished } = self;
        let reach = outcome!(last, Deterministic).filter(|(phase, _)| *phase == Terminals);
        let reach = reach.map(|(_, ticks)| Length::from_ticks(ticks));
        let next = match (method, last) {
            _ if reach > Some(radius) => return None,
            (
                _,
                Some((Phase::Basic(phase @ (Merge { .. } | Borders { .. } | Slide { .. })), cut)),
            ) => {
                return next_for_polish(phase, cut).map(Phase::Basic);
            }
            (Method::Components, _) => return last.is_none().then_some(Phase::Basic(Components)),
            (Method::Deterministic(plan), _) => {
                plan.next(outcome!(last, Deterministic)).map(Phase::Deterministic)
            }
            (Method::Random(_), None) if has_terminals => Some(Phase::Deterministic(Terminals)),
            (Method::Random(plan), _) if reach.is_some() => {
                Some(Phase::Basic(plan.first_sampling(reach)))
            }
            (Method::Random(plan), _) => plan.next(outcome!(last, Basic)).map(Phase::Basic),
        };
        let polish = if has_terminals { Slide { radius } } else { Merge { radius } };
        next.or(is_polished.then_some(Phase::Basic(polish)))
    }
}
