// SPDX-License-Identifier: GPL-2.0-only

//! The wait for HPD behind controllers that wake slowly, log timeouts or wait by themselves.

use super::{expect_as_soon_as_panel_edp, known_to_both};
use crate::scenarios::prelude::*;

/// Lights a panel that has been off for long enough for its controller to suspend.
const FROM_OFF: &str = "load; bench modes, sleep_us 5000000, mark start, on; power_off";

/// anx7625 logs each timeout as an error, which fails the boot.
pub(super) fn no_wait_times_out(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HME).controller(Controller::Anx7625);
    let script = "load; bench on, on; power_off; bench on; power_off";
    let run = ctx.boot(&Guest::new(board, script))?;
    run.panel().expect_safe(&N173HME.spec(), 3)
}

pub(super) fn rises_while_waking(ctx: &TestContext<'_>) -> Result<()> {
    let board = known_to_both().controller(Controller::Anx7625);
    expect_as_soon_as_panel_edp(ctx, board.setup("set hpd_delay_us 30000"), FROM_OFF).map(drop)
}

/// The PS8640 boots for over 300 ms, and T3 max counts from there.
pub(super) fn slow_bridge(ctx: &TestContext<'_>) -> Result<()> {
    let board = known_to_both().controller(Controller::Ps8640);
    let run = expect_as_soon_as_panel_edp(ctx, board.setup("set hpd_delay_us 410000"), FROM_OFF)?;
    let part = run.panel().between("start", "end")?;
    assert_eq!(part.power_ups().len(), 1, "power-ups");
    Ok(())
}

pub(super) fn left_to_controller(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).compatible("auo,b133xtn01");
    let board = board.controller(Controller::AnalogixDp).bus(Bus::Platform);
    let run = expect_as_soon_as_panel_edp(ctx, board, FROM_OFF)?;
    let prepare = run.panel().calls("prepare")[0];
    ensure!(prepare.length() < MILLISECOND, "{prepare:?}");
    Ok(())
}

pub(super) fn rail_never_fell(ctx: &TestContext<'_>) -> Result<()> {
    // The last is wired as the MNT Reform 2 is. panel-edp has no T3 max for its panel.
    let blind = known_to_both().compatible("innolux,n125hce-gn1");
    for board in [
        known_to_both().shared_supply(),
        known_to_both().always_on(),
        blind.hpd(Hpd::Absent).always_on(),
    ] {
        let script = FROM_OFF.replace("power_off", "bench off");
        expect_as_soon_as_panel_edp(ctx, board.controller(Controller::Msm), &script)?;
    }
    Ok(())
}
