//! The built binary, as its users see it.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod directed;
mod experiment;
mod forgeries;
mod graphs;
mod layers;
mod measure;
mod metric;
mod one_answer;
mod real_graphs;
mod report;
mod shortcuts;
mod show;
mod terminals;
