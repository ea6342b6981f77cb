//! Counts, trial by trial, which edges a decomposition cuts.

mod statistics;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::directed::PathSample;
use lowdiam_algorithms::network::{Network, Whole};
use lowdiam_algorithms::primitives::margin;
use lowdiam_graph::{Arcs, Decimal, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use crate::report::{LengthClass, Measurement, Parameters, WorstEdge};
use crate::{Answer, Decompose};
use statistics::{Sample, wilson};

/// Up to so many different lengths are each a class. With more, a class spans a factor of two.
const MAX_EXACT_CLASSES: usize = 16;

/// Unless told otherwise, balls have a radius of D divided by this.
const DIAMETERS_PER_BALL: f64 = 20.0;

/// The sums over the trials so far.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    /// How often each edge was cut, in the order of [`Links::iter`].
    cuts: Vec<u32>,
    /// In the order of their lengths.
    classes: Vec<Class>,
    clusters: Sample,
    cut_edges: Sample,
    whole_balls: Sample,
    uncut_paths: Sample,
    path_count: u64,
    /// The same in every trial, and drawn again after a checkpoint.
    #[serde(skip)]
    paths: Option<Arc<PathSample>>,
}

/// What can be cut: a graph's edges, or its arcs.
#[derive(Clone, Copy)]
struct Links<'g> {
    graph: &'g Graph,
    arcs: Option<&'g Arcs>,
}

impl<'g> Links<'g> {
    fn new(graph: &'g Graph, decompose: &Decompose) -> Self {
        Self { graph, arcs: graph.arcs().filter(|_| decompose.is_directed()) }
    }

    fn iter(self) -> Box<dyn Iterator<Item = (Rank, Rank, Length)> + 'g> {
        let Some(arcs) = self.arcs else { return Box::new(self.graph.edges()) };
        let leaving =
            move |tail| arcs.leaving(tail).map(move |arc| (tail, arc.neighbour, arc.length));
        Box::new(self.graph.ranks().flat_map(leaving))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Class {
    min: Length,
    max: Length,
    edges: u64,
    share_cut: Sample,
}

impl Tally {
    /// Counts one trial.
    pub fn add(
        &mut self,
        graph: &Graph,
        decompose: &Decompose,
        radius: Option<Decimal>,
        trial: Answer,
    ) {
        let links = Links::new(graph, decompose);
        if self.clusters.count == 0 {
            (self.cuts, self.classes) = (vec![0; links.iter().count()], classes(links));
        }
        let width = graph.scale().floor(ball_radius(decompose.diameter, radius));
        match trial {
            Answer::Clusters(labels) => {
                self.clusters.add(labels.iter().filter(|label| label.is_root()).count() as f64);
                self.count_cuts(links, |one, other| labels[one].source != labels[other].source);
                let mut engine = Direct::new(graph);
                let Ok(near_border) = margin(&mut engine, Whole, &labels.into(), width);
                let Ok(whole) = engine.count(|v| !near_border[v].is_reached());
                self.whole_balls.add(whole as f64 / graph.vertex_count() as f64);
            }
            Answer::Ordered(found) => {
                self.clusters.add(found.cluster.iter().max().map_or(0, |last| last + 1).into());
                self.count_cuts(links, |tail, head| found.cluster[tail] > found.cluster[head]);
                let paths =
                    self.paths.get_or_insert_with(|| PathSample::new(graph, width, 0).into());
                self.path_count = paths.lengths().len() as u64;
                paths.uncut_share(&found).into_iter().for_each(|share| self.uncut_paths.add(share));
            }
            _ => unreachable!("only decompositions are measured"),
        }
    }

    fn count_cuts(&mut self, links: Links<'_>, is_cut: impl Fn(usize, usize) -> bool) {
        let mut cut_by_class = vec![0_u64; self.classes.len()];
        for ((one, other, length), cuts) in links.iter().zip(&mut self.cuts) {
            if is_cut(one.index(), other.index()) {
                *cuts += 1;
                cut_by_class[self.classes.partition_point(|class| class.max < length)] += 1;
            }
        }
        self.cut_edges.add(cut_by_class.iter().sum::<u64>() as f64);
        for (class, cut) in self.classes.iter_mut().zip(cut_by_class) {
            class.share_cut.add(cut as f64 / class.edges as f64);
        }
    }

    pub fn finish(
        &self,
        graph: &Graph,
        decompose: &Decompose,
        radius: Option<Decimal>,
    ) -> Measurement {
        let (scale, parameters) = (graph.scale(), Parameters::from(decompose));
        let (mean, alpha) =
            (self.cut_edges.mean, |cut: f64| parameters.quality(graph, cut.max(0.0)));
        let class = |class: &Class| LengthClass {
            min_length: scale.to_f64(class.min),
            max_length: scale.to_f64(class.max),
            edges: class.edges,
            probability: class.share_cut.share(class.edges),
        };
        let share = |sample: &Sample, of: u64| (sample.count > 0).then(|| sample.share(of));
        Measurement {
            parameters,
            trials: self.clusters.count,
            clusters: self.clusters.mean,
            cut_edges: mean,
            quality: alpha(mean),
            quality_interval: self
                .cut_edges
                .margin()
                .map(|by| [alpha(mean - by), alpha(mean + by)]),
            radius: ball_radius(decompose.diameter, radius).to_f64(),
            whole_balls: share(&self.whole_balls, graph.vertex_count() as u64),
            uncut_paths: share(&self.uncut_paths, self.path_count),
            worst_edge: self.worst_edge(Links::new(graph, decompose), parameters.diameter),
            lengths: self.classes.iter().map(class).collect(),
        }
    }

    fn worst_edge(&self, links: Links<'_>, diameter: f64) -> Option<WorstEdge> {
        let (graph, trials) = (links.graph, f64::from(self.clusters.count));
        let ever_cut = links.iter().zip(&self.cuts).filter(|(_, cuts)| **cuts > 0);
        let estimates = ever_cut.map(|((source, target, length), &cuts)| {
            (source, target, graph.scale().to_f64(length), wilson(f64::from(cuts) / trials, trials))
        });
        let (source, target, length, probability) =
            estimates.max_by(|a, b| (a.3.low / a.2).total_cmp(&(b.3.low / b.2)))?;
        Some(WorstEdge {
            source: graph.id(source).to_string(),
            target: graph.id(target).to_string(),
            length,
            probability,
            quality: probability.mean * diameter / length,
        })
    }
}

fn ball_radius(diameter: Decimal, radius: Option<Decimal>) -> Decimal {
    let default = || Decimal::try_from(diameter.to_f64() / DIAMETERS_PER_BALL).unwrap_or(diameter);
    radius.unwrap_or_else(default)
}

/// Sorts `links` into classes by length. Zero is always a class of its own.
fn classes(links: Links<'_>) -> Vec<Class> {
    let lengths = || links.iter().map(|edge| edge.2);
    let mut distinct = BTreeSet::new();
    let are_few =
        lengths().all(|length| !distinct.insert(length) || distinct.len() <= MAX_EXACT_CLASSES);
    let lightest = lengths().map(Length::ticks).filter(|&ticks| ticks > 0).min().unwrap_or(1);

    let mut classes = BTreeMap::new();
    for length in lengths() {
        let doublings = (length.ticks() / lightest).checked_ilog2();
        let key = if are_few { Some(length.ticks()) } else { doublings.map(u64::from) };
        let empty = Class { min: length, max: length, edges: 0, share_cut: Sample::default() };
        let class = classes.entry(key).or_insert(empty);
        (class.min, class.max) = (class.min.min(length), class.max.max(length));
        class.edges += 1;
    }
    classes.into_values().collect()
}
