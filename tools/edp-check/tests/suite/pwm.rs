// SPDX-License-Identifier: GPL-2.0-only

//! A PWM pin as an analyser samples it.

use crate::cycle::{broken, report, Cycle, MS};
use edp_check::{Capture, Channel, Nanos, Outcome, Probes, Report, Rule, Signal, Trace};
use std::iter;

/// From a time in ms: a frequency and a duty. A duty of 0 stops the PWM.
pub type Step = (f64, f64, f64);

/// A good power cycle, whose pin is sampled every `tick` until the last step.
pub fn sampled(steps: &[Step], enable: [f64; 2], tick: Nanos) -> Trace {
    let sample = |millis: f64| (millis * MS as f64 / tick as f64).ceil() as Nanos * tick;
    let mut pin = Vec::new();
    let mut now = steps[0].0;
    for pair in steps.windows(2) {
        let ((_, hz, duty), until) = (pair[0], pair[1].0);
        while now < until {
            let fall = (now + 1000.0 / hz * duty).min(steps[steps.len() - 1].0);
            for at in [sample(now), sample(fall)] {
                // Edges within one sample are not seen.
                if pin.last() == Some(&at) {
                    pin.pop();
                } else {
                    pin.push(at);
                }
            }
            now += 1000.0 / hz;
        }
    }
    let cycle = Cycle::good();
    let lines = [
        ("VDD", cycle.supply),
        ("VLED", cycle.led),
        ("BL_EN", enable.map(sample).to_vec()),
        ("PWM", pin),
    ];
    let levels = |times| Vec::from_iter(iter::once(0).chain(times).zip([0, 1].into_iter().cycle()));
    measured(lines.map(|(name, times)| (name, levels(times))), 3200 * MS)
}

fn measured<const N: usize>(lines: [(&str, Vec<(Nanos, u64)>); N], end: Nanos) -> Trace {
    let channels = lines.map(|(name, values)| Channel {
        name: name.into(),
        values,
    });
    let capture = Capture {
        channels: channels.into(),
        start: 0,
        end,
    };
    Probes::default().trace(&capture).unwrap().0
}

/// The trace at 1 MHz, with the backlight enabled from 500 to 1000 ms.
fn lit(steps: &[Step]) -> Trace {
    sampled(steps, [500.0, 1000.0], 1000)
}

const STOP: Step = (1010.0, 0.0, 0.0);

fn values(report: &Report, rule: Rule) -> Vec<f64> {
    let rounded = |value| (rule.unit().scale(value) * 100.0).round() / 100.0;
    let measurements = report.finding(rule).unwrap().measurements.iter();
    measurements.map(|it| rounded(it.value)).collect()
}

#[test]
fn a_sweep_through_full_brightness_is_one_run() {
    let steps = [
        (490.0, 1250.0, 0.05),
        (600.0, 1250.0, 0.5),
        (700.0, 1250.0, 1.0),
        (720.0, 1250.0, 0.25),
        STOP,
    ];
    let report = report(&lit(&steps));
    assert_eq!(report.rules(Outcome::Broken), [], "{report}");
    assert_eq!(values(&report, Rule::DutyFloor), [5.0, 50.0, 100.0, 25.0]);
    assert_eq!(values(&report, Rule::PwmFrequency), [1250.0]);
    assert_eq!(values(&report, Rule::LedSupplyToPwm), [10.0]);
}

#[test]
fn an_analysers_clock_error_breaks_no_limit() {
    for hz in [999.9, 2000.2] {
        let report = report(&lit(&[(490.0, hz, 0.05), STOP]));
        assert_eq!(report.rules(Outcome::Broken), [], "{report}");
    }
}

#[test]
fn a_wrong_setting_fails_even_for_a_few_cycles() {
    let rows = [
        (1250.0, 0.045, Rule::DutyFloor),
        (2100.0, 0.5, Rule::PwmFrequency),
        (480.0, 0.5, Rule::Banding),
    ];
    for (hz, duty, rule) in rows {
        let steps = [
            (490.0, 1250.0, 0.5),
            (600.0, hz, duty),
            (607.0, 1250.0, 0.5),
            STOP,
        ];
        assert_eq!(broken(&lit(&steps)), [rule]);
    }
}

#[test]
fn an_enable_edge_between_two_pulses_is_in_order() {
    let steps = [(500.5, 1000.0, 0.1), (1000.4, 0.0, 0.0)];
    let broken = |enable| broken(&sampled(&steps, enable, 1000));
    assert_eq!(broken([500.0, 1000.3]), []);
    assert_eq!(broken([499.5, 1000.3]), [Rule::PwmToEnable]);
    assert_eq!(broken([500.0, 1000.6]), [Rule::DisableToPwmOff]);
}

#[test]
fn a_pause_is_a_stop_and_not_a_slow_cycle() {
    let steps = [
        (490.0, 1250.0, 0.5),
        (600.0, 1250.0, 0.0),
        (620.0, 1250.0, 0.5),
        STOP,
    ];
    let trace = lit(&steps);
    assert_eq!(trace.spans(Signal::Pwm).unwrap().all().len(), 2);
    assert_eq!(values(&report(&trace), Rule::PwmFrequency), [1250.0; 2]);
}

#[test]
fn a_pin_that_is_only_ever_high_has_no_frequency() {
    let report = report(&lit(&[(490.0, 1000.0, 1.0), STOP]));
    assert_eq!(report.rules(Outcome::Broken), []);
    assert_eq!(values(&report, Rule::PwmToEnable), [10.0]);
    assert_eq!(values(&report, Rule::PwmFrequency), [0.0; 0]);
}

#[test]
fn a_pwm_that_outlasts_the_recording_neither_starts_nor_stops() {
    for first in [0, 1] {
        let levels = (0..40).map(|half| (half * MS / 2, (half + first) as u64 % 2));
        let trace = measured([("pwm", levels.collect())], 19_700_000);
        assert_eq!(trace.edges(), []);
        assert_eq!(trace.initial().duty(), Some(500_000));
    }
}
