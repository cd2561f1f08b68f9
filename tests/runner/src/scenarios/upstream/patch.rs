// SPDX-License-Identifier: GPL-2.0-only

//! What `edp-panel patch` sends upstream, tried on the bench.

use super::survey::{PluggedPanel, Survey};
use super::{entries, waits};
use crate::benchmark::patched::{self, OffTime};
use crate::scenarios::prelude::*;

/// With the five's patches applied, panel-edp builds and keeps each one's T3 to T12.
pub(super) fn keeps_limits(lab: &Lab<'_>, off_time: OffTime) -> Result<()> {
    let case = |it: Model| PluggedPanel::new(it.name, edid::sealed(it.edid)).exercising(&it.limits);
    let (driver, cases) = (patched::driver(lab, off_time)?, FIVE.map(case));
    let boards = Survey::new(&entries::boards(), &cases).run(lab, &driver)?;
    for (port, results) in boards.iter().enumerate() {
        for (result, model) in results.iter().zip(FIVE) {
            let mut limits = model.limits;
            if off_time == OffTime::T12 {
                limits.t11_max = None;
            }
            assert_ne!(result.detected, "UNKNOWN", "{}", model.name);
            waits::expect_kept(&result.recording, &limits)
                .with_context(|| format!("{} on port {port}", model.name))?;
        }
    }
    Ok(())
}
