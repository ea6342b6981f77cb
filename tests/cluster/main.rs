//! Coordinators, nodes and clients as real processes, in health and under faults.
#![cfg(unix)]

#[path = "../common/mod.rs"]
#[expect(dead_code, reason = "the tests of the command line use the rest")]
mod common;
mod harness;

mod api;
mod crowd;
mod limits;
mod local;
mod lost_coordinator;
mod lost_nodes;
mod one_answer;
mod security;
mod state;
mod uploads;
