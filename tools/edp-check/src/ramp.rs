// SPDX-License-Identifier: GPL-2.0-only

//! The rise T1 and the fall T11 of an analogue supply, between 10% and 90% of its voltage.

use crate::waveform::{Point, Waveform};
use crate::{capture::Sample, spec::nanos};
use crate::{Bound, Finding, Measurement, Nanos, Party, RuleInfo, Unit, MILLISECOND};
use edp::limits::{Figure, Limits};

/// The shortest rise and fall, which limit the inrush current. The table has no column for this or
/// for T1 max: docs/checking-a-trace.md names the datasheets that give both.
const SHORTEST: Nanos = MILLISECOND / 2;
/// T1 max.
const LONGEST_RISE: Nanos = 10 * MILLISECOND;

const RISE: RuleInfo = RuleInfo {
    name: "t1",
    symbol: "T1",
    description: "supply rise, 10% to 90%",
    unit: Unit::Time,
    party: Party::Source,
};
const FALL: RuleInfo = RuleInfo {
    name: "t11",
    symbol: Figure::T11Max.symbol(),
    description: "supply fall, 90% to 10%",
    ..RISE
};

/// An analogue recording of the panel's supply.
#[derive(Clone, Debug)]
pub struct SupplyVoltage {
    pub(crate) waveform: Waveform,
    pub(crate) threshold: f64,
    /// Its first logic level and each change.
    pub(crate) levels: Vec<Sample>,
}

/// How fast a supply rose and fell.
#[derive(Clone, Debug, PartialEq)]
pub struct Ramps {
    /// The supply's voltage while it is on, which is 100%.
    pub volts: f64,
    /// The rise, T1.
    pub rise: Finding<RuleInfo>,
    /// The fall, T11.
    pub fall: Finding<RuleInfo>,
    /// How many edges had too few samples on them to be judged.
    pub undersampled: usize,
}

enum Ramp {
    Measured(Measurement),
    Undersampled,
    /// The recording has only a part of it, and that part breaks no limit.
    Partial,
}

impl SupplyVoltage {
    /// Measures each edge, or gives `None` if the supply is never on.
    pub fn ramps(&self, limits: &Limits) -> Option<Ramps> {
        let (_, max) = self.waveform.range();
        let volts = self.waveform.resting_level(self.threshold, max);
        let t11_max = limits.t11_max.filter(|it| it.0 > 0);
        let longest_fall = nanos(t11_max.unwrap_or(Limits::USUAL_T11_MAX));
        let finding = |rule, longest| Finding {
            rule,
            bound: Bound::Between(SHORTEST, longest),
            measurements: Vec::new(),
        };
        let mut ramps = Ramps {
            volts: volts.filter(|it| *it > 0.0)?,
            rise: finding(RISE, LONGEST_RISE),
            fall: finding(FALL, longest_fall),
            undersampled: 0,
        };
        let points = self.waveform.points();
        let index_of = |at: Nanos| points.partition_point(|it| it.0 < at);
        for (index, &(at, level)) in self.levels.iter().enumerate().skip(1) {
            // An edge lies between the one before it and the one after it.
            let from = index_of(self.levels[index - 1].0);
            let next = self.levels.get(index + 1);
            let to = next.map_or(points.len(), |it| index_of(it.0));
            let (finding, longest) = match level {
                0 => (&mut ramps.fall, longest_fall),
                _ => (&mut ramps.rise, LONGEST_RISE),
            };
            let progress = |volts: f64| match level {
                0 => 1.0 - volts / ramps.volts,
                _ => volts / ramps.volts,
            };
            match measure(&points[from..to], index_of(at) - from, progress, longest) {
                Ramp::Measured(measurement) => finding.measurements.push(measurement),
                Ramp::Undersampled => ramps.undersampled += 1,
                Ramp::Partial => {}
            }
        }
        Some(ramps)
    }
}

/// Measures the edge at `points[edge]`. Over it, `progress` goes from 0 to 1.
fn measure(points: &[Point], edge: usize, progress: impl Fn(f64) -> f64, longest: Nanos) -> Ramp {
    let has_not_begun = |it: &Point| progress(it.1) <= 0.1;
    let is_done = |it: &Point| progress(it.1) >= 0.9;
    let done = points[edge..].iter().position(is_done).map(|it| edge + it);
    let end = done.unwrap_or(points.len().saturating_sub(1));
    let Some(start) = points[..end].iter().rposition(has_not_begun) else {
        return Ramp::Partial;
    };
    // The true time lies between that of the samples on the slope and that of those around it.
    let at_most = points[end].0 - points[start].0;
    let slope = &points[start + 1..done.unwrap_or(points.len())];
    let at_least = match slope {
        [first, .., last] => last.0 - first.0,
        _ => 0,
    };
    if done.is_none() && at_least <= longest {
        return Ramp::Partial;
    }
    if slope.len() < 2 && at_most >= SHORTEST {
        return Ramp::Undersampled;
    }

    // Noise makes the last sample under 10% late and the first over 90% early. The time that the
    // voltage spends between the two levels has no such bias.
    let margin = at_most / 4;
    let first = points.partition_point(|it| it.0 < points[start].0 - margin);
    let last = points.partition_point(|it| it.0 <= points[end].0 + margin);
    let mut value = 0.0;
    for pair in points[first..last].windows(2) {
        let (from, to) = (progress(pair[0].1), progress(pair[1].1));
        let share = if from == to {
            f64::from(0.1 < from && from < 0.9)
        } else {
            (to.clamp(0.1, 0.9) - from.clamp(0.1, 0.9)) / (to - from)
        };
        value += share * (pair[1].0 - pair[0].0) as f64;
    }
    Ramp::Measured(Measurement {
        from: points[start].0,
        to: points[end].0,
        // A ramp that is exactly at its limit must not fail by a rounding error.
        value: (value / 1e3).round() as Nanos * 1000,
        bound: Bound::Between(SHORTEST, longest),
    })
}
