// SPDX-License-Identifier: GPL-2.0-only

//! `struct drm_display_mode` and `struct display_timing` in our table's terms.

use crate::initialiser::{Fields, Value};
use anyhow::{ensure, Context, Result};
use edp::mode::{Axis, Mode, ModeRange, Polarity};

/// The polarities, horizontal first. `names` has each direction's positive and negative flag.
fn polarities(fields: &Fields, names: [[&str; 2]; 2]) -> Result<[Polarity; 2]> {
    let flags = fields.get("flags").map(Value::words).unwrap_or_default();
    for flag in &flags {
        let is_known = *flag == "|" || names.as_flattened().contains(flag);
        ensure!(is_known, "unknown flag {}", flag.escape_debug());
    }
    Ok(names.map(|[positive, negative]| {
        if flags.contains(&positive) {
            Polarity::Positive
        } else if flags.contains(&negative) {
            Polarity::Negative
        } else {
            Polarity::Unstated
        }
    }))
}

pub fn mode(value: Value) -> Result<Mode> {
    const LINE: [&str; 4] = ["hdisplay", "hsync_start", "hsync_end", "htotal"];
    const FRAME: [&str; 4] = ["vdisplay", "vsync_start", "vsync_end", "vtotal"];
    const FLAGS: [[&str; 2]; 2] = [
        ["DRM_MODE_FLAG_PHSYNC", "DRM_MODE_FLAG_NHSYNC"],
        ["DRM_MODE_FLAG_PVSYNC", "DRM_MODE_FLAG_NVSYNC"],
    ];
    let fields = value.fields(&[&LINE[..], &FRAME, &["clock", "flags"]].concat())?;
    let axis = |names: [&str; 4], polarity| {
        let (mut parts, mut previous) = ([0; 4], 0);
        for (part, name) in parts.iter_mut().zip(names) {
            let edge: u16 = fields.number(name)?;
            let length = edge.checked_sub(previous);
            *part = length.with_context(|| format!(".{name} is too small"))?;
            previous = edge;
        }
        anyhow::Ok(Axis::new(parts, polarity))
    };
    let [line, frame] = polarities(&fields, FLAGS)?;
    let clock_hz = fields.number::<u32>("clock")?.checked_mul(1000);
    Ok(Mode::new(
        clock_hz.context(".clock is too large")?,
        axis(LINE, line)?,
        axis(FRAME, frame)?,
    ))
}

pub fn range(value: Value) -> Result<ModeRange> {
    const LINE: [&str; 4] = ["hactive", "hfront_porch", "hsync_len", "hback_porch"];
    const FRAME: [&str; 4] = ["vactive", "vfront_porch", "vsync_len", "vback_porch"];
    const FLAGS: [[&str; 2]; 2] = [
        ["DISPLAY_FLAGS_HSYNC_HIGH", "DISPLAY_FLAGS_HSYNC_LOW"],
        ["DISPLAY_FLAGS_VSYNC_HIGH", "DISPLAY_FLAGS_VSYNC_LOW"],
    ];
    let fields = value.fields(&[&LINE[..], &FRAME, &["pixelclock", "flags"]].concat())?;
    let [line, frame] = polarities(&fields, FLAGS)?;
    let column = |index: usize| {
        let cell = |name| {
            let cell = fields.require(name)?.items()?.get(index).copied();
            cell.with_context(|| format!(".{name} needs three values"))
        };
        let axis = |names: [&'static str; 4], polarity| {
            let [a, b, c, d] = names.map(|name| cell(name)?.number());
            anyhow::Ok(Axis::new([a?, b?, c?, d?], polarity))
        };
        let clock_hz = cell("pixelclock")?.number()?;
        anyhow::Ok(Mode::new(clock_hz, axis(LINE, line)?, axis(FRAME, frame)?))
    };
    Ok(ModeRange {
        min: column(0)?,
        typical: column(1)?,
        max: column(2)?,
    })
}
