// SPDX-License-Identifier: GPL-2.0-only

//! What `edp-panel patch` sends upstream, tried on the bench.

use super::probe_batch::{PluggedPanel, ProbeBatch};
use super::{entries, waits};
use crate::benchmark::patched::{self, OffTime};
use crate::scenarios::prelude::*;

/// With the five's patches applied, panel-edp builds and keeps each one's T3 to T12.
pub(super) fn keeps_limits(ctx: &TestContext<'_>, off_time: OffTime) -> Result<()> {
    let case = |it: Model| {
        PluggedPanel::new(it.name, edid::with_checksums(it.edid)).exercising(&it.limits)
    };
    let (driver, cases) = (patched::driver(ctx, off_time)?, FIVE.map(case));
    for result in ProbeBatch::new(&entries::boards(), &cases).run(ctx, &driver)? {
        let mut limits = FIVE[result.index].limits;
        if off_time == OffTime::T12 {
            limits.t11_max = None;
        }
        assert_ne!(result.detected, "UNKNOWN", "{}", result.place);
        waits::expect_kept(&result.recording, &limits).context(result.place)?;
    }
    Ok(())
}
