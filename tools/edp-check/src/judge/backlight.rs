// SPDX-License-Identifier: GPL-2.0-only

//! The rules for the LED driver: order, duty and frequency.

use super::measure::{at_least, falls_to_falls, rises_to_rises, Context};
use crate::{Bound, Finding, Levels, Measurement, Nanos, Rule, Signal, MILLISECOND};
use edp::panel::Technology;
use std::iter;

/// The least time between the LED supply and the PWM. docs/checking-a-trace.md gives its sources.
const LED_SUPPLY_SETTLING: Nanos = MILLISECOND;

/// From this frequency up, in millihertz, a PWM shows no bands.
const BANDING_ENDS: i64 = 1_000_000;

pub(super) fn findings(context: &Context<'_>) -> Vec<Finding> {
    let spec = context.spec;
    let mut findings = Vec::new();
    if context.technology == Technology::Lcd && !context.options.any_backlight_order {
        findings.extend(order(context));
    }
    if let Some(floor) = spec.min_duty {
        let bound = Bound::AtLeast(i64::from(floor.0) * 1000);
        findings.push(while_lit(context, Rule::DutyFloor, Levels::duty, |_| bound));
    }
    if let Some((min, max)) = spec.frequency {
        let bound = Bound::Between(i64::from(min.0) * 1000, i64::from(max.0) * 1000);
        findings.push(while_lit(context, Rule::PwmFrequency, frequency, |_| bound));
    }
    if !spec.banding_rates.is_empty() {
        let bound = |value| banding_bound(value, &spec.banding_rates);
        findings.push(while_lit(context, Rule::Banding, frequency, bound));
    }
    findings
}

fn order(context: &Context<'_>) -> [Finding; 4] {
    let timeline = &context.timeline;
    let (supply, pwm, enable) = (&timeline.led_supply, &timeline.pwm, &timeline.enable);
    // A panel that makes its own PWM starts it when it is enabled.
    let drive = if pwm.is_some() { pwm } else { enable };
    let (supply_on, supply_off) = (rises_to_rises(supply, drive), falls_to_falls(drive, supply));
    [
        at_least(Rule::LedSupplyToPwm, LED_SUPPLY_SETTLING, supply_on),
        at_least(Rule::PwmToEnable, 0, rises_to_rises(pwm, enable)),
        at_least(Rule::DisableToPwmOff, 0, falls_to_falls(enable, pwm)),
        at_least(Rule::PwmOffToLedSupplyOff, LED_SUPPLY_SETTLING, supply_off),
    ]
}

/// Measures each value that `read` gives while the backlight is lit.
fn while_lit(
    context: &Context<'_>,
    rule: Rule,
    read: fn(&Levels) -> Option<i64>,
    bound_for: impl Fn(Option<i64>) -> Bound,
) -> Finding {
    let trace = context.trace;
    let mut measurements: Vec<Measurement> = Vec::new();
    let mut current = None;
    for (at, levels) in iter::once((trace.start(), trace.initial())).chain(trace.changes()) {
        let value = read(&levels).filter(|_| levels.is_lit());
        if value == current {
            continue;
        }
        if let (Some(_), Some(last)) = (current, measurements.last_mut()) {
            last.to = at;
        }
        measurements.extend(value.map(|value| Measurement {
            from: at,
            to: trace.end(),
            value,
            bound: bound_for(Some(value)),
        }));
        current = value;
    }
    let worst = measurements.iter().min_by_key(|it| it.margin());
    Finding {
        rule,
        bound: bound_for(worst.map(|worst| worst.value)),
        measurements,
    }
}

/// The frequency to the nearest millihertz.
fn frequency(levels: &Levels) -> Option<i64> {
    let known = |signal| levels.get(signal).filter(|&value| value != 0);
    let millihertz = match known(Signal::PwmPeriod) {
        Some(period) => (1_000_000_000_000 + period / 2) / period,
        None => known(Signal::DpcdFrequency)?.saturating_mul(1000),
    };
    Some(i64::try_from(millihertz).unwrap_or(i64::MAX))
}

/// The window from (N+0.33)f to (N+0.66)f nearest to `frequency`, for the frame rate f that
/// leaves the least margin.
fn banding_bound(frequency: Option<i64>, rates: &[u64]) -> Bound {
    let unbanded = Bound::AtLeast(BANDING_ENDS);
    let Some(frequency) = frequency.filter(|&it| it < BANDING_ENDS) else {
        return unbanded;
    };
    let window = |&rate: &u64| {
        let rate = i64::from(u32::try_from(rate).ok()?);
        let n = frequency.checked_div(rate)?.max(3);
        let [from, to] = [33, 66].map(|hundredths| rate * (100 * n + hundredths) / 100);
        Some(Bound::Between(from, to))
    };
    let windows = rates.iter().filter_map(window);
    let worst = windows.min_by_key(|it| it.margin(frequency));
    worst.unwrap_or(unbanded)
}
