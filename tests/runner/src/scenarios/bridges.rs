// SPDX-License-Identifier: GPL-2.0-only

//! The driver below the kernel's own drivers for three bridge chips.

use crate::demo;
use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = vec![
        Scenario::new("sn65dsi86/pins", sn65dsi86_pins),
        Scenario::new("anx7625/demo", anx7625_demo),
        Scenario::new("ps8640/power-cycle", ps8640_power_cycle),
    ];
    for (bridge, boot_ms) in [
        (Controller::Sn65dsi86, 0),
        (Controller::Anx7625, 10),
        (Controller::Ps8640, 302),
    ] {
        let name = format!("{bridge}/life-cycle");
        rows.push(Scenario::new(name, move |ctx| {
            life_cycle(ctx, bridge, boot_ms)
        }));
    }
    rows
}

/// `boot_ms` is the least time from the chip's power to its first use.
fn life_cycle(ctx: &TestContext<'_>, bridge: Controller, boot_ms: i64) -> Result<()> {
    let script = "load; detected; bench modes, on, on, off
        bench sleep_us 3000000, mark idle, on
        suspend_for 2
        bench off
        unbind $(bridge_device); bench mark unbound; bind $(bridge_device)
        bench on, off, sleep_us 3000000";
    let run = ctx.boot(&Guest::new(demo::board(&N173HME, bridge), script))?;
    let panel = run.panel();
    panel.expect_safe(&N173HME.spec(), 5)?;
    assert_eq!(panel.listing()?.modes[0].pixels(), N173HME.pixels);
    assert_eq!(panel.times(&EventKind::Bound).len(), 2);
    assert_eq!(panel.edges(Signal::Video, 1).len(), 5);
    for hook in ["prepare", "enable", "disable", "unprepare"] {
        assert_eq!(panel.results(hook), [0; 5], "{hook}");
    }

    let [starts, stops] = [true, false].map(|it| panel.times(&EventKind::ControllerPower(it)));
    for mark in ["idle", "asleep", "end"] {
        let at = panel.mark(mark)?;
        let [started, stopped] = [&starts, &stops].map(|it| it.partition_point(|&it| it <= at));
        ensure!(started == stopped, "the chip has power at {mark}");
        let is_off = panel.trace.levels_at(at).is_low(Signal::Supply);
        ensure!(is_off, "the panel has power at {mark}");
    }
    let early = panel.during(starts[0], starts[0] + boot_ms * MILLISECOND);
    assert_eq!(early.aux_transfers(), []);
    Ok(())
}

fn sn65dsi86_pins(ctx: &TestContext<'_>) -> Result<()> {
    let outputs = [Signal::PanelEnable, Signal::BacklightEnable];
    let board = BenchBoard::new(&N173HME)
        .controller(Controller::Sn65dsi86)
        .backlight(BacklightOwner::Panel)
        .wire(&outputs)
        .on_bridge(&outputs)
        .on_bridge(&[Signal::Hpd, Signal::Pwm]);
    let script = "load; bench on, mark lit; power_off; bench on; power_off";
    let run = ctx.boot(&Guest::new(board, script))?;
    let panel = run.panel();
    panel.expect_safe(&N173HME.spec(), 2)?;
    let lit = panel.levels_at("lit")?;
    ensure!(outputs.iter().all(|&it| lit.is_high(it)), "{lit:?}");
    assert_eq!(lit.get(Signal::PwmPeriod), Some(1_000_000));
    let reads = panel.times(&EventKind::HpdRead);
    ensure!(!reads.is_empty(), "HPD was not read");
    Ok(())
}

/// The panel's only mode is too fast for this bridge.
fn anx7625_demo(ctx: &TestContext<'_>) -> Result<()> {
    let run = ctx.boot(&demo::guest(&N173HHE, Controller::Anx7625, ctx.driver()))?;
    let modes = run.panel().listing()?.modes.iter();
    let modes: Vec<_> = modes.map(|it| (it.pixels(), it.refresh_hz())).collect();
    assert_eq!(modes, [(N173HHE.pixels, 60)]);
    run.panel().expect_safe(&N173HHE.spec(), 2)
}

/// The chip sends no video after a disable unless it has been suspended in between.
fn ps8640_power_cycle(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; echo on >$(bridge_device)/power/control
        bench on, off, mark awake, on, off
        echo auto >$(bridge_device)/power/control
        bench sleep_us 3000000, mark cycled, on, off";
    let board = BenchBoard::new(&N173HME).controller(Controller::Ps8640);
    let run = ctx.boot(&Guest::new(board, script))?;
    let (panel, video) = (run.panel(), run.panel().edges(Signal::Video, 1));
    assert_eq!(video.len(), 2);
    ensure!(video[0] < panel.mark("awake")? && video[1] > panel.mark("cycled")?);
    Ok(())
}
