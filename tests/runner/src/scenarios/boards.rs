// SPDX-License-Identifier: GPL-2.0-only

//! A sample of the kernel's boards. `make test-boards` runs them all.

use crate::kernel_boards::compare::{compare, expect_no_worse, BoardComparison, Regression};
use crate::kernel_boards::exercise::{guest, LightingStep};
use crate::kernel_boards::inventory;
use crate::scenarios::prelude::*;
use strum::IntoEnumIterator;

/// The board on which the comparison itself is tested: `edp-panel` behind msm.
const PLAIN_BOARD: &str = "sc8280xp-lenovo-thinkpad-x13s";

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = Vec::new();
    for controller in Controller::iter() {
        if controller != Controller::Generic {
            rows.push(Scenario::new(controller.name(), move |ctx| {
                one_of(ctx, |it| {
                    it.controller == controller && !it.has_oled_compatible()
                })
            }));
        }
    }
    rows.extend([
        Scenario::new("oled", |ctx| one_of(ctx, BenchBoard::has_oled_compatible)),
        Scenario::new("comparison/late-and-other-modes", late_and_other_modes),
        Scenario::new("comparison/dark-and-warning", dark_and_warning),
        Scenario::new("comparison/broken-limit", broken_limit),
        Scenario::new("comparison/longer-off-time", longer_off_time),
    ]);
    rows
}

/// Compares the drivers on a seeded choice among the boards that `is_wanted` accepts.
fn one_of(ctx: &TestContext<'_>, is_wanted: impl Fn(&BenchBoard) -> bool) -> Result<()> {
    let boards = inventory::all()?.iter().filter(|it| is_wanted(&it.wiring));
    let board = ctx.rng().choice(boards.collect::<Vec<_>>());
    let board = board.context("the kernel has no such board")?;
    let outcome = compare(ctx, board).and_then(|it| expect_no_worse(&it));
    outcome.context(board.name.clone())
}

/// What the comparison finds when `our_guest` makes only our side worse.
fn regressions(
    ctx: &TestContext<'_>,
    our_guest: fn(BenchBoard) -> Guest,
) -> Result<Vec<Regression>> {
    let board = inventory::all()?.iter().find(|it| it.name == PLAIN_BOARD);
    let board = board.context("the kernel has no such board")?;
    let (ours, theirs) = (our_guest(board.wiring.clone()), guest(board.wiring.clone()));
    Ok(BoardComparison::run(ctx, board, ours, theirs)?.regressions)
}

fn expect_among(found: &[Regression], is_wanted: impl Fn(&Regression) -> bool) -> Result<()> {
    ensure!(found.iter().any(is_wanted), "it found only {found:?}");
    Ok(())
}

fn late_and_other_modes(ctx: &TestContext<'_>) -> Result<()> {
    let found = regressions(ctx, |board| {
        // This panel's T8 is 30 ms longer, and it has another mode.
        guest(board.setup(format!("edid {}", hex(N173HHE.edid))))
    })?;
    for step in [LightingStep::Load, LightingStep::Resume] {
        let is_late = |it: &Regression| matches!(it, Regression::Late(at, _) if *at == step);
        expect_among(&found, is_late)?;
    }
    expect_among(&found, |it| matches!(it, Regression::Modes(_)))
}

fn dark_and_warning(ctx: &TestContext<'_>) -> Result<()> {
    let found = regressions(ctx, |board| {
        // The panel never raises HPD.
        guest(board.setup("set hpd_missing 1000"))
    })?;
    expect_among(&found, |it| *it == Regression::Dark(LightingStep::Unblank))?;
    expect_among(&found, |it| matches!(it, Regression::Warning(_)))
}

fn broken_limit(ctx: &TestContext<'_>) -> Result<()> {
    let found = regressions(ctx, |board| guest(board).option("timings=t8_min=1"))?;
    assert_eq!(found, [Regression::Broken(edp_check::Rule::T8Min)]);
    Ok(())
}

/// The supply's 10 ms to fall are excused, and no more.
fn longer_off_time(ctx: &TestContext<'_>) -> Result<()> {
    assert_eq!(regressions(ctx, |it| guest(it).option("hold_power=0"))?, []);
    let found = regressions(ctx, |board| {
        guest(board).option("hold_power=0 timings=t12_min=515")
    })?;
    let is_late = matches!(found[..], [Regression::Late(LightingStep::ModeSwitch, _)]);
    ensure!(is_late, "it found {found:?}");
    Ok(())
}
