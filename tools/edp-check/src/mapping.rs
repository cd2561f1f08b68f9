// SPDX-License-Identifier: GPL-2.0-only

//! Maps a raw capture to a trace: applies the thresholds, and leaves out the time with no data.

use crate::error::{bail, quoted};
use crate::{Error, Probe, Probes, RawCapture, Signal, SupplyVoltage, Trace};

/// The voltages at which analogue channels change their logic level.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Thresholds {
    /// The threshold of one signal, or with no signal that of all the others.
    pub volts: Vec<(Option<Signal>, f64)>,
    /// How far beyond its threshold a channel must go. The default follows each channel's swing.
    pub hysteresis: Option<f64>,
}

impl Thresholds {
    fn of(&self, signal: Signal) -> Option<f64> {
        let find = |wanted| self.volts.iter().rfind(|it| it.0 == wanted);
        find(Some(signal)).or(find(None)).map(|it| it.1)
    }
}

/// A trace, with the channels that it was mapped from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MappedTrace {
    /// The logic levels, for the time in which every channel in use has data.
    pub trace: Trace,
    /// The channels in use.
    pub probes: Vec<Probe>,
    /// The supply's voltage, if it is analogue and not inverted.
    pub supply: Option<SupplyVoltage>,
    /// What the user should know before trusting the trace, a sentence each.
    pub warnings: Vec<String>,
}

impl RawCapture {
    /// Gives the channels their signals, and turns the analogue ones into logic levels.
    pub fn signals(
        mut self,
        probes: &Probes,
        thresholds: &Thresholds,
    ) -> Result<MappedTrace, Error> {
        let (mut start, mut end) = (self.capture.start, self.capture.end);
        let (mut supply, mut warnings) = (None, Vec::new());
        for (signal, index) in probes.channels(&self.capture)? {
            let (channel, details) = (&mut self.capture.channels[index], &mut self.details[index]);
            let name = quoted(&channel.name);
            if let Some(fault) = details.fault.take() {
                return Err(fault);
            }
            let waveform = std::mem::take(&mut details.waveform);
            if channel.values.is_empty() && waveform.is_empty() {
                bail!("the channel {name} has no data");
            }
            start = start.max(details.data_from.unwrap_or(start));
            end = end.min(details.data_to.unwrap_or(end));
            if waveform.is_empty() || !signal.is_line() {
                details.check_gaps(&name, |[before, after]| before != after)?;
                continue;
            }
            let (low, high) = waveform.range();
            let range = format!("from {low:.2} to {high:.2} V");
            let Some(threshold) = thresholds.of(signal) else {
                let cause =
                    format!("the channel {name} is analogue, {range}, and has no threshold");
                return Err(Error::lacking_threshold((low + high) / 2.0, cause));
            };
            let hysteresis = thresholds.hysteresis;
            let hysteresis = hysteresis.unwrap_or_else(|| waveform.default_hysteresis(threshold));
            details.check_gaps(&name, |[before, after]| {
                before.min(after) <= threshold - hysteresis
                    && before.max(after) >= threshold + hysteresis
            })?;
            channel.values = waveform.to_logic(threshold, hysteresis);
            if channel.values.len() == 1 {
                warnings.push(format!(
                    "the channel {name} has no edge at {threshold} V: it runs {range}"
                ));
            }
            if signal == Signal::Supply && !probes.inverted.contains(&signal) {
                let levels = channel.values.clone();
                supply = Some(SupplyVoltage {
                    waveform,
                    threshold,
                    levels,
                });
            }
        }
        if start > end {
            bail!("the channels in use never have data at the same time");
        }
        let (mut trace, probes) = probes.trace(&self.capture)?;
        if (start, end) != (trace.start(), trace.end()) {
            if trace.edges().iter().any(|it| it.at <= start || it.at > end) {
                warnings.push("edges are left out where another channel has no data".into());
            }
            trace = trace.between(start, end);
        }
        Ok(MappedTrace {
            trace,
            probes,
            supply,
            warnings,
        })
    }
}
