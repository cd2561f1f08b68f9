// SPDX-License-Identifier: GPL-2.0-only

//! The instrument's settings, as a file gives them before or beside its samples.

use super::cell::{self, trim, NANOS_PER_SECOND};
use crate::label::key;

/// What the comments and the preamble say.
#[derive(Default)]
pub(super) struct InstrumentSettings {
    pub is_sigrok: bool,
    /// The time between two samples.
    pub interval_ns: Option<f64>,
    /// The time of the first sample.
    pub start_ns: Option<f64>,
    /// The unit of the horizontal axis, as it is written.
    pub horizontal_unit: Option<String>,
    /// The channels' names, in order.
    pub channels: Vec<String>,
    /// Tektronix's row of the names that the user gave to the channels.
    pub user_labels: Vec<String>,
}

impl InstrumentSettings {
    /// Takes in a comment without its mark, such as sigrok's `Samplerate: 1 MHz`.
    pub fn add_comment(&mut self, comment: &str) {
        self.is_sigrok |= comment.contains("libsigrok");
        let (name, value) = comment.split_once([':', '=']).unwrap_or_default();
        let value = value.trim_matches([' ', '\t', '\r', '\n', ',', ';', '"']);
        if key(name).starts_with("channels") && value.parse::<u32>().is_err() {
            let names = value.split([',', ';', '\t']).map(trim);
            self.channels = names.map(String::from).collect();
        } else {
            self.set(name, value, b',');
        }
    }

    /// Takes in a row of the preamble: a name, and then a value for each channel.
    pub fn add_row(&mut self, cells: &[String], delimiter: u8) {
        let Some((name, values)) = cells.split_first() else {
            return;
        };
        let filled = values.iter().filter(|it| !it.is_empty());
        let first = filled.clone().next();
        match key(name).as_str() {
            "source" | "channel" => self
                .channels
                .extend(filled.filter(|it| *it != name).cloned()),
            "label" | "labels" if first.is_some() => self.user_labels = cells.to_vec(),
            _ => {
                if let Some(value) = first {
                    // Siglent writes "CH1:1e-6" for a value of one channel.
                    self.set(name, value.rsplit(':').next().unwrap_or(value), delimiter);
                } else if let Some((name, value)) = name.split_once([':', '=']) {
                    self.set(name, value.trim(), delimiter);
                }
            }
        }
    }

    /// Takes in one setting. Those that have no bearing on time are dropped.
    pub fn set(&mut self, name: &str, value: &str, delimiter: u8) {
        match key(name).as_str() {
            "samplerate" | "samplingrate" => {
                let point = if delimiter == b',' { "," } else { "." };
                if let Some(rate) = cell::sample_rate(&value.replace(',', point)) {
                    self.interval_ns = Some(NANOS_PER_SECOND / rate);
                }
            }
            "sampleinterval" | "sampleperiod" | "samplingperiod" | "increment" | "tinc"
            | "xinc" | "xincrement" => {
                let interval = cell::duration(value, delimiter).filter(|it| *it > 0.0);
                self.interval_ns = interval.or(self.interval_ns);
            }
            "start" | "t0" | "xorg" | "xorigin" => self.start_ns = cell::duration(value, delimiter),
            "horizontalunit" | "horizontalunits" | "xunit" | "xunits" => {
                self.horizontal_unit = Some(value.into());
            }
            _ => {}
        }
    }
}
