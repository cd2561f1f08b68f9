// SPDX-License-Identifier: GPL-2.0-only

//! When the power is held after video, and what ends the hold.

use super::{announced_hold, t10, AT_ONCE, T10_MAX};
use crate::board::{hex, Board};
use crate::edid;
use crate::guest::Guest;
use crate::lab::Lab;
use crate::model::{FIVE, HG160WQ, N173HHE};
use crate::recording::Recording;
use crate::run::Run;
use anyhow::{ensure, Context, Result};
use edp::{limits::Limits, table};
use edp_check::{nanos_or_zero, Nanos, Signal, Spec};

/// A mode switch, a short blank, and a long one.
const BLANKS: &str = "on, mark switch, on, off, sleep_us 200000, on, mark blank, off, \
                      sleep_us 2000000";

fn t10_min(limits: &Limits) -> Nanos {
    nanos_or_zero(limits.t10_min)
}

fn hold_of(run: &Run) -> Result<Nanos> {
    announced_hold(run)?.context("the driver announces no hold")
}

pub(super) fn each_panel(lab: &Lab<'_>) -> Result<()> {
    let mut script = String::new();
    for model in FIVE {
        let (name, edid) = (model.name, hex(model.edid));
        script += &format!("bench edid {edid}, mark {name}; load; bench {BLANKS}, mark /{name}\n");
        script += "show_file limits; bench detach; unload\n";
    }
    let run = lab.boot(&Guest::new(Board::new(&N173HHE), script))?;
    for model in FIVE {
        let name = model.name;
        let panel = run.panel().between(name, &format!("/{name}"))?;
        panel.expect_kept(&model.spec())?;
        panel.expect_off()?;
        assert_eq!(panel.lit().len(), 3, "{name}: times lit");
        assert_eq!(panel.edges(Signal::Supply, 1).len(), 1, "{name}: power-ups");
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
fn expect_no_hold(lab: &Lab<'_>, board: Board, option: &str, spec: &Spec) -> Result<()> {
    let script = format!("load {option}; show_file limits; bench {BLANKS}");
    let run = lab.boot(&Guest::new(board, script))?;
    let panel = run.panel();
    panel.expect_kept(spec)?;
    assert_eq!(announced_hold(&run)?, None);
    let calls = panel.calls("unprepare");
    assert_eq!(calls.len(), 3, "calls of unprepare");
    for call in calls {
        let cuts = panel.during(call.from, call.to).edges(Signal::Supply, 0);
        ensure!(cuts.len() == 1, "the power outlasted {call:?}");
    }
    Ok(())
}

/// Only a datasheet's T10 max counts. The user's is no licence, for a known panel or an unknown.
pub(super) fn excluded_by_table(lab: &Lab<'_>) -> Result<()> {
    let panel = table::find_compatible(b"auo,b116xa01").context("no such panel")?;
    let entry = table::entries().find(|it| it.panel.limits.t10_max.is_none());
    let entry = entry.context("every entry has T10 max")?;
    let with_id = |id| Board::with_edid(&edid::with_id(N173HHE.edid, id));
    let named = Board::new(&N173HHE).compatible("auo,b116xa01");
    expect_no_hold(lab, named, "", &Spec::of(panel))?;
    let (known, option) = (with_id(entry.id), "timings=t10_max=500");
    expect_no_hold(lab, known, option, &Spec::of(&entry.panel))?;
    let unknown = with_id(edp::id::PanelId::new(b"LNX", 1));
    expect_no_hold(lab, unknown, option, &Spec::new(table::CAUTIOUS))
}

pub(super) fn excluded_by_pin(lab: &Lab<'_>) -> Result<()> {
    let board = Board::new(&HG160WQ).wire(&[Signal::PanelEnable]);
    expect_no_hold(lab, board, "", &HG160WQ.spec())
}

pub(super) fn excluded_by_option(lab: &Lab<'_>) -> Result<()> {
    expect_no_hold(lab, Board::new(&HG160WQ), "hold_power=0", &HG160WQ.spec())
}

/// What a script does before the blank, and for a second after it.
const STRETCHERS: [(&str, &str, &str); 7] = [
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
pub(super) fn never_stretched(lab: &Lab<'_>) -> Result<()> {
    let mut script = String::from(
        r#"pm() { echo "$2" >"$(panel_device)/power/$1"; }
        often() { for _ in $(seq 25); do bench "$*, sleep_us 40000"; done; }
        load
        PORT=1 bench set aux_us 20000
        for PORT in 0 1; do
        "#,
    );
    for (name, before, after) in STRETCHERS {
        script += &format!(
            "bench on; {before}; bench mark {name}-$PORT, off; {after}; bench mark /{name}-$PORT
            pm control auto; pm autosuspend_delay_ms 1000; bench await supply 0\n"
        );
    }
    let guest = Guest::new(Board::new(&HG160WQ), script + "done");
    let guest = guest.second_panel(Board::with_edid(&HG160WQ.edid[..128]));
    let run = lab.boot(&guest)?;
    for (port, panel) in run.panels.iter().enumerate() {
        for (name, ..) in STRETCHERS {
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
fn expect_cut_short(run: &Run, part: &Recording) -> Result<()> {
    let held = t10(part)?;
    let wanted = t10_min(&HG160WQ.limits)..hold_of(run)?;
    ensure!(wanted.contains(&held), "the power was held for {held} ns");
    run.panel().expect_kept(&HG160WQ.spec())?;
    run.panel().expect_off()
}

/// Boots the one panel whose T10 min is not 0, and runs `script` as its hold begins.
fn inside_window(lab: &Lab<'_>, script: &str) -> Result<Run> {
    let script = format!("load; show_file limits; bench on, mark blank, off; {script}");
    lab.boot(&Guest::new(Board::new(&HG160WQ), script))
}

pub(super) fn suspend(lab: &Lab<'_>) -> Result<()> {
    let script = "suspend_for 2; bench on, mark again, on, off, await supply 0";
    let run = inside_window(lab, script)?;
    expect_cut_short(&run, &run.panel().between("blank", "asleep")?)?;
    let later = run.panel().between("again", "end")?;
    let power_ups = later.edges(Signal::Supply, 1);
    ensure!(power_ups.is_empty(), "no hold after the resume");
    Ok(())
}

/// The reload comes at once, and the wait at the end is for a timer that outlives its module.
pub(super) fn unload(lab: &Lab<'_>) -> Result<()> {
    let script = r#"unload; bench mark unloaded; load
        bench on, mark again, off; unbind "$(panel_device)"; bench mark unbound
        unload; bench sleep_us 2000000"#;
    let run = inside_window(lab, script)?;
    expect_cut_short(&run, &run.panel().between("blank", "unloaded")?)?;
    expect_cut_short(&run, &run.panel().between("again", "unbound")?)
}

pub(super) fn shut_down(lab: &Lab<'_>, how: &str) -> Result<()> {
    let run = inside_window(lab, &format!("shut_down {how}"))?;
    expect_cut_short(&run, run.panel())
}
