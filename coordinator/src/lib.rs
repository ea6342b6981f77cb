//! Internal to lowdiam, with no promise of stability: depend on the `lowdiam` crate instead.
//!
//! The coordinator turns a [`Job`] into phases, hands them to [`Workers`] one by one, and makes an
//! [`Outcome`] of what they leave. It knows nothing of vertex programs.

mod answer;
mod driver;
mod error;
mod job;
mod measure;
mod placement;
pub mod report;
mod simulation;
mod survey;
mod workers;

pub use answer::{Answer, Cell, Outcome};
pub use driver::{Progress, drive, run};
pub use error::JobError;
pub use job::{Decompose, Engine, Job, Task};
pub use simulation::simulate;
pub use survey::Survey;
pub use workers::{Workers, default_threads};
