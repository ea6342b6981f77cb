//! One line on the terminal that says what is going on.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use lowdiam_coordinator::Progress;
use lowdiam_coordinator::report::PhaseReport;
use lowdiam_proto::v1;

use crate::text::{count, counted};

/// Shows nothing unless standard error is a terminal, and leaves nothing behind.
pub struct Spinner(ProgressBar);

impl Spinner {
    pub fn start(is_quiet: bool) -> Self {
        let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
        if !bar.is_hidden() {
            let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}");
            bar.set_style(style.expect("the template is well-formed"));
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar)
    }

    /// Steps aside while `write` uses the terminal.
    pub fn suspend(&self, write: impl FnOnce()) {
        self.0.suspend(write);
    }

    pub fn show(&self, message: String) {
        self.0.set_message(message);
    }

    /// Shows the phase that is about to run, in a job of so many `trials`.
    pub fn show_phase(&self, progress: &Progress, phase: &str, trials: u32) {
        if self.0.is_hidden() {
            return;
        }
        let mut parts = vec![phase.to_owned()];
        if trials > 1 {
            parts.push(format!("trial {} of {}", count(progress.trial + 1), count(trials)));
        }
        if let Some((step, summary)) = progress.last {
            parts.push(format!("phase {}", count(step.number + 2)));
            if summary.remaining > 0 {
                parts.push(format!("{} to go", counted(summary.remaining, "vertex")));
            }
        }
        if let Some(costs) = PhaseReport::total_costs(&progress.phases) {
            parts.push(counted(costs.rounds, "round"));
            parts.push(counted(costs.local_messages + costs.global_messages, "message"));
        }
        self.show(parts.join(" · "));
    }

    /// Shows how a job on a server stands.
    pub fn show_job(&self, job: &v1::Job) {
        let mut parts = vec![match (job.state(), job.phase.as_str()) {
            (v1::JobState::Queued, _) => "waiting for its turn, or for nodes".to_owned(),
            (_, "") => "starting".to_owned(),
            (_, phase) => phase.to_owned(),
        }];
        parts.extend(
            (job.trials_done > 0).then(|| format!("{} done", counted(job.trials_done, "trial"))),
        );
        parts.extend(job.costs.map(|costs| counted(costs.rounds, "round")));
        parts.extend((job.nodes > 0).then(|| counted(job.nodes, "node")));
        parts.extend((job.attempts > 1).then(|| format!("attempt {}", job.attempts)));
        self.show(parts.join(" · "));
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
