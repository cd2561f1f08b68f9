// SPDX-License-Identifier: GPL-2.0-only

//! Which channel of a capture carries which signal.

use crate::error::{bail, quoted};
use crate::label::{key, split_name};
use crate::{capture::Sample, pwm};
use crate::{Capture, Channel, Error, Missing, Nanos, Signal, Trace};
use std::collections::BTreeMap;

/// How the analyser was connected, as the user describes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Probes {
    /// Channels by name, or as `#1` for the first. An empty name leaves the signal out. The other
    /// signals are found by [`Signal::labelled`].
    pub named: Vec<(Signal, String)>,
    /// The lines that are active low.
    pub inverted: Vec<Signal>,
    /// Shorter pulses are the chatter of a slow edge, and are dropped. The PWM keeps them.
    pub glitch: Nanos,
}

/// One channel in use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    /// What it carries.
    pub signal: Signal,
    /// Its name in the file.
    pub channel: String,
    /// Whether it is active low.
    pub is_inverted: bool,
}

impl Probes {
    /// The trace that `capture` holds, and the channels that it came from.
    ///
    /// A PWM with no channel for its period is taken as the pin itself, and is measured.
    pub fn trace(&self, capture: &Capture) -> Result<(Trace, Vec<Probe>), Error> {
        let mut values = BTreeMap::new();
        let mut probes = Vec::new();
        for (signal, index) in self.channels(capture)? {
            let channel = &capture.channels[index];
            values.insert(signal, self.values(signal, channel)?);
            probes.push(Probe {
                signal,
                channel: channel.name.clone(),
                is_inverted: self.inverted.contains(&signal),
            });
        }
        let get = |signal| values.get(&signal).map(Vec::as_slice);
        if let (Some(pin), None) = (get(Signal::Pwm), get(Signal::PwmPeriod)) {
            let enable = get(Signal::BacklightEnable).or(get(Signal::DpcdEnable));
            values.extend(pwm::measure(pin, enable.unwrap_or_default(), capture));
        }
        let signals = values.iter().map(|(&signal, it)| (signal, it.as_slice()));
        Ok((capture.merge(signals), probes))
    }

    /// The index of each signal's channel. An error lists the file's channels.
    pub(crate) fn channels(&self, capture: &Capture) -> Result<BTreeMap<Signal, usize>, Error> {
        self.choose(&capture.channels).map_err(|cause| {
            let channels = list(&capture.channels);
            Error::lacking(
                Missing::Mapping,
                format!("{cause}; the file has {channels}"),
            )
        })
    }

    fn choose(&self, channels: &[Channel]) -> Result<BTreeMap<Signal, usize>, Error> {
        let mut chosen = BTreeMap::new();
        for (signal, name) in self.named.iter().filter(|(_, name)| !name.is_empty()) {
            chosen.insert(*signal, find(channels, name)?);
        }
        // A channel that is named after a signal and nothing else comes before "CH1 VDD".
        let readings: [fn(&str) -> &str; 2] = [|name| name, |name| split_name(name).1];
        for reading in readings {
            let earlier = chosen.clone();
            for (index, channel) in channels.iter().enumerate() {
                let is_open = |signal: &Signal| {
                    self.named.iter().all(|(named, _)| named != signal)
                        && earlier.iter().all(|it| it.0 != signal && *it.1 != index)
                };
                let Some(signal) = Signal::labelled(reading(&channel.name)).filter(is_open) else {
                    continue;
                };
                if let Some(other) = chosen.insert(signal, index) {
                    let (first, second) = (quoted(&channels[other].name), quoted(&channel.name));
                    bail!("both {first} and {second} could be {}", signal.name());
                }
            }
        }
        if chosen.is_empty() {
            bail!("no channel is named after a signal");
        }
        if let Some(signal) = self.inverted.iter().find(|it| !chosen.contains_key(it)) {
            bail!("{} is inverted, but has no channel", signal.name());
        }
        Ok(chosen)
    }

    /// A channel's values, inverted if it is active low, and without its glitches.
    fn values(&self, signal: Signal, channel: &Channel) -> Result<Vec<Sample>, Error> {
        let is_line = signal.is_line();
        if channel.values.is_empty() || (is_line && channel.values.iter().any(|it| it.1 > 1)) {
            let (channel, signal) = (quoted(&channel.name), signal.name());
            let wanted = if is_line { "0 and 1" } else { "whole numbers" };
            bail!("the channel {channel} is analogue, text or empty, but {signal} needs {wanted}");
        }
        let is_filtered = is_line && signal != Signal::Pwm;
        let is_inverted = is_line && self.inverted.contains(&signal);
        let mut kept = Channel::default();
        for (index, &(at, value)) in channel.values.iter().enumerate() {
            let next = channel.values.get(index + 1);
            let is_glitch = index > 0 && next.is_some_and(|next| next.0 - at < self.glitch);
            if !(is_filtered && is_glitch) {
                kept.push(at, value ^ u64::from(is_inverted));
            }
        }
        Ok(kept.values)
    }
}

/// The index of the channel that the user calls `name`.
fn find(channels: &[Channel], name: &str) -> Result<usize, Error> {
    let position = name.strip_prefix('#').map(str::parse::<usize>);
    let wanted = key(name);
    // The lowest rank is the best match.
    let rank = |(index, channel): (usize, &Channel)| {
        let (instrument, user) = split_name(&channel.name);
        match position {
            _ if channel.name == name => Some(0),
            Some(Ok(position)) => (position == index + 1).then_some(1),
            _ if key(&channel.name) == wanted => Some(1),
            _ if !wanted.is_empty() && [key(instrument), key(user)].contains(&wanted) => Some(2),
            _ => None,
        }
    };
    let ranks = Vec::from_iter(channels.iter().enumerate().map(rank));
    let Some(&best) = ranks.iter().flatten().min() else {
        bail!("there is no channel {}", quoted(name));
    };
    let found = Vec::from_iter((0..ranks.len()).filter(|&it| ranks[it] == Some(best)));
    let [only] = found[..] else {
        let name = quoted(name);
        bail!("several channels are called {name}, so give its number");
    };
    Ok(only)
}

fn list(channels: &[Channel]) -> String {
    const MOST: usize = 32;
    let numbered = channels.iter().zip(1..).take(MOST);
    let names = Vec::from_iter(numbered.map(|(it, n)| format!("#{n} {}", quoted(&it.name))));
    match channels.len() {
        0 => "no channels".into(),
        1..=MOST => names.join(", "),
        all => format!("{} and {} more", names.join(", "), all - MOST),
    }
}
