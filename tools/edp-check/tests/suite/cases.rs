// SPDX-License-Identifier: GPL-2.0-only

//! Faulty panels, odd controllers and partial recordings.

use crate::cycle::{broken, ms, report, spec, trace_of, Cycle, MS};
use edp::limits::Limits;
use edp_check::{judge, Options, Outcome, Rule, Signal, Spec, Trace};

fn broken_with(trace: &Trace, excuse: fn(&mut Options)) -> Vec<Rule> {
    let mut options = Options::default();
    excuse(&mut options);
    judge(trace, &spec(), options).rules(Outcome::Broken)
}

#[test]
fn a_false_hpd_pulse_is_not_readiness() {
    let fooled = Cycle::with(|it| {
        it.hpd = ms([101, 109, 200, 1300, 3100]);
        it.video[0] = 105 * MS;
    });
    assert_eq!(broken(&fooled), [Rule::HpdToVideo]);
    let late = Cycle::with(|it| it.hpd = ms([101, 109, 310, 1300, 3100]));
    assert_eq!(broken(&late), [Rule::T3Max]);
}

#[test]
fn a_short_low_on_hpd_is_an_interrupt_and_a_long_one_an_unplug() {
    let low_until = |until| Cycle::with(|it| it.hpd = ms([200, 450, until, 1300, 3100]));
    assert_eq!(broken(&low_until(452)), []);
    assert_eq!(broken(&low_until(453)), [Rule::HpdToLight]);
}

#[test]
fn a_blind_source_may_start_at_t3_max_and_no_sooner() {
    use Rule::{HpdToLight, HpdToVideo, T3Max};
    let blind = |trace| broken_with(&trace, |it| it.blind_to_hpd = true);
    let dead = |video| Cycle::with(|it| (it.hpd, it.video[0]) = (Vec::new(), video * MS));
    assert_eq!(blind(dead(300)), [T3Max]);
    assert_eq!(blind(dead(299)), [T3Max, HpdToVideo]);
    assert_eq!(broken(&dead(300)), [T3Max, HpdToVideo, HpdToLight]);
}

#[test]
fn endless_video_is_excused_only_on_request_and_still_needs_t9_and_t10() {
    let endless = |trace| broken_with(&trace, |it| it.video_never_stops = true);
    let cut_at = |at| {
        Cycle::with(|it| (it.video, it.supply[1], it.overdrive) = (ms([320]), at * MS, Vec::new()))
    };
    assert_eq!(broken(&cut_at(1150)), [Rule::T10Min, Rule::VideoUnpowered]);
    assert_eq!(endless(cut_at(1150)), []);
    assert_eq!(endless(cut_at(1149)), [Rule::LightToPowerOff]);
}

#[test]
fn the_order_of_pwm_backlight_is_excused_only_on_request() {
    let trace = Cycle::with(|it| it.pwm = ms([470, 1030]));
    let out_of_order = [Rule::LedSupplyToPwm, Rule::PwmOffToLedSupplyOff];
    assert_eq!(broken(&trace), out_of_order);
    assert_eq!(broken_with(&trace, |it| it.any_backlight_order = true), []);
}

#[test]
fn power_left_on_breaks_t10_max_once_the_trace_is_long_enough() {
    let trace = Cycle::with(|it| (it.supply, it.hpd) = (ms([100]), ms([200])));
    assert_eq!(broken(&trace), [Rule::T10Max]);
    let short = report(&trace.between(0, 1600 * MS));
    assert!(short.rules(Outcome::NotExercised).contains(&Rule::T10Max));
}

#[test]
fn light_with_no_video_at_all_breaks_t8() {
    assert_eq!(broken(&Cycle::with(|it| it.video.clear())), [Rule::T8Min]);
}

#[test]
fn a_recording_that_starts_lit_is_judged_on_the_way_down_only() {
    let report = report(&Cycle::good().trace().between(700 * MS, 2000 * MS));
    assert_eq!(report.rules(Outcome::Broken), []);
    assert!(report.rules(Outcome::NotExercised).contains(&Rule::T8Min));
    assert!(report.rules(Outcome::Kept).contains(&Rule::T9Min));
}

#[test]
fn with_no_video_channel_t8_counts_from_hpd_or_else_from_power() {
    let spec = Spec::new(Limits::NONE.t8_min_ms(80));
    let broken = |light, has_hpd: bool| {
        let trace = trace_of(&[
            (Signal::Supply, &ms([100])),
            (Signal::Hpd, &ms([150])),
            (Signal::BacklightEnable, &ms([light])),
        ]);
        let trace = trace.keeping(|it| has_hpd || it != Signal::Hpd);
        judge(&trace, &spec, Options::default()).broken_by_source()
    };
    assert_eq!(broken(230, true), []);
    assert_eq!(broken(229, true), [Rule::HpdToLight]);
    assert_eq!(broken(180, false), []);
    assert_eq!(broken(179, false), [Rule::PowerToLight]);
}

#[test]
fn a_dpcd_backlight_is_held_to_the_same_limits() {
    let broken = |level, hz, lit| {
        let cycle = Cycle::good();
        let mut trace = trace_of(&[
            (Signal::Supply, &cycle.supply),
            (Signal::Video, &cycle.video),
            (Signal::DpcdEnable, &ms([lit, 1000])),
        ]);
        trace.declare(Signal::DpcdLevel, level);
        trace.declare(Signal::DpcdLevelMax, 1000);
        trace.declare(Signal::DpcdFrequency, hz);
        broken(&trace)
    };
    assert_eq!(broken(50, 2000, 500), []);
    assert_eq!(broken(49, 2000, 500), [Rule::DutyFloor]);
    assert_eq!(broken(0, 2000, 500), [Rule::DutyFloor]);
    assert_eq!(broken(50, 2001, 500), [Rule::PwmFrequency]);
    assert!(broken(50, 2000, 399).contains(&Rule::T8Min));
}

#[test]
fn every_pin_must_be_low_while_unpowered() {
    use Signal::{BacklightEnable, Overdrive, Pwm, SelfTest};
    for pin in [Pwm, BacklightEnable, Overdrive, SelfTest] {
        let trace = trace_of(&[(Signal::Supply, &ms([100])), (pin, &ms([50, 60]))]);
        assert!(broken(&trace).contains(&Rule::PinsUnpowered), "{pin:?}");
    }
}

#[test]
fn a_line_that_only_rises_as_the_recording_ends_still_counts() {
    let mut trace = trace_of(&[(Signal::Supply, &ms([100, 3000]))]);
    trace.record(trace.end(), Signal::Supply, 1);
    assert_eq!(broken(&trace), [Rule::OffTime]);
}
