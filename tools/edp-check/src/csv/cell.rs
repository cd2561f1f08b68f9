// SPDX-License-Identifier: GPL-2.0-only

//! What one cell can hold: a number with or without its unit, a unit alone, or no data.

use crate::label::voltage_unit;
use jiff::{tz::Offset, Timestamp};

pub(super) const NANOS_PER_SECOND: f64 = 1e9;

/// Oscilloscopes write 9.9e37, the SCPI standard's infinity, for a sample that is off the screen.
const OVER_RANGE: f64 = 9e37;

/// The hertz in `24 MHz`, `500k`, `1GSa/s`, `1000` or the like.
pub fn sample_rate(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let (digits, unit) = split_unit(&text);
    let units = ["hz", "sa/s", "s/s", "sps"];
    let prefix = units.iter().find_map(|it| unit.strip_suffix(it));
    let scale = match prefix.unwrap_or(unit) {
        "" => 1.0,
        "k" => 1e3,
        "m" => 1e6,
        "g" => 1e9,
        _ => return None,
    };
    let rate = digits.parse::<f64>().ok()? * scale;
    (rate.is_finite() && rate > 0.0).then_some(rate)
}

/// The nanoseconds in `ms`, `microseconds` or the like.
pub fn time_unit(name: &str) -> Option<f64> {
    match name.to_lowercase().as_str() {
        "s" | "sec" | "second" | "seconds" => Some(NANOS_PER_SECOND),
        "ms" | "milliseconds" => Some(1e6),
        "us" | "\u{b5}s" | "\u{3bc}s" | "microseconds" => Some(1e3),
        "ns" | "nanoseconds" => Some(1.0),
        "ps" | "picoseconds" => Some(1e-3),
        _ => None,
    }
}

/// A cell without its padding and quotes.
pub(super) fn trim(cell: &str) -> &str {
    cell.trim_matches([' ', '\t', '\r', '\n', '"', '\''])
}

/// The digits of `1.5 ms`, and its unit.
fn split_unit(cell: &str) -> (&str, &str) {
    let digits = cell.trim_end_matches(|it: char| it.is_alphabetic() || it == '/');
    (digits.trim_end(), &cell[digits.len()..])
}

/// A finite number and its unit, which may be empty.
///
/// Where the delimiter is not a comma, a comma may be the decimal mark. Ikalogic puts a space after
/// every three digits.
pub(super) fn quantity(cell: &str, delimiter: u8) -> Option<(f64, &str)> {
    if let Ok(number) = cell.parse::<f64>() {
        return number.is_finite().then_some((number, ""));
    }
    let (digits, unit) = split_unit(cell);
    let mut groups = digits.split(' ').skip(1);
    if !groups.all(|it| it.split(['.', ',']).next().is_some_and(|it| it.len() == 3)) {
        return None;
    }
    let mut digits = digits.replace(' ', "").replace('\u{2212}', "-");
    if delimiter != b',' {
        digits = digits.replacen(',', ".", 1);
    }
    let number: f64 = digits.parse().ok()?;
    number.is_finite().then_some((number, unit))
}

/// The nanoseconds in `1.5 ms`, or in a number of seconds.
pub(super) fn duration(cell: &str, delimiter: u8) -> Option<f64> {
    match quantity(cell, delimiter)? {
        (number, "") => Some(number * NANOS_PER_SECOND),
        (number, unit) => Some(number * time_unit(unit)?),
    }
}

/// The nanoseconds since 1970 in `2025-03-04T12:34:56.123456789+00:00`, as Logic 2 writes it.
pub(super) fn date(cell: &str) -> Option<i128> {
    let time = match cell.parse::<Timestamp>() {
        Ok(time) => time,
        Err(_) => Offset::UTC.to_timestamp(cell.parse().ok()?).ok()?,
    };
    cell.contains(':').then(|| time.as_nanosecond())
}

/// Whether a cell could stand in a time column.
pub(super) fn is_time(cell: &str, delimiter: u8) -> bool {
    duration(cell, delimiter).is_some() || date(cell).is_some()
}

/// What a channel's cell holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CellValue {
    Number(f64),
    /// The instrument has no sample here. Saleae writes `X`, and Keysight leaves the cell empty.
    NoData,
    Text,
}

impl CellValue {
    /// `scale` is the volts in one unit of the column, for a cell that names no unit.
    pub fn of(cell: &str, delimiter: u8, scale: f64) -> Self {
        match cell {
            "0" => return Self::Number(0.0),
            "1" => return Self::Number(scale),
            "" | "X" | "x" => return Self::NoData,
            _ => {}
        }
        match quantity(cell, delimiter) {
            Some((number, _)) if number.abs() >= OVER_RANGE => Self::NoData,
            Some((number, "")) => Self::Number(number * scale),
            Some((number, unit)) => {
                voltage_unit(unit).map_or(Self::Text, |it| Self::Number(number * it))
            }
            // Tektronix writes inf for a clipped sample.
            None if cell.parse::<f64>().is_ok() => Self::NoData,
            None => Self::Text,
        }
    }
}
