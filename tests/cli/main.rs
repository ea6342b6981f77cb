//! The built binary, as its users see it.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod experiment;
mod forgeries;
mod graphs;
mod measure;
mod one_answer;
mod real_graphs;
mod report;
mod show;
