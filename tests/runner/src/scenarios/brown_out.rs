// SPDX-License-Identifier: GPL-2.0-only

//! A supply that dips or fails, and says so.

use crate::scenarios::prelude::*;

const COMPLAINT: &str = "the supply has dipped or failed";

/// `compositor` sets the mode again if the kernel has sent a hotplug event since `listen`.
const COMPOSITOR: &str = r#"
printf '#!/bin/busybox sh\n[ "$HOTPLUG" != 1 ] || echo "$CONNECTOR" >/tmp/hotplug\n' >/tmp/helper
chmod +x /tmp/helper
listen() { echo /tmp/helper >/sys/kernel/uevent_helper; }
compositor() {
    bench sleep_us 100000, link_status
    [ -s /tmp/hotplug ] || return 0
    rm /tmp/hotplug
    bench on
}
"#;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("restored", restored),
        Scenario::new("rail-dips", rail_dips),
        Scenario::new("keeps-failing", keeps_failing),
        Scenario::new("no-compositor", no_compositor),
        Scenario::new("not-lit", not_lit),
        Scenario::new("connector-goes", connector_goes),
    ]
}

fn board() -> BenchBoard {
    BenchBoard::new(&N173HHE).under_voltage_irq()
}

fn guest(board: BenchBoard, script: &str) -> Guest {
    let script = format!("{COMPOSITOR}\nload; listen\n{script}");
    Guest::new(board, script).allow_log(COMPLAINT)
}

/// Whether the link was good, each time that it was looked at.
fn link_statuses(run: &GuestRun) -> Vec<bool> {
    run.panel().select(|kind| match kind {
        EventKind::LinkStatus(is_good) => Some(*is_good),
        _ => None,
    })
}

fn expect_dark_at_once(panel: &Recording) -> Result<()> {
    let late = panel.lit()[0].to - panel.mark("fault")?;
    ensure!((0..MILLISECOND).contains(&late), "dark after {late} ns");
    Ok(())
}

fn restored(ctx: &TestContext<'_>) -> Result<()> {
    let oled = BenchBoard::with_oled(OledBrightness::Levels).oled_tree();
    let bridged = BenchBoard::new(&N173HME).controller(Controller::Anx7625);
    for (board, fault, spec) in [
        (board(), "under_voltage", N173HHE.spec()),
        (board(), "regulator_fail", N173HHE.spec()),
        (bridged, "regulator_fail", N173HME.spec()),
        (oled, "regulator_fail", oled_spec()),
    ] {
        let script = format!("bench on, mark fault, {fault}; compositor; compositor; power_off");
        let run = ctx.boot(&guest(board, &script))?;
        expect_dark_at_once(run.panel())?;
        assert_eq!(link_statuses(&run), [false, true]);
        assert_eq!(run.panel().power_ups().len(), 2, "power-ups");
        assert_eq!(run.log.containing(COMPLAINT).len(), 1);
        run.panel().expect_safe(&spec, 2)?;
    }
    Ok(())
}

/// The dip itself breaks limits. From the moment that the rail is back, none is broken.
fn rail_dips(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench on, mark fault, brown_out 20000 irq; compositor; power_off";
    let run = ctx.boot(&guest(board(), script))?;
    let panel = run.panel();
    expect_dark_at_once(panel)?;
    let back_at = panel.power_ups()[1];
    let after = panel.during(back_at + 70 * MILLISECOND, panel.mark("end")?);
    assert_eq!(after.power_ups().len(), 1, "power cycles");
    after.expect_safe(&N173HHE.spec(), 1)
}

/// After three tries the panel stays off, until the user sets a mode. A quiet minute resets that.
fn keeps_failing(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench on
        for _ in 1 2 3 4 5 6; do bench under_voltage, under_voltage; compositor; done
        bench sleep_us 2000000, mark given-up; show lines sh -c 'dmesg | grep -c supply.has'
        bench on, sleep_us 61000000, under_voltage; compositor; power_off";
    let mut run = ctx.boot(&guest(board(), script))?;
    // Once the driver has given up, nothing stops the video.
    run.panels[0].excuses.video_never_stops = true;
    let panel = run.panel();
    let first = panel.until("given-up")?;
    first.expect_safe(&N173HHE.spec(), 1 + 3)?;
    assert_eq!(run.shown("lines")?, "1");
    panel.expect_safe(&N173HHE.spec(), 4 + 2)
}

fn no_compositor(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench on, mark fault, under_voltage, await supply 0, sleep_us 5000000, on";
    let mut run = ctx.boot(&guest(board(), &format!("{script}; power_off")))?;
    let panel = &mut run.panels[0];
    let cut = panel.power_downs()[0] - panel.mark("fault")?;
    ensure!(cut < 1100 * MILLISECOND, "cut after {cut} ns");
    panel.excuses.video_never_stops = true;
    panel.expect_safe(&N173HHE.spec(), 2)
}

/// A report ends a hold, and means nothing while the panel is off. Neither needs a modeset.
fn not_lit(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench on, off, mark fault, under_voltage, sleep_us 5000, mark later; compositor
        bench under_voltage, on; compositor; power_off";
    let run = ctx.boot(&guest(board(), script))?;
    run.panel().between("fault", "later")?.expect_off()?;
    assert_eq!(link_statuses(&run), [true, true]);
    run.panel().expect_safe(&N173HHE.spec(), 2)
}

/// Under KASAN and lockdep: the connector is replaced, and then goes while the driver stays.
fn connector_goes(ctx: &TestContext<'_>) -> Result<()> {
    let script = "bench on, detach, attach, on, under_voltage; compositor
        bench under_voltage, detach, sleep_us 100000, attach, prepare, under_voltage
        bench sleep_us 100000, unprepare, on, under_voltage, off; unload";
    let run = ctx.boot(&guest(board(), script).kernel(Kernel::Debug))?;
    assert_eq!(link_statuses(&run), [false]);
    run.panel().expect_safe(&N173HHE.spec(), 4)
}
