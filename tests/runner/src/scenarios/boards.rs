// SPDX-License-Identifier: GPL-2.0-only

//! A sample of the kernel's boards. `make test-boards` runs them all.

use crate::kernel_boards::compare::{compare, expect_no_worse, Comparison, Regression};
use crate::kernel_boards::exercise::{guest, Step};
use crate::kernel_boards::inventory;
use crate::scenarios::prelude::*;
use strum::IntoEnumIterator;

/// The board on which the comparison itself is tested: `edp-panel` behind msm.
const PLAIN_BOARD: &str = "sc8280xp-lenovo-thinkpad-x13s";

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = Vec::new();
    for controller in Controller::iter() {
        if controller != Controller::Generic {
            rows.push(Scenario::new(controller.name(), move |lab| {
                one_of(lab, |it| {
                    it.controller == controller && !it.has_oled_compatible()
                })
            }));
        }
    }
    rows.extend([
        Scenario::new("oled", |lab| one_of(lab, Board::has_oled_compatible)),
        Scenario::new("comparison/late-and-other-modes", late_and_other_modes),
        Scenario::new("comparison/dark-and-warning", dark_and_warning),
        Scenario::new("comparison/broken-limit", broken_limit),
    ]);
    rows
}

/// Compares the drivers on a seeded choice among the boards that `is_wanted` accepts.
fn one_of(lab: &Lab<'_>, is_wanted: impl Fn(&Board) -> bool) -> Result<()> {
    let boards = inventory::all()?.iter().filter(|it| is_wanted(&it.wiring));
    let board = lab.rng().choice(boards.collect::<Vec<_>>());
    let board = board.context("the kernel has no such board")?;
    let outcome = compare(lab, board).and_then(|it| expect_no_worse(&it));
    outcome.context(board.name.clone())
}

/// What the comparison finds when `our_guest` makes only our side worse.
fn regressions(lab: &Lab<'_>, our_guest: fn(Board) -> Guest) -> Result<Vec<Regression>> {
    let board = inventory::all()?.iter().find(|it| it.name == PLAIN_BOARD);
    let board = board.context("the kernel has no such board")?;
    let (ours, theirs) = (our_guest(board.wiring.clone()), guest(board.wiring.clone()));
    Ok(Comparison::run(lab, board, ours, theirs)?.regressions)
}

fn expect_among(found: &[Regression], is_wanted: fn(&Regression) -> bool) -> Result<()> {
    ensure!(found.iter().any(is_wanted), "it found only {found:?}");
    Ok(())
}

fn late_and_other_modes(lab: &Lab<'_>) -> Result<()> {
    let found = regressions(lab, |board| {
        // This panel's T8 is 30 ms longer, and it has another mode.
        guest(board.setup(format!("edid {}", hex(N173HHE.edid))))
    })?;
    expect_among(&found, |it| matches!(it, Regression::Late(Step::Load, _)))?;
    expect_among(&found, |it| matches!(it, Regression::Late(Step::Resume, _)))?;
    expect_among(&found, |it| matches!(it, Regression::Modes(_)))
}

fn dark_and_warning(lab: &Lab<'_>) -> Result<()> {
    let found = regressions(lab, |board| {
        // The panel never raises HPD.
        guest(board.setup("set hpd_missing 1000"))
    })?;
    expect_among(&found, |it| *it == Regression::Dark(Step::Unblank))?;
    expect_among(&found, |it| matches!(it, Regression::Warning(_)))
}

fn broken_limit(lab: &Lab<'_>) -> Result<()> {
    let found = regressions(lab, |board| guest(board).option("timings=t8_min=1"))?;
    assert_eq!(found, [Regression::Broken(edp_check::Rule::T8Min)]);
    Ok(())
}
