// SPDX-License-Identifier: GPL-2.0-only

//! The driver uses the AUX channel only at times when every controller has one.

use super::known_to_both;
use crate::scenarios::prelude::*;

/// The record of the probe that starts at the mark `load`, and its length.
fn probe(panel: &Recording) -> Result<(Recording, Nanos)> {
    let start = panel.mark("load")?;
    let end = *panel.times(&EventKind::Bound).first().context("no probe")?;
    Ok((panel.during(start, end), end - start))
}

fn expect_no_aux_in(panel: &Recording, hook: &str) -> Result<()> {
    let calls = panel.calls(hook);
    ensure!(!calls.is_empty(), "{hook} was never called");
    for call in calls {
        let transfers = panel.during(call.from, call.to).aux_transfers();
        ensure!(transfers.is_empty(), "{hook} used AUX: {transfers:?}");
    }
    Ok(())
}

const ON_TEGRA: &str = "bench sleep_us 600000, mark load; load; bench modes, on, off";

pub(super) fn none_in_probe(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).compatible("auo,b133xtn01");
    let run = ctx.boot(&Guest::new(board.controller(Controller::Tegra), ON_TEGRA))?;
    let (part, length) = probe(run.panel())?;
    assert_eq!(part.aux_transfers(), []);
    ensure!(length < 20 * MILLISECOND, "probed for {length} ns");
    assert_eq!(run.panel().edid_blocks(), [0], "blocks read later");
    assert_eq!(run.panel().lit().len(), 1);
    Ok(())
}

/// These probes need AUX, for an ID and for a brightness. One DPCD access would take them 16 s.
pub(super) fn stalls_in_probe(ctx: &TestContext<'_>) -> Result<()> {
    let generic = BenchBoard::new(&N173HHE);
    let named = generic.clone().compatible(N173HHE.compatible);
    for board in [generic, named.backlight(BacklightOwner::None)] {
        let guest = Guest::new(board.controller(Controller::Tegra), ON_TEGRA);
        let run = ctx.boot(&guest.allow_log("no usable EDID"))?;
        let (_, length) = probe(run.panel())?;
        ensure!(length < 2000 * MILLISECOND, "probed for {length} ns");
        assert_eq!(run.panel().edid_blocks(), [0], "blocks read later");
        assert_eq!(run.panel().listing()?.modes[0].pixels(), N173HHE.pixels);
    }
    Ok(())
}

/// mtk_dp has no AUX there. The bench's own controller shows only the driver's transfers.
pub(super) fn none_in_prepare(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::with_id(&N173HHE, b"LNX", 0x1234);
    let script = "load; bench on, on; power_off
        for delay in 5000 60000 250000; do bench set hpd_delay_us $delay, on; power_off; done";
    expect_no_aux_in(ctx.boot(&Guest::new(board, script))?.panel(), "prepare")
}

/// analogix_dp's AUX is powered down in self refresh. The enable bit is clear at each power-up.
pub(super) fn none_on_the_way_down(ctx: &TestContext<'_>) -> Result<()> {
    const ENABLE_BY_PIN_AND_BY_AUX: u8 = 0x06;
    let board = known_to_both().dpcd(0x701, &[ENABLE_BY_PIN_AND_BY_AUX]);
    let board = board.wire(&[Signal::DpcdEnable]);
    let script = "load; bench on, on, self_refresh 1; power_off; bench on; power_off";
    let board = board.controller(Controller::AnalogixDp);
    let run = ctx.boot(&Guest::new(board, script))?;
    assert_eq!(run.panel().lit().len(), 3);
    let is_set = |it: &EventKind| matches!(it, EventKind::DpcdWrite(0x720, _));
    assert_eq!(run.panel().count(is_set), 2, "writes of the bit");
    expect_no_aux_in(run.panel(), "disable")
}
