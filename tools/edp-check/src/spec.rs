// SPDX-License-Identifier: GPL-2.0-only

//! What a trace is held to.

use crate::{Nanos, MILLISECOND};
use edp::units::{Hertz, Millis, Permille};
use edp::{limits::Limits, panel::Panel};

/// The figures that a trace is held to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The power sequence.
    pub limits: Limits,
    /// The lowest duty while lit.
    pub min_duty: Option<Permille>,
    /// The lowest and highest PWM frequency.
    pub frequency: Option<(Hertz, Hertz)>,
    /// The frame rates in millihertz with which a slow PWM must not beat.
    pub banding_rates: Vec<u64>,
}

impl Spec {
    /// A power sequence with no limits on the PWM.
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            min_duty: None,
            frequency: None,
            banding_rates: Vec::new(),
        }
    }

    /// All that the table says of `panel`.
    pub fn of(panel: &Panel) -> Self {
        let pwm = panel.details.pwm;
        let modes = panel.details.modes.listed().iter();
        let banding = modes.filter(|_| pwm.is_some_and(|pwm| pwm.avoid_banding));
        Self {
            limits: *panel.limits,
            min_duty: pwm.and_then(|pwm| pwm.min_duty),
            frequency: pwm.map(|pwm| (pwm.min, pwm.max)),
            banding_rates: banding.map(|mode| mode.refresh_millihertz()).collect(),
        }
    }
}

/// Limitations of the source, each of which relaxes some rules. The default relaxes none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The source cannot read HPD, so it may start the video at T3 max even if the panel is late.
    pub blind_to_hpd: bool,
    /// The source may still send video when the power goes. The light must then be off for
    /// T9 + T10 min before that.
    pub video_never_stops: bool,
    /// The order of LED supply, PWM and enable is not judged. The kernel's pwm-backlight starts
    /// its PWM before its supply, whatever the panel driver does.
    pub any_backlight_order: bool,
}

pub(crate) fn nanos(time: Millis) -> Nanos {
    Nanos::from(time.0) * MILLISECOND
}

/// A limit on a trace's scale of time. One that a datasheet leaves out asks for no wait.
pub fn nanos_or_zero(time: Option<Millis>) -> Nanos {
    time.map_or(0, nanos)
}
