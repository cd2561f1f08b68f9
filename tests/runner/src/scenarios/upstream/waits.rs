// SPDX-License-Identifier: GPL-2.0-only

//! Makes each of a panel's figures bind in turn, and holds a driver to them.

use crate::scenarios::prelude::*;
use edp::limits::Limits;
use edp_check::nanos_or_zero;

/// Commands that light the panel as early as it can be asked for. HPD comes at once, so that it
/// hides no wait from power-on, and then as late as allowed, so that no such wait hides one from HPD.
pub(super) fn exercise(limits: &Limits) -> String {
    let latest_us = limits.t3_max.map_or(1, |ms| u32::from(ms.0) - 1) * 1000;
    format!(
        "await supply 0, on, on, off, await supply 0, \
         set hpd_delay_us {latest_us}, on, off, await supply 0"
    )
}

/// An error unless each of `limits` was both tested and kept in a run of [`exercise`].
pub(super) fn expect_kept(panel: &Recording, limits: &Limits) -> Result<()> {
    let figures = [
        (Rule::T8Min, limits.t8_min),
        (Rule::PowerToLight, limits.power_to_light_min),
        (Rule::HpdToLight, limits.hpd_to_light_min),
        (Rule::T9Min, limits.t9_min),
        (Rule::T10Min, limits.t10_min),
        (Rule::T10Max, limits.t10_max),
        (Rule::OffTime, limits.t12_min),
    ];
    let stated = figures.iter().filter(|(_, figure)| figure.is_some());
    let rules: Vec<_> = stated.map(|&(rule, _)| rule).collect();
    panel.expect_tested(&Spec::new(*limits), &rules)?;
    ensure!(panel.lit().len() == 3, "the panel was not lit three times");

    let unseen_hpd = limits.t3_max.filter(|_| panel.excuses.blind_to_hpd);
    let least = nanos_or_zero(limits.hpd_reliable.max(unseen_hpd));
    let soonest = panel.soonest_use()?;
    ensure!(
        soonest >= least,
        "used {soonest} ns after power-on, which is under {least} ns"
    );
    Ok(())
}
