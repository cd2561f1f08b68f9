// SPDX-License-Identifier: GPL-2.0-only

//! The five panels' power sequences and modes, on sound boards.

use crate::demo;
use crate::scenarios::prelude::*;

/// Lights the panel four times, each as early as it can be asked for: after probe, in a mode
/// switch, just after blanking, and just after the power has gone.
pub(super) const CYCLES: &str = "
load
detected
bench modes, on, sleep_us 100000, on, sleep_us 100000, off, on, sleep_us 100000, off
bench await supply 0, on, sleep_us 100000, off, sleep_us 2000000
";

/// The rules that every power cycle tests. The two sums apply only to some panels.
const EXERCISED: [Rule; 7] = [
    Rule::T3Max,
    Rule::HpdToVideo,
    Rule::T8Min,
    Rule::T9Min,
    Rule::T10Min,
    Rule::T10Max,
    Rule::OffTime,
];

pub(super) fn scenarios() -> Vec<Scenario> {
    let wirings = [
        ("hpd-gpio", Hpd::Gpio),
        ("hpd-controller", Hpd::Controller),
        ("no-hpd", Hpd::Absent),
    ];
    let mut rows = Vec::new();
    for model in FIVE {
        for (wiring, hpd) in wirings {
            rows.push(Scenario::new(
                format!("{}/{wiring}", model.name),
                move |ctx| cycle(ctx, &model, BenchBoard::new(&model).hpd(hpd)).map(drop),
            ));
        }
    }
    rows.extend([
        Scenario::new("slowest-hpd", slowest_hpd),
        Scenario::new("enable-gpios", enable_gpios),
        Scenario::new("hpd-reliable-delay", hpd_reliable_delay),
        Scenario::new("hpd-absent-delay", hpd_absent_delay),
        Scenario::new("orientation", orientation),
        Scenario::new("modetest", modetest),
    ]);
    rows
}

/// An error unless the panel was found, and each of its limits was both tested and kept.
fn expect_sound(run: &GuestRun, model: &Model) -> Result<()> {
    let (mut rules, limits) = (EXERCISED.to_vec(), model.limits);
    rules.extend(limits.power_to_light_min.and(Some(Rule::PowerToLight)));
    rules.extend(limits.hpd_to_light_min.and(Some(Rule::HpdToLight)));
    run.panel().expect_tested(&model.spec(), &rules)?;
    assert_eq!(run.shown("detected")?, model.name);
    expect_modes(run.panel().listing()?, model);
    run.panel().expect_off()
}

/// Runs [`CYCLES`], in which each of the model's limits must be tested and kept.
pub(super) fn cycle(ctx: &TestContext<'_>, model: &Model, board: BenchBoard) -> Result<GuestRun> {
    let run = ctx.boot(&Guest::new(board, CYCLES))?;
    expect_sound(&run, model)?;
    assert_eq!(run.panel().lit().len(), 4, "times lit");
    Ok(run)
}

/// HPD to light binds only when HPD comes late, and a blind board must allow for that.
fn slowest_hpd(ctx: &TestContext<'_>) -> Result<()> {
    for hpd in [Hpd::Gpio, Hpd::Controller, Hpd::Absent] {
        let board = BenchBoard::new(&HG160WQ)
            .hpd(hpd)
            .setup("set hpd_delay_us 199000");
        cycle(ctx, &HG160WQ, board)?;
    }
    Ok(())
}

fn enable_gpios(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE).wire(&[Signal::PanelEnable]);
    let run = cycle(ctx, &N173HHE, board)?;
    let trace = &run.panel().trace;
    for (at, levels) in trace.changes() {
        let is_enabled = levels.is_high(Signal::PanelEnable);
        ensure!(
            !is_enabled || levels.is_high(Signal::Supply),
            "enabled with no power at {at} ns"
        );
        ensure!(
            is_enabled || levels.is_low(Signal::Video),
            "video with no enable at {at} ns"
        );
    }
    Ok(())
}

/// The false pulse is longer than any that the driver allows for unasked.
fn hpd_reliable_delay(ctx: &TestContext<'_>) -> Result<()> {
    for hpd in [Hpd::Gpio, Hpd::Controller] {
        let board = BenchBoard::new(&N173HHE)
            .hpd(hpd)
            .setup("set hpd_false_us 110000")
            .setup("set hpd_delay_us 150000")
            .property("hpd-reliable-delay-ms = <120>");
        let soonest = cycle(ctx, &N173HHE, board)?.panel().soonest_use()?;
        ensure!(soonest >= 150 * MILLISECOND, "used after {soonest} ns");
    }
    Ok(())
}

/// The board's figure, longer than any T3 max in the table, rules until the panel is known.
fn hpd_absent_delay(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HME)
        .hpd(Hpd::Absent)
        .property("hpd-absent-delay-ms = <700>");
    let run = cycle(ctx, &N173HME, board)?;
    let probe = run.panel().during(0, run.panel().calls("modes")[0].from);
    let soonest = probe.soonest_use()?;
    ensure!(soonest >= 700 * MILLISECOND, "used after {soonest} ns");
    Ok(())
}

fn orientation(ctx: &TestContext<'_>) -> Result<()> {
    // The values of enum drm_panel_orientation.
    let cases = [
        [(None, -1), (Some(0), 0)],
        [(Some(90), 3), (Some(180), 1)],
        [(Some(270), 2), (None, -1)],
    ];
    for pair in cases {
        let [first, second] = pair.map(|(rotation, _)| match rotation {
            Some(degrees) => BenchBoard::new(&N173HHE).property(format!("rotation = <{degrees}>")),
            None => BenchBoard::new(&N173HHE),
        });
        let guest = Guest::new(first, "load; bench modes; PORT=1 bench modes");
        let run = ctx.boot(&guest.second_panel(second))?;
        for (panel, (rotation, wanted)) in run.panels.iter().zip(pair) {
            assert_eq!(panel.listing()?.orientation, wanted, "{rotation:?}");
        }
    }
    Ok(())
}

/// The demo's own guest.
fn modetest(ctx: &TestContext<'_>) -> Result<()> {
    let run = ctx.boot(&demo::guest(&N173HME, Controller::Generic, ctx.driver()))?;
    let is_set = run.output.contains("setting mode 1920x1080-165");
    ensure!(is_set, "{}", run.output);
    let sweep = demo::sweep(run.panel());
    assert_eq!((sweep[0], sweep[8]), (("0", 1.0), ("1023", 100.0)));
    expect_sound(&run, &N173HME)
}
