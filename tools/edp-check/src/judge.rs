// SPDX-License-Identifier: GPL-2.0-only

//! Applies every rule to a trace.

mod backlight;
mod measure;
mod power_down;
mod power_up;
mod unpowered;

pub use power_down::relights;

use crate::{nanos_or_zero, Options, Report, Signal, Spec, Timeline, Trace};
use edp::panel::Technology;
use measure::Context;

/// Holds the `trace` of an LCD to `spec`.
pub fn judge(trace: &Trace, spec: &Spec, options: Options) -> Report {
    judge_as(Technology::Lcd, trace, spec, options)
}

/// Holds the `trace` of a panel of either technology to `spec`.
///
/// An OLED's light is its EL_ON3 pin, which is [`Signal::BacklightEnable`]. Each of its
/// [`relights`] breaks [`Rule::OffTime`](crate::Rule::OffTime), with an off time of zero.
pub fn judge_as(technology: Technology, trace: &Trace, spec: &Spec, options: Options) -> Report {
    let mut timeline = Timeline::of(trace);
    if technology != Technology::Lcd {
        // An OLED's limits count from its EL_ON3 pin alone. Going dark through DPCD starts none.
        timeline.light = trace.spans(Signal::BacklightEnable);
    }
    let limits = &spec.limits;
    timeline.drop_false_hpd(nanos_or_zero(limits.t3_max.max(limits.hpd_reliable)));
    let context = Context {
        trace,
        timeline,
        spec,
        technology,
        options,
    };
    let mut findings = power_up::findings(&context);
    findings.extend(power_down::findings(&context));
    findings.extend(unpowered::findings(&context));
    findings.extend(backlight::findings(&context));
    Report { findings }
}
