// SPDX-License-Identifier: GPL-2.0-only

//! Scripts and checks that several topics use.

use crate::{event::Listing, model::Model, run::GuestRun};
use anyhow::{ensure, Result};

/// The shell functions that check a backlight.
pub(super) const BACKLIGHT_CHECKS: &str = include_str!("../../../guest/backlight.sh");

/// What DRM's core logs on the way down after a `prepare` that failed.
pub(super) const SKIPPED_HOOK: &str = "Skipping (disable|unprepare) of already";

/// The end of a script, for [`expect_no_leak`]. kmemleak reports only what is older than 5 s and
/// unchanged between scans.
pub(super) const LEAK_SCAN: &str = "
sleep 6
for _ in 1 2; do echo scan >/sys/kernel/debug/kmemleak; done
show leaks cat /sys/kernel/debug/kmemleak
show lockdep grep debug_locks: /proc/lockdep_stats
";

/// An error unless [`LEAK_SCAN`] found nothing, with lockdep still watching.
pub(super) fn expect_no_leak(run: &GuestRun) -> Result<()> {
    assert_eq!(run.shown("leaks")?, "");
    ensure!(run.shown("lockdep")?.ends_with(" 1"), "lockdep gave up");
    Ok(())
}

/// Panics unless the modes are the model's, and only its first is preferred.
pub(super) fn expect_modes(listing: &Listing, model: &Model) {
    let modes = listing.modes.iter();
    let found = modes.map(|it| (it.pixels(), it.refresh_hz(), it.clock_khz, it.is_preferred));
    let rates = model.rates.iter().enumerate();
    let wanted = rates.map(|(index, &(hz, khz))| (model.pixels, hz, khz, index == 0));
    assert_eq!(found.collect::<Vec<_>>(), wanted.collect::<Vec<_>>());
}

/// Goes on after a failure, so that a long run reports every one.
pub(super) fn expect_all(outcomes: impl Iterator<Item = Result<()>>) -> Result<()> {
    let failures = outcomes.filter_map(Result::err).map(|it| format!("{it:#}"));
    let failures: Vec<_> = failures.collect();
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(())
}
