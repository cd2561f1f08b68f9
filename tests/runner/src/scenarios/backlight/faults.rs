// SPDX-License-Identifier: GPL-2.0-only

//! A failure at each step of lighting and darkening. The panel keeps its power and its video.

use super::case::{pin_board, pwm_board, run, BacklightCase};
use super::panel::FittedPanel;
use crate::scenarios::prelude::*;

/// The accesses that lighting takes, and how many failures in a row defeat each: bit count, divider,
/// mode, level, the enable bit's read and write, and the mode's read. DRM tries an access 32 times,
/// and a read as often again, byte by byte.
const ACCESSES_TO_LIGHT: &str = "'0 32' '1 32' '2 32' '3 32' '4 64' '5 32' '6 64'";

/// The accesses with which the driver reads the capabilities and the first level.
const ACCESSES_TO_DISCOVER: u32 = 6;

pub(super) fn pins(ctx: &TestContext<'_>) -> Result<()> {
    // Darkening goes on past a signal that is stuck on, which breaks the order around it.
    let steps: [(_, &[Rule]); 3] = [
        ("led_supply", &[]),
        ("pwm", &[Rule::PwmOffToLedSupplyOff, Rule::LedSupplyToPwm]),
        (
            "backlight_enable",
            &[Rule::DisableToPwmOff, Rule::PwmToEnable],
        ),
    ];
    let mut cases = Vec::new();
    for (signal, stuck) in steps {
        let case = |name: &str, script: &str| {
            let script = script
                .replace("BREAK", &format!("bench fail {signal} 0 -1"))
                .replace("MEND", &format!("bench fail {signal} 0 0"));
            BacklightCase::new(format!("{signal} {name}"), N173HHE, script)
        };
        cases.extend([
            case(
                "will not rise",
                "BREAK; bench on; dark; is video 1; said 1 'cannot switch the backlight'
                 refused brightness 0; dark; MEND; put brightness 0; lit; is pwm_duty_ns 50000
                 put bl_power 4; BREAK; refused bl_power 0; dark; reads bl_power 4
                 MEND; put bl_power 0; lit",
            ),
            case(
                "will not fall",
                "bench on; BREAK; refused bl_power 4; reads bl_power 0; is video 1
                 MEND; put brightness 1023; lit
                 BREAK; bench off; dark; MEND; bench await supply 0
                 is pwm 0; is led_supply 0; is backlight_enable 0; bench on; lit",
            )
            .excusing(stuck),
        ]);
    }
    cases.extend([
        BacklightCase::new(
            "one lost transfer is not seen",
            N173HHE,
            "bench fail pwm 0 1, fail backlight_enable 0 1, on; lit
             bench fail pwm 0 1, fail backlight_enable 0 1, fail led_supply 0 1
             put bl_power 4; dark; is led_supply 0; said 0 'cannot switch the backlight'",
        ),
        BacklightCase::new(
            "a new level fails",
            N173HHE,
            "bench on; put brightness 1023; bench fail pwm 0 -1; refused brightness 0; lit
             is pwm_duty_ns 1000000; bench fail pwm 0 0; power_cycle; is pwm_duty_ns 50000",
        ),
    ]);
    let allowed = ["cannot switch the backlight", "led-supply-0: failed to"];
    run(ctx, pwm_board(), &allowed, &cases)
}

pub(super) fn aux(ctx: &TestContext<'_>) -> Result<()> {
    // At reset it has 12 bits, so a level for 11 bits would be under the floor.
    let twelve_bits = FittedPanel::from(N173HHE).wide_level([12, 8, 12]);
    let panel = || twelve_bits.clone().aux_enable().aux_frequency();
    let cases = [
        BacklightCase::new(
            "a new level fails",
            panel(),
            "bench on; put brightness 900; bench fail aux_backlight 0 -1
             refused brightness 500; lit; is dpcd_level 900; is video 1
             bench fail aux_backlight 0 0; put brightness 500; is dpcd_level 500",
        ),
        BacklightCase::new(
            "each step of unblanking fails",
            panel(),
            format!(
                "bench on; put brightness 0; for access in {ACCESSES_TO_LIGHT}; do
                 put bl_power 4; power_cycle; bench fail aux_backlight $access
                 refused bl_power 0; dark; is video 1; bench fail aux_backlight 0 0
                 put bl_power 0; lit; is dpcd_level 103; is dpcd_frequency_hz 1014
                 done"
            ),
        ),
        BacklightCase::new(
            "a power-up fails",
            panel(),
            "bench fail aux_backlight 0 -1, on; dark; is video 1
             bench fail aux_backlight 0 0; put brightness 500; lit; is dpcd_level 500",
        ),
        BacklightCase::new(
            "a power-down fails",
            panel(),
            "bench on, fail aux_backlight 0 -1, off; dark; bench await supply 0
             silently put brightness 500; silently put bl_power 4; put bl_power 0
             said 0 'cannot switch the panel off'
             bench fail aux_backlight 0 0, on; lit; is dpcd_level 500",
        ),
        BacklightCase::new(
            "each step of the probe fails",
            panel(),
            format!(
                "for step in $(seq 0 {}); do
                 unload; bench fail aux_backlight $step -1; load; named none
                 bench fail aux_backlight 0 0, on; lit; reads max_brightness 2047; power_off
                 done",
                ACCESSES_TO_DISCOVER - 1
            ),
        ),
        BacklightCase::new(
            "a panel that wakes up enabled stays blanked",
            panel(),
            "bench on; put bl_power 4; power_off; bench dpcd 0x720 01, on; is dpcd_enable 0
             bench dpcd 0x720 00; put bl_power 0; lit",
        ),
    ];
    let allowed = [
        "cannot switch the backlight",
        r"Failed to (read|write) (eDP display control register|aux backlight level)",
    ];
    let board = pin_board().property("aux-backlight-frequency-hz = <1000>");
    run(ctx, board.unwire(&[Signal::LedSupply]), &allowed, &cases)
}
