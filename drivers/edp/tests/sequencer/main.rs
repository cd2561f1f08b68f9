// SPDX-License-Identifier: GPL-2.0-only

//! The sequencer under random calls and timings, with the bench's judge as the oracle.

mod controllers;
mod fake;
mod recovery;
mod source;

use edp::{
    limits::Limits,
    panel::Technology,
    sequencer::{BoardDelays, Failure, Hardware, Waits},
    table,
    time::{Instant, Nanos},
};
use edp_check::{Rule, Signal};
use fake::{Fake, PanelStart, Wiring};
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use source::{FakeController, Step, Step::*};

const LONG: Step = Wait(Nanos::millis(5000));

fn limits_of(compatible: &str) -> &'static Limits {
    table::find_compatible(compatible.as_bytes())
        .unwrap()
        .limits
}

/// A source whose panel has been off for a long time.
fn rested(wiring: Wiring, limits: &Limits) -> FakeController {
    let mut source = FakeController::new(Fake::new(wiring), limits, true);
    source.take(&[LONG]);
    source
}

fn any_limits() -> impl Strategy<Value = Limits> {
    let listed = select(
        table::entries()
            .map(|it| *it.panel.limits)
            .collect::<Vec<_>>(),
    );
    let made_up = (
        70..400u16,
        [0..300u16, 0..300, 0..300, 0..300, 0..300],
        0..400u16,
        50..1500u16,
    )
        .prop_map(|(t3, [t7, t8, t9, to_light, hpd_to_light], t10, t12)| {
            let up = Limits::NONE.t3_max_ms(t3).t7_max_ms(t7).t8_min_ms(t8);
            let up = up
                .power_to_light_min_ms(to_light)
                .hpd_to_light_min_ms(hpd_to_light);
            up.t9_min_ms(t9)
                .t10_min_ms(t10)
                .t10_max_ms(2000)
                .t11_max_ms(10)
                .t12_min_ms(t12)
        });
    let five = table::panels().filter(|it| it.limits.t10_max.is_some());
    prop_oneof![
        listed,
        made_up,
        select(five.map(|it| *it.limits).collect::<Vec<_>>())
    ]
}

fn any_steps() -> impl Strategy<Value = Vec<Step>> {
    let one = select(vec![
        Prepare, Enable, Disable, Unprepare, Ask, Release, Suspend, Resume, Fault,
    ]);
    let run = prop_oneof![
        4 => one.prop_map(|step| vec![step]),
        2 => Just(vec![Prepare, Enable]),
        1 => Just(vec![Disable, Unprepare]),
        2 => (0..700_000u32).prop_map(|micros| vec![Wait(Nanos::micros(micros))]),
    ];
    vec(run, 1..40).prop_map(|runs| runs.concat())
}

/// HPD comes after a share of T3 max, in per cent. Only an honest wiring can show a late panel.
fn any_cycles() -> impl Strategy<Value = Vec<(Option<u32>, u32)>> {
    let false_pulse = prop_oneof![Just(0), 1..45u32];
    vec(
        (proptest::option::weighted(0.8, 1..180u32), false_pulse),
        0..12,
    )
}

#[test]
fn no_order_of_calls_breaks_a_limit_or_leaves_the_power_on() {
    let wirings = select(vec![
        Wiring::Honest,
        Wiring::Sleeps,
        Wiring::Instant,
        Wiring::Unwired,
    ]);
    let faults = (
        any_cycles(),
        vec(proptest::bool::weighted(0.15), 0..10),
        0..3000u32,
    );
    let cases = (any_limits(), wirings, faults, any::<bool>(), any_steps());
    let cases = (cases, proptest::bool::weighted(0.2));
    let config = Config {
        cases: 5000,
        failure_persistence: None,
        ..Config::default()
    };
    let seed = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, seed).run(&cases, |case| {
        let ((limits, wiring, (cycles, refusals, lateness), may_hold, steps), is_oled) = case;
        let (limits, technology) = match is_oled {
            true => (*table::oled::PANEL.limits, table::oled::TECHNOLOGY),
            false => (limits, Technology::Lcd),
        };
        let t3_max = u32::from(limits.t3_max.map_or(200, |it| it.0));
        let mut fake = Fake::new(wiring);
        let cycles = cycles.into_iter().chain([(Some(50), 0); 300]);
        fake.cycles.extend(cycles.map(|(share, pulse)| {
            let share = match wiring {
                Wiring::Honest => share,
                _ => Some(share.unwrap_or(100).min(100)),
            };
            PanelStart {
                hpd_after: share.map(|share| Nanos::micros(t3_max * share * 10)),
                false_pulse: Nanos::millis(pulse),
            }
        }));
        (fake.refusals, fake.lateness) = (refusals.into(), Nanos::micros(lateness));

        let mut source = FakeController::new(fake, &limits, may_hold).with_technology(technology);
        source.take(&steps);
        source.take(&[Unprepare, Release]);
        let report = source.judge(&limits);
        prop_assert!(report.broken_by_source().is_empty(), "{report}");
        prop_assert!(!source.fake().is_high(Signal::Supply));
        prop_assert_eq!(source.sequencer.next_deadline(), None);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_oracle_notices_each_wait_that_is_too_short() {
    let up = Limits::NONE.t3_max_ms(200).t8_min_ms(50);
    let limits = up
        .t9_min_ms(50)
        .t10_min_ms(100)
        .t11_max_ms(10)
        .t12_min_ms(500);
    for (hasty, rule) in [
        (limits.t8_min_ms(49), Rule::T8Min),
        (limits.t9_min_ms(49), Rule::T9Min),
        (limits.t10_min_ms(99), Rule::T10Min),
        (limits.t11_max_ms(9), Rule::OffTime),
    ] {
        let mut source = rested(Wiring::Honest, &hasty);
        source.take(&[Prepare, Enable, Unprepare, Prepare]);
        assert_eq!(source.judge(&limits).broken_by_source(), [rule]);
    }
}

#[test]
fn light_comes_as_soon_as_the_limits_allow() {
    for (compatible, wiring, millis) in [
        ("boe,ne173qum-n61", Wiring::Honest, 200),
        ("innolux,n173hhe-g32", Wiring::Honest, 60 + 80),
        ("boe,hg160wq004", Wiring::Honest, 60 + 80),
        ("innolux,n173hme-g31", Wiring::Unwired, 80 + 80),
        ("innolux,n173hhe-g32", Wiring::Instant, 200 + 80),
    ] {
        let mut source = rested(wiring, limits_of(compatible));
        source.take(&[Prepare, Enable]);
        assert_eq!(
            source.fake().rises(Signal::BacklightEnable),
            [5000 + millis],
            "{compatible}"
        );
    }
}

#[test]
fn a_prepare_keeps_the_power_until_the_hold_ends_and_not_after() {
    let limits = limits_of("boe,hg160wq004");
    for millis in 0..600 {
        let mut source = rested(Wiring::Honest, limits);
        source.take(&[
            Prepare,
            Enable,
            Unprepare,
            Wait(Nanos::millis(millis)),
            Prepare,
            Enable,
        ]);
        let power_ups = source.fake().rises(Signal::Supply).len();
        assert_eq!(
            power_ups,
            if millis < 250 { 1 } else { 2 },
            "after {millis} ms"
        );
        assert_eq!(source.judge(limits).broken_by_source(), []);
    }
}

#[test]
fn a_dead_panel_gets_five_tries_with_the_whole_off_time() {
    let limits = limits_of("innolux,n173hhe-g32");
    for (dead_cycles, outcome) in [(4, Ok(())), (5, Err(Failure::NoHpd))] {
        let mut source = rested(Wiring::Honest, limits);
        source.fake().cycles = vec![PanelStart::DEAD; dead_cycles].into();
        assert_eq!(source.sequencer.prepare(), outcome);
        assert_eq!(source.fake().rises(Signal::Supply).len(), 5);
        assert_eq!(source.fake().is_high(Signal::Supply), outcome.is_ok());
        assert_eq!(source.judge(limits).broken_by_source(), []);
    }
}

#[test]
fn asking_an_absent_panel_ends_by_its_deadline() {
    let waits = Waits::unidentified(&table::CAUTIOUS, &Limits::NONE, BoardDelays::default());
    for millis in (800..8000).step_by(50) {
        let mut source = FakeController::with_waits(Fake::new(Wiring::Honest), waits);
        source.fake().cycles = vec![PanelStart::DEAD; 5].into();
        let deadline = Instant(Nanos::millis(millis));
        assert_eq!(source.sequencer.wake(deadline), Err(Failure::NoHpd));
        assert!(
            source.fake().now() <= deadline + Nanos::millis(1),
            "{millis} ms"
        );
    }
}

#[test]
fn a_supply_that_refuses_to_go_off_is_tried_again() {
    let limits = limits_of("innolux,n173hhe-g32");
    let mut source = rested(Wiring::Honest, limits);
    source.fake().stuck_for = 3;
    source.take(&[
        Prepare, Enable, Unprepare, Release, Prepare, Enable, Unprepare, LONG,
    ]);
    assert_eq!(source.fake().rises(Signal::Supply).len(), 2);
    assert!(!source.fake().is_high(Signal::Supply));
    assert_eq!(source.judge(limits).broken_by_source(), []);
}
