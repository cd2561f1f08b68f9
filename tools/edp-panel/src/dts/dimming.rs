// SPDX-License-Identifier: GPL-2.0-only

//! The PWM period and the brightness levels that keep a panel's limits.

use super::target::TargetPanel;
use crate::{
    limits::percent,
    status::{Result, Status},
    terminal,
};
use edp::{
    backlight::{frequency, scale},
    panel::Details,
    table,
    units::{Hertz, Permille},
};

/// Every datasheet in the table allows this, and it is too fast to show bands.
const USUAL_FREQUENCY: u32 = 1000;

/// `brightness-levels` has this many segments, and the kernel interpolates as many steps in each.
pub const SEGMENTS: u32 = 16;

/// Three quarters of the way up, which is about half the light.
pub const DEFAULT_LEVEL: u32 = SEGMENTS * SEGMENTS * 3 / 4;

const FULL_SCALE: u32 = 65_535;

/// The period nearest to the `wanted` frequency that the panel allows.
pub fn period_ns(details: &Details, wanted: Option<u32>) -> u32 {
    let hz = wanted.unwrap_or(USUAL_FREQUENCY);
    let period = 1_000_000_000 / hz;
    let Some(limits) = &details.pwm else {
        return period;
    };
    let allowed = frequency::nearest_allowed_period(period, limits, details.modes.listed());
    let Hertz(used) = frequency::of_period(allowed);
    if wanted.is_some() && used != hz {
        terminal::warn(format_args!(
            "the panel does not allow {hz} Hz; using {used} Hz"
        ));
    }
    allowed
}

/// What the table says of the panel's frequency.
pub fn frequency_limits(details: &Details) -> String {
    let Some(limits) = details.pwm else {
        return "check it against the LED driver's datasheet".into();
    };
    let mut text = format!("the panel takes {} to {} Hz", limits.min.0, limits.max.0);
    if limits.avoid_banding {
        text += ", clear of banding";
    }
    text
}

/// The lowest duty: the user's, the datasheet's, or else the highest that the panel's EDID or any
/// known panel needs.
pub fn floor(target: &TargetPanel, wanted_percent: Option<u16>) -> Result<Permille> {
    let of = |details: &Details| details.pwm?.min_duty;
    let wanted = wanted_percent.map(|percent| Permille(percent * 10));
    match (wanted, of(target.details)) {
        (Some(wanted), Some(least)) if wanted < least => Err(Status::Usage.because(format_args!(
            "--min-percent is below the panel's lowest duty of {}%",
            percent(least)
        ))),
        (Some(floor), _) | (None, Some(floor)) => Ok(floor),
        (None, None) => {
            let known = table::panels().filter_map(|panel| of(panel.details));
            Ok(known.chain(target.edid_floor).max().unwrap_or(Permille(0)))
        }
    }
}

/// `brightness-levels`, on the driver's own perceptual scale.
pub fn levels(floor: Permille) -> Vec<u32> {
    let duty = |level| scale::duty(level, SEGMENTS, floor, FULL_SCALE);
    (0..=SEGMENTS).map(duty).collect()
}
