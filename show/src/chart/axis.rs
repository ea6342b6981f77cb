//! A linear or logarithmic axis with round ticks, for numbers that are not negative.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::text::figure;

/// More labels than this would run into each other.
const MAX_TICKS: usize = 9;

/// The room beyond the outermost values, as a share of the distance between them.
const MARGIN: f64 = 0.05;

/// Values are held within these, so that no sum or ratio of them overflows.
const SMALLEST: f64 = 1e-100;
const LARGEST: f64 = 1e100;

pub struct Axis {
    ends: Range<f64>,
    ticks: Vec<f64>,
    is_log: bool,
}

impl Axis {
    /// An axis that holds these `values`. A linear one starts at 0, and a logarithmic one omits it.
    pub fn new(values: &[f64], is_log: bool) -> Self {
        let values = values.iter().filter(|&&value| value > 0.0);
        let values = values.map(|value| value.clamp(SMALLEST, LARGEST));
        let low = values.clone().reduce(f64::min).unwrap_or(1.0);
        let high = values.fold(low, f64::max);
        if is_log { Self::logarithmic(low, high) } else { Self::linear(high) }
    }

    fn linear(high: f64) -> Self {
        let end = high * (1.0 + MARGIN);
        let least = end / (MAX_TICKS - 1) as f64;
        let step = round_numbers(least..10.0 * least, &[1.0, 2.0, 5.0]).next().unwrap_or(high);
        let ticks = (0..MAX_TICKS).map(|steps| steps as f64 * step).filter(|&tick| tick <= end);
        Self { ends: 0.0..end, ticks: ticks.collect(), is_log: false }
    }

    fn logarithmic(low: f64, high: f64) -> Self {
        let margin = if high < 2.0 * low { 1.5 } else { (high / low).powf(MARGIN) };
        let ends = low / margin..high * margin;
        let ticks = |digits| Vec::from_iter(round_numbers(ends.clone(), digits));
        let choices: [&[f64]; 2] = [&[1.0, 1.5, 2.0, 3.0, 5.0, 7.0], &[1.0, 2.0, 5.0]];
        let ticks = choices
            .into_iter()
            .map(ticks)
            .find(|ticks| ticks.len() <= MAX_TICKS)
            .unwrap_or_else(|| {
                let powers = ticks(&[1.0]);
                powers.iter().copied().step_by(powers.len().div_ceil(MAX_TICKS).max(1)).collect()
            });
        Self { ends, ticks, is_log: true }
    }

    /// Puts the ticks at these `values` instead, if their labels have room there.
    pub fn marked_at(mut self, mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        values.dedup();
        let gap = |pair: &[f64]| self.share(pair[1]) - self.share(pair[0]);
        if values.windows(2).all(|pair| gap(pair) * (MAX_TICKS + 1) as f64 >= 1.0) {
            self.ticks = values;
        }
        self
    }

    /// Keeps only the ticks at whole numbers, as suits a count.
    pub fn whole(mut self) -> Self {
        self.ticks.retain(|tick| tick.fract() == 0.0);
        self
    }

    /// How far along the axis `value` is, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let Range { start, end } = self.ends;
        let value = value.clamp(start, end);
        if self.is_log { (value / start).ln() / (end / start).ln() } else { value / end }
    }
}

/// The numbers in `range` that are one of `digits` times a power of ten, in order.
fn round_numbers(range: Range<f64>, digits: &[f64]) -> impl Iterator<Item = f64> {
    let exponents = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
    let powers = exponents.map(|exponent| 10_f64.powi(exponent));
    let numbers = powers.flat_map(move |power| digits.iter().map(move |digit| digit * power));
    numbers.filter(move |number| range.contains(number))
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        first + (self.share(*value) * f64::from(last - first)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.ends.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format(&value: &f64) -> String {
        match value {
            1e12.. => format!("{value:.1e}"),
            1e9.. => format!("{} G", figure(value / 1e9)),
            1e6.. => format!("{} M", figure(value / 1e6)),
            _ => figure(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_values_get_a_few_ticks_and_a_place() {
        let cases: [&[f64]; 6] =
            [&[], &[0.0], &[7.0], &[0.0, 3.0, 3.1], &[1.0, 1e9], &[5e-324, f64::MAX]];
        for (values, is_log) in cases.into_iter().flat_map(|v| [(v, false), (v, true)]) {
            let axis = Axis::new(values, is_log);
            assert!((2..=MAX_TICKS).contains(&axis.ticks.len()), "{values:?}: {:?}", axis.ticks);
            assert!(values.iter().all(|&value| (0.0..=1.0).contains(&axis.share(value))));
        }
    }
}
