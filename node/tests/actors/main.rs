//! The actor engine: its values against the direct engine's, its round counts, and its failures.

mod deterministic;
mod failures;
mod inputs;
mod metric;
mod rounds;
mod shards;
mod shortcuts;
mod values;
