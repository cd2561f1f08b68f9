// SPDX-License-Identifier: GPL-2.0-only

//! A PWM in the panel's own node.

use super::case::{pwm_board, run, BacklightCase};
use super::panel::FittedPanel;
use crate::scenarios::prelude::*;

/// A desktop's typical use, on a PWM of 1 kHz whose floor is `$floor` ns.
const TYPICAL_USE: &str = "
    named edp_backlight; reads max_brightness 1023; reads scale non-linear; reads type raw
    dark; bench on; lit; reads brightness 767; is pwm_duty_ns 480000 520000
    is pwm_period_ns 1000000; said 0 'does not allow'
    sweep; is pwm_duty_ns 1000000; refused brightness 1024
    put brightness 0; lit; is pwm_duty_ns $floor
    put bl_power 4; dark; is backlight_enable 0; is pwm 0; is led_supply 0
    put brightness 1023; dark
    put bl_power 0; lit; is pwm_duty_ns 1000000
    power_off; put brightness 0; dark; is led_supply 0
    bench on; lit; is pwm_duty_ns $floor";

fn typical(name: &str, panel: impl Into<FittedPanel>, floor_permille: u16) -> BacklightCase {
    let script = format!("floor={floor_permille}000{TYPICAL_USE}");
    BacklightCase::new(name, panel.into().floor(floor_permille), script)
}

pub(super) fn levels(ctx: &TestContext<'_>) -> Result<()> {
    let with_table = |duties| FittedPanel::unknown().brightness_table(duties);
    let cases = [
        BacklightCase::new(
            "left lit by the boot loader",
            NE173QUM,
            "lit; is pwm_duty_ns 500000; reads brightness 755 765
             bench on; lit; is pwm_duty_ns 500000 502000",
        ),
        typical("NE173QUM-N61", NE173QUM, 50),
        typical("NV105WAM-N31", NV105WAM, 10),
        typical("N173HHE-G32", N173HHE, 50),
        typical("N173HME-G31", N173HME, 10),
        typical("HG160WQ004", HG160WQ, 10),
        typical("a floor from the EDID", with_table([16, 72, 255]), 63),
        typical("a malformed table", with_table([200, 72, 255]), 10),
        typical(
            "the datasheet before the EDID",
            FittedPanel::from(N173HME).brightness_table([16, 72, 255]),
            10,
        ),
        BacklightCase::new(
            "half the lightness is 18% of the luminance",
            N173HME,
            "bench on; sweep 128; put brightness 512; is pwm_duty_ns 191000 194000",
        ),
        BacklightCase::new(
            "blanking outlasts a power cycle",
            N173HHE,
            "bench on; put bl_power 4; power_cycle; dark; put bl_power 0; lit
             bench off; put bl_power 4; put bl_power 0; dark",
        ),
        BacklightCase::new(
            "the level outlasts sleep",
            N173HHE,
            "bench on; put brightness 0; suspend_for 2; lit; is pwm_duty_ns 50000",
        ),
        BacklightCase::new(
            "enable by AUX",
            FittedPanel::from(N173HHE).aux_backlight(),
            "named edp_backlight; bench on; lit; silently sweep; is dpcd_level 0
             put bl_power 4; is dpcd_enable 0; put bl_power 0; lit
             power_off; silently put brightness 0; bench on; lit",
        ),
        BacklightCase::new(
            "a panel that starts in DPCD mode is switched to its PWM pin",
            FittedPanel::from(N173HHE).narrow_level([8, 8, 8]),
            "bench on; lit; is dpcd_level 0",
        )
        .setup("dpcd 0x721 0280"),
        BacklightCase::new(
            "lit before it is identified",
            N173HHE,
            "bench on; put brightness 0; lit; is pwm_duty_ns 50000; bench fail edid 0 0",
        )
        .setup("fail edid 0 -1"),
        BacklightCase::new(
            "identified while lit",
            N173HME,
            "bench on; put brightness 0; bench fail edid 0 0, modes; lit; is pwm_duty_ns 10000",
        )
        .setup("fail edid 0 -1"),
    ];
    run(ctx, pwm_board().left_lit(), &["no usable EDID"], &cases)
}

/// The board's frequency becomes `hz`, and the log says so once.
fn moved(model: Model, from_hz: u32, hz: u32) -> BacklightCase {
    let period = 1_000_000_000 / hz;
    let script = format!(
        "bench on; sweep; power_cycle; is pwm_period_ns {period} {}
         said 1 'does not allow a PWM of {from_hz} Hz: using {hz} Hz'",
        period + 1
    );
    BacklightCase::new(model.name, model, script)
}

fn kept(name: &str, panel: impl Into<FittedPanel>, period: u32) -> BacklightCase {
    let script = format!("bench on; sweep; is pwm_period_ns {period}; said 0 'does not allow'");
    BacklightCase::new(name, panel, script)
}

pub(super) fn too_fast(ctx: &TestContext<'_>) -> Result<()> {
    let cases = [
        moved(NE173QUM, 20_000, 2000),
        moved(N173HHE, 20_000, 2000),
        moved(N173HME, 20_000, 2000),
        moved(HG160WQ, 20_000, 2000),
        kept("no LED driver on the panel", NV105WAM, 50_000),
        kept("no datasheet", FittedPanel::with_id(b"BOE", 0x094b), 50_000),
        BacklightCase::new(
            "identified late",
            NE173QUM,
            "put brightness 0; bench on; is pwm_period_ns 500000
             is pwm_duty_ns 25000; said 1 'using 2000 Hz'",
        )
        .late(),
    ];
    let board = pwm_board().pwm_period_ns(50_000);
    run(ctx, board, &["no usable EDID"], &cases)
}

/// 500 Hz is 4.17 frames at 120 Hz, and 3.03 at 165 Hz. From 560 Hz both 165 and 60 Hz are clear.
pub(super) fn banding(ctx: &TestContext<'_>) -> Result<()> {
    let cases = [
        moved(N173HHE, 500, 520),
        moved(N173HME, 500, 561),
        kept("no banding rule", HG160WQ, 2_000_000),
    ];
    run(ctx, pwm_board().pwm_period_ns(2_000_000), &[], &cases)
}

/// With no enable pin and no LED supply, only an empty PWM is sure to be dark.
pub(super) fn too_slow_and_ungated(ctx: &TestContext<'_>) -> Result<()> {
    let cases = [
        BacklightCase::new(
            "blanking what the boot loader lit",
            FittedPanel::unknown(),
            "lit; put bl_power 4; dark; is pwm 1; is pwm_duty_ns 0
             bench on; dark; put bl_power 0; lit",
        ),
        moved(NE173QUM, 100, 200),
        moved(N173HHE, 100, 400),
        BacklightCase::new(
            "enable by AUX alone",
            FittedPanel::from(HG160WQ).aux_enable(),
            "bench on; lit; put bl_power 4; is dpcd_enable 0; is pwm_duty_ns 0
             put bl_power 0; power_cycle; lit",
        ),
    ];
    let board = pwm_board().unwire(&[Signal::LedSupply, Signal::BacklightEnable]);
    run(ctx, board.pwm_period_ns(10_000_000).left_lit(), &[], &cases)
}

/// The bench records the pin before the board's inverter, so the judge cannot read these duties.
pub(super) fn inverted(ctx: &TestContext<'_>) -> Result<()> {
    let board = pwm_board().left_lit().setup("drive pwm_duty_ns 200000");
    let board = board.extra_dts("&panel0 { pwms = <&sink0 0 1000000 1>; };");

    let script = format!(
        "{BACKLIGHT_CHECKS}
        try() {{
            bench on; is pwm_duty_ns 197000 200000
            put brightness 0; is pwm_duty_ns 950000
            put brightness 1023; is pwm_duty_ns 0
        }}
        load; show complaints try"
    );
    let board = FittedPanel::from(NE173QUM).fit_to(board);
    let run = ctx.boot(&Guest::new(board, script))?;
    assert_eq!(run.shown("complaints")?, "");
    Ok(())
}
