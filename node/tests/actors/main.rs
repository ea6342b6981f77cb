//! The actor engine: its values against the direct engine's, its round counts, and its failures.

mod failures;
mod inputs;
mod rounds;
mod shards;
mod values;
