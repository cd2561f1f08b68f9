// SPDX-License-Identifier: GPL-2.0-only

//! Holding the power through T10, and the other ways in which the driver saves time.

mod overhead;
mod race;
mod window;

use crate::scenarios::prelude::*;

/// T10 max of all five.
const T10_MAX: Nanos = 500 * MILLISECOND;

/// A call that takes less than this has waited for nothing: the shortest wait is 15 ms.
const AT_ONCE: Nanos = 10 * MILLISECOND;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("race/one-processor", |ctx| race::sweep(ctx, 1)),
        Scenario::new("race/two-processors", |ctx| race::sweep(ctx, 2)),
        Scenario::new("race/under-load", race::under_load),
        Scenario::new("each-panel", window::each_panel),
        Scenario::new("every-lcd", window::every_lcd),
        Scenario::new("controller-suspends", window::controller_suspends),
        Scenario::new("slow-controller", window::slow_controller),
        Scenario::new("supply-dips", window::supply_dips),
        Scenario::new("excluded/unidentified", window::excluded_unidentified),
        Scenario::new("excluded/by-enable-gpios", window::excluded_by_pin),
        Scenario::new("excluded/by-option", window::excluded_by_option),
        Scenario::new("never-stretched", window::never_stretched),
        Scenario::new("suspend", window::suspend),
        Scenario::new("unload", window::unload),
        Scenario::new("poweroff", |ctx| window::shut_down(ctx, "poweroff")),
        Scenario::new("reboot", |ctx| window::shut_down(ctx, "reboot")),
        Scenario::new("steady", overhead::steady),
        Scenario::new("first-light", overhead::first_light),
    ]
}

/// The hold that `show_file limits` has shown, if any.
fn announced_hold(run: &GuestRun) -> Result<Option<Nanos>> {
    Ok(match run.field("limits", "hold")? {
        "-" => None,
        ms => Some((ms.parse::<f64>()? * MILLISECOND as f64) as Nanos),
    })
}

/// The same where there must be one.
fn hold_of(run: &GuestRun) -> Result<Nanos> {
    announced_hold(run)?.context("the driver announces no hold")
}

/// From the first end of video in `part` to the cut after it.
fn t10(part: &Recording) -> Result<Nanos> {
    let video_end = *part.edges(Signal::Video, 0).first().context("no video")?;
    let mut cuts = part.power_downs().into_iter();
    let cut = cuts.find(|&at| at >= video_end);
    Ok(cut.context("the power was not cut")? - video_end)
}
