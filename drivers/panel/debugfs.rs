// SPDX-License-Identifier: GPL-2.0-only

//! The files in the connector's `panel` folder.

use super::{device::PanelDevice, time};
use crate::{
    abstractions::{debugfs::Attribute, edp_backlight::Capabilities},
    edp::{
        limits::{Figure, Limits},
        panel::Technology,
        time::Nanos,
    },
};
use kernel::{
    fmt::{self, Formatter},
    prelude::*,
};

static ATTRIBUTES: [Attribute<PanelDevice>; 5] = [
    Attribute {
        name: c"self_test",
        show: self_test,
        store: Some(set_self_test),
    },
    Attribute {
        name: c"detected_panel",
        show: detected_panel,
        store: None,
    },
    Attribute {
        name: c"limits",
        show: limits,
        store: None,
    },
    Attribute {
        name: c"intervals",
        show: intervals,
        store: None,
    },
    Attribute {
        name: c"backlight",
        show: backlight,
        store: None,
    },
];

pub(super) fn attributes(has_self_test: bool) -> &'static [Attribute<PanelDevice>] {
    &ATTRIBUTES[usize::from(!has_self_test)..]
}

/// Writes `key: value`, or `key: -`.
fn row(f: &mut Formatter<'_>, key: &str, value: Option<impl fmt::Display>) -> fmt::Result {
    match value {
        Some(value) => f.write_fmt(fmt!("{}: {}\n", key, value)),
        None => f.write_fmt(fmt!("{}: -\n", key)),
    }
}

/// Writes a row in milliseconds, to the microsecond.
fn time_row(f: &mut Formatter<'_>, key: &str, span: Option<Nanos>) -> fmt::Result {
    let Some(span) = span.map(time::delta) else {
        return row(f, key, None::<&str>);
    };
    let micros = span.rem_nanos(1_000_000).as_nanos() as u32 / 1000;
    // Printing a 64-bit number divides it, and on 32-bit ARM the kernel's `core` then panics.
    let millis = u32::try_from(span.as_millis()).unwrap_or(u32::MAX);
    f.write_fmt(fmt!("{}: {}.{:03}\n", key, millis, micros))
}

/// The same words as panel-edp's file of this name.
fn detected_panel(panel: &PanelDevice, f: &mut Formatter<'_>) -> fmt::Result {
    let identity = panel.state.lock().identity;
    let name = match identity.panel {
        _ if !identity.is_generic => "HARDCODED",
        Some(panel) => panel.name,
        None => "UNKNOWN",
    };
    f.write_fmt(fmt!("{}\n", name))
}

fn limits(panel: &PanelDevice, f: &mut Formatter<'_>) -> fmt::Result {
    // Writing allocates, which must not keep the end of a hold waiting for the lock.
    let (identity, timings, hold) = {
        let state = panel.state.lock();
        let hold = state.sequencer.waits().hold();
        (state.identity, state.timings.clone(), hold)
    };
    row(f, "panel", identity.panel.map(|it| it.name))?;
    row(f, "id", identity.id)?;
    let technology = match identity.technology() {
        Technology::Lcd => "lcd",
        Technology::Oled { .. } => "oled",
    };
    let is_known = !identity.is_pending();
    row(f, "technology", is_known.then_some(technology))?;
    match identity.panel {
        Some(known) => f.write_fmt(fmt!("source: {}", known.details.source))?,
        None => f.write_str("source: cautious defaults")?,
    }
    f.write_str(if timings.is_overridden() {
        ", module option\n"
    } else {
        "\n"
    })?;

    let in_force = timings.limits.strictest(&Limits {
        hpd_reliable: panel.node.delays.hpd_reliable,
        t3_max: panel.node.delays.hpd_absent,
        ..Limits::NONE
    });
    for &figure in Figure::ALL {
        row(f, figure.name(), in_force.get(figure).map(|it| it.0))?;
    }
    time_row(f, "hold", hold)
}

fn intervals(panel: &PanelDevice, f: &mut Formatter<'_>) -> fmt::Result {
    let last = panel.state.lock().sequencer.intervals();
    let rows = [
        ("t3", last.t3),
        ("t8", last.t8),
        ("power_to_light", last.power_to_light),
        ("hpd_to_light", last.hpd_to_light),
        ("t9", last.t9),
        ("t10", last.t10),
        ("off_time", last.off_time),
    ];
    rows.into_iter()
        .try_for_each(|(key, span)| time_row(f, key, span))
}

fn backlight(panel: &PanelDevice, f: &mut Formatter<'_>) -> fmt::Result {
    let mut state = panel.state.lock();
    let backlight = &state.sequencer.hardware().backlight;
    row(f, "path", Some(backlight.path()))?;
    row(f, "device", backlight.device_name())?;
    let capabilities = backlight.capabilities();
    f.write_str("dpcd:")?;
    for byte in capabilities.iter().flat_map(Capabilities::bytes) {
        f.write_fmt(fmt!(" {:02x}", *byte))?;
    }
    f.write_str(if capabilities.is_some() { "\n" } else { " -\n" })?;
    for (key, has) in [
        ("dpcd_enable", Capabilities::has_enable as fn(&_) -> bool),
        ("dpcd_level", Capabilities::has_level),
        ("dpcd_luminance", Capabilities::has_luminance),
        ("pwm_pin", Capabilities::has_pwm_pin),
    ] {
        let word = |capabilities| if has(capabilities) { "yes" } else { "no" };
        row(f, key, capabilities.as_ref().map(word))?;
    }
    row(f, "cause", backlight.cause())
}

fn self_test(panel: &PanelDevice, f: &mut Formatter<'_>) -> fmt::Result {
    let mut state = panel.state.lock();
    let is_on = state.sequencer.hardware().feature_pins.self_test() == Some(true);
    f.write_str(if is_on { "1\n" } else { "0\n" })
}

fn set_self_test(panel: &PanelDevice, on: bool) -> Result {
    let mut state = panel.state.lock();
    state.sequencer.hardware().feature_pins.set_self_test(on)
}
