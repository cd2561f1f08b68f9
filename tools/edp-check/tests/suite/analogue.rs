// SPDX-License-Identifier: GPL-2.0-only

//! Thresholds, hysteresis, and the supply's rise and fall.

use crate::{cycle::MS, files::labelled};
use edp::limits::Limits;
use edp_check::{csv::Clock, Finding, Outcome, Probes, Ramps, RawCapture, RuleInfo};
use edp_check::{MappedTrace, Signal, Thresholds};

/// A 3.3 V supply that starts to rise at 10 ms and to fall at 60 ms, in straight lines that take
/// this long from 10% to 90%.
fn trapezium(t1_ms: f64, t11_ms: f64) -> impl Fn(f64) -> f64 {
    move |ms| {
        let (up, down) = ((ms - 10.0) * 0.8 / t1_ms, (ms - 60.0) * 0.8 / t11_ms);
        3.3 * (up.clamp(0.0, 1.0) - down.clamp(0.0, 1.0))
    }
}

/// 100 ms of `volts`, with even noise of up to `noise` either way.
fn sampled(step_us: u32, noise: f64, volts: impl Fn(f64) -> f64) -> String {
    let mut text = String::from("Time [us],VDD\n");
    for (us, index) in (0..100_000).step_by(step_us as usize).zip(0..) {
        let error = noise * (f64::from(index * 37 % 101) / 50.0 - 1.0);
        text += &format!("{us},{:.5}\n", volts(f64::from(us) / 1e3) + error);
    }
    text
}

fn read(text: &str, volts: &[(Option<Signal>, f64)], hysteresis: Option<f64>) -> MappedTrace {
    let mut thresholds = Thresholds::default();
    (thresholds.volts, thresholds.hysteresis) = (volts.to_vec(), hysteresis);
    let recording = RawCapture::read(text.as_bytes(), Clock::default()).unwrap();
    recording.signals(&Probes::default(), &thresholds).unwrap()
}

fn ramps(text: &str) -> Ramps {
    let supply = labelled(text).unwrap().supply.unwrap();
    supply.ramps(&Limits::NONE).unwrap()
}

#[track_caller]
fn assert_near(finding: &Finding<RuleInfo>, expected_ms: f64, share: f64) {
    let [measured] = finding.measurements[..] else {
        panic!("{finding:?}");
    };
    let error = measured.value as f64 / MS as f64 / expected_ms - 1.0;
    assert!(error.abs() <= share, "{measured:?} for {expected_ms} ms");
}

#[test]
fn noise_on_a_slow_edge_is_one_edge_at_the_threshold() {
    let text = sampled(10, 0.25, trapezium(8.0, 8.0));
    let trace = labelled(&text).unwrap().trace;
    let [rise, fall] = trace.edges() else {
        panic!("{:?}", trace.edges());
    };
    assert!((rise.at - 15 * MS).abs() < MS / 10 && (fall.at - 65 * MS).abs() < MS / 10);
    let without = read(&text, &[(None, 1.65)], Some(0.0)).trace;
    assert!(without.edges().len() > 20);
}

#[test]
fn a_threshold_near_a_level_still_finds_the_edges() {
    let text = sampled(100, 0.03, trapezium(2.0, 2.0));
    for threshold in [0.3, 3.0] {
        let signals = read(&text, &[(None, threshold)], None);
        assert_eq!(signals.trace.edges().len(), 2, "{threshold}");
    }
    let signals = read(&text, &[(None, 3.3)], None);
    assert_eq!(signals.trace.edges(), []);
    assert!(signals.warnings[0].contains("no edge at 3.3 V"));
}

#[test]
fn a_signal_may_have_its_own_threshold_and_logic_needs_none() {
    let text = "Time [ms],VDD,VLED,HPD\n0,0,0,0\n1,3,3,1\n2,3,12,1\n";
    let trace = read(text, &[(Some(Signal::LedSupply), 6.0), (None, 1.65)], None).trace;
    let edges = Vec::from_iter(trace.edges().iter().map(|it| (it.at / MS, it.signal)));
    use Signal::{Hpd, LedSupply, Supply};
    assert_eq!(edges, [(1, Supply), (1, Hpd), (2, LedSupply)]);
}

#[test]
fn t1_and_t11_pass_at_each_limit_and_fail_beyond_it() {
    use Outcome::{Broken, Kept};
    for (ms, outcome) in [(0.49, Broken), (0.501, Kept), (9.98, Kept), (10.05, Broken)] {
        let found = ramps(&sampled(10, 0.0, trapezium(ms, ms)));
        for finding in [found.rise, found.fall] {
            assert_near(&finding, ms, 0.002);
            assert_eq!(finding.outcome(), outcome, "{ms} ms");
        }
    }
}

#[test]
fn noise_and_overshoot_do_not_bias_a_ramp() {
    let shape = trapezium(2.0, 8.0);
    let overshoot = |ms| if (12.5..13.0).contains(&ms) { 0.5 } else { 0.0 };
    let found = ramps(&sampled(10, 0.1, |ms| shape(ms) + overshoot(ms)));
    assert!((found.volts - 3.3).abs() < 0.02, "{}", found.volts);
    assert_near(&found.rise, 2.0, 0.02);
    assert_near(&found.fall, 8.0, 0.02);
}

#[test]
fn a_capacitors_discharge_is_measured_and_one_that_never_ends_fails() {
    let rise = trapezium(2.0, f64::INFINITY);
    let decay = |tau: f64| sampled(50, 0.0, |ms| rise(ms) * (-(ms - 60.0).max(0.0) / tau).exp());
    assert_near(&ramps(&decay(3.0)).fall, 3.0 * 9_f64.ln(), 0.005);
    assert_eq!(ramps(&decay(30.0)).fall.outcome(), Outcome::Broken);
}

#[test]
fn a_step_between_two_samples_fails_only_if_they_are_close_enough_to_prove_it() {
    for (step_us, expected) in [
        (1000, (Outcome::NotExercised, 2)),
        (100, (Outcome::Broken, 0)),
    ] {
        let found = ramps(&sampled(step_us, 0.02, trapezium(0.001, 0.001)));
        assert_eq!((found.rise.outcome(), found.undersampled), expected);
    }
}

#[test]
fn a_real_variable_in_vcd_is_analogue() {
    let text = "$timescale 1ms $end $var real 64 v VDD $end $enddefinitions $end \
                #0 r0 v #10 r1.1 v #11 r2.2 v #12 r3.3 v #50 r3.3 v";
    assert_eq!(labelled(text).unwrap().trace.edges()[0].at, 11 * MS);
    assert_near(&ramps(text).rise, 2.0, 0.0);
}
