//! Confidence intervals, all at 95%.
//!
//! Trials are independent, but the edges of one trial are not. So a trial is one observation.

use serde::{Deserialize, Serialize};

use crate::report::Estimate;

/// The 97.5th percentile of the normal distribution.
const NORMAL: f64 = 1.959_964;

/// The count, mean and squared deviations of one number from each trial, by Welford's method.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Sample {
    pub count: u32,
    pub mean: f64,
    squares: f64,
}

impl Sample {
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let deviation = value - self.mean;
        self.mean += deviation / f64::from(self.count);
        self.squares += deviation * (value - self.mean);
    }

    /// Half the width of Student's interval for the mean.
    pub fn margin(self) -> Option<f64> {
        let freedom = self.count.checked_sub(1).filter(|&freedom| freedom > 0)?;
        Some(student(freedom) * (self.squares / f64::from(freedom) / f64::from(self.count)).sqrt())
    }

    /// The interval for numbers that are shares of so many `items`. It is Wilson's, for as many
    /// independent items as would give Student's margin. Where trials do not vary that is unknown,
    /// and a trial counts as one item.
    pub fn share(self, items: u64) -> Estimate {
        let trials = f64::from(self.count);
        let effective = self.margin().filter(|&margin| margin > 0.0).map_or(trials, |margin| {
            let independent = self.mean * (1.0 - self.mean) * (NORMAL / margin) * (NORMAL / margin);
            independent.clamp(trials, trials * items.max(1) as f64)
        });
        wilson(self.mean, effective)
    }
}

/// Wilson's score interval for a `share` of so many independent `observations`.
pub(super) fn wilson(share: f64, observations: f64) -> Estimate {
    let pull = NORMAL * NORMAL / observations;
    let centre = (share + pull / 2.0) / (1.0 + pull);
    let margin = (pull * (share * (1.0 - share) + pull / 4.0)).sqrt() / (1.0 + pull);
    let (low, high) = ((centre - margin).clamp(0.0, share), (centre + margin).clamp(share, 1.0));
    Estimate { mean: share, low, high }
}

/// The 97.5th percentile of Student's distribution. Beyond the table it is the Cornish-Fisher
/// expansion, which is right to two decimals there.
fn student(freedom: u32) -> f64 {
    const TABLE: [f64; 7] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365];
    let n = f64::from(freedom);
    let expansion = NORMAL + 2.372_27 / n + 2.822_5 / (n * n) + 2.555_85 / (n * n * n);
    TABLE.get(freedom as usize - 1).copied().unwrap_or(expansion)
}

#[cfg(test)]
mod tests {
    use lowdiam_algorithms::draws::Draws;
    use lowdiam_graph::Rank;

    use super::*;

    #[test]
    fn percentiles_and_intervals_match_the_textbook() {
        for (freedom, expected) in [(8, 2.306), (20, 2.086), (100, 1.984)] {
            assert!((student(freedom) - expected).abs() < 0.002);
        }
        let Estimate { low, high, .. } = wilson(0.1, 10.0);
        assert!((low - 0.0179).abs() < 1e-4 && (high - 0.4042).abs() < 1e-4);
    }

    #[test]
    fn the_interval_covers_the_truth_although_items_are_correlated() {
        // 1,000 items in 10 blocks, each cut as a whole with probability 0.3.
        let mut draws = Draws::new(5, 0);
        let covers = |_: &u32| {
            let mut sample = Sample::default();
            for _ in 0..12 {
                let draw = draws.step();
                let cut = (0..10).filter(|&block| draw.uniform(Rank::new(block)) < 0.3).count();
                sample.add(cut as f64 / 10.0);
            }
            let Estimate { low, high, .. } = sample.share(1000);
            (low..=high).contains(&0.3)
        };
        let covered = (0..2000).filter(covers).count();
        assert!((1860..=1950).contains(&covered), "{covered} of 2000");
    }
}
