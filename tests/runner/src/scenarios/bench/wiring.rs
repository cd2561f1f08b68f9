// SPDX-License-Identifier: GPL-2.0-only

//! The supply, the follower, the OLED and the backlight node behave as a board's do.

use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("supply", supply),
        Scenario::new("brown-out", brown_out),
        Scenario::new("follower", follower),
        Scenario::new("backlight-node", backlight_node),
        Scenario::new("oled", oled),
        Scenario::new("hibernation", hibernation),
    ]
}

fn board() -> BenchBoard {
    BenchBoard::new(&N173HME)
}

fn guest(board: BenchBoard, script: &str) -> Guest {
    Guest::new(board, script).driver(DriverModule::C)
}

fn supply(ctx: &TestContext<'_>) -> Result<()> {
    let shared = board().shared_supply().parent_supply();
    let script = "load; bench on, off, mark release, share 0, share 1, mark held
        bench fail parent_supply 0 1; bench share 0 && exit 1; true";
    let delays = ["off-on-delay-us = <300000>", "startup-delay-us = <20000>"];
    let first = shared.amend("supply", &delays);
    let guest = guest(first, script).allow_log("parent-supply|supply-0");
    let run = ctx.boot(&guest.second_panel(board().always_on()))?;
    let panel = run.panel();
    let (rises, falls) = (panel.power_ups(), panel.power_downs());
    let released = panel.mark("release")?;
    ensure!(falls[0] > released, "the rail fell while shared");
    assert_eq!((rises[1] - falls[0]) / (100 * MILLISECOND), 3);
    assert_eq!((panel.mark("held")? - rises[1]) / (10 * MILLISECOND), 2);
    let parent = panel.select(|kind| match kind {
        EventKind::ParentSupply(is_on) => Some(*is_on),
        _ => None,
    });
    assert_eq!(parent, [true, false, true]);
    assert_eq!(panel.faults(), ["parent_supply"]);
    let always_on = &run.panels[1];
    ensure!(always_on.trace.initial().is_high(Signal::Hpd));
    assert_eq!(always_on.power_downs(), [0; 0]);
    Ok(())
}

fn brown_out(ctx: &TestContext<'_>) -> Result<()> {
    let script = "
        irqs() { show irqs awk '/under-voltage/ { print $2 }' /proc/interrupts; }
        load; bench on, mark dips, brown_out 5000, await hpd 1; irqs
        bench brown_out 30000 irq, await hpd 1; irqs
        bench regulator_fail, link_status";
    let run = ctx.boot(&guest(board().under_voltage_irq(), script))?;
    let panel = run.panel().between("dips", "end")?;
    let (falls, rises) = (panel.power_downs(), panel.power_ups());
    let dips_ms = [0, 1].map(|it| (rises[it] - falls[it]) / MILLISECOND);
    assert_eq!(dips_ms, [5, 30]);
    assert_eq!(panel.edges(Signal::Hpd, 0), falls);
    assert_eq!(run.all_shown("irqs"), ["0", "1"]);
    let faults = ["brown_out", "brown_out", "under_voltage", "regulator_fail"];
    assert_eq!(panel.faults(), faults);
    assert_eq!(panel.times(&EventKind::LinkStatus(true)).len(), 1);
    Ok(())
}

fn follower(ctx: &TestContext<'_>) -> Result<()> {
    let script = "users() { show users cat $(dirname $(grep -lx supply-0 /sys/class/regulator/*/name))/num_users; }
        load; bench on; users; bench off; users";
    let run = ctx.boot(&guest(board().follower_on_supply(), script))?;
    let told = run.panel().select(|kind| match kind {
        EventKind::Follower(callback) => Some(callback.as_str()),
        _ => None,
    });
    assert_eq!(told, ["prepared", "enabled", "disabling", "unpreparing"]);
    assert_eq!(run.all_shown("users"), ["2", "0"]);
    Ok(())
}

fn backlight_node(ctx: &TestContext<'_>) -> Result<()> {
    let node = [
        "brightness-levels = <0 10 40>",
        "default-brightness-level = <1>",
        "post-pwm-on-delay-ms = <30>",
    ];
    let board = board()
        .backlight_properties(&node)
        .separate_pwm()
        .no_supply();
    let script = "load; bench on, mark lit, fb_blank 1, mark blank, fb_blank 0";
    let run = ctx.boot(&guest(board, script).allow_log("using dummy regulator"))?;
    let panel = run.panel();
    let at = |mark| panel.levels_at(mark);
    assert_eq!(at("lit")?.duty(), Some(250_000));
    assert_eq!([at("blank")?.is_lit(), at("end")?.is_lit()], [false, true]);
    let delay = panel.edges(Signal::BacklightEnable, 1)[0] - panel.edges(Signal::Pwm, 1)[0];
    assert_eq!(delay / (10 * MILLISECOND), 3);
    Ok(())
}

fn oled(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::with_oled(OledBrightness::Levels).oled_tree();
    let script =
        "load; bench modes, on; echo 1000 >/sys/class/backlight/dp_aux_backlight/brightness
        bench mark lit, off, mark dropped, on, drive backlight_enable 0, sleep_us 1000
        bench drive backlight_enable 1, sleep_us 1000, off, mark revived, on, off";
    let run = ctx.boot(&guest(board, script))?;
    let panel = run.panel();
    assert_eq!(panel.listing()?.modes[0].refresh_hz(), 60);
    let level = panel.levels_at("lit")?.get(Signal::DpcdLevel);
    assert_eq!(level, Some(1000));

    panel.until("dropped")?.expect_safe(&oled_spec(), 1)?;
    assert_eq!(panel.edges(Signal::BacklightEnable, 1).len(), 4);
    assert_eq!(panel.between("dropped", "revived")?.lit().len(), 1);
    assert_eq!(panel.between("revived", "end")?.lit().len(), 1);
    Ok(())
}

fn hibernation(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, off; hibernate lit; bench on, off";
    let run = ctx.boot(&guest(board(), script).can_hibernate())?;
    let panel = run.panel();
    ensure!(panel.events.is_sorted_by_key(|it| it.at), "time ran back");
    let boot_kernel = panel.between("thawed", "restored")?;
    assert_eq!(boot_kernel.lit().len(), 1);
    boot_kernel.expect_off()?;
    assert_eq!(panel.between("restored", "end")?.lit().len(), 1);
    Ok(())
}
