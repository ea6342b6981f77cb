//! The subcommands, each as its flags and a `run`.

pub mod completions;
pub mod compute;
pub mod generate;
pub mod health;
pub mod info;
pub mod jobs;
pub mod layers;
pub mod metric;
pub mod serve;
pub mod verify;
