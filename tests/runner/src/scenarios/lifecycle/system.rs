// SPDX-License-Identifier: GPL-2.0-only

//! Runtime PM, sleep, shutdown, and what the boot loader has left.

use crate::scenarios::prelude::*;

/// The panel with a T9 on a separate backlight, and the one with a T10 on its own PWM.
fn boards() -> [(Model, BenchBoard); 2] {
    let own_pins = BenchBoard::new(&HG160WQ).backlight(BacklightOwner::Panel);
    [(N173HHE, BenchBoard::new(&N173HHE)), (HG160WQ, own_pins)]
}

/// `power/control` powers the panel for AUX access, and the device sleeps whenever it is off.
pub(super) fn runtime_pm(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"power=$(panel_device)/power
        state() { show state echo "$(cat $power/runtime_status) $(level supply)"; }
        load; state; sleep 2; state
        echo on >$power/control; sleep 5; state
        echo auto >$power/control; sleep 2; state
        bench on; sleep 5; state; bench off; sleep 1; state"#;
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), script))?;
    let states = ["active 1", "suspended 0"].repeat(3);
    assert_eq!(run.all_shown("state"), states);
    run.panel().expect_safe(&N173HHE.spec(), 1)
}

/// The machine sleeps just after the probe, while lit, and while off.
pub(super) fn suspend(ctx: &TestContext<'_>, helper: &str) -> Result<()> {
    let script = format!(
        "bench set sleep_helper {helper}; load; suspend_for 2
        bench on; suspend_for 2; bench mark resumed; power_off; suspend_for 2; sleep 2"
    );
    for (model, board) in boards() {
        let mut run = ctx.boot(&Guest::new(board, &script))?;
        let panel = &mut run.panels[0];
        panel.excuses.video_never_stops = helper == "never";
        let asleep = panel.marks("asleep");
        assert_eq!(asleep.len(), 3);
        for at in asleep {
            panel.during(0, at).expect_off()?;
        }
        let resumed = panel.levels_at("resumed")?;
        ensure!(resumed.is_lit(), "dark after the resume");
        panel.expect_safe(&model.spec(), 2)?;
    }
    Ok(())
}

pub(super) fn time_asleep_counts(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on; suspend_for 120; power_off";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), script))?;
    let panel = run.panel();
    let on = *panel.power_ups().get(1).context("no power")?;
    let wait = on - panel.mark("awake")?;
    ensure!(wait < 50 * MILLISECOND, "it waited {wait} ns once awake");
    panel.expect_safe(&N173HHE.spec(), 2)
}

/// The kernel that loads the image lights the panel, and switches it off just before the restore.
pub(super) fn hibernation(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on; hibernate lit; bench mark back; power_off";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), script).can_hibernate())?;
    let panel = run.panel();
    assert_eq!(panel.marks("restored").len(), 1);
    let back = panel.levels_at("back")?;
    ensure!(back.is_lit(), "dark after the restore");
    panel.expect_safe(&N173HHE.spec(), 3)
}

/// The power goes before the bench's pins are shut down, and after the video. The firmware may power
/// the panel as soon as the machine restarts, so a reboot also waits for the off time.
pub(super) fn shut_down(ctx: &TestContext<'_>, helper: &str) -> Result<()> {
    for (how, (model, board)) in ["reboot", "poweroff"].into_iter().zip(boards()) {
        for (before, times_lit) in [("on", 1), ("modes", 0)] {
            let script =
                format!("load; bench set shutdown_helper {helper}, {before}; shut_down {how}");
            let run = ctx.boot(&Guest::new(board.clone(), script))?;
            let panel = run.panel();
            panel.expect_safe(&model.spec(), times_lit)?;
            let off_time = panel.mark("halted")? - panel.power_downs()[0];
            let (has_waited, must_wait) = (off_time >= 510 * MILLISECOND, how == "reboot");
            ensure!(has_waited == must_wait, "{how}: off for {off_time} ns");
        }
    }
    Ok(())
}

/// Runs `script` once the driver is loaded. The record starts just before that, since
/// pwm-backlight's own probe upsets a backlight that is lit.
fn take_over(ctx: &TestContext<'_>, board: BenchBoard, script: &str) -> Result<Recording> {
    let guest = Guest::new(board, format!("bench mark load; load; {script}"));
    ctx.boot(&guest)?.panel().between("load", "end")
}

/// The controller stops the boot loader's video as it takes over. The power must stay.
pub(super) fn left_on_and_claimed(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench mark probed, modes, prepare, video 0, video 1, enable, mark lit
        bench disable, video 0, unprepare, await supply 0";
    for ((model, board), hpd) in boards().into_iter().zip([Hpd::Controller, Hpd::Absent]) {
        let panel = take_over(ctx, board.hpd(hpd).left_lit(), script)?;
        expect_modes(panel.listing()?, &model);
        let probed = panel.levels_at("probed")?;
        ensure!(probed.is_lit(), "the probe darkened the panel");
        let cuts = panel.until("lit")?.power_downs();
        assert_eq!(cuts, [0; 0]);
        panel.expect_safe(&model.spec(), 2)?;
    }
    Ok(())
}

/// Nobody stops the boot loader's video. `regulator-boot-on` alone is the commoner case.
pub(super) fn left_on_and_unclaimed(ctx: &TestContext<'_>) -> Result<()> {
    let script = "sleep 2; bench mark left, video 0, on; power_off";
    for (model, board) in boards() {
        for (board, was_lit) in [(board.clone().left_lit(), 1), (board.boot_on(), 0)] {
            let mut panel = take_over(ctx, board, script)?;
            panel.excuses.video_never_stops = true;
            let left = panel.until("left")?;
            assert_eq!(left.power_downs().len(), 1);
            left.expect_off()?;
            panel.expect_safe(&model.spec(), was_lit + 1)?;
        }
    }
    Ok(())
}
