// SPDX-License-Identifier: GPL-2.0-only

//! Reads a recording as the command line describes it.

use super::values;
use crate::{
    input::TextStream,
    status::{CommandFailure, Result, Status},
};
use edp_check::{csv::Clock, MappedTrace, Missing, Nanos, Probes, RawCapture, Signal, Thresholds};
use std::path::Path;

#[derive(clap::Args)]
#[group(id = "recording")]
pub struct Args {
    /// The channel of a signal: its name, #1 for the first, or nothing to leave the signal out
    #[arg(long, short, value_name = "SIGNAL=CHANNEL", value_delimiter = ',', value_parser = values::mapping)]
    map: Vec<(Signal, String)>,

    /// A line that is active low
    #[arg(long, value_name = "SIGNAL", value_delimiter = ',', value_parser = values::line)]
    invert: Vec<Signal>,

    /// Where an analogue channel goes from low to high: one voltage for all, or SIGNAL=VOLTS
    #[arg(long, value_name = "VOLTS", value_delimiter = ',', allow_negative_numbers = true, value_parser = values::threshold)]
    threshold: Vec<(Option<Signal>, f64)>,

    /// How far beyond its threshold a channel must go to make an edge [default: 10% of its swing]
    #[arg(long, value_name = "VOLTS", requires = "threshold", value_parser = values::hysteresis)]
    hysteresis: Option<f64>,

    /// Drop pulses shorter than this on every line but the PWM, such as a slow supply's chatter
    #[arg(long, value_name = "MS", default_value = "0", value_parser = values::glitch)]
    glitch: Nanos,

    /// The sample rate of a CSV file that gives none, such as 1MHz
    #[arg(long, value_name = "RATE", value_parser = values::sample_rate)]
    sample_rate: Option<f64>,

    /// The unit of a CSV time column that gives none: s, ms, us or ns
    #[arg(long, value_name = "UNIT", value_parser = values::time_unit)]
    time_unit: Option<f64>,
}

pub fn read(path: &Path, args: &Args) -> Result<MappedTrace> {
    let mut input = TextStream::open(path)?;
    let name = input.name.clone();
    if let Some(kind) = binary_kind(&input) {
        let cause = format!("{name} is {kind}; export it as VCD or CSV");
        return Err(Status::BadInput.because(cause));
    }
    let clock = Clock {
        rate_hz: args.sample_rate,
        unit_ns: args.time_unit,
    };
    let probes = Probes {
        named: args.map.clone(),
        inverted: args.invert.clone(),
        glitch: args.glitch,
    };
    let mut thresholds = Thresholds::default();
    (thresholds.volts, thresholds.hysteresis) = (args.threshold.clone(), args.hysteresis);
    let raw = RawCapture::read(&mut input, clock);
    input.finish()?;
    let mapped = raw.and_then(|it| it.signals(&probes, &thresholds));
    mapped.map_err(|error| failure(&name, &error))
}

/// What a file is, if it is not text.
fn binary_kind(input: &TextStream) -> Option<&'static str> {
    match input.start() {
        [b'P', b'K', 3, 4, ..] => Some("in an analyser's or a spreadsheet's own format"),
        [0x1f, 0x8b, ..] => Some("compressed"),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => Some("a picture"),
        start if start.starts_with(b"<SALEAE>") => Some("in Saleae's own binary format"),
        _ if input.is_binary() => Some("in a binary format, or is damaged: it has NUL bytes"),
        _ => None,
    }
}

fn failure(name: &str, error: &edp_check::Error) -> CommandFailure {
    let option = match (error.missing(), error.suggested_threshold()) {
        (Some(Missing::SampleRate), _) => "--sample-rate 1MHz".into(),
        (Some(Missing::TimeUnit), _) => "--time-unit s".into(),
        (Some(Missing::Mapping), _) => "--map 'supply=#1,hpd=#2'".into(),
        (None, Some(volts)) => format!("--threshold {volts}"),
        (None, None) => return Status::BadInput.because(format_args!("{name}: {error}")),
    };
    Status::Incomplete.because(format!("{name}: {error}. Use an option such as {option}"))
}
