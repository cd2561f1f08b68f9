// SPDX-License-Identifier: GPL-2.0-only

//! Orders of calls, supplies and pins that real boards have.

use super::{expect_as_soon_as_panel_edp, known_to_both};
use crate::scenarios::prelude::*;

pub(super) fn enable_before_prepare(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).compatible(N173HHE.compatible);
    let board = board.controller(Controller::Anx6345).hpd(Hpd::Absent);
    let script = "load; bench on; power_off
        bench mark again, on, sleep_us 500000, on, sleep_us 500000; power_off";
    let run = ctx.boot(&Guest::new(board, script))?;
    let part = run.panel().between("again", "end")?;
    assert_eq!(part.lit().len(), 2);
    assert!(part.calls("enable").iter().all(|it| it.result == 0));
    // anx6345 stops its video before it calls `disable`, whatever the panel driver does.
    let broken = part.judge(&N173HHE.spec()).broken_by_source();
    assert_eq!(broken, [Rule::T9Min]);
    part.expect_off()
}

/// No runtime suspend follows a failed resume, so nothing would switch the panel off again.
pub(super) fn failed_resume(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).controller(Controller::Msm);
    for board in [board.clone(), board.boot_on()] {
        let script = "bench fail resume 0 -1; load; bench get_modes, prepare, enable; sleep 5";
        let complaints = format!("no usable EDID|cannot resume the controller|{SKIPPED_HOOK}");
        let run = ctx.boot(&Guest::new(board, script).allow_log(&complaints))?;
        ensure!(!run.panel().faults().is_empty(), "no fault struck");
        for hook in ["prepare", "enable"] {
            ensure!(run.panel().calls(hook)[0].result != 0, "{hook} succeeded");
        }
        run.panel().expect_safe(&N173HHE.spec(), 0)?;
    }
    Ok(())
}

pub(super) fn parent_supply_fails(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, fail parent_supply 0 1; power_off; bench on; power_off; unload";
    let guest = Guest::new(BenchBoard::new(&N173HHE).parent_supply(), script);
    let run = ctx.boot(&guest.allow_log("failed to disable"))?;
    assert_eq!(run.panel().faults(), ["parent_supply"]);
    run.panel().expect_safe(&N173HHE.spec(), 2)
}

/// The supply reads as on, but the panel may have been switched off at the moment of boot.
pub(super) fn enable_pin_is_switch(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).compatible(N173HHE.compatible);
    let board = board.wire(&[Signal::PanelEnable]);
    for board in [board.clone().no_supply(), board.always_on()] {
        let guest = Guest::new(board, "bench mark load; load; bench on, off");
        let run = ctx.boot(&guest.allow_log("using dummy regulator"))?;
        ensure!(run.panel().mark("load")? < 400 * MILLISECOND, "a slow boot");
        let rises = run.panel().edges(Signal::PanelEnable, 1);
        ensure!(rises[0] >= 510 * MILLISECOND, "it rose at {rises:?}");
    }
    Ok(())
}

/// A panel that has answered with the pin low has its power, so T3 does not start again.
pub(super) fn enable_pin_is_no_switch(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench sleep_us 600000, mark start; load; bench on; power_off";
    for hpd in [Hpd::Controller, Hpd::Gpio, Hpd::Absent] {
        let board = known_to_both().hpd(hpd).wire(&[Signal::PanelEnable]);
        let board = board.property("hpd-absent-delay-ms = <200>");
        expect_as_soon_as_panel_edp(ctx, board, script)?;
    }
    Ok(())
}

pub(super) fn output_on_sn65dsi86(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).controller(Controller::Sn65dsi86);
    let board = board.hpd(Hpd::Absent).wire(&[Signal::PanelEnable]);
    let script = "load; bench on; power_off; bench on; power_off";
    let run = ctx.boot(&Guest::new(board.on_bridge(&[Signal::PanelEnable]), script))?;
    for level in [0, 1] {
        assert_eq!(run.panel().edges(Signal::PanelEnable, level).len(), 2);
    }
    run.panel().expect_safe(&N173HHE.spec(), 2)
}

pub(super) fn fbdev_blank(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, fb_blank 1, mark blanked, off, on, mark set; power_off";
    let own_pwm = BenchBoard::new(&N173HHE).backlight(BacklightOwner::Panel);
    let run = ctx.boot(&Guest::new(own_pwm, script))?;
    let panel = run.panel();
    for (mark, is_lit) in [("blanked", false), ("set", true)] {
        assert_eq!(panel.levels_at(mark)?.is_lit(), is_lit);
    }
    panel.expect_safe(&N173HHE.spec(), 2)
}

/// Most boards mark the supply `regulator-boot-on`. With the light off, there is no T9 to wait for.
pub(super) fn left_on_and_dark(ctx: &TestContext<'_>) -> Result<()> {
    let with_long_t9 = BenchBoard::with_id(&N173HHE, b"LGD", 0xfffe);
    for board in [
        known_to_both(),
        known_to_both().hpd(Hpd::Absent),
        with_long_t9,
    ] {
        let script = "bench sleep_us 600000, mark start; load; bench on; power_off";
        let run = expect_as_soon_as_panel_edp(ctx, board.boot_on(), script)?;
        assert_eq!(run.panel().power_downs().len(), 1);
    }
    Ok(())
}
