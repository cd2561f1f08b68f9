// SPDX-License-Identifier: GPL-2.0-only

//! An HPD that is late, missing or false, and controllers that misreport it.

use crate::scenarios::power;
use crate::scenarios::prelude::*;

/// The wirings on which the driver can see HPD.
const READABLE_HPD: [Hpd; 2] = [Hpd::Gpio, Hpd::Controller];

/// The panel is later than its own T3 max: from the start, or only once it is known.
pub(super) fn late(ctx: &TestContext<'_>) -> Result<()> {
    for (hpd, delay_ms) in READABLE_HPD.into_iter().zip([390, 1900]) {
        let late = format!("set hpd_delay_us {delay_ms}000");
        let board = BenchBoard::new(&HG160WQ).hpd(hpd);
        for (board, later) in [(board.clone().setup(&late), ""), (board, &*late)] {
            let script = format!("load; detected; bench await supply 0, {later}, on; power_off");
            let run = ctx.boot(&Guest::new(board, script))?;
            assert_eq!(run.shown("detected")?, HG160WQ.name);
            run.panel().expect_safe(&HG160WQ.spec(), 1)?;
        }
    }
    Ok(())
}

pub(super) fn missing_at_probe(ctx: &TestContext<'_>) -> Result<()> {
    for (cycles, hpd) in (1..=4).zip(READABLE_HPD.repeat(2)) {
        let board = BenchBoard::new(&N173HHE).hpd(hpd);
        let board = board.setup(format!("set hpd_missing {cycles}"));
        let run = ctx.boot(&Guest::new(board, "load; detected; bench on; power_off"))?;
        assert_eq!(run.shown("detected")?, N173HHE.name, "{cycles} cycles");
        assert_eq!(run.panel().power_ups().len(), cycles + 1);
        run.panel().expect_safe(&N173HHE.spec(), 1)?;
    }
    Ok(())
}

pub(super) fn missing_at_prepare(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench await supply 0
        for cycles in 1 2 3 4; do bench set hpd_missing $cycles, on; power_off; done";
    for hpd in READABLE_HPD {
        let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE).hpd(hpd), script))?;
        let panel = run.panel();
        let calls = panel.calls("prepare").into_iter();
        let tries = calls.map(|it| panel.during(it.from, it.to).power_ups().len());
        assert_eq!(tries.collect::<Vec<_>>(), [2, 3, 4, 5]);
        panel.expect_safe(&N173HHE.spec(), 4)?;
    }
    Ok(())
}

/// After five tries `prepare` fails with the power off, and the `enable` that follows does nothing.
pub(super) fn never(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench await supply 0, set hpd_missing 5, mark dead, on, mark failed
        bench off, on; power_off";
    for hpd in READABLE_HPD {
        let guest = Guest::new(BenchBoard::new(&N173HHE).hpd(hpd), script);
        let guest = guest.allow_log("does not raise HPD");
        let run = ctx.boot(&guest.allow_log(SKIPPED_HOOK))?;
        let failed = run.panel().between("dead", "failed")?;
        assert_eq!(failed.power_ups().len(), 5);
        assert_eq!(failed.calls("enable").len(), 1);
        assert_eq!(failed.edges(Signal::BacklightEnable, 1), [0; 0]);
        failed.expect_safe(&N173HHE.spec(), 0)?;
        assert_eq!(run.log.containing("does not raise HPD").len(), 1);
        run.panel().expect_safe(&N173HHE.spec(), 1)?;
    }
    Ok(())
}

/// The BOE NV133FHM-N61's pulse is 8 ms long, and the device tree says nothing of it.
pub(super) fn false_pulse(ctx: &TestContext<'_>) -> Result<()> {
    for (hpd, pulse_us) in READABLE_HPD.into_iter().zip([8000, 14_000]) {
        let board = BenchBoard::new(&N173HHE).hpd(hpd);
        let board = board.setup(format!("set hpd_false_us {pulse_us}"));
        let soonest = power::cycle(ctx, &N173HHE, board)?.panel().soonest_use()?;
        ensure!(soonest >= 60 * MILLISECOND, "used after {soonest} ns");
    }
    Ok(())
}

/// Each with a usual panel, with a false pulse, and with a panel that takes all of its T3.
pub(super) fn controller(ctx: &TestContext<'_>, wait: HpdWait) -> Result<()> {
    for (model, setup) in [
        (N173HME, "set hpd_false_us 0"),
        (N173HHE, "set hpd_false_us 8000"),
        (HG160WQ, "set hpd_delay_us 199000"),
    ] {
        let board = BenchBoard::new(&model).hpd_wait(wait).setup(setup);
        power::cycle(ctx, &model, board).context(setup)?;
    }
    Ok(())
}

/// Nothing answers, until a panel is plugged in at the end.
pub(super) fn no_panel(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench mark load; load; detected
        bench get_modes, get_modes, sleep_us 5000000, get_modes, sleep_us 3000000, mark absent
        bench set connected 1, get_modes; detected; bench on; power_off";
    let empty = || BenchBoard::new(&N173HHE).setup("set connected 0");
    for (name, board) in [
        ("hpd-gpios", empty().hpd(Hpd::Gpio)),
        ("no-hpd", empty().hpd(Hpd::Absent)),
        ("a controller that waits", empty()),
        ("one that sleeps", empty().hpd_wait(HpdWait::Sleeps)),
        ("one that says yes", empty().hpd_wait(HpdWait::Instant)),
    ] {
        let run = ctx.boot(&Guest::new(board, script).allow_log("no usable EDID"))?;
        let absent = run.panel().between("load", "absent")?;
        let bound = absent.times(&EventKind::Bound);
        let probe = bound.first().context("no probe")? - run.panel().mark("load")?;
        ensure!(probe < 6000 * MILLISECOND, "{name}: probed for {probe} ns");
        let calls = absent.calls("get_modes");
        assert_eq!(calls.len(), 3);
        for call in calls {
            let is_prompt = call.length() < 3000 * MILLISECOND;
            ensure!(is_prompt && call.result == 0, "{name}: {call:?}");
        }
        absent.expect_off().context(name)?;
        assert_eq!(run.all_shown("detected"), ["UNKNOWN", N173HHE.name]);
        run.panel().expect_safe(&N173HHE.spec(), 1).context(name)?;
    }
    Ok(())
}
