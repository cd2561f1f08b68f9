// SPDX-License-Identifier: GPL-2.0-only

//! The values of `check`'s options.

use edp_check::{csv, Nanos, Signal, MILLISECOND};

pub fn signals_help() -> String {
    let names: Vec<_> = Signal::ALL.iter().map(|signal| signal.name()).collect();
    let rows: Vec<_> = names.chunks(8).map(|row| row.join(" ")).collect();
    format!("Signals:\n  {}", rows.join("\n  "))
}

fn signal(text: &str) -> Result<Signal, String> {
    Signal::labelled(text).ok_or_else(|| format!("that is no signal\n\n{}", signals_help()))
}

pub fn line(text: &str) -> Result<Signal, String> {
    let line = Some(signal(text)?).filter(|signal| signal.is_line());
    line.ok_or("that signal is a number, not a line".into())
}

/// `SIGNAL=CHANNEL`, or the reverse where that is the only reading.
pub fn mapping(text: &str) -> Result<(Signal, String), String> {
    let (left, right) = text.split_once('=').ok_or("write it like supply=D0")?;
    let (left, right) = (left.trim(), right.trim());
    match (Signal::named(left), Signal::named(right)) {
        (None, Some(signal)) => Ok((signal, left.into())),
        _ => Ok((signal(left)?, right.into())),
    }
}

pub fn millis(text: &str) -> Result<Nanos, &'static str> {
    let millis = text.parse::<f64>().ok().filter(|it| it.abs() < 1e12);
    let nanos = millis.map(|millis| (millis * MILLISECOND as f64).round() as Nanos);
    nanos.ok_or("it must be a number of milliseconds")
}

/// A longer filter could hide a real power cycle.
pub fn glitch(text: &str) -> Result<Nanos, &'static str> {
    let short = Some(millis(text)?).filter(|it| (0..=10 * MILLISECOND).contains(it));
    short.ok_or("it must be from 0 to 10 ms")
}

pub fn sample_rate(text: &str) -> Result<f64, &'static str> {
    csv::sample_rate(text).ok_or("write it like 1MHz, 500k or 20000")
}

pub fn time_unit(text: &str) -> Result<f64, &'static str> {
    csv::time_unit(text).ok_or("it must be s, ms, us or ns")
}

fn volts(text: &str) -> Option<f64> {
    let text = text.trim().trim_end_matches(['V', 'v']);
    let (digits, scale) = text.strip_suffix('m').map_or((text, 1.0), |it| (it, 1e-3));
    let volts = digits.trim().parse::<f64>().ok()? * scale;
    volts.is_finite().then_some(volts)
}

/// `VOLTS` or `SIGNAL=VOLTS`.
pub fn threshold(text: &str) -> Result<(Option<Signal>, f64), String> {
    let (signal, value) = match text.split_once('=') {
        Some((signal, value)) => (Some(line(signal)?), value),
        None => (None, text),
    };
    let volts = volts(value).ok_or("write it like 1.65, 900mV or supply=3")?;
    Ok((signal, volts))
}

pub fn hysteresis(text: &str) -> Result<f64, &'static str> {
    volts(text)
        .filter(|it| *it >= 0.0)
        .ok_or("write it like 0.2 or 200mV")
}
