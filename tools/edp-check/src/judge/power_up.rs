// SPDX-License-Identifier: GPL-2.0-only

//! The rules from power-on to light.

use super::measure::{at_least, at_most, each_span, rise_to_rise, Context, Interval};
use crate::spec::{nanos, nanos_or_zero};
use crate::{Finding, Nanos, Rule, Span, Spans};

pub(super) fn findings(context: &Context<'_>) -> Vec<Finding> {
    let (limits, timeline) = (&context.spec.limits, &context.timeline);
    let t8_min = nanos_or_zero(limits.t7_max.max(limits.t8_min));
    // An analyser cannot see the main link. Video comes after power and HPD, though, so the light
    // must wait at least T8 after those.
    let implied_t8 = Some(t8_min).filter(|&min| min > 0 && timeline.video.is_none());
    let hpd_to_light_min = limits.hpd_to_light_min.map(nanos).max(implied_t8);
    let implied_wait = hpd_to_light_min.filter(|_| timeline.hpd.is_none());
    let power_to_light_min = limits.power_to_light_min.map(nanos).max(implied_wait);

    let mut findings = Vec::new();
    if let Some(max) = limits.t3_max.map(nanos) {
        findings.push(at_most(Rule::T3Max, max, power_to_hpd(context, max)));
    }
    let to_video = measure_powered(context, &timeline.video, ready_to_rise);
    findings.push(at_least(Rule::HpdToVideo, 0, to_video));
    let to_light = |measure| measure_powered(context, &timeline.light, measure);
    findings.push(at_least(Rule::T8Min, t8_min, to_light(video_to_rise)));
    if let Some(min) = power_to_light_min {
        findings.push(at_least(Rule::PowerToLight, min, to_light(power_to_rise)));
    }
    if let Some(min) = hpd_to_light_min {
        findings.push(at_least(Rule::HpdToLight, min, to_light(ready_to_rise)));
    }
    findings
}

/// Measures the spans that begin on a powered panel. The others break a rule of their own.
fn measure_powered(
    context: &Context<'_>,
    spans: &Option<Spans>,
    measure: fn(&Context<'_>, &Span) -> Option<Interval>,
) -> Vec<Interval> {
    each_span(spans, |span| {
        context.timeline.power.at(span.from)?;
        measure(context, span)
    })
}

/// From each power-on to HPD. If HPD never comes, the interval counts only if it exceeds `max`.
fn power_to_hpd(context: &Context<'_>, max: Nanos) -> Vec<Interval> {
    each_span(&context.timeline.power, |power| {
        let interval = match context.timeline.hpd.as_ref()?.during(power).first() {
            Some(hpd) => Some((power.from, hpd.from.max(power.from))),
            None => (power.length() > max).then_some((power.from, power.to)),
        };
        interval.filter(|_| power.rose)
    })
}

/// From the time at which the source may take the panel for ready to the rise of `span`.
fn ready_to_rise(context: &Context<'_>, span: &Span) -> Option<Interval> {
    let hpd = context.timeline.hpd.as_ref();
    let seen = hpd.and_then(|hpd| rise_to_rise(hpd, span));
    let power = context.timeline.power.at(span.from)?;
    let t3_max = context.spec.limits.t3_max.map(nanos);
    match t3_max.filter(|_| context.options.blind_to_hpd && power.rose) {
        Some(t3_max) => {
            let presumed = (power.from + t3_max, span.from);
            Some(seen.map_or(presumed, |seen| seen.min(presumed)))
        }
        None => seen,
    }
}

fn power_to_rise(context: &Context<'_>, span: &Span) -> Option<Interval> {
    rise_to_rise(&context.timeline.power, span)
}

fn video_to_rise(context: &Context<'_>, span: &Span) -> Option<Interval> {
    let video = context.timeline.video.as_ref()?;
    // Video that runs on through a power cycle reaches the panel only from power-on.
    let from_power = video.at(span.from).and(power_to_rise(context, span));
    rise_to_rise(video, span).max(from_power)
}
