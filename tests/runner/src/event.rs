// SPDX-License-Identifier: GPL-2.0-only

//! The lines of the bench's trace.

use anyhow::{bail, Context, Result};
use edp_check::{Nanos, Signal};
use std::fmt;

/// One line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BenchEvent {
    /// The guest's boot time.
    pub at: Nanos,
    /// Which panel.
    pub port: usize,
    /// What happened.
    pub kind: EventKind,
}

/// What the bench records. A result is a count or a negative errno.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EventKind {
    /// A signal's first level.
    Level(Signal, u64),
    /// A signal's change.
    Edge(Signal, u64),
    /// A script's `mark`, or `asleep`, `awake`, `frozen`, `thawed`, `restored`, `shutdown`,
    /// `halted` or `end`.
    Mark(String),
    /// The start of `commit`, `prepare`, `enable`, `disable`, `unprepare`, `modes`, `get_modes` or
    /// `wait_hpd`.
    Enter(String),
    /// The end of one of those, with its result.
    Return(String, i64),
    /// The panel driver's probe has succeeded.
    Bound,
    /// A read of the HPD line.
    HpdRead,
    /// An AUX transaction.
    Aux(Transfer),
    /// A transfer on the plain I2C bus, with its result.
    Ddc(i64),
    /// The last byte of this EDID block was read.
    EdidBlock(usize),
    /// The panel took these bytes at this DPCD address.
    DpcdWrite(u32, Vec<u8>),
    /// A fault that `fail` asked for has struck, or `brown_out`, `under_voltage` or
    /// `regulator_fail` has run.
    Fault(String),
    /// A command failed with this errno.
    Error(i64, String),
    /// The controller resumed (true) or suspended. For a real bridge, its chip's power changed.
    ControllerPower(bool),
    /// The line of the supply's parent changed.
    ParentSupply(bool),
    /// The follower was told `prepared`, `enabled`, `disabling` or `unpreparing`.
    Follower(String),
    /// EL_ON3 rose with no power cycle since it fell, so the OLED does not light.
    OledStaysDark,
    /// What `link_status` found: whether the connector's link is good.
    LinkStatus(bool),
    /// What `modes` or `get_modes` found.
    Modes(Listing),
}

/// One AUX transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// Whether it goes to DPCD, and not to I2C.
    pub is_native: bool,
    /// Whether it reads.
    pub is_read: bool,
    /// The DPCD or I2C address.
    pub address: u32,
    /// The bytes moved, or a negative errno.
    pub result: i64,
}

/// A connector's modes, and what else it says of the panel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    /// The width and height.
    pub size_mm: (u32, u32),
    /// Bits per colour, or 0.
    pub bpc: u32,
    /// `enum drm_panel_orientation`: -1 unknown, 0 normal, 1 upside down, 2 left up, 3 right up.
    pub orientation: i32,
    /// The modes, in the connector's order.
    pub modes: Vec<DrmMode>,
}

/// A `drm_display_mode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DrmMode {
    /// The pixel clock.
    pub clock_khz: u32,
    /// Display, sync start, sync end and total, in pixels.
    pub horizontal: [u32; 4],
    /// The same in lines.
    pub vertical: [u32; 4],
    /// `DRM_MODE_FLAG_*`.
    pub flags: u32,
    /// Whether it is marked preferred.
    pub is_preferred: bool,
}

impl DrmMode {
    /// The visible width and height.
    pub fn pixels(&self) -> (u32, u32) {
        (self.horizontal[0], self.vertical[0])
    }

    /// The frame rate, to the nearest hertz.
    pub fn refresh_hz(&self) -> u32 {
        let frame = f64::from(self.horizontal[3]) * f64::from(self.vertical[3]);
        (f64::from(self.clock_khz) * 1e3 / frame).round() as u32
    }
}

impl fmt::Display for DrmMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((width, height), rate) = (self.pixels(), self.refresh_hz());
        let clock = f64::from(self.clock_khz) / 1e3;
        let note = if self.is_preferred { ", preferred" } else { "" };
        write!(f, "{width}x{height} at {rate} Hz ({clock} MHz{note})")
    }
}

fn signal(name: &str) -> Result<Signal> {
    Signal::named(name).context("no such signal")
}

fn hex_number(word: &str) -> Result<u32> {
    Ok(u32::from_str_radix(word.trim_start_matches("0x"), 16)?)
}

fn mode(words: &[&str]) -> Result<DrmMode> {
    let numbers: Result<Vec<u32>, _> = words.iter().map(|it| it.parse()).collect();
    let [clock_khz, h0, h1, h2, h3, v0, v1, v2, v3, flags, preferred] = numbers?[..] else {
        bail!("a mode has 11 numbers");
    };
    Ok(DrmMode {
        clock_khz,
        horizontal: [h0, h1, h2, h3],
        vertical: [v0, v1, v2, v3],
        flags,
        is_preferred: preferred != 0,
    })
}

fn kind(words: &[&str]) -> Result<EventKind> {
    Ok(match *words {
        ["level", name, value] => EventKind::Level(signal(name)?, value.parse()?),
        ["edge", name, value] => EventKind::Edge(signal(name)?, value.parse()?),
        ["mark", name] => EventKind::Mark(name.into()),
        ["enter", name, ..] => EventKind::Enter(name.into()),
        ["return", name, result] => EventKind::Return(name.into(), result.parse()?),
        ["bound"] => EventKind::Bound,
        ["controller_power", on] => EventKind::ControllerPower(on == "1"),
        ["parent_supply", on] => EventKind::ParentSupply(on == "1"),
        ["follower", callback] => EventKind::Follower(callback.into()),
        ["oled_stays_dark"] => EventKind::OledStaysDark,
        ["link_status", status] => EventKind::LinkStatus(status == "good"),
        ["hpd_read"] => EventKind::HpdRead,
        ["aux", channel, direction, address, result] => EventKind::Aux(Transfer {
            is_native: channel == "native",
            is_read: direction == "read",
            address: hex_number(address)?,
            result: result.parse()?,
        }),
        ["ddc", result] => EventKind::Ddc(result.parse()?),
        ["edid_block", index] => EventKind::EdidBlock(index.parse()?),
        ["dpcd_write", address, bytes] => {
            EventKind::DpcdWrite(hex_number(address)?, hex::decode(bytes)?)
        }
        ["fault", name] => EventKind::Fault(name.into()),
        ["error", errno, ref command @ ..] => EventKind::Error(errno.parse()?, command.join(" ")),
        ["connector", width, height, bpc, orientation] => EventKind::Modes(Listing {
            size_mm: (width.parse()?, height.parse()?),
            bpc: bpc.parse()?,
            orientation: orientation.parse()?,
            modes: Vec::new(),
        }),
        _ => bail!("no such event"),
    })
}

fn add_line(events: &mut Vec<BenchEvent>, line: &str) -> Result<()> {
    let words: Vec<_> = line.split(' ').collect();
    match (&words[..], events.last_mut().map(|it| &mut it.kind)) {
        ([_, _, "mode", numbers @ ..], Some(EventKind::Modes(listing))) => {
            listing.modes.push(mode(numbers)?);
        }
        ([at, port, rest @ ..], _) => events.push(BenchEvent {
            at: at.parse()?,
            port: port.parse()?,
            kind: kind(rest)?,
        }),
        _ => bail!("no time and port"),
    }
    Ok(())
}

/// Reads a whole trace.
pub(crate) fn parse(trace: &str) -> Result<Vec<BenchEvent>> {
    let mut events = Vec::new();
    for (line, number) in trace.lines().zip(1..) {
        let added = add_line(&mut events, line);
        added.with_context(|| format!("line {number} of the trace, {line:?}"))?;
    }
    Ok(events)
}

/// The former name of [`BenchEvent`].
#[deprecated(note = "use `BenchEvent`")]
pub type Event = BenchEvent;

/// The former name of [`EventKind`].
#[deprecated(note = "use `EventKind`")]
pub type Kind = EventKind;

/// The former name of [`DrmMode`].
#[deprecated(note = "use `DrmMode`")]
pub type Mode = DrmMode;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_is_not_understood_is_named() {
        for line in [
            "5 0 edge suply 1",
            "5 0 mode 1",
            "5 0 edge hpd",
            "x 0 bound",
            "",
        ] {
            let error = parse(&format!("1 0 bound\n{line}\n")).unwrap_err();
            assert!(error.to_string().starts_with("line 2 "), "{error}");
        }
    }
}
