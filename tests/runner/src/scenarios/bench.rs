// SPDX-License-Identifier: GPL-2.0-only

//! The bench's own controls do what tests/README.md says. They are tried with the C driver.

mod profiles;
mod wiring;

use crate::scenarios::prelude::*;
use crate::time::rounded_millis;

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = vec![
        Scenario::new("hpd", hpd),
        Scenario::new("controllers", controllers),
        Scenario::new("edid", edid),
        Scenario::new("dpcd", dpcd),
        Scenario::new("faults", faults),
        Scenario::new("platform-bus", platform_bus),
        Scenario::new("rebinding", rebinding),
        Scenario::new("left-lit", left_lit),
        Scenario::new("sleep-and-shutdown", sleep_and_shutdown),
    ];
    rows.extend(profiles::scenarios());
    rows.extend(wiring::scenarios());
    rows
}

fn board() -> BenchBoard {
    BenchBoard::new(&N173HME)
}

/// The faults here make the C driver complain, and its words are not under test.
fn boot(ctx: &TestContext<'_>, board: BenchBoard, script: &str) -> Result<GuestRun> {
    let guest = Guest::new(board, script).driver(DriverModule::C);
    let run = ctx.boot(&guest.allow_log("."))?;
    assert_eq!(run.log.containing("bad command"), [""; 0]);
    Ok(run)
}

fn hpd(ctx: &TestContext<'_>) -> Result<()> {
    let script = "
        cycle() { bench mark $1, drive supply 1, sleep_us 300000, drive supply 0; }
        cycle usual
        bench set hpd_false_us 8000, set hpd_delay_us 150000; cycle false
        bench set hpd_false_us 0, set hpd_missing 1; cycle missing; cycle back
        bench drive supply 1, sleep_us 200000, set hpd_delay_us 250000, sleep_us 100000
        bench drive supply 0, set connected 0; cycle absent";
    let run = boot(ctx, board(), script)?;
    let cycles: [(_, &[Nanos]); 6] = [
        ("usual", &[60, 300]),
        ("false", &[0, 8, 150, 300]),
        ("missing", &[]),
        ("back", &[150, 300]),
        ("slower once ready", &[150, 300]),
        ("absent", &[]),
    ];
    let spans = run.panel().trace.spans(Signal::Supply).unwrap_or_default();
    assert_eq!(spans.all().len(), cycles.len());
    for (power, (name, wanted)) in spans.all().iter().zip(cycles) {
        let part = run.panel().trace.between(power.from - 1, power.to);
        let edges = part.edges().iter().filter(|it| it.signal == Signal::Hpd);
        let times: Vec<_> = edges.map(|it| rounded_millis(it.at - power.from)).collect();
        assert_eq!(times, wanted, "{name}");
    }
    Ok(())
}

fn controllers(ctx: &TestContext<'_>) -> Result<()> {
    // How long the first wait takes, and whether AUX works before and after the video starts.
    let rows = [
        (HpdWait::Real, Some(60), [true, true]),
        (HpdWait::Sleeps, Some(250), [true, true]),
        (HpdWait::Instant, Some(0), [true, true]),
        (HpdWait::ReadsDpcd, Some(60), [false, true]),
        (HpdWait::None, None, [true, true]),
    ];
    for (wait, length, has_aux) in rows {
        let board = board()
            .hpd_wait(wait)
            .property("hpd-absent-delay-ms = <250>");
        let script = "load; bench prepare, sleep_us 100000, get_modes, video 1, get_modes";
        let run = boot(ctx, board, script)?;
        let panel = run.panel();
        let first_wait = panel.calls("wait_hpd").first().map(|it| it.length());
        assert_eq!(first_wait.map(rounded_millis), length, "{wait:?}");
        let calls = panel.calls("get_modes");
        let gave_modes = [calls[0].result > 0, calls[1].result > 0];
        assert_eq!(gave_modes, has_aux, "{wait:?}");
        let training = panel.edges(Signal::Video, 1)[0] - calls[0].to;
        assert_eq!(rounded_millis(training), 10);
    }
    Ok(())
}

fn edid(ctx: &TestContext<'_>) -> Result<()> {
    let (short, other) = (hex(&N173HME.edid[..100]), hex(N173HHE.edid));
    let script = format!(
        "try() {{ bench \"$@\"; load; bench get_modes; unload; }}
        try mark whole
        try mark refused, fail edid 0 -1
        try fail edid 0 0, fail edid_noise 0 -1
        try fail edid_noise 0 0, edid {short}
        try edid {other}"
    );
    let run = boot(ctx, board(), &script)?;
    let listings = run.panel().listings();
    let counts: Vec<_> = listings.iter().map(|it| it.modes.len()).collect();
    assert_eq!(counts, [2, 0, 0, 0, 1]);
    assert_eq!((listings[4].bpc, listings[4].size_mm), (8, (380, 210)));
    let whole = run.panel().between("whole", "refused")?;
    assert_eq!(whole.edid_blocks(), [0, 0, 1]);
    Ok(())
}

fn dpcd(ctx: &TestContext<'_>) -> Result<()> {
    use Signal::{DpcdEnable, DpcdFrequency, DpcdLevel, DpcdLevelMax};
    let signals = [DpcdEnable, DpcdLevel, DpcdLevelMax, DpcdFrequency];
    let board = board()
        .backlight(BacklightOwner::None)
        .dpcd(0x701, &[0x05, 0x26])
        .dpcd(0x724, &[11, 8, 12])
        .setup("set max_millinits 600000")
        .wire(&signals);
    let script = "
        load; bench on
        set_level() { echo $1 >/sys/class/backlight/dp_aux_backlight/brightness; }
        set_level 1500; bench mark level, fail aux_backlight 0 -1
        set_level 7 && exit 1
        bench mark refused, fail aux_backlight 0 0
        bench dpcd_write 0x728 0d, dpcd_write 0x721 0a, mark frequency
        bench dpcd_write 0x734 00d007, dpcd_write 0x721 82, mark luminance
        bench off, await supply 0";
    let run = boot(ctx, board, script)?;
    let panel = run.panel();
    for (mark, wanted) in [
        ("level", [1, 1500, 2047, 0]),
        ("refused", [1, 1500, 2047, 0]),
        ("frequency", [1, 1500, 2047, 1014]),
        ("luminance", [1, 512_000, 600_000, 0]),
        ("end", [0, 0, 2047, 0]),
    ] {
        let levels = panel.levels_at(mark)?;
        assert_eq!(signals.map(|it| levels.get(it)), wanted.map(Some), "{mark}");
    }
    let writes = panel.times(&EventKind::DpcdWrite(0x722, vec![0x05, 0xdc]));
    assert_eq!(writes.len(), 1);
    Ok(())
}

fn faults(ctx: &TestContext<'_>) -> Result<()> {
    let script = "
        bench fail aux 2 1; load; bench modes, await supply 0
        bench fail pwm 0 1, fail gpio_write 2 1, on, off
        bench fail supply 0 1, prepare";
    let run = boot(ctx, board().hpd(Hpd::Gpio), script)?;
    let panel = run.panel();
    assert_eq!(panel.faults(), ["aux", "pwm", "gpio_write", "supply"]);
    let first_failure = panel.aux_transfers().iter().position(|it| it.result < 0);
    assert_eq!(first_failure, Some(2));
    assert_eq!(panel.results("prepare"), [0, -5]);
    assert_eq!(panel.edges(Signal::Pwm, 1), [0; 0]);
    assert_eq!(panel.edges(Signal::BacklightEnable, 1), [0; 0]);

    let run = boot(ctx, board().hpd(Hpd::Gpio), "bench fail hpd 3 1; load")?;
    let struck = run.panel().times(&EventKind::Fault("hpd".into()))[0];
    let before = run.panel().during(0, struck);
    assert_eq!(before.times(&EventKind::HpdRead).len(), 3);
    Ok(())
}

fn platform_bus(ctx: &TestContext<'_>) -> Result<()> {
    let board = board().bus(Bus::Platform).compatible("auo,b133htn01").ddc();
    let run = boot(ctx, board, "load; bench modes, on, off")?;
    let panel = run.panel();
    assert_eq!(panel.edid_blocks(), [0, 1]);
    assert_eq!(panel.aux_transfers(), []);
    assert_eq!(panel.lit().len(), 1);
    Ok(())
}

fn rebinding(ctx: &TestContext<'_>) -> Result<()> {
    let script = "
        bench on && exit 1
        load; bench on, off
        unbind $(panel_device); bind $(panel_device); bench on, off
        bench detach; unload; bench set auto_attach 0; load
        bench on && exit 1
        bench attach, on
        controller=/sys/bus/platform/devices/edp-0
        unbind $controller; bench set auto_attach 1; bind $controller; bench on";
    let run = boot(ctx, board(), script)?;
    assert_eq!(run.panel().times(&EventKind::Bound).len(), 4);
    assert_eq!(run.panel().lit().len(), 4);
    Ok(())
}

fn left_lit(ctx: &TestContext<'_>) -> Result<()> {
    let run = boot(ctx, board().left_lit(), "sleep 1")?;
    let panel = run.panel();
    ensure!(panel.trace.initial().is_high(Signal::Hpd), "HPD is low");
    let lit: Vec<_> = panel.lit().iter().map(|it| (it.rose, it.fell)).collect();
    assert_eq!(lit, [(false, false)]);
    Ok(())
}

fn sleep_and_shutdown(ctx: &TestContext<'_>) -> Result<()> {
    for (when, commits, end) in [
        ("early", 4, "reboot"),
        ("late", 4, "poweroff"),
        ("never", 1, "reboot"),
    ] {
        let script = format!(
            "load; bench set sleep_helper {when}, set shutdown_helper {when}, on
            suspend_for 600; shut_down {end}"
        );
        // That is longer than the watchdog allows a guest whose clocks keep running.
        let run = boot(ctx, board(), &script)?;
        let panel = run.panel();
        let asleep = rounded_millis(panel.mark("awake")? - panel.mark("asleep")?);
        ensure!((598_000..602_000).contains(&asleep), "it slept {asleep} ms");
        assert_eq!(panel.calls("commit").len(), commits, "{when}");
    }
    Ok(())
}
