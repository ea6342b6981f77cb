//! Statistics of a decomposition over many seeds.

use serde::{Deserialize, Serialize};

use super::Parameters;

/// What `measure` found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measurement {
    /// The decomposition.
    #[serde(flatten)]
    pub parameters: Parameters,
    /// How many seeds were tried.
    pub trials: u32,
    /// The mean number of clusters.
    pub clusters: f64,
    /// The mean number of cut edges.
    pub cut_edges: f64,
    /// The mean of α.
    pub quality: f64,
    /// Its 95% confidence interval, which takes two trials or more.
    pub quality_interval: Option<[f64; 2]>,
    /// The radius of the balls that should stay whole, or the length of the paths.
    pub radius: f64,
    /// The share of vertices whose ball lies in one cluster, in an undirected graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub whole_balls: Option<Estimate>,
    /// The share of sampled shortest paths that have no backward arc, in a directed graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncut_paths: Option<Estimate>,
    /// The edge that is cut most often for its length, if any was cut.
    pub worst_edge: Option<WorstEdge>,
    /// The chance of being cut, by length.
    pub lengths: Vec<LengthClass>,
}

/// A probability with its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The share that was observed.
    pub mean: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

/// The edges in a range of lengths.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LengthClass {
    /// The shortest of them.
    pub min_length: f64,
    /// The longest.
    pub max_length: f64,
    /// How many there are.
    pub edges: u64,
    /// The chance that one of them is cut.
    pub probability: Estimate,
}

/// The edge for which the lower end of the interval, divided by the length, is greatest. Being the
/// worst of many, it looks worse than it is: more so with few trials.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WorstEdge {
    /// The id of one end.
    pub source: String,
    /// The id of the other.
    pub target: String,
    /// Its length.
    pub length: f64,
    /// The chance that it is cut.
    pub probability: Estimate,
    /// Its own α: that chance × D ÷ its length.
    pub quality: f64,
}
