// SPDX-License-Identifier: GPL-2.0-only

//! The time of each row.

use super::cell::{self, time_unit, NANOS_PER_SECOND};
use super::settings::InstrumentSettings;
use crate::error::{bail, quoted};
use crate::label::{key, split_bracket};
use crate::{capture::checked_time, Error, Missing, Nanos};

/// What the user knows of a file's time. It counts only where the file itself is silent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clock {
    /// Samples in a second.
    pub rate_hz: Option<f64>,
    /// Nanoseconds in one unit of the time column.
    pub unit_ns: Option<f64>,
}

/// What a time column's label says of its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TimeColumn {
    /// Each unit is so many nanoseconds.
    In(f64),
    /// They count samples.
    Samples,
    /// The label does not give their unit.
    Unstated,
}

impl TimeColumn {
    pub fn labelled(label: &str) -> Option<Self> {
        let has_brackets = split_bracket(label).is_some();
        let label = key(label);
        let mut words = ["timestamp", "time", "xaxis"].iter();
        let unit = words.find_map(|word| label.strip_prefix(word));
        match (unit, label.as_str()) {
            (Some("" | "samplerate"), _) => Some(Self::Unstated),
            (Some(unit), _) => time_unit(unit.trim_start_matches("in")).map(Self::In),
            (None, "sample" | "samples" | "sequence") => Some(Self::Samples),
            // Only a unit that is spelled out counts, because a channel may be called S or MS.
            (None, _) if label.contains("second") => time_unit(&label).map(Self::In),
            (None, _) if has_brackets => time_unit(label.strip_prefix(['t', 'x'])?).map(Self::In),
            (None, _) => None,
        }
    }
}

/// Turns a row's time cell, or else its number, into a time.
pub(super) struct Timebase {
    /// Nanoseconds in one unit, or in one row if there is no time column.
    unit_ns: Result<f64, Error>,
    /// The time of sample 0, where samples are counted.
    start_ns: f64,
    /// The time between sigrok's samples.
    sigrok_step_ns: Option<f64>,
    /// The date and time of the first row, in nanoseconds.
    origin: Option<i128>,
    rows: u64,
    /// The times of the first and the latest row.
    pub range: Option<(Nanos, Nanos)>,
}

impl Timebase {
    pub fn new(column: Option<TimeColumn>, settings: &InstrumentSettings, clock: Clock) -> Self {
        let given_ns = clock.rate_hz.map(|rate| NANOS_PER_SECOND / rate);
        let step_ns = settings.interval_ns.or(given_ns);
        let sigrok_step_ns = step_ns.filter(|_| settings.is_sigrok);
        let mut start_ns = 0.0;
        let unit_ns = match column {
            Some(TimeColumn::In(unit)) => Ok(unit),
            Some(TimeColumn::Unstated) => {
                // sigrok counts in the largest unit that is no longer than a sample.
                let mut units = [1e9, 1e6, 1e3, 1.0, 1e-3].into_iter();
                let sigrok_unit = sigrok_step_ns.and_then(|step| units.find(|unit| *unit <= step));
                let stated = settings.horizontal_unit.as_deref().and_then(time_unit);
                let cause = "the time column does not give its unit";
                (sigrok_unit.or(stated).or(clock.unit_ns))
                    .ok_or_else(|| Error::lacking(Missing::TimeUnit, cause))
            }
            Some(TimeColumn::Samples) | None => {
                start_ns = settings.start_ns.unwrap_or(0.0);
                let cause = "the file has neither times nor a sample rate";
                step_ns.ok_or_else(|| Error::lacking(Missing::SampleRate, cause))
            }
        };
        Self {
            unit_ns,
            start_ns,
            sigrok_step_ns,
            origin: None,
            rows: 0,
            range: None,
        }
    }

    /// The time of the next row.
    pub fn next(&mut self, cell: Option<&str>, delimiter: u8) -> Result<Nanos, Error> {
        let at = match cell {
            Some(cell) => self.parse(cell, delimiter)?,
            None => self.scale(self.rows as f64)?,
        };
        let (first, latest) = self.range.unwrap_or((at, at));
        if at < latest {
            bail!("the time runs backwards");
        }
        self.range = Some((first, at));
        self.rows += 1;
        Ok(at)
    }

    fn parse(&mut self, cell: &str, delimiter: u8) -> Result<Nanos, Error> {
        let refusal = || Error::new(format!("{} is not a time", quoted(cell)));
        match cell::quantity(cell, delimiter).filter(|_| self.origin.is_none()) {
            Some((count, "")) => {
                if self.rows == 0 {
                    self.correct_sigrok_step(count);
                }
                self.scale(count)
            }
            Some((count, unit)) => {
                checked_time((count * time_unit(unit).ok_or_else(refusal)?).round() as i128)
            }
            None => {
                let is_dated = self.rows == 0 || self.origin.is_some();
                let date = cell::date(cell).filter(|_| is_dated).ok_or_else(refusal)?;
                checked_time(date - *self.origin.get_or_insert(date))
            }
        }
    }

    fn scale(&self, count: f64) -> Result<Nanos, Error> {
        let unit = self.unit_ns.as_ref().map_err(Error::clone)?;
        checked_time((self.start_ns + count * unit).round() as i128)
    }

    /// libsigrok 0.5 starts at one step and adds the step rounded down: 41 ns at 24 MHz, which
    /// would make every interval 1.6% short.
    fn correct_sigrok_step(&mut self, first: f64) {
        if let (Some(step), Ok(unit)) = (self.sigrok_step_ns, &mut self.unit_ns) {
            if first >= 1.0 && first == (step / *unit).floor() {
                *unit = step / first;
            }
        }
    }
}
