//! The guarantees of the algorithms and primitives, tested on the direct engine. Every random
//! choice comes from a fixed seed.

mod approximate;
mod blur;
mod components;
mod cuts;
mod determinism;
mod deterministic;
mod directed;
mod hard_bound;
mod inputs;
mod metric;
mod naive;
mod polish;
mod search;
mod separable;
mod separator;
mod spanning;
mod trees;
