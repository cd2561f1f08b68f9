// SPDX-License-Identifier: GPL-2.0-only

//! An analogue channel, and its conversion to a logic level.

use crate::{capture::Sample, Nanos};

/// A time and a voltage.
pub(crate) type Point = (Nanos, f64);

/// The samples of an analogue channel. Of a run of equal ones it keeps the first and the last.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Waveform(Vec<Point>);

impl Waveform {
    pub fn push(&mut self, at: Nanos, volts: f64) {
        match self.0.as_mut_slice() {
            [.., before, last] if before.1 == volts && last.1 == volts => last.0 = at,
            _ => self.0.push((at, volts)),
        }
    }

    pub fn points(&self) -> &[Point] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn last(&self) -> Option<f64> {
        self.0.last().map(|it| it.1)
    }

    /// The first value and each change, if all are whole and none is negative.
    pub fn whole_numbers(&self) -> Option<Vec<Sample>> {
        let is_whole = |&(_, value): &Point| value >= 0.0 && value.fract() == 0.0;
        let runs = self.0.chunk_by(|a, b| a.1 == b.1);
        let changes = runs.map(|run| (run[0].0, run[0].1 as u64));
        self.0.iter().all(is_whole).then(|| changes.collect())
    }

    /// The lowest and the highest voltage.
    pub fn range(&self) -> (f64, f64) {
        let widen = |(low, high): (f64, f64), it: &Point| (low.min(it.1), high.max(it.1));
        self.0.iter().fold((f64::MAX, f64::MIN), widen)
    }

    /// The voltage at which it rests while it is between `low` and `high`: the mean over time
    /// around the commonest voltage, so that neither a slow edge nor an overshoot moves it.
    pub fn resting_level(&self, low: f64, high: f64) -> Option<f64> {
        const BINS: usize = 64;
        /// A bin's neighbours hold the noise on the level.
        const NEIGHBOURS: usize = 4;
        let mut bins = [(0.0, 0.0); BINS];
        for (index, &(at, volts)) in self.0.iter().enumerate() {
            if (low..=high).contains(&volts) {
                let time = self.0.get(index + 1).map_or(0, |next| next.0 - at).max(1) as f64;
                let bin = ((volts - low) / (high - low) * BINS as f64) as usize;
                let (total, sum) = &mut bins[bin.min(BINS - 1)];
                (*total, *sum) = (*total + time, *sum + time * volts);
            }
        }
        let peak = (0..BINS).max_by(|&a, &b| bins[a].0.total_cmp(&bins[b].0))?;
        let near = &bins[peak.saturating_sub(NEIGHBOURS)..BINS.min(peak + NEIGHBOURS + 1)];
        let (total, sum) = near.iter().fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
        (total > 0.0).then_some(sum / total)
    }

    /// How far beyond `threshold` the voltage must go for an edge to count: a tenth of the swing,
    /// but no more than halfway to either level. The floor keeps a threshold that lies within the
    /// noise of one level from finding edges there.
    pub fn default_hysteresis(&self, threshold: f64) -> f64 {
        let (min, max) = self.range();
        let low = self.resting_level(min, threshold).unwrap_or(threshold);
        let high = self.resting_level(threshold, max).unwrap_or(threshold);
        let room = (high - threshold).min(threshold - low);
        let floor = (max - min).max(threshold.abs()) / 50.0;
        ((high - low) / 10.0).min(room / 2.0).max(floor)
    }

    /// The first logic level and each change.
    ///
    /// Noise makes a slow edge cross the threshold many times. The edge is put halfway between the
    /// first and the last of those crossings, so the hysteresis does not delay it.
    pub fn to_logic(&self, threshold: f64, hysteresis: f64) -> Vec<Sample> {
        let is_clear = |volts: f64| (volts - threshold).abs() >= hysteresis;
        let Some(&first) = self.0.first() else {
            return Vec::new();
        };
        let settled = self.0.iter().find(|it| is_clear(it.1)).unwrap_or(&first);
        let mut level = settled.1 >= threshold;
        let mut changes = vec![(first.0, u64::from(level))];
        let (mut first_crossing, mut last_crossing) = (None, None);
        for &(at, volts) in &self.0 {
            if (volts >= threshold) == level {
                last_crossing = None;
                first_crossing = first_crossing.filter(|_| !is_clear(volts));
                continue;
            }
            let from = *first_crossing.get_or_insert(at);
            let to = *last_crossing.get_or_insert(at);
            if is_clear(volts) {
                level = !level;
                changes.push((from + (to - from) / 2, u64::from(level)));
                (first_crossing, last_crossing) = (None, None);
            }
        }
        changes
    }
}
