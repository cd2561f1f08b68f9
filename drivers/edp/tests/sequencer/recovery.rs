// SPDX-License-Identifier: GPL-2.0-only

//! The power cycles that an OLED and a failing supply call for.

use crate::{
    fake::Wiring,
    limits_of, rested,
    source::{FakeController, Step::*},
};
use edp::{sequencer::Hardware, table::oled, time::Nanos};
use edp_check::{Rule, Signal};

fn oled() -> FakeController {
    rested(Wiring::Honest, oled::PANEL.limits).with_technology(oled::TECHNOLOGY)
}

#[test]
fn an_oled_has_a_power_cycle_before_each_light() {
    let mut source = oled();
    source.take(&[Prepare, Enable, Unprepare, Prepare, Enable, Disable, Enable]);
    let power_ups = source.fake().rises(Signal::Supply);
    assert_eq!(power_ups, [5000, 5400 + 150 + 500, 6450 + 150 + 500]);
    let lights = source.fake().rises(Signal::BacklightEnable);
    assert_eq!(lights, [5400, 6450, 7500]);
    assert_eq!(source.judge(oled::PANEL.limits).broken_by_source(), []);
}

#[test]
fn the_oracle_notices_an_oled_that_is_driven_as_an_lcd() {
    let mut source = oled();
    let as_lcd = *rested(Wiring::Honest, oled::PANEL.limits).sequencer.waits();
    source.sequencer.set_waits(as_lcd);
    source.take(&[Prepare, Enable, Disable, Enable, Unprepare]);
    let broken = source.judge(oled::PANEL.limits).broken_by_source();
    assert_eq!(broken, [Rule::LightToPowerOff, Rule::OffTime]);
}

#[test]
fn a_fault_darkens_at_once_and_cancels_the_hold() {
    let limits = limits_of("innolux,n173hhe-g32");
    let mut source = rested(Wiring::Honest, limits);
    source.take(&[Prepare, Enable, Fault]);
    let lit = source.fake().trace.spans(Signal::BacklightEnable).unwrap();
    assert!(lit.all()[0].length() < 10_000 && lit.all().len() == 2);
    assert_eq!(source.fake().rises(Signal::Supply), [5000, 5140 + 50 + 510]);
    assert_eq!(source.judge(limits).broken_by_source(), []);
}

#[test]
fn a_fault_cuts_the_power_even_if_no_modeset_comes() {
    let mut source = rested(Wiring::Honest, limits_of("innolux,n173hhe-g32"));
    source.take(&[Prepare, Enable]);
    source.fake().has_fault = true;
    source.sequencer.tick();
    assert!(source.sequencer.take_modeset_request());
    let fault_at = source.fake().now();
    assert_eq!(
        source.sequencer.next_deadline(),
        Some(fault_at + Nanos::millis(1000))
    );
    source.take(&[Wait(Nanos::millis(1001))]);
    assert!(!source.fake().is_high(Signal::Supply));
}
