// SPDX-License-Identifier: GPL-2.0-only

//! Every rule passes at its limit, and fails just beyond it.

use crate::cycle::{ms, report, spec, Cycle, MS};
use edp_check::{judge, Nanos, Options, Outcome, Party, Rule, Signal, Trace};

/// A trace that is `over` nanoseconds beyond the limit of `rule`.
fn at_the_limit(rule: Rule, over: Nanos) -> Trace {
    let count = over.unsigned_abs();
    let trace = Cycle::with(|it| match rule {
        Rule::T3Max => it.hpd[0] = 300 * MS + over,
        Rule::HpdToVideo => it.video[0] = 200 * MS - over,
        Rule::T8Min => it.video[0] = 420 * MS + over,
        Rule::PowerToLight => {
            (it.supply[0], it.hpd[0], it.overdrive[0]) = (200 * MS + over, 250 * MS, 250 * MS)
        }
        Rule::HpdToLight => {
            (it.supply[0], it.hpd[0], it.video[0], it.overdrive[0]) =
                (190 * MS, 350 * MS + over, 360 * MS, 250 * MS)
        }
        Rule::T9Min => it.video[1] = 1050 * MS - over,
        Rule::T10Min => it.video[1] = 1200 * MS + over,
        Rule::T10Max => it.supply[1] = 1600 * MS + over,
        Rule::LightToPowerOff => (it.supply[1], it.overdrive[1]) = (1150 * MS - over, 1100 * MS),
        Rule::OffTime => (it.supply[2], it.hpd[2]) = (1810 * MS - over, 1900 * MS),
        Rule::VideoUnpowered => it.video.extend([2000 * MS, 2000 * MS + over]),
        Rule::LightUnpowered => it.led.extend([2000 * MS, 2000 * MS + over]),
        Rule::PinsUnpowered => it.overdrive[1] = 1300 * MS + over,
        Rule::LedSupplyToPwm => it.led[0] = 489 * MS + over,
        Rule::PwmToEnable => it.pwm[0] = 500 * MS + over,
        Rule::DisableToPwmOff => it.pwm[1] = 1000 * MS - over,
        Rule::PwmOffToLedSupplyOff => it.led[1] = 1011 * MS - over,
        Rule::DutyFloor => it.duty_ns = 40_000 - count,
        Rule::PwmFrequency => it.period_ns = 500_000 - count,
        // (3 + 0.33) x 120 Hz is 399.6 Hz. The judge counts in millihertz, which is 6 ns here.
        Rule::Banding => (it.period_ns, it.duty_ns) = (2_502_503 + 6 * count, 1_000_000),
    });
    trace.keeping(|signal| match rule {
        Rule::LightToPowerOff => signal != Signal::Video,
        Rule::LightUnpowered => !matches!(signal, Signal::Pwm | Signal::BacklightEnable),
        _ => true,
    })
}

#[test]
fn a_good_cycle_exercises_and_keeps_every_rule() {
    let report = report(&Cycle::good().trace());
    let mut expected = Rule::ALL.to_vec();
    expected.retain(|&rule| rule != Rule::LightToPowerOff);
    assert_eq!(report.rules(Outcome::Kept), expected, "{report}");
}

#[test]
fn every_rule_passes_at_its_limit() {
    for &rule in Rule::ALL {
        let report = report(&at_the_limit(rule, 0));
        assert_eq!(report.rules(Outcome::Broken), [], "{rule:?}\n{report}");
        let margin = report.finding(rule).unwrap().worst().unwrap().margin();
        assert_eq!(margin, 0, "{rule:?}\n{report}");
    }
}

#[test]
fn every_rule_fails_alone_one_nanosecond_beyond_it() {
    for &rule in Rule::ALL {
        let report = report(&at_the_limit(rule, 1));
        assert_eq!(report.rules(Outcome::Broken), [rule], "{report}");
        let is_the_panels = report.broken_by_source().is_empty();
        assert_eq!(is_the_panels, rule.party() == Party::Panel, "{rule:?}");
    }
}

#[test]
fn both_ends_of_each_frequency_window_count() {
    use Rule::{Banding, PwmFrequency};
    let rows: [(f64, &[Rule]); 8] = [
        (189.9, &[PwmFrequency, Banding]),
        (300.0, &[Banding]), // 2.5 frames, but N must be 3 or more.
        (439.1, &[]),
        (439.3, &[Banding]),
        (480.0, &[Banding]),
        (999.0, &[Banding]),
        (1000.0, &[]),
        (1080.0, &[]),
    ];
    for (hz, broken) in rows {
        let trace = Cycle::with(|it| it.period_ns = (1e9 / hz) as u64);
        assert_eq!(report(&trace).broken_by_source(), broken, "{hz} Hz");
    }
}

#[test]
fn banding_counts_at_every_frame_rate() {
    let trace = Cycle::with(|it| it.period_ns = 1_000_000_000 / 420);
    assert_eq!(report(&trace).broken_by_source(), []);
    let mut spec = spec();
    spec.banding_rates.push(60_000);
    let report = judge(&trace, &spec, Options::default());
    assert_eq!(report.broken_by_source(), [Rule::Banding]);
}

#[test]
fn the_verdict_counts_violations_and_dates_the_first() {
    let trace = Cycle::with(|it| it.supply = ms([100, 1300, 1400, 1500, 1700]));
    let report = report(&trace);
    let finding = report.finding(Rule::OffTime).unwrap();
    assert_eq!(finding.verdict(), "VIOLATED 2 times, first at 1300.000 ms");
    assert_eq!(finding.worst().unwrap().margin(), -410 * MS);
}

/// They are built from the figures' own, and scripts rely on them.
#[test]
fn the_names_in_json_stay_as_released() {
    let names = Vec::from_iter(Rule::ALL.iter().map(|it| (it.name(), it.description())));
    let released = [
        ("t3_max", "power to HPD"),
        ("hpd_to_video", "HPD to video"),
        ("t8_min", "video to light"),
        ("power_to_light_min", "power to light"),
        ("hpd_to_light_min", "HPD to light"),
        ("t9_min", "light off to video off"),
        ("t10_min", "video off to power off"),
        ("t10_max", "powered after video"),
        ("light_to_power_off_min", "light off to power off"),
        ("off_time_min", "power off to power on"),
    ];
    assert_eq!(names[..released.len()], released);
}
