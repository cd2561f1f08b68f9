// SPDX-License-Identifier: GPL-2.0-only

//! Value change dumps (IEEE 1364, section 18).

mod read;

pub use read::read;
pub(crate) use read::read_stream;

use crate::{Signal, Trace};
use std::io;
use vcd::{IdCode, SimulationCommand, TimescaleUnit, Value, Writer};

/// Writes `trace` in nanoseconds. VCD has no negative times, so such a trace is moved to zero.
pub fn write(trace: &Trace, out: impl io::Write) -> io::Result<()> {
    let mut writer = Writer::new(out);
    writer.timescale(1, TimescaleUnit::NS)?;
    writer.add_module("panel")?;
    let mut codes = [IdCode::FIRST; Signal::ALL.len()];
    for signal in trace.signals() {
        let bits = if signal.is_line() { 1 } else { u64::BITS };
        codes[signal as usize] = writer.add_wire(bits, signal.name())?;
    }
    writer.upscope()?;
    writer.enddefinitions()?;

    let change = |writer: &mut Writer<_>, signal: Signal, value: u64| {
        let code = codes[signal as usize];
        if signal.is_line() {
            return writer.change_scalar(code, value != 0);
        }
        let bits = (0..=value.checked_ilog2().unwrap_or(0)).rev();
        writer.change_vector(code, bits.map(|bit| Value::from((value >> bit) & 1 != 0)))
    };
    let origin = trace.start().min(0);
    let mut now = trace.start();
    writer.timestamp(now.abs_diff(origin))?;
    writer.begin(SimulationCommand::Dumpvars)?;
    for signal in trace.signals() {
        let level = trace.initial().get(signal).unwrap_or(0);
        change(&mut writer, signal, level)?;
    }
    writer.end()?;
    for edge in trace.edges() {
        if edge.at != now {
            now = edge.at;
            writer.timestamp(now.abs_diff(origin))?;
        }
        change(&mut writer, edge.signal, edge.value)?;
    }
    if trace.end() != now {
        writer.timestamp(trace.end().abs_diff(origin))?;
    }
    writer.flush()
}
