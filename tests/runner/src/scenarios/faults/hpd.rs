// SPDX-License-Identifier: GPL-2.0-only

//! An HPD that is late, missing or false, and controllers that misreport it.

use crate::scenarios::power;
use crate::scenarios::prelude::*;

/// The wirings on which the driver can see HPD.
const SEEING: [Hpd; 2] = [Hpd::Gpio, Hpd::Controller];

/// The panel is later than its own T3 max: from the start, or only once it is known.
pub(super) fn late(lab: &Lab<'_>) -> Result<()> {
    for (hpd, delay_ms) in SEEING.into_iter().zip([390, 1900]) {
        let late = format!("set hpd_delay_us {delay_ms}000");
        let board = Board::new(&HG160WQ).hpd(hpd);
        for (board, later) in [(board.clone().setup(&late), ""), (board, &*late)] {
            let script = format!("load; detected; bench await supply 0, {later}, on; power_off");
            let run = lab.boot(&Guest::new(board, script))?;
            assert_eq!(run.shown("detected")?, HG160WQ.name);
            run.panel().expect_safe(&HG160WQ.spec(), 1)?;
        }
    }
    Ok(())
}

pub(super) fn missing_at_probe(lab: &Lab<'_>) -> Result<()> {
    for (cycles, hpd) in (1..=4).zip(SEEING.repeat(2)) {
        let board = Board::new(&N173HHE).hpd(hpd);
        let board = board.setup(format!("set hpd_missing {cycles}"));
        let run = lab.boot(&Guest::new(board, "load; detected; bench on; power_off"))?;
        assert_eq!(run.shown("detected")?, N173HHE.name, "{cycles} cycles");
        assert_eq!(run.panel().power_ups().len(), cycles + 1);
        run.panel().expect_safe(&N173HHE.spec(), 1)?;
    }
    Ok(())
}

pub(super) fn missing_at_prepare(lab: &Lab<'_>) -> Result<()> {
    let script = "load; bench await supply 0
        for cycles in 1 2 3 4; do bench set hpd_missing $cycles, on; power_off; done";
    for hpd in SEEING {
        let run = lab.boot(&Guest::new(Board::new(&N173HHE).hpd(hpd), script))?;
        let panel = run.panel();
        let calls = panel.calls("prepare").into_iter();
        let tries = calls.map(|it| panel.during(it.from, it.to).power_ups().len());
        assert_eq!(tries.collect::<Vec<_>>(), [2, 3, 4, 5]);
        panel.expect_safe(&N173HHE.spec(), 4)?;
    }
    Ok(())
}

/// After five tries `prepare` fails with the power off, and the `enable` that follows does nothing.
pub(super) fn never(lab: &Lab<'_>) -> Result<()> {
    let script = "load; bench await supply 0, set hpd_missing 5, mark dead, on, mark failed
        bench off, on; power_off";
    for hpd in SEEING {
        let guest = Guest::new(Board::new(&N173HHE).hpd(hpd), script);
        let guest = guest.allow_log("does not raise HPD");
        let run = lab.boot(&guest.allow_log(SKIPPED_HOOK))?;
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
pub(super) fn false_pulse(lab: &Lab<'_>) -> Result<()> {
    for (hpd, pulse_us) in SEEING.into_iter().zip([8000, 14_000]) {
        let board = Board::new(&N173HHE).hpd(hpd);
        let board = board.setup(format!("set hpd_false_us {pulse_us}"));
        let soonest = power::cycle(lab, &N173HHE, board)?.panel().soonest_use()?;
        ensure!(soonest >= 60 * MILLISECOND, "used after {soonest} ns");
    }
    Ok(())
}

/// Each with a usual panel, with a false pulse, and with a panel that takes all of its T3.
pub(super) fn controller(lab: &Lab<'_>, wait: HpdWait) -> Result<()> {
    for (model, setup) in [
        (N173HME, "set hpd_false_us 0"),
        (N173HHE, "set hpd_false_us 8000"),
        (HG160WQ, "set hpd_delay_us 199000"),
    ] {
        let board = Board::new(&model).hpd_wait(wait).setup(setup);
        power::cycle(lab, &model, board).context(setup)?;
    }
    Ok(())
}

/// Nothing answers, until a panel is plugged in at the end.
pub(super) fn no_panel(lab: &Lab<'_>) -> Result<()> {
    let script = "bench mark load; load; detected
        bench get_modes, get_modes, sleep_us 5000000, get_modes, sleep_us 3000000, mark absent
        bench set connected 1, get_modes; detected; bench on; power_off";
    let empty = || Board::new(&N173HHE).setup("set connected 0");
    for (name, board) in [
        ("hpd-gpios", empty().hpd(Hpd::Gpio)),
        ("no-hpd", empty().hpd(Hpd::Absent)),
        ("a controller that waits", empty()),
        ("one that sleeps", empty().hpd_wait(HpdWait::Sleeps)),
        ("one that says yes", empty().hpd_wait(HpdWait::Instant)),
    ] {
        let run = lab.boot(&Guest::new(board, script).allow_log("no usable EDID"))?;
        let absent = run.panel().between("load", "absent")?;
        let bound = *absent.times(&Kind::Bound).first().context("no probe")?;
        let probe = bound - run.panel().mark("load")?;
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
