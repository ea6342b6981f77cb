//! The subcommands, each as its flags and a `run`.

pub mod compute;
pub mod generate;
pub mod info;
mod local;
pub mod verify;
