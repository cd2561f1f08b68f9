// SPDX-License-Identifier: GPL-2.0-only

//! A level that goes by AUX.

use super::case::{aux_board, pin_board, run, run_with, BacklightCase};
use super::panel::FittedPanel;
use crate::scenarios::prelude::*;

/// A desktop's typical use. Levels run to `$highest`, and each is `$unit` in the register.
const TYPICAL_USE: &str = "
    named dp_aux_backlight; reads max_brightness $highest; reads scale linear
    bench on; lit; reads brightness $((highest / 2)) $highest
    is dpcd_level $((highest / 2 * unit)) $((highest * unit))
    sweep; is dpcd_level $((highest * unit)); refused brightness $((highest + 1))
    put brightness 0; lit; is dpcd_level $((lowest * unit))
    put bl_power 4; dark; silently put brightness $highest; dark
    put bl_power 0; lit; is dpcd_level $((highest * unit))
    power_off; silently put brightness $((highest - 1))
    silently put bl_power 4; silently put bl_power 0; is supply 0
    bench on; lit; is dpcd_level $(((highest - 1) * unit)); is dpcd_level_max $((full * unit))";

fn typical(name: &str, panel: FittedPanel, lowest: u32, highest: u32) -> BacklightCase {
    let figures = format!("unit=1 lowest={lowest} highest={highest} full={highest}");
    BacklightCase::new(name, panel, figures + TYPICAL_USE)
}

/// The same in nits, on a panel that can give `full`.
fn typical_nits(
    name: &str,
    panel: FittedPanel,
    lowest: u32,
    highest: u32,
    full: u32,
) -> BacklightCase {
    let figures = format!("unit=1000 lowest={lowest} highest={highest} full={full}");
    BacklightCase::new(name, panel.luminance(full), figures + TYPICAL_USE)
}

/// A panel with an enable bit and a floor of 5%.
fn enabled() -> FittedPanel {
    FittedPanel::from(NE173QUM).aux_enable()
}

pub(super) fn levels(ctx: &TestContext<'_>) -> Result<()> {
    let unknown = || FittedPanel::unknown().aux_enable();
    let with_table = unknown().brightness_table([16, 72, 255]).floor(63);
    let crossed = enabled().wide_level([10, 12, 8]);
    let no_enable = FittedPanel::from(NE173QUM).ten_bit_level();
    let cases = [
        BacklightCase::new(
            "left lit by the boot loader",
            enabled().ten_bit_level(),
            "lit; reads brightness 300; bench on; lit; is dpcd_level 300",
        )
        .setup("dpcd_write 0x720 0102012c"),
        typical("8 bits", enabled().narrow_level([8, 8, 8]), 13, 255),
        typical("16 bits", enabled().wide_level([16, 8, 16]), 3277, 65535),
        typical("13 bits", enabled().wide_level([13, 8, 16]), 410, 8191),
        typical("6 bits", enabled().narrow_level([6, 4, 8]), 4, 63),
        typical("0 of 11 bits", enabled().wide_level([0, 11, 11]), 103, 2047),
        typical("0 of 16", enabled().wide_level([0, 16, 16]), 3277, 65535),
        typical("14 of 12", enabled().wide_level([14, 8, 12]), 205, 4095),
        typical("12 in a byte", enabled().narrow_level([12, 8, 12]), 13, 255),
        typical("no range", enabled().narrow_level([0, 0, 0]), 13, 255),
        typical("a crossed range", crossed, 52, 1023),
        typical("no floor", unknown().narrow_level([8, 8, 8]), 3, 255),
        typical("the EDID's", with_table.narrow_level([8, 8, 8]), 17, 255),
        typical("no enable of any kind", no_enable, 52, 1023),
        BacklightCase::new(
            "a first level of 0 is not taken over",
            enabled().ten_bit_level(),
            "reads brightness 511; bench on; is dpcd_level 511",
        )
        .setup("dpcd 0x721 02"),
        BacklightCase::new(
            "a first level is read at the bit count in use",
            enabled().narrow_level([0, 0, 0]),
            "reads brightness 100; bench on; is dpcd_level 100",
        )
        .setup("dpcd 0x721 0264"),
        BacklightCase::new(
            "the level outlasts sleep",
            enabled().wide_level([0, 11, 11]),
            "bench on; put brightness 700; suspend_for 2; lit; is dpcd_level 700",
        ),
        BacklightCase::new(
            "identified late",
            enabled().ten_bit_level(),
            "put brightness 0; bench on; is dpcd_level 52",
        )
        .late(),
        BacklightCase::new(
            "powered late",
            enabled().ten_bit_level(),
            "named none; bench set connected 1, on; named dp_aux_backlight; lit; sweep",
        )
        .setup("set connected 0"),
    ];
    let allowed = ["no usable EDID", "does not raise HPD"];
    run(ctx, aux_board().left_lit(), &allowed, &cases)
}

pub(super) fn luminance(ctx: &TestContext<'_>) -> Result<()> {
    let oled = || FittedPanel::unknown().aux_enable();
    let both = || oled().ten_bit_level();
    let known = FittedPanel::with_id(b"BOE", 0x094b).aux_backlight();
    let cases = [
        BacklightCase::new(
            "left lit by the boot loader",
            oled().luminance_range(96).luminance(400),
            "lit; reads brightness 120; bench on; lit; is dpcd_level 120000",
        )
        .setup("dpcd_write 0x734 c0d401")
        .setup("dpcd_write 0x720 0180"),
        typical_nits("only nits", oled().luminance_range(96), 4, 400, 400),
        typical_nits("no range in the EDID", oled(), 6, 512, 600),
        typical_nits("bright", oled().luminance_range(160), 16, 1600, 1600),
        typical_nits("also a level", both().luminance_range(96), 4, 400, 400),
        typical("a level and no range", both().luminance(1000), 11, 1023),
        BacklightCase::new(
            "a range that comes late keeps the brightness and the blanking",
            known.luminance_range(96).luminance(400),
            "reads max_brightness 1023; put brightness 256; put bl_power 4
             bench on; dark; reads max_brightness 400; reads brightness 100
             reads bl_power 4; put bl_power 0; lit; is dpcd_level 100000",
        )
        .late(),
    ];
    let board = aux_board().left_lit();
    let run = run_with(ctx, board, &cases, |it| it.allow_log("no usable EDID"))?;
    let nits_512 = EventKind::DpcdWrite(0x734, vec![0x00, 0xd0, 0x07]);
    ensure!(!run.panel().times(&nits_512).is_empty(), "no 512 nits");
    Ok(())
}

/// The kernel's own arithmetic makes 160 Hz of a request for 200 Hz.
pub(super) fn frequency(ctx: &TestContext<'_>) -> Result<()> {
    let case = |name: &str, panel: FittedPanel, hz: &str| {
        let script = format!(
            "bench on; is dpcd_frequency_hz {hz}; sweep
             power_cycle; is dpcd_frequency_hz {hz}; lit"
        );
        BacklightCase::new(name, panel.aux_enable(), script)
    };
    let generator = |panel: FittedPanel| panel.wide_level([8, 8, 16]).aux_frequency();
    let narrow = FittedPanel::from(HG160WQ).narrow_level([8, 4, 12]);
    let cases = [
        case("at the limit", generator(NE173QUM.into()), "200 210"),
        case("no limits", generator(FittedPanel::unknown()), "190 210"),
        case("banding at one rate", generator(N173HHE.into()), "400 420"),
        case("banding at two rates", generator(N173HME.into()), "561 580"),
        case("as slow as a byte goes", narrow.aux_frequency(), "414"),
        case("not settable", enabled().wide_level([8, 8, 16]), "0"),
    ];
    let board = aux_board().property("aux-backlight-frequency-hz = <200>");
    run(ctx, board, &[], &cases)
}

/// The board also switches the LED supply.
pub(super) fn enable_pin(ctx: &TestContext<'_>) -> Result<()> {
    let level = || FittedPanel::from(N173HHE).ten_bit_level();
    let with_range = FittedPanel::unknown().luminance_range(96);
    let cases = [
        typical("the pin alone", level(), 52, 1023),
        typical("the pin and the bit", level().aux_enable(), 52, 1023),
        typical_nits("nits", with_range, 4, 400, 400),
        BacklightCase::new(
            "no level at all",
            N173HHE,
            "named none; bench on; lit; bench off; dark",
        ),
    ];
    run(ctx, pin_board(), &[], &cases)
}
