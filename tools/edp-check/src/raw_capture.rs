// SPDX-License-Identifier: GPL-2.0-only

//! A capture together with its analogue samples and the gaps in its data.

use crate::{waveform::Waveform, Capture, Channel, Error, Nanos};

/// Rows with no data, across which a channel's value changes.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    /// The values before and after it.
    pub values: [f64; 2],
    /// The line after it.
    pub line: usize,
}

/// What a [`Channel`] has no field for.
#[derive(Clone, Debug, Default)]
pub(crate) struct ChannelDetails {
    /// Its samples. It is empty for a logic channel.
    pub waveform: Waveform,
    /// When its data begins, if that is after the file's start.
    pub data_from: Option<Nanos>,
    /// When its data ends, if that is before the file's end.
    pub data_to: Option<Nanos>,
    pub gaps: Vec<Gap>,
    /// Why it cannot be used. That matters only if it is given a signal.
    pub fault: Option<Error>,
}

/// A [`Capture`], with the volts of its analogue channels and the times that have no data.
#[derive(Clone, Debug, Default)]
pub struct RawCapture {
    pub(crate) capture: Capture,
    /// One for each channel.
    pub(crate) details: Vec<ChannelDetails>,
}

impl ChannelDetails {
    /// Fails if the channel has an edge where it has no data. `is_edge` judges a gap's two values.
    pub fn check_gaps(&self, name: &str, is_edge: impl Fn([f64; 2]) -> bool) -> Result<(), Error> {
        let Some(gap) = self.gaps.iter().find(|gap| is_edge(gap.values)) else {
            return Ok(());
        };
        let cause =
            format!("{name} changes while it has no data, so the time of that edge is unknown");
        Err(Error::new(cause).on_line(gap.line))
    }
}

impl RawCapture {
    pub(crate) fn add(&mut self, channel: Channel, details: ChannelDetails) {
        self.capture.channels.push(channel);
        self.details.push(details);
    }
}
