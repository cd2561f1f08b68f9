// SPDX-License-Identifier: GPL-2.0-only

//! Where a panel's limits come from, and what debugfs says of them.

use super::power::CYCLES;
use crate::scenarios::prelude::*;
use crate::time::millis;

const UNKNOWN: PanelId = PanelId::new(b"LNX", 0x1234);

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("own-compatibles", own_compatibles),
        Scenario::new("size-and-depth", size_and_depth),
        Scenario::new("unknown", unknown),
        Scenario::new("no-id", no_id),
        Scenario::new("option/taken", option_taken),
        Scenario::new("option/refused", option_refused),
        Scenario::new("debugfs", debugfs),
    ]
}

fn cycles_with(option: &str) -> String {
    CYCLES.replace("load", &format!("load {option}")) + "show_file limits"
}

/// One board has no AUX bus, and the other an EDID of zeros.
fn own_compatibles(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; for PORT in 0 1; do detected; bench modes, on, on; power_off; done";
    for model in FIVE {
        let board = BenchBoard::with_edid(&[0; 128]).compatible(model.compatible);
        let on_platform = board.clone().bus(Bus::Platform).hpd(Hpd::Absent);
        let run = ctx.boot(&Guest::new(on_platform, script).second_panel(board))?;
        assert_eq!(run.all_shown("detected"), ["HARDCODED"; 2]);
        for panel in &run.panels {
            expect_modes(panel.listing()?, &model);
            panel.expect_safe(&model.spec(), 2)?;
        }
    }
    Ok(())
}

/// DRM takes neither from an EDID with a wrong checksum, so both must be the table's.
fn size_and_depth(ctx: &TestContext<'_>) -> Result<()> {
    let run = ctx.boot(&Guest::new(BenchBoard::new(&NV105WAM), "load; bench modes"))?;
    let listing = run.panel().listing()?;
    assert_eq!((listing.size_mm, listing.bpc), ((222, 148), 8));
    Ok(())
}

fn unknown(ctx: &TestContext<'_>) -> Result<()> {
    for hpd in [Hpd::Controller, Hpd::Absent] {
        let board = BenchBoard::with_edid(&edid::with_id(N173HHE.edid, UNKNOWN)).hpd(hpd);
        let run = ctx.boot(&Guest::new(board, cycles_with("")))?;
        assert_eq!(run.shown("detected")?, "UNKNOWN");
        assert_eq!(run.field("limits", "source")?, "cautious defaults");
        let [line] = run.log.containing("panel-edp-rs")[..] else {
            bail!("not one line: {:?}", run.log.containing("panel-edp-rs"));
        };
        ensure!(line.contains("LNX 0x1234") && line.contains("edp-panel import"));
        expect_modes(run.panel().listing()?, &N173HHE);
        let theirs = Spec::new(table::fallback::PANEL_EDP);
        run.panel().expect_safe(&theirs, 4)?;
        let fallback = Spec::new(table::fallback::limits(Some(UNKNOWN)));
        run.panel().expect_kept(&fallback)?;
        assert_eq!(t8(&run) / MILLISECOND, 200);
    }
    Ok(())
}

/// A panel that gives no ID could be any in the table.
fn no_id(ctx: &TestContext<'_>) -> Result<()> {
    let guest = Guest::new(BenchBoard::with_edid(&[]), CYCLES).allow_log("no usable EDID");
    let run = ctx.boot(&guest)?;
    let prepared = run.panel().calls("prepare")[0].from;
    let lit = run.panel().during(prepared, Nanos::MAX);
    for panel in table::panels().chain([&table::oled::PANEL]) {
        let kept = lit.expect_kept(&Spec::new(*panel.limits));
        kept.context(panel.name)?;
    }
    Ok(())
}

/// The time from the first start of video to the light.
fn t8(run: &GuestRun) -> Nanos {
    run.panel().lit()[0].from - run.panel().edges(Signal::Video, 1)[0]
}

fn option_taken(ctx: &TestContext<'_>) -> Result<()> {
    let longer = N173HHE.limits.t8_min_ms(300).t9_min_ms(120).t12_min_ms(900);
    let option = "timings=CMN1747,t8_min=300,t9_min=120,t12_min=900,BOE0934,t8_min=999";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), cycles_with(option)))?;
    run.panel().expect_safe(&Spec::new(longer), 4)?;
    assert_eq!(t8(&run) / MILLISECOND, 300);
    assert_eq!(run.field("limits", "t8_min")?, "300");
    ensure!(run.field("limits", "source")?.ends_with(", module option"));

    // An unknown panel's own figures replace the cautious ones.
    let board = BenchBoard::with_edid(&edid::with_id(N173HHE.edid, UNKNOWN));
    let option = "timings=t7_max=50,t8_min=80,power_to_light_min=0,hpd_to_light_min=0";
    let run = ctx.boot(&Guest::new(board, cycles_with(option)))?;
    assert_eq!(t8(&run) / MILLISECOND, 80);
    run.panel().expect_safe(&Spec::new(N173HHE.limits), 4)
}

/// Each starts with a figure that would break T10 min if any of the option were taken.
fn option_refused(ctx: &TestContext<'_>) -> Result<()> {
    for (fault, named) in [
        ("t12_min=5", "t12_min=5"),
        ("t8_min=-1", "t8_min=-1"),
        ("t8_min=99999999999", "t8_min=99999999999"),
        ("t8_min=50ms", "t8_min=50ms"),
        ("t99=5", "t99=5"),
        ("BOE9,t8_min=5", "BOE9"),
        ("t10_min=400,t10_max=300", "t10_m"),
        ("t10_min=600", "t10_m"),
    ] {
        let script = cycles_with(&format!("timings=t9_min=0,t10_min=0,{fault}"));
        let board = BenchBoard::new(&HG160WQ).wire(&[Signal::PanelEnable]);
        let guest = Guest::new(board, script);
        let run = ctx.boot(&guest.allow_log("ignoring the timings option"))?;
        let said = run.log.containing("ignoring the timings option");
        let is_named = said.len() == 1 && said[0].contains(named);
        ensure!(is_named, "{fault}: {said:?}");
        assert_eq!(run.field("limits", "t10_min")?, "100", "{fault}");
        run.panel().expect_safe(&HG160WQ.spec(), 4).context(fault)?;
    }
    Ok(())
}

/// The intervals are those that the bench saw, to within the time of a few calls.
fn debugfs(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench await supply 0, on; power_off; show_file limits; show_file intervals";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HHE), script))?;
    for (key, value) in [
        ("panel", "N173HHE-G32"),
        ("id", "CMN 0x1747"),
        ("t8_min", "80"),
        ("t10_max", "500"),
        ("power_to_light_min", "-"),
    ] {
        assert_eq!(run.field("limits", key)?, value);
    }
    let source = run.field("limits", "source")?;
    ensure!(source.starts_with("datasheet Innolux N173HHE-G32"));

    let panel = run.panel();
    let last = |signal, level| panel.edges(signal, level).pop().unwrap_or_default();
    let (on, hpd) = (last(Signal::Supply, 1), last(Signal::Hpd, 1));
    let light = panel.lit()[0];
    for (key, seen) in [
        ("t3", hpd - on),
        ("t8", light.from - last(Signal::Video, 1)),
        ("power_to_light", light.from - on),
        ("hpd_to_light", light.from - hpd),
        ("t9", last(Signal::Video, 0) - light.to),
        ("t10", last(Signal::Supply, 0) - last(Signal::Video, 0)),
        ("off_time", on - panel.power_downs()[0]),
    ] {
        let said: f64 = run.field("intervals", key)?.parse()?;
        let seen = millis(seen);
        ensure!((said - seen).abs() < 1.0, "{key} is {said} ms, not {seen}");
    }
    Ok(())
}
