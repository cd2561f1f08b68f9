// SPDX-License-Identifier: GPL-2.0-only

//! Our driver against the kernel's panel-edp.

mod compatibles;
mod entries;
mod laptops;
mod patch;
mod probe_batch;
mod waits;

use crate::benchmark::patched::OffTime;
use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("laptops/every-one", laptops::every_one),
        Scenario::new("laptops/as-with-panel-edp", laptops::as_with_panel_edp),
        Scenario::new("entries", entries::rows),
        Scenario::new("compatibles", compatibles::on_both_buses),
        Scenario::new("patched", |ctx| patch::keeps_limits(ctx, OffTime::T12)),
        Scenario::new("patched-with-fall-time", |ctx| {
            patch::keeps_limits(ctx, OffTime::WithFall)
        }),
        Scenario::new("panel-timing", compatibles::panel_timing),
        Scenario::new("id-and-name", entries::id_and_name),
        Scenario::new("ddc-i2c-bus", compatibles::ddc),
        Scenario::new("shipped", laptops::shipped),
    ]
}

/// A seeded choice of `count` items, or with `--exhaustive` all of them.
fn sample<T>(ctx: &TestContext<'_>, mut items: Vec<T>, count: usize) -> Vec<T> {
    if !ctx.builds.choices.exhaustive {
        ctx.rng().shuffle(&mut items);
        items.truncate(count);
    }
    items
}
