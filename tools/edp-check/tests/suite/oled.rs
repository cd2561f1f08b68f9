// SPDX-License-Identifier: GPL-2.0-only

//! The limits of a Samsung ATNA OLED.

use crate::cycle::{ms, trace_of, Cycle, MS};
use edp::table::oled;
use edp_check::{judge, judge_as, Nanos, Options, Outcome, Report, Rule, Signal, Spec, Trace};

/// A power cycle that is exactly at each of the OLED's limits, with `change` made to it.
fn cycle(change: impl FnOnce(&mut Cycle)) -> Trace {
    let trace = Cycle::with(|it| {
        it.supply = ms([100, 1150, 1650]);
        it.hpd = ms([300, 1150, 1700]);
        it.video = ms([320, 1020]);
        it.enable = ms([500, 1000]);
        change(it);
    });
    use Signal::{BacklightEnable, Hpd, Supply, Video};
    trace.keeping(|it| matches!(it, Supply | Hpd | Video | BacklightEnable))
}

fn report(trace: &Trace) -> Report {
    let spec = Spec::of(&oled::PANEL);
    judge_as(oled::PANEL.technology(), trace, &spec, Options::default())
}

#[test]
fn each_oled_limit_passes_when_met_and_fails_one_nanosecond_beyond() {
    type Change = fn(&mut Cycle);
    let rows: [(Rule, Nanos, Change); 5] = [
        (Rule::T3Max, 200, |it| it.hpd[0] += 1),
        (Rule::PowerToLight, 400, |it| it.enable[0] -= 1),
        (Rule::T9Min, 20, |it| it.video[1] -= 1),
        (Rule::LightToPowerOff, 150, |it| it.supply[1] -= 1),
        (Rule::OffTime, 500, |it| it.supply[2] -= 1),
    ];
    let good = report(&cycle(|_| {}));
    assert_eq!(good.rules(Outcome::Broken), []);
    for (rule, limit_ms, change) in rows {
        let worst = good.finding(rule).unwrap().worst().unwrap();
        assert_eq!(worst.value, limit_ms * MS, "{rule:?}");
        assert_eq!(worst.margin(), 0, "{rule:?}");
        assert_eq!(report(&cycle(change)).rules(Outcome::Broken), [rule]);
    }
}

#[test]
fn el_on3_may_rise_again_only_after_a_power_cycle() {
    let relit = cycle(|it| it.enable = ms([500, 600, 700, 1000]));
    let found = report(&relit);
    assert_eq!(found.broken_by_source(), [Rule::OffTime]);
    let worst = found.finding(Rule::OffTime).unwrap().worst().unwrap();
    assert_eq!((worst.from, worst.to, worst.value), (600 * MS, 700 * MS, 0));

    let as_lcd = judge(&relit, &Spec::of(&oled::PANEL), Options::default());
    assert_eq!(as_lcd.broken_by_source(), []);
    let cycled = cycle(|it| {
        it.video.push(1800 * MS);
        it.enable.push(2050 * MS);
    });
    assert_eq!(report(&cycled).broken_by_source(), []);
    let unseen = relit.keeping(|it| it != Signal::Supply);
    assert_eq!(report(&unseen).broken_by_source(), []);
}

#[test]
fn going_dark_through_dpcd_is_no_fall_of_el_on3() {
    for register in [Signal::DpcdEnable, Signal::DpcdLevel] {
        let broken = |el_on3_falls: Nanos| {
            let trace = trace_of(&[
                (Signal::Supply, &ms([100, 1150])),
                (Signal::BacklightEnable, &ms([500, el_on3_falls])),
                (register, &ms([510, 600, 700, 800])),
            ]);
            report(&trace).broken_by_source()
        };
        assert_eq!(broken(1000), [], "{register:?}");
        assert_eq!(broken(1001), [Rule::LightToPowerOff], "{register:?}");
    }
}
