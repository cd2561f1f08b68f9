// SPDX-License-Identifier: GPL-2.0-only

//! Collects the samples of one column.

use super::cell::CellValue;
use crate::label::{key, split_bracket, voltage_unit};
use crate::raw_capture::{ChannelDetails, Gap};
use crate::{error::quoted, waveform::Waveform, Channel, Error, Nanos, RawCapture};
use std::ops::RangeInclusive;

/// The channels that a Saleae analyser can pack into one column.
const SALEAE_CHANNELS: RangeInclusive<u8> = 0..=15;

/// How a column's cells are written.
enum Encoding {
    /// A number, with the volts in one unit.
    Number(f64),
    /// One bit for each of several channels, from the lowest bit up.
    Packed { radix: u32, names: Vec<String> },
}

impl Encoding {
    fn new(label: &str, unit: Option<&String>) -> Self {
        let packed = |radix, prefix, numbers: RangeInclusive<u8>| {
            let names = numbers.map(|it| format!("{prefix}{it}")).collect();
            Self::Packed { radix, names }
        };
        // A mixed-signal oscilloscope packs a pod of eight lines as D7-D0 or D0-D7.
        let line = |text: &str| text.trim().strip_prefix('D')?.parse::<u8>().ok();
        let (left, right) = label.split_once('-').unwrap_or_default();
        match (key(label).as_str(), line(left), line(right)) {
            ("datahex", ..) => packed(16, "Channel ", SALEAE_CHANNELS),
            ("datadec", ..) => packed(10, "Channel ", SALEAE_CHANNELS),
            ("databin", ..) => packed(2, "Channel ", SALEAE_CHANNELS),
            (_, Some(a), Some(b)) if a.abs_diff(b) < 32 => packed(10, "D", a.min(b)..=a.max(b)),
            _ => {
                let in_label = split_bracket(label).map_or("", |it| it.1);
                let unit = unit.map_or(in_label.into(), |it| key(it));
                Self::Number(voltage_unit(&unit).unwrap_or(1.0))
            }
        }
    }

    fn decode(&self, cell: &str, delimiter: u8) -> CellValue {
        match *self {
            Self::Number(scale) => CellValue::of(cell, delimiter, scale),
            Self::Packed { radix: 10, .. } => match CellValue::of(cell, delimiter, 1.0) {
                CellValue::Number(it) if it < 0.0 || it.fract() != 0.0 => CellValue::Text,
                value => value,
            },
            Self::Packed { radix, .. } => {
                let prefix = if radix == 2 { "0b" } else { "0x" };
                let digits = cell.strip_prefix(prefix).unwrap_or(cell).replace(' ', "");
                // Only the lowest bits have channels, and those must survive the conversion.
                u64::from_str_radix(&digits, radix)
                    .map_or(CellValue::Text, |it| CellValue::Number((it as u32).into()))
            }
        }
    }
}

/// A column of samples, and what has been read of it.
pub(super) struct SampleColumn {
    pub index: usize,
    pub name: String,
    encoding: Encoding,
    details: ChannelDetails,
}

impl SampleColumn {
    /// `unit` is the column's cell in the row of units, if there is one.
    pub fn new(index: usize, label: &str, unit: Option<&String>) -> Self {
        Self {
            index,
            name: label.into(),
            encoding: Encoding::new(label, unit),
            details: ChannelDetails::default(),
        }
    }

    pub fn push(&mut self, at: Nanos, cell: &str, delimiter: u8, line: usize) -> Result<(), Error> {
        let details = &mut self.details;
        if details.fault.is_some() {
            return Ok(());
        }
        match self.encoding.decode(cell, delimiter) {
            CellValue::Number(number) => {
                // If the data seemed to have ended, that was a late start or a gap.
                match (details.data_to.take(), details.waveform.last()) {
                    (Some(_), None) => details.data_from = Some(at),
                    (Some(_), Some(last)) if last != number => {
                        let values = [last, number];
                        details.gaps.push(Gap { values, line });
                    }
                    _ => {}
                }
                details.waveform.push(at, number);
            }
            CellValue::NoData => _ = details.data_to.get_or_insert(at),
            CellValue::Text => {
                let error = Error::new(format!("the value {} is not a number", quoted(cell)));
                if !details.waveform.is_empty() {
                    return Err(error);
                }
                // A column that starts with text may hold notes, which do no harm unless it is used.
                details.fault = Some(error.on_line(line));
            }
        }
        Ok(())
    }

    /// Adds its channel to `raw`, or each of the channels that are packed into it.
    pub fn add_to(self, raw: &mut RawCapture) {
        let (name, mut details) = (self.name, self.details);
        let values = details.waveform.whole_numbers().unwrap_or_default();
        let Encoding::Packed { names, .. } = self.encoding else {
            if !values.is_empty() && values.iter().all(|it| it.1 <= 1) {
                details.waveform = Waveform::default();
            }
            return raw.add(Channel { name, values }, details);
        };
        details.waveform = Waveform::default();
        for (bit, name) in names.into_iter().enumerate() {
            let mut channel = Channel::new(name);
            for &(at, value) in &values {
                channel.push(at, (value >> bit) & 1);
            }
            let mut details = details.clone();
            for value in details.gaps.iter_mut().flat_map(|gap| &mut gap.values) {
                *value = ((*value as u64 >> bit) & 1) as f64;
            }
            raw.add(channel, details);
        }
    }
}
