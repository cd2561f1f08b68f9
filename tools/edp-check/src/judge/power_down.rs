// SPDX-License-Identifier: GPL-2.0-only

//! The rules from light off to the next power-on.

use super::measure::{at_least, at_most, each_span, falls_to_falls, Context, Interval};
use crate::spec::{nanos, nanos_or_zero};
use crate::{Finding, Measurement, Nanos, Rule, Signal, Trace};
use edp::{panel::Technology, units::Millis};

pub(super) fn findings(context: &Context<'_>) -> Vec<Finding> {
    let (limits, timeline) = (&context.spec.limits, &context.timeline);
    let (t9_min, t10_min) = (nanos_or_zero(limits.t9_min), nanos_or_zero(limits.t10_min));
    let t9 = falls_to_falls(&timeline.light, &timeline.video);
    let mut t10 = falls_to_falls(&timeline.video, &timeline.power);
    if context.options.video_never_stops {
        t10.retain(|(video_off, power_off)| video_off < power_off);
    }
    let lacks_video_end = context.options.video_never_stops || timeline.video.is_none();
    let light_to_power_off_min = match context.technology {
        Technology::Lcd => lacks_video_end.then_some(t9_min + t10_min),
        Technology::Oled {
            light_off_to_power_off_min: min,
        } => Some(nanos(min).max(t9_min + t10_min)),
    };
    let mut findings = vec![
        at_least(Rule::T9Min, t9_min, t9),
        at_least(Rule::T10Min, t10_min, t10),
    ];
    if let Some(max) = limits.t10_max.map(nanos) {
        let intervals = powered_after_video(context, max);
        findings.push(at_most(Rule::T10Max, max, intervals));
    }
    if let Some(min) = light_to_power_off_min {
        let intervals = falls_to_falls(&timeline.light, &timeline.power);
        findings.push(at_least(Rule::LightToPowerOff, min, intervals));
    }
    findings.extend(limits.t12_min.map(|t12_min| off_time(context, t12_min)));
    findings
}

fn off_time(context: &Context<'_>, t12_min: Millis) -> Finding {
    let min = nanos(t12_min) + nanos_or_zero(context.spec.limits.t11_max);
    let mut finding = at_least(Rule::OffTime, min, context.timeline.power.gaps().collect());
    for (from, to) in relights(context.technology, context.trace) {
        finding.measurements.push(Measurement {
            from,
            to,
            value: 0,
            bound: finding.bound,
        });
    }
    finding.measurements.sort_by_key(|it| it.from);
    finding
}

/// Each fall of an OLED's EL_ON3 and its next rise, where the supply stayed on between the two.
/// The panel stays dark after that. With no record of the supply, a power cycle cannot be ruled out.
pub fn relights(technology: Technology, trace: &Trace) -> Vec<(Nanos, Nanos)> {
    let spans = [Signal::Supply, Signal::BacklightEnable].map(|it| trace.spans(it));
    let (Technology::Oled { .. }, [Some(power), Some(el_on3)]) = (technology, spans) else {
        return Vec::new();
    };
    let stayed_on = |&(fall, rise): &Interval| power.at(rise).is_some_and(|it| it.from <= fall);
    el_on3.gaps().filter(stayed_on).collect()
}

/// From each end of video until the power goes or the video returns. If the trace ends first, the
/// interval counts once it has outlasted `max`.
fn powered_after_video(context: &Context<'_>, max: Nanos) -> Vec<Interval> {
    let timeline = &context.timeline;
    let has_supply = context.trace.has(Signal::Supply);
    each_span(&timeline.video, |video| {
        let power = timeline.power.at(video.to - 1)?;
        let next = timeline.video.as_ref()?.at_or_after(video.to);
        let end = next.map_or(power.to, |next| next.from.min(power.to));
        let is_settled = power.fell || next.is_some() || end - video.to > max;
        (has_supply && video.fell && is_settled && end >= video.to).then_some((video.to, end))
    })
}
