// SPDX-License-Identifier: GPL-2.0-only

//! The rates that an EDID says its panel can take.

use super::mode::EdidMode;
use std::ops::RangeInclusive;

/// The display range limits (E-EDID table 3.26).
#[derive(Clone, Debug)]
pub struct Ranges {
    refresh_hz: RangeInclusive<u32>,
    line_khz: RangeInclusive<u32>,
    max_clock_mhz: u32,
}

impl Ranges {
    pub fn new(offsets: u8, limits: &[u8]) -> Option<Self> {
        let limits: &[u8; 5] = limits.first_chunk()?;
        let rate = |at: usize| u32::from(limits[at]) + 255 * u32::from((offsets >> at) & 1);
        Some(Self {
            refresh_hz: rate(0)..=rate(1),
            line_khz: rate(2)..=rate(3),
            max_clock_mhz: u32::from(limits[4]) * 10,
        })
    }

    /// How `mode` falls outside them, if it does.
    pub fn problem(&self, mode: &EdidMode) -> Option<String> {
        let line_khz = f64::from(mode.clock_khz) / f64::from(mode.axes?[0].total());
        // The limits are whole numbers, which makers round either way.
        let outside = |value: f64, range: &RangeInclusive<u32>, unit: &str| {
            let (low, high) = (*range.start(), *range.end());
            (high > 0 && (value.ceil() < low.into() || value.floor() > high.into()))
                .then(|| format!("{value:.1} {unit} is outside {low} to {high}"))
        };
        let clock_mhz = f64::from(mode.clock_khz) / 1e3;
        let faults = [
            outside(mode.refresh_hz, &self.refresh_hz, "Hz"),
            outside(line_khz, &self.line_khz, "kHz"),
            outside(clock_mhz, &(0..=self.max_clock_mhz), "MHz"),
        ];
        let faults = Vec::from_iter(faults.into_iter().flatten()).join("; ");
        (!faults.is_empty()).then(|| format!("the range limits exclude {mode}: {faults}"))
    }
}
