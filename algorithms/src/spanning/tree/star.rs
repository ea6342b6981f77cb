//! Theorem B.5: the star decomposition, of all parts at once.
//!
//! A part is a tree of shortest paths from its root, of radius R. It falls into a ball around the
//! root, and cones around it. A cone's root is a *portal*: a vertex outside the ball whose parent is
//! inside. It keeps that parent for good, and the edge between them is the paper's bridge.

use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize};

use super::level::{Level, Place};
use super::weights::weight;
use crate::deterministic::{Stakes, blur, cluster};
use crate::draws::Draws;
use crate::network::{Column, Forest, Network, Vertex, Visit};

/// One level of Theorem B.6. Its lengths are shares of each part's radius.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Star {
    /// The least radius of the ball.
    pub ball: f64,
    /// By how much the ball may be larger.
    pub ball_room: f64,
    /// By how much a vertex of a cone may end up farther from the part's root. At most `ball`.
    pub cone_room: f64,
    /// How that room is used to cut few edges.
    pub cuts: Cuts,
}

/// How a [`Star`] comes to cut few edges.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cuts {
    /// The ball's radius is uniform, and portals get exponential head starts.
    Random {
        /// The parameter λ of the head starts, over 1 + ln of the part's size.
        rate: f64,
    },
    /// Evenly spaced portals get the head starts. A part in which that cuts too much is split by
    /// Corollaries 4.11 and 5.6 instead.
    Deterministic {
        /// The edges that are cut may weigh so many times Σ μ(e) ℓ(e) / R.
        allowance: u32,
        /// The radius of the blurs between cones.
        blur: f64,
    },
}

impl Star {
    /// Splits the `parts`, whose distances may include a delay of their roots, and drops those
    /// that are done. The `parents` remain a spanning forest: the parts' trees and all bridges.
    /// Returns how many vertices were in parts that had to be split.
    pub(in crate::spanning) fn run<N: Network>(
        self,
        net: &mut N,
        draws: &mut Draws,
        parts: &mut Forest,
        parents: &mut Column<Rank>,
    ) -> Result<u64, N::Error> {
        let (level, trees) = Level::survey(net, parts)?;
        let unfinished = net.count(|v| level.places[v].is_some())?;
        *parts = match self.cuts {
            _ if unfinished == 0 => Forest::default(),
            Cuts::Random { rate } => self.by_chance(net, draws, &level, rate)?,
            Cuts::Deterministic { allowance, blur } => {
                let dearest = level.dearest(net)?;
                let weight = |edge| weight(edge, dearest);
                let stars = self.by_spacing(net, &level, &trees)?;
                let dear = level.dear_parts(net, &trees, &weight, allowance, &stars)?;
                if net.count(|v| dear.places[v].is_some())? == 0 {
                    stars
                } else {
                    let blurred = self.by_blurring(net, &dear, &Stakes::edges(&weight), blur)?;
                    net.local(|v| dear.places[v].map_or(stars[v], |_| blurred[v]))
                }
            }
        };
        net.update(parents, |v, parent| {
            *parent = parts[v].tree_parent().filter(|_| !parts[v].is_root()).unwrap_or(*parent);
        });
        Ok(unfinished)
    }

    fn by_chance<N: Network>(
        self,
        net: &mut N,
        draws: &mut Draws,
        level: &Level,
        rate: f64,
    ) -> Result<Forest, N::Error> {
        let (radii, shifts) = (draws.step(), draws.step());
        let ball = level.ball(net, |root| self.ball + self.ball_room * radii.uniform(root));
        level.split(net, &ball, &|portal, Place { size, .. }| {
            let rate = rate * (1.0 + libm::log(size.into()));
            self.cone_room * (1.0 - shifts.truncated_exponential(rate)(portal.rank()))
        })
    }

    /// Counts the vertices outside the ball, depth first. The rounder a number in a portal's subtree
    /// is, in binary, the greater its head start. So each step up has half as many portals, as
    /// with exponential draws, but they are evenly spaced and favour large subtrees.
    fn by_spacing<N: Network>(
        self,
        net: &mut N,
        level: &Level,
        trees: &N::Trees,
    ) -> Result<Forest, N::Error> {
        let ball = level.ball(net, |_| self.ball + self.ball_room / 2.0);
        let counts = net.walk(trees, |v| Visit { entry: (!ball[v]).into(), exit: 0 })?;
        level.split(net, &ball, &|portal, Place { size, .. }| {
            let zeros = counts[portal].and_then(|at| (at.entry ^ at.exit).checked_ilog2());
            self.cone_room * (1.0 - f64::from(zeros.unwrap_or(0)) / f64::from(size.ilog2().max(1)))
        })
    }

    fn by_blurring<N: Network>(
        self,
        net: &mut N,
        level: &Level,
        stakes: &Stakes<'_>,
        between_cones: f64,
    ) -> Result<Forest, N::Error> {
        let share = |v: Vertex, share| level.places[v].unwrap_or_default().radius.times(share);
        let (core, part) = (level.ball(net, |_| self.ball), |v| level.root(v));
        let ball = blur(net, stakes, |v| share(v, self.ball_room), part, |v| core[v])?;
        let cells = level.split(net, &ball, &|_, _| 0.0)?;
        cluster(net, stakes, |v| share(v, between_cones), |v| level.side(v, &ball), cells)
    }
}
