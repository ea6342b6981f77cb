//! Internal to lowdiam, with no promise of stability: depend on the `lowdiam` crate instead.
//!
//! The coordinator turns a [`Job`] into phases, hands them to [`Workers`] one by one, and makes an
//! [`Outcome`] of what they leave. The workers are threads or nodes. The [`server`] does that for
//! clients, and keeps their jobs through failures. It knows nothing of vertex programs.

mod answer;
mod cluster;
mod driver;
mod error;
mod job;
mod measure;
mod outcome;
mod placement;
pub mod report;
pub mod server;
mod simulation;
mod store;
mod survey;
mod traversal;
mod workers;

pub use answer::Answer;
pub use cluster::LocalCluster;
pub(crate) use driver::drive;
pub use driver::{Progress, run};
pub use error::JobError;
pub use job::{Decompose, Engine, Job, Method, Task, TreeAlgorithm};
pub use outcome::Outcome;
pub use simulation::simulate;
pub use survey::Survey;
pub use workers::{Workers, default_threads};
