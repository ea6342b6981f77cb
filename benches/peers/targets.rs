//! What we aim for, and how the medians of a section compare with it.

use std::fmt;

use self::Bound::{AtLeast, AtMost, Below};
use crate::contestants::Contestant::{self, Gbbs, Library, Lowdiam, Metis};
use crate::contestants::Engine::{Actors, Direct};
use crate::contestants::Task::{Distances, Mpx, Polished, Sampled};
use crate::contestants::Workers::{Processes, Threads};
use crate::figures::{
    COMPUTE_MS, Figure, MICROSECONDS_A_ROUND, MILLION_MESSAGES_A_SECOND, NODE_MIB, PEAK_BYTES,
    PEAK_MIB, PROCESS_MS, QUALITY,
};
use crate::guests::Program::{ActorBellmanFord, PetgraphDijkstra, TimelyBellmanFord, TimelyRelay};
use crate::inputs::Input::{self, Roads};
use crate::results::Results;
use crate::sections::{BUSY_GRID, GRID, GROWING_GRIDS, LONG_PATH, Section, WEIGHTED_GRID};

/// A figure, and what a row calls it.
type Measure = (&'static str, Figure);

const COMPUTE: Measure = ("compute time", COMPUTE_MS);

pub struct Verdict {
    pub what: String,
    pub bound: Bound,
    /// Nothing if a contestant was missing or failed.
    pub measured: Option<f64>,
}

#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    Below(f64),
    AtLeast(f64),
}

/// The targets that `section` decides. One that names no number of threads is judged on two.
pub fn of(section: Section, results: &Results) -> Vec<Verdict> {
    let on = |input| Judge { results, input };
    let direct = |task| Lowdiam(Direct, task, Threads(2));
    let actors = Lowdiam(Actors, Sampled, Threads(2));
    match section {
        Section::Grid => {
            let (grid, gbbs) = (on(GRID), Gbbs { threads: 2 });
            vec![
                grid.value(("α", QUALITY), direct(Polished), AtMost(2.75)),
                grid.ratio(COMPUTE, direct(Mpx), gbbs, AtMost(1.5)),
                grid.ratio(("whole process", PROCESS_MS), direct(Mpx), gbbs, Below(1.0)),
                grid.value(("peak MiB", PEAK_MIB), direct(Mpx), AtMost(150.0)),
                grid.value(("peak MiB", PEAK_MIB), direct(Sampled), AtMost(150.0)),
            ]
        }
        Section::Weighted => {
            let grid = on(WEIGHTED_GRID);
            let speedups = [Sampled, Mpx].map(|task| {
                grid.ratio(COMPUTE, Lowdiam(Direct, task, Threads(1)), direct(task), AtLeast(1.5))
            });
            speedups.into_iter().chain(grid.searches()).collect()
        }
        Section::Roads => {
            let (roads, dijkstra) = (on(Roads), Library(PetgraphDijkstra, Threads(1)));
            let decompositions = [
                roads.value(("α", QUALITY), direct(Polished), AtMost(1.2)),
                roads.ratio(COMPUTE, direct(Polished), Metis, AtMost(1.0)),
                roads.ratio(COMPUTE, direct(Sampled), dijkstra, AtMost(2.0)),
                roads.ratio(COMPUTE, actors, dijkstra, AtMost(50.0)),
            ];
            decompositions.into_iter().chain(roads.searches()).collect()
        }
        Section::Mesh | Section::Social => Vec::new(),
        Section::Messages => {
            let ours = Library(ActorBellmanFord, Threads(2));
            let timely = Library(TimelyBellmanFord, Threads(2));
            let rate = ("messages a second", MILLION_MESSAGES_A_SECOND);
            vec![on(BUSY_GRID).ratio(rate, ours, timely, AtLeast(0.4))]
        }
        Section::Rounds => {
            let ours = Lowdiam(Actors, Distances, Processes(2));
            let timely = Library(TimelyRelay, Processes(2));
            let cost = ("time a round", MICROSECONDS_A_ROUND);
            vec![on(LONG_PATH).ratio(cost, ours, timely, AtMost(2.5))]
        }
        Section::Memory => {
            let [four, one] = [4, 1].map(|nodes| Lowdiam(Actors, Sampled, Processes(nodes)));
            let mut per_vertex =
                on(GRID).value(("bytes a vertex", PEAK_BYTES), actors, AtMost(900.0));
            per_vertex.measured = quotient(per_vertex.measured, results.vertices(GRID));
            vec![per_vertex, on(GRID).ratio(("memory of a node", NODE_MIB), four, one, Below(0.4))]
        }
        Section::Scaling => {
            let [small, medium, large] = GROWING_GRIDS;
            let tenfold = |ours| {
                [(small, medium), (medium, large)].into_iter().flat_map(move |(from, to)| {
                    let time = on(to).growth(COMPUTE, ours, from, AtMost(15.0));
                    [time, on(to).growth(("peak memory", PEAK_BYTES), ours, from, AtMost(11.0))]
                })
            };
            [direct(Sampled), actors].into_iter().flat_map(tenfold).collect()
        }
    }
}

/// Gives verdicts on the results for one input.
#[derive(Clone, Copy)]
struct Judge<'a> {
    results: &'a Results,
    input: Input,
}

impl Judge<'_> {
    fn value(self, (name, figure): Measure, ours: Contestant, bound: Bound) -> Verdict {
        let Self { results, input } = self;
        let measured = results.median(input, ours, figure);
        Verdict { what: format!("{input}, {name}: {ours}"), bound, measured }
    }

    /// Compares with another contestant on this input.
    fn ratio(self, measure: Measure, ours: Contestant, other: Contestant, bound: Bound) -> Verdict {
        let base = self.results.median(self.input, other, measure.1);
        self.value(measure, ours, bound).over(other, base)
    }

    /// Compares with the same contestant on a `smaller` input.
    fn growth(self, measure: Measure, ours: Contestant, smaller: Input, bound: Bound) -> Verdict {
        let base = self.results.median(smaller, ours, measure.1);
        self.value(measure, ours, bound).over(format_args!("the same on the {smaller}"), base)
    }

    fn searches(self) -> [Verdict; 2] {
        [Threads(2), Processes(2)].map(|workers| {
            let timely = Library(TimelyBellmanFord, workers);
            self.ratio(COMPUTE, Lowdiam(Actors, Distances, workers), timely, AtMost(1.0))
        })
    }
}

impl Verdict {
    fn over(self, name: impl fmt::Display, base: Option<f64>) -> Self {
        let (what, measured) = (format!("{} ÷ {name}", self.what), quotient(self.measured, base));
        Self { what, measured, ..self }
    }
}

fn quotient(value: Option<f64>, base: Option<f64>) -> Option<f64> {
    Some(value? / base?).filter(|quotient| quotient.is_finite())
}

impl Bound {
    pub fn admits(self, value: f64) -> bool {
        match self {
            AtMost(limit) => value <= limit,
            Below(limit) => value < limit,
            AtLeast(limit) => value >= limit,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            AtMost(limit) => write!(formatter, "≤ {limit}"),
            Below(limit) => write!(formatter, "< {limit}"),
            AtLeast(limit) => write!(formatter, "≥ {limit}"),
        }
    }
}
