// SPDX-License-Identifier: GPL-2.0-only

//! The ways in which a board can be worse off with our driver than with the kernel's.

use super::exercise::{self, LightingStep, Observation};
use super::inventory::KernelBoard;
use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::differences::{self, ALLOWANCE};
use crate::guest::Guest;
use crate::time::millis;
use anyhow::{ensure, Context, Result};
use edp_check::{Nanos, Rule};

/// One way in which our driver did worse.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Regression {
    #[error("{0:?}: no picture")]
    Dark(LightingStep),
    #[error("{0:?}: the picture comes {late:.2} ms later", late = millis(*.1))]
    Late(LightingStep, Nanos),
    #[error("the light stays on after blanking")]
    LitWhenBlank,
    #[error("{0}")]
    Modes(String),
    #[error("only we log: {0}")]
    Warning(String),
    #[error("only we break {}", .0.name())]
    Broken(Rule),
}

/// Both drivers on one board.
pub(crate) struct BoardComparison {
    pub(super) ours: Observation,
    pub(super) theirs: Observation,
    pub(crate) regressions: Vec<Regression>,
    /// Whether we were late, but only by what tests/upstream-differences.txt lists.
    pub(super) is_excused: bool,
}

impl BoardComparison {
    fn new(compatible: &str, ours: Observation, theirs: Observation) -> Self {
        let (mut regressions, mut is_excused) = (Vec::new(), false);
        // An excuse holds only where the kernel's driver is quicker by breaking a limit.
        let keeps_more = theirs.broken.iter().any(|it| !ours.broken.contains(it));
        let excuse = differences::excused_delay(compatible).filter(|_| keeps_more);
        let off_times = ours.switch_off_time.zip(theirs.switch_off_time);
        let extra_off_time = off_times.map_or(0, |(ours, theirs)| ours - theirs);
        let extra_off_time = extra_off_time.clamp(0, differences::excused_off_time());
        for (&step, their_wait) in &theirs.waits {
            let excuse = excuse.or((step == LightingStep::ModeSwitch).then_some(extra_off_time));
            match ours.waits.get(&step).map(|wait| wait - their_wait) {
                None => regressions.push(Regression::Dark(step)),
                Some(late) if late <= ALLOWANCE => {}
                Some(late) if excuse.is_some_and(|it| late <= ALLOWANCE + it) => is_excused = true,
                Some(late) => regressions.push(Regression::Late(step, late)),
            }
        }
        if theirs.is_dark_when_blank && !ours.is_dark_when_blank {
            regressions.push(Regression::LitWhenBlank);
        }

        let unlisted = differences::in_listings(compatible, &ours.listing, &theirs.listing);
        regressions.extend(unlisted.into_iter().map(Regression::Modes));

        // Each of their messages stands for one of ours.
        let mut unmatched = theirs.warnings.clone();
        for message in &ours.warnings {
            match unmatched.iter().position(|it| it == message) {
                Some(index) => drop(unmatched.swap_remove(index)),
                None => regressions.push(Regression::Warning(message.clone())),
            }
        }

        let broken = ours.broken.iter().filter(|it| !theirs.broken.contains(it));
        regressions.extend(broken.copied().map(Regression::Broken));
        Self {
            ours,
            theirs,
            regressions,
            is_excused,
        }
    }

    /// Boots `theirs` with the kernel's driver and then `ours`. Both are guests for `board`.
    pub(crate) fn run(
        ctx: &TestContext<'_>,
        board: &KernelBoard,
        ours: Guest,
        theirs: Guest,
    ) -> Result<Self> {
        let fitted = board.panel()?;
        let observe = |guest| Observation::new(&ctx.boot(&guest)?, fitted);
        let theirs = theirs.driver(DriverModule::C).allow_splat("");
        let theirs = observe(theirs).context("with the kernel's driver")?;
        ensure!(
            theirs.waits.contains_key(&LightingStep::Load),
            "the kernel's driver never lit the panel, so there is nothing to compare with"
        );
        let ours = observe(ours).context("with our driver")?;
        Ok(Self::new(board.compatible(), ours, theirs))
    }
}

/// Compares the drivers on `board`, and once more with its supply held on if it is shared.
pub(crate) fn compare(ctx: &TestContext<'_>, board: &KernelBoard) -> Result<Vec<BoardComparison>> {
    let mut guests = vec![exercise::guest(board.wiring.clone())];
    if board.is_supply_shared {
        guests.push(exercise::guest(board.wiring.clone().shared_supply()));
    }
    let run = |guest: Guest| BoardComparison::run(ctx, board, guest.clone(), guest);
    guests.into_iter().map(run).collect()
}

/// An error that lists every regression in the result of [`compare`].
pub(crate) fn expect_no_worse(comparisons: &[BoardComparison]) -> Result<()> {
    let mut lines = Vec::new();
    for (comparison, note) in comparisons.iter().zip(["", "with the supply held on: "]) {
        for regression in &comparison.regressions {
            lines.push(format!("{note}{regression}"));
        }
    }
    lines.dedup();
    ensure!(lines.is_empty(), "{}", lines.join("\n"));
    Ok(())
}
