// SPDX-License-Identifier: GPL-2.0-only

//! A recording as its file holds it, before its channels have a meaning.

use crate::{error::bail, Edge, Error, Nanos, Signal, Trace};

/// The largest time, about 36 years. It is small enough that no difference of two can overflow.
const MAX_TIME: i128 = 1 << 60;

/// A value, and the time from which it holds.
pub(crate) type Sample = (Nanos, u64);

/// One named column or variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Channel {
    /// The name in the file.
    pub name: String,
    /// Its first value and each change, in order of time.
    pub values: Vec<(Nanos, u64)>,
}

impl Channel {
    pub(crate) fn new(name: impl Into<String>) -> Self {
        let (name, values) = (name.into(), Vec::new());
        Self { name, values }
    }

    pub(crate) fn push(&mut self, at: Nanos, value: u64) {
        if self.values.last().is_none_or(|&(_, last)| last != value) {
            self.values.push((at, value));
        }
    }
}

/// Every channel of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Capture {
    /// The channels, in the file's order.
    pub channels: Vec<Channel>,
    /// The first time in the file.
    pub start: Nanos,
    /// The last time in the file.
    pub end: Nanos,
}

impl Capture {
    /// The trace of the channels that are named after a [`Signal`], the first of each name.
    pub fn to_trace(&self) -> Trace {
        let lines = Signal::ALL.iter().filter_map(|&signal| {
            let channel = self.channels.iter().find(|it| it.name == signal.name())?;
            Some((signal, channel.values.as_slice()))
        });
        self.merge(lines)
    }

    /// The trace of these signals over the time of the capture.
    pub(crate) fn merge<'a>(&self, signals: impl Iterator<Item = (Signal, &'a [Sample])>) -> Trace {
        let mut trace = Trace::new(self.start);
        let mut edges = Vec::new();
        for (signal, values) in signals {
            if let [(_, first), changes @ ..] = values {
                trace.declare(signal, *first);
                let edge = |&(at, value)| Edge { at, signal, value };
                edges.extend(changes.iter().map(edge));
            }
        }
        edges.sort_by_key(|edge| edge.at);
        for edge in edges {
            trace.record(edge.at, edge.signal, edge.value);
        }
        trace.extend_to(self.end);
        trace
    }
}

pub(crate) fn checked_time(nanos: i128) -> Result<Nanos, Error> {
    if !(-MAX_TIME..MAX_TIME).contains(&nanos) {
        bail!("the time is out of range");
    }
    Ok(nanos as Nanos)
}
