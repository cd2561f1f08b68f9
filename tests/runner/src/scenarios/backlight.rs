// SPDX-License-Identifier: GPL-2.0-only

//! Brightness by PWM and by DPCD, and the other pins.

mod case;
mod dpcd;
mod faults;
mod missing;
mod panel;
mod pins;
mod pwm;
mod quirks;
mod separate;
mod two_panels;

use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("two-panels", two_panels::under_lockdep),
        Scenario::new("path-and-cause", missing::path_and_cause),
        Scenario::new("quirks/kernel", quirks::kernel),
        Scenario::new("quirks/option", quirks::option),
        Scenario::new("quirks/dpcd-window", quirks::dpcd_window),
        Scenario::new("quirks/no-aux-backlight", quirks::no_aux_backlight),
        Scenario::new("pwm/levels", pwm::levels),
        Scenario::new("pwm/too-fast", pwm::too_fast),
        Scenario::new("pwm/banding", pwm::banding),
        Scenario::new("pwm/too-slow-and-ungated", pwm::too_slow_and_ungated),
        Scenario::new("pwm/inverted", pwm::inverted),
        Scenario::new("separate/as-with-panel-edp", separate::as_with_panel_edp),
        Scenario::new("separate/advice", separate::advice),
        Scenario::new("dpcd/levels", dpcd::levels),
        Scenario::new("dpcd/luminance", dpcd::luminance),
        Scenario::new("dpcd/frequency", dpcd::frequency),
        Scenario::new("dpcd/enable-pin", dpcd::enable_pin),
        Scenario::new("faults/pins", faults::pins),
        Scenario::new("faults/aux", faults::aux),
        Scenario::new("pins/overdrive", pins::overdrive),
        Scenario::new("pins/self-test", pins::self_test),
    ]
}
