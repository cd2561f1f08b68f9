// SPDX-License-Identifier: GPL-2.0-only

//! What the tests of the readers share.

use edp_check::{csv::Clock, Capture, Error, MappedTrace, Probes, RawCapture, Signal, Thresholds};
use std::fmt::Debug;

pub fn capture(text: &str) -> Result<Capture, Error> {
    Capture::read(text, Clock::default())
}

/// Reads a file whose analogue channels are 3.3 V logic.
pub fn mapped(text: &str, probes: &Probes, clock: Clock) -> Result<MappedTrace, Error> {
    let mut thresholds = Thresholds::default();
    thresholds.volts.push((None, 1.65));
    RawCapture::read(text.as_bytes(), clock)?.signals(probes, &thresholds)
}

/// The same for a file that gives its time base, and names its channels after their signals.
pub fn labelled(text: &str) -> Result<MappedTrace, Error> {
    mapped(text, &Probes::default(), Clock::default())
}

pub fn naming(channels: &[(Signal, &str)]) -> Probes {
    Probes {
        named: channels.iter().map(|it| (it.0, it.1.into())).collect(),
        ..Probes::default()
    }
}

#[track_caller]
pub fn message(result: Result<impl Debug, Error>) -> String {
    result.unwrap_err().to_string()
}
