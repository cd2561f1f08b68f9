// SPDX-License-Identifier: GPL-2.0-only

//! When the power is held after video, and what ends the hold.

use super::{announced_hold, hold_of, t10, AT_ONCE, T10_MAX};
use crate::scenarios::prelude::*;
use edp_check::nanos_or_zero;

/// A mode switch, a short blank, and a long one.
const BLANKS: &str = "on, mark switch, on, off, sleep_us 200000, on, mark blank, off, \
                      sleep_us 2000000";

pub(super) fn each_panel(ctx: &TestContext<'_>) -> Result<()> {
    let mut script = String::new();
    for model in FIVE {
        let (name, edid) = (model.name, hex(model.edid));
        script += &format!("bench edid {edid}, mark {name}; load; bench {BLANKS}, mark /{name}\n");
        script += "show_file limits; bench detach; unload\n";
    }
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), script))?;
    for model in FIVE {
        let name = model.name;
        let panel = run.panel().between(name, &format!("/{name}"))?;
        panel.expect_safe(&model.spec(), 3).context(name)?;
        assert_eq!(panel.power_ups().len(), 1, "{name}: power-ups");
        for call in [panel.calls("prepare"), panel.calls("unprepare")].concat() {
            ensure!(call.length() < AT_ONCE, "{name} waited: {call:?}");
        }
        let held = t10(&panel.during(panel.mark("blank")?, Nanos::MAX))?;
        let wanted = hold_of(&run)?..=T10_MAX * 3 / 4;
        ensure!(wanted.contains(&held), "{name} was held for {held} ns");
    }
    Ok(())
}

/// An error unless each `unprepare` of [`BLANKS`] cut the power before it returned.
fn expect_no_hold(
    ctx: &TestContext<'_>,
    board: BenchBoard,
    option: &str,
    spec: &Spec,
) -> Result<()> {
    let script = format!("load {option}; show_file limits; bench {BLANKS}");
    let run = ctx.boot(&Guest::new(board, script).allow_log("no usable EDID"))?;
    let panel = run.panel();
    panel.expect_kept(spec)?;
    assert_eq!(announced_hold(&run)?, None);
    let calls = panel.calls("unprepare");
    assert_eq!(calls.len(), 3, "calls of unprepare");
    for call in calls {
        let cuts = panel.during(call.from, call.to).power_downs();
        ensure!(cuts.len() == 1, "the power outlasted {call:?}");
    }
    Ok(())
}

/// A named panel, one of panel-edp's and an unknown one. The user's T10 max replaces the usual one,
/// but cannot lengthen a datasheet's.
pub(super) fn every_lcd(ctx: &TestContext<'_>) -> Result<()> {
    let with_id = |vendor, product| BenchBoard::with_id(&N173HHE, vendor, product);
    let datasheet = BenchBoard::new(&N173HHE);
    for (board, option, hold_ms) in [
        (datasheet.clone().compatible("auo,b116xa01"), "", 250),
        (with_id(b"BOE", 0x095f), "", 250),
        (with_id(b"LNX", 1), "", 250),
        (with_id(b"LNX", 1), "timings=t10_max=800", 400),
        (datasheet.clone(), "timings=t10_max=450", 225),
        (datasheet, "timings=t10_max=800", 250),
    ] {
        let script = format!("load {option}; show_file limits; bench {BLANKS}");
        let run = ctx.boot(&Guest::new(board, script))?;
        let (panel, hold) = (run.panel(), hold_ms * MILLISECOND);
        assert_eq!(hold_of(&run)?, hold, "{option}");
        assert_eq!(panel.power_ups().len(), 1, "power-ups");
        let held = t10(&panel.between("blank", "end")?)?;
        ensure!((hold..hold * 3 / 2).contains(&held), "held for {held} ns");
    }
    Ok(())
}

pub(super) fn excluded_unidentified(ctx: &TestContext<'_>) -> Result<()> {
    // The power cycles of the probe, which have no video, keep only the known panels' off time.
    let spec = Spec::new(table::fallback::limits(None).t12_min_ms(500));
    expect_no_hold(ctx, BenchBoard::with_edid(&[]), "", &spec)
}

/// An active panel device would keep these controllers awake.
pub(super) fn controller_suspends(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&HG160WQ).controller(Controller::Msm);
    let script = "load; bench on, mark blank, off, sleep_us 200000, mark held, on; power_off";
    let run = ctx.boot(&Guest::new(board, script))?;
    let part = run.panel().between("blank", "held")?;
    let suspended = part.times(&EventKind::ControllerPower(false));
    let after = suspended.first().context("the controller stayed awake")? - part.events[0].at;
    ensure!(after < AT_ONCE, "it suspended after {after} ns");
    assert_eq!(run.panel().power_ups().len(), 1, "power-ups");
    run.panel().expect_safe(&HG160WQ.spec(), 2)
}

/// A PS8640 takes 350 ms to start, so a late `prepare` must give the hold up to keep T10 max.
pub(super) fn slow_controller(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, mark switch, on, mark switched
        for ms in 20 40 60 80 100 150 240; do bench off, sleep_us ${ms}000, on; done; power_off";
    let board = BenchBoard::new(&N173HHE).controller(Controller::Ps8640);
    let run = ctx.boot(&Guest::new(board, script))?;
    let switch = run.panel().between("switch", "switched")?;
    assert_eq!(switch.power_downs(), [0; 0]);
    run.panel().expect_safe(&N173HHE.spec(), 9)
}

/// Nothing reports the dip. The panel restarts, or hangs until it has had a power cycle.
pub(super) fn supply_dips(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, off, brown_out 10000, on
        bench off, set hpd_missing 1, brown_out 10000, on; power_off";
    for hpd in [Hpd::Gpio, Hpd::Controller] {
        let run = ctx.boot(&Guest::new(BenchBoard::new(&HG160WQ).hpd(hpd), script))?;
        assert_eq!(run.panel().lit().len(), 3);
        assert_eq!(run.panel().power_ups().len(), 1 + 2 + 1);
        // The dips themselves break these two.
        let broken = run.panel().judge(&HG160WQ.spec()).broken_by_source();
        assert_eq!(broken, [Rule::T10Min, Rule::OffTime]);
    }
    Ok(())
}

pub(super) fn excluded_by_pin(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&HG160WQ).wire(&[Signal::PanelEnable]);
    expect_no_hold(ctx, board, "", &HG160WQ.spec())
}

pub(super) fn excluded_by_option(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&HG160WQ);
    expect_no_hold(ctx, board, "hold_power=0", &HG160WQ.spec())
}

/// What a script does before the blank, and for a second after it.
const ACTIVITIES: [(&str, &str, &str); 7] = [
    ("get_modes", ":", "often get_modes"),
    ("modes", ":", "often modes"),
    ("no-video", ":", "often prepare, unprepare"),
    ("reference-before", "pm control on", "often get_modes"),
    ("reference-during", ":", "pm control on; often get_modes"),
    (
        "references",
        ":",
        "for _ in 1 2 3 4; do pm control on; bench sleep_us 50000; pm control auto; done; often",
    ),
    ("long-autosuspend", "pm autosuspend_delay_ms 60000", "often"),
];

/// The second panel's EDID lacks a block, which is slow to ask for, so `get_modes` has work to do.
pub(super) fn never_stretched(ctx: &TestContext<'_>) -> Result<()> {
    let mut script = String::from(
        r#"pm() { echo "$2" >"$(panel_device)/power/$1"; }
        often() { for _ in $(seq 25); do bench "$*, sleep_us 40000"; done; }
        load
        PORT=1 bench set aux_us 20000
        for PORT in 0 1; do
        "#,
    );
    for (name, before, after) in ACTIVITIES {
        script += &format!(
            "bench on; {before}; bench mark {name}-$PORT, off; {after}; bench mark /{name}-$PORT
            pm control auto; pm autosuspend_delay_ms 1000; bench await supply 0\n"
        );
    }
    let guest = Guest::new(BenchBoard::new(&HG160WQ), script + "done");
    let guest = guest.second_panel(BenchBoard::with_edid(&HG160WQ.edid[..128]));
    let run = ctx.boot(&guest)?;
    for (port, panel) in run.panels.iter().enumerate() {
        for (name, ..) in ACTIVITIES {
            let part = panel.between(&format!("{name}-{port}"), &format!("/{name}-{port}"))?;
            let held = t10(&part).with_context(|| format!("{name} on port {port}"))?;
            ensure!(held <= T10_MAX, "{name} stretched T10 to {held} ns");
        }
        panel.expect_kept(&HG160WQ.spec())?;
        panel.expect_off()?;
    }
    Ok(())
}

/// An error unless the first hold in `part` was ended early, but not before T10 min.
fn expect_cut_short(run: &GuestRun, part: &Recording) -> Result<()> {
    let held = t10(part)?;
    let wanted = nanos_or_zero(HG160WQ.limits.t10_min)..hold_of(run)?;
    ensure!(wanted.contains(&held), "the power was held for {held} ns");
    run.panel().expect_kept(&HG160WQ.spec())?;
    run.panel().expect_off()
}

/// Boots the one panel whose T10 min is not 0, and runs `script` as its hold begins.
fn inside_window(ctx: &TestContext<'_>, script: &str) -> Result<GuestRun> {
    let script = format!("load; show_file limits; bench on, mark blank, off; {script}");
    ctx.boot(&Guest::new(BenchBoard::new(&HG160WQ), script))
}

pub(super) fn suspend(ctx: &TestContext<'_>) -> Result<()> {
    let script = "suspend_for 2; bench on, mark again, on, off, await supply 0";
    let run = inside_window(ctx, script)?;
    expect_cut_short(&run, &run.panel().between("blank", "asleep")?)?;
    let later = run.panel().between("again", "end")?;
    let power_ups = later.power_ups();
    ensure!(power_ups.is_empty(), "no hold after the resume");
    Ok(())
}

/// The reload comes at once, and the wait at the end is for a timer that outlives its module.
pub(super) fn unload(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"unload; bench mark unloaded; load
        bench on, mark again, off; unbind "$(panel_device)"; bench mark unbound
        unload; bench sleep_us 2000000"#;
    let run = inside_window(ctx, script)?;
    expect_cut_short(&run, &run.panel().between("blank", "unloaded")?)?;
    expect_cut_short(&run, &run.panel().between("again", "unbound")?)
}

pub(super) fn shut_down(ctx: &TestContext<'_>, how: &str) -> Result<()> {
    let run = inside_window(ctx, &format!("shut_down {how}"))?;
    expect_cut_short(&run, run.panel())
}
