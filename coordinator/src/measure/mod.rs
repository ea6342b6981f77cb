//! Counts, trial by trial, which edges a decomposition cuts.

mod statistics;

use std::collections::{BTreeMap, BTreeSet};

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::{Forest, Network, Whole};
use lowdiam_algorithms::primitives::margin;
use lowdiam_graph::{Decimal, Graph, Length};
use serde::{Deserialize, Serialize};

use crate::Decompose;
use crate::report::{LengthClass, Measurement, WorstEdge, quality};
use statistics::{Sample, wilson};

/// Up to so many different lengths are each a class. With more, a class spans a factor of two.
const MAX_EXACT_CLASSES: usize = 16;

/// Unless told otherwise, balls have a radius of D divided by this.
const DIAMETERS_PER_BALL: f64 = 20.0;

/// The sums over the trials so far.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    /// How often each edge was cut, in the order of [`Graph::edges`].
    cuts: Vec<u32>,
    /// In the order of their lengths.
    classes: Vec<Class>,
    clusters: Sample,
    cut_edges: Sample,
    whole_balls: Sample,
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
        diameter: Decimal,
        radius: Option<Decimal>,
        clusters: Forest,
    ) {
        if self.clusters.count == 0 {
            (self.cuts, self.classes) = (vec![0; graph.edge_count()], classes(graph));
        }
        let mut engine = Direct::new(graph);
        let width = graph.scale().floor(ball_radius(diameter, radius));
        let Ok(near_border) = margin(&mut engine, Whole, &clusters, width);
        let Ok(whole) = engine.count(|v| !near_border[v].is_reached());
        self.whole_balls.add(whole as f64 / graph.vertex_count() as f64);

        let labels = clusters.into_slots(graph.vertex_count());
        self.clusters.add(labels.iter().filter(|label| label.is_root()).count() as f64);
        let mut cut_by_class = vec![0_u64; self.classes.len()];
        for ((one, other, length), cuts) in graph.edges().zip(&mut self.cuts) {
            if labels[one.index()].source != labels[other.index()].source {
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
        decompose: Decompose,
        radius: Option<Decimal>,
    ) -> Measurement {
        let (scale, diameter) = (graph.scale(), decompose.diameter.to_f64());
        let (mean, alpha) =
            (self.cut_edges.mean, |cut: f64| quality(graph, diameter, cut.max(0.0)));
        let class = |class: &Class| LengthClass {
            min_length: scale.to_f64(class.min),
            max_length: scale.to_f64(class.max),
            edges: class.edges,
            probability: class.share_cut.share(class.edges),
        };
        Measurement {
            parameters: decompose.into(),
            trials: self.clusters.count,
            clusters: self.clusters.mean,
            cut_edges: mean,
            quality: alpha(mean),
            quality_interval: self
                .cut_edges
                .margin()
                .map(|by| [alpha(mean - by), alpha(mean + by)]),
            radius: ball_radius(decompose.diameter, radius).to_f64(),
            whole_balls: self.whole_balls.share(graph.vertex_count() as u64),
            worst_edge: self.worst_edge(graph, diameter),
            lengths: self.classes.iter().map(class).collect(),
        }
    }

    fn worst_edge(&self, graph: &Graph, diameter: f64) -> Option<WorstEdge> {
        let trials = f64::from(self.clusters.count);
        let ever_cut = graph.edges().zip(&self.cuts).filter(|(_, cuts)| **cuts > 0);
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

/// Sorts the edges of `graph` into classes by length. Zero is always a class of its own.
fn classes(graph: &Graph) -> Vec<Class> {
    let lengths = || graph.edges().map(|edge| edge.2);
    let mut distinct = BTreeSet::new();
    let are_few =
        lengths().all(|length| !distinct.insert(length) || distinct.len() <= MAX_EXACT_CLASSES);
    let lightest = graph.lightest().map_or(1, Length::ticks);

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
