// SPDX-License-Identifier: GPL-2.0-only

//! Unloading, unbinding, and changing places with panel-edp.

use crate::scenarios::prelude::*;
use std::fs;

/// The same panel on each bus.
fn on_both_buses(board: BenchBoard, compatible: &str) -> [BenchBoard; 2] {
    let named = board.clone().compatible(compatible);
    [board, named.bus(Bus::Platform).hpd(Hpd::Gpio)]
}

/// The next driver comes at once: after the probe, in a hold, and just after the power has gone.
pub(super) fn reload(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"load; unload; load; bench on, off; unload; load; bench on; power_off
        unload; load; bench on, off
        unbind "$(panel_device)"; bind "$(panel_device)"; bench on, off; unload"#;
    for board in on_both_buses(BenchBoard::new(&HG160WQ), HG160WQ.compatible) {
        let run = ctx.boot(&Guest::new(board, script))?;
        run.panel().expect_safe(&HG160WQ.spec(), 4)?;
    }
    Ok(())
}

/// A panel driver cannot stop the video, so the light must be off for T9 + T10 before the cut.
pub(super) fn unbind_while_lit(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"load; bench on; unbind "$(panel_device)"; bench mark unbound, off
        bind "$(panel_device)"; bench on; unload; bench mark unloaded, off"#;
    for (model, backlight) in [
        (N173HHE, BacklightOwner::Node),
        (HG160WQ, BacklightOwner::Panel),
    ] {
        let guest = Guest::new(BenchBoard::new(&model).backlight(backlight), script);
        let mut run = ctx.boot(&guest.allow_log(SKIPPED_HOOK))?;
        let panel = &mut run.panels[0];
        panel.excuses.video_never_stops = true;
        panel.expect_safe(&model.spec(), 2)?;
        for mark in ["unbound", "unloaded"] {
            panel.until(mark)?.expect_off()?;
        }
    }
    Ok(())
}

/// A touchscreen must hear of it before the power goes, as it does under panel-edp.
pub(super) fn unbind_tells_followers(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"load; bench on; unbind "$(panel_device)"; bench off"#;
    let guest = Guest::new(BenchBoard::new(&N173HHE).follower(), script);
    // With a device link, the follower would be unbound first.
    let run = ctx.boot(&guest.kernel_arg("fw_devlink=off").allow_log(SKIPPED_HOOK))?;
    let cut = run.panel().power_downs()[0];
    for callback in ["disabling", "unpreparing"] {
        let told = run.panel().times(&EventKind::Follower(callback.into()));
        ensure!(told.len() == 1 && told[0] < cut, "{callback}: {told:?}");
    }
    // The core says this only of a panel whose flags are clear.
    assert_eq!(run.log.containing("Skipping unprepare").len(), 1);
    Ok(())
}

/// The controller keeps its panel and calls every hook, under KASAN. None may do anything.
pub(super) fn hooks_after_removal(ctx: &TestContext<'_>) -> Result<()> {
    let script = r#"
        call_all() {
            bench mark $1, get_modes, modes, prepare, enable, disable, unprepare, mark /$1
            bench on, off
            cat "$(panel_file detected_panel)" 2>/dev/null && exit 1
            bench detach
        }
        load; bench on, off; unbind "$(panel_device)"; call_all unbound
        bind "$(panel_device)"; bench on, off
        exec 3<"$(panel_file limits)"
        unbind "$(panel_device)"; cat <&3 2>/dev/null && exit 1
        exec 3<&-
        bind "$(panel_device)"; bench on, off; unload; call_all unloaded"#;
    for board in on_both_buses(BenchBoard::new(&N173HHE), N173HHE.compatible) {
        let guest = Guest::new(board, script).kernel(Kernel::Debug);
        let run = ctx.boot(&guest.allow_log(SKIPPED_HOOK))?;
        for mark in ["unbound", "unloaded"] {
            let part = run.panel().between(mark, &format!("/{mark}"))?;
            assert_eq!(part.calls("get_modes")[0].result, 0);
            ensure!(part.trace.edges().is_empty(), "{:?}", part.trace.edges());
        }
        run.panel().expect_safe(&N173HHE.spec(), 3)?;
    }
    Ok(())
}

/// The controller is unbound while the panel is lit, which takes the AUX channel and the device.
pub(super) fn controller_goes(ctx: &TestContext<'_>) -> Result<()> {
    let script = "controller=/sys/bus/platform/devices/edp-0
        load; bench on; unbind $controller; bind $controller; bench on; unbind $controller";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&HG160WQ), script).kernel(Kernel::Debug))?;
    run.panel().expect_safe(&HG160WQ.spec(), 2)
}

/// Each driver takes over at once from the other, on one device tree, and the off time holds.
pub(super) fn swap(ctx: &TestContext<'_>) -> Result<()> {
    let id = PanelId::new(b"BOE", 0x094b);
    let entry = table::find(id, |_| false).context("no such panel")?;
    let kernel = &ctx.builds.choices.kernel;
    let theirs = ctx.builds.driver(kernel, &DriverModule::C)?;
    let script = "use() { detected; bench modes, on, off, detach; }
        theirs() { insmod /theirs.ko; use; rmmod panel_edp; }
        theirs; load; use; unload; theirs; load; use; unload";
    let board = BenchBoard::with_edid(&edid::with_id(N173HHE.edid, id));
    let run = ctx.boot(&Guest::new(board, script).file("theirs.ko", fs::read(theirs)?))?;
    assert_eq!(run.all_shown("detected"), [entry.panel.name; 4]);
    let listings = run.panel().listings();
    ensure!(listings.iter().all(|it| *it == listings[0]), "{listings:?}");
    run.panel().expect_safe(&Spec::of(&entry.panel), 4)
}
