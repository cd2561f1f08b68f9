// SPDX-License-Identifier: GPL-2.0-only

//! What the sequencer asks of a controller, and the orders in which controllers call it.

use crate::{
    fake::{PanelStart, Wiring},
    limits_of, rested,
    source::Step::*,
};
use edp::time::Nanos;
use edp_check::Signal;

const N173HHE: &str = "innolux,n173hhe-g32";

#[test]
fn no_wait_for_a_sound_panel_times_out() {
    for (hpd_ms, pulse_ms) in [(60, 0), (60, 8), (5, 0), (199, 30)] {
        let mut source = rested(Wiring::Honest, limits_of(N173HHE));
        source.fake().cycles.push_back(PanelStart {
            hpd_after: Some(Nanos::millis(hpd_ms)),
            false_pulse: Nanos::millis(pulse_ms),
        });
        source.take(&[Prepare, Enable, Unprepare, Prepare, Enable]);
        assert_eq!(source.fake().timeouts, 0);
        assert_eq!(source.judge(limits_of(N173HHE)).broken_by_source(), []);
    }
}

#[test]
fn the_timeout_starts_when_the_controller_has_started() {
    for (start_ms, hpd_ms, light_ms) in [(45, 40, 45 + 80), (310, 410, 410 + 80)] {
        let mut source = rested(Wiring::Starts(Nanos::millis(start_ms)), limits_of(N173HHE));
        source.fake().cycles.push_back(PanelStart {
            hpd_after: Some(Nanos::millis(hpd_ms)),
            ..PanelStart::USUAL
        });
        source.take(&[Prepare, Enable]);
        assert_eq!(source.fake().rises(Signal::Supply), [5000]);
        let light = source.fake().rises(Signal::BacklightEnable);
        assert_eq!(light, [5000 + light_ms]);
    }
}

#[test]
fn a_slow_controller_never_stretches_a_hold_past_t10_max() {
    let limits = limits_of(N173HHE);
    for blank_ms in (0..300).step_by(10) {
        let mut source = rested(Wiring::Starts(Nanos::millis(350)), limits);
        let blank = Wait(Nanos::millis(blank_ms));
        source.take(&[Prepare, Enable, Unprepare, blank, Prepare, Enable]);
        let power_ups = source.fake().rises(Signal::Supply).len();
        assert_eq!(power_ups == 1, blank_ms <= 100, "after {blank_ms} ms");
        assert_eq!(source.judge(limits).broken_by_source(), []);
    }
}

#[test]
fn an_enable_before_prepare_lights_the_panel_once_it_has_video() {
    let limits = limits_of(N173HHE);
    let mut source = rested(Wiring::Honest, limits);
    let second = Wait(Nanos::millis(1000));
    source.take(&[Enable, Prepare, second, Unprepare, Enable, Prepare, second]);
    assert_eq!(source.fake().rises(Signal::BacklightEnable).len(), 2);
    assert_eq!(source.judge(limits).broken_by_source(), []);
}
