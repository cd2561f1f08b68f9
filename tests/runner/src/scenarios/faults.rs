// SPDX-License-Identifier: GPL-2.0-only

//! Faults of the panel, the board and the controller.

mod edid;
mod hpd;
mod steps;

use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = vec![
        Scenario::new("steps/allocation", steps::allocation),
        Scenario::new("steps/supply", |ctx| steps::signal(ctx, "supply")),
        Scenario::new("steps/enable-pin", |ctx| steps::signal(ctx, "panel_enable")),
        Scenario::new("steps/hpd-pin", steps::hpd_pin),
        Scenario::new("steps/deferred-probe", steps::deferred_probe),
        Scenario::new("steps/stuck-supply", steps::stuck_supply),
        Scenario::new("hpd/late", hpd::late),
        Scenario::new("hpd/missing-at-probe", hpd::missing_at_probe),
        Scenario::new("hpd/missing-at-prepare", hpd::missing_at_prepare),
        Scenario::new("hpd/never", hpd::never),
        Scenario::new("hpd/false-pulse", hpd::false_pulse),
        Scenario::new("hpd/no-panel", hpd::no_panel),
        Scenario::new("edid/answers-later", |ctx| edid::recover(ctx, "get_modes")),
        Scenario::new("edid/answers-when-lit", |ctx| edid::recover(ctx, "on")),
        Scenario::new("edid/first-read-fails", edid::first_read_fails),
        Scenario::new("edid/extension", edid::extension),
        Scenario::new("edid/damaged-id", edid::damaged_id),
        Scenario::new("edid/cached", edid::cached),
        Scenario::new("edid/parsed-once", edid::parsed_once),
        Scenario::new("edid/hf-eeodb", edid::hf_eeodb),
    ];
    for (name, wait) in [
        ("waits", HpdWait::Real),
        ("sleeps", HpdWait::Sleeps),
        ("says-yes-at-once", HpdWait::Instant),
        ("reads-dpcd", HpdWait::ReadsDpcd),
        ("cannot-wait", HpdWait::None),
    ] {
        let name = format!("controller/{name}");
        rows.push(Scenario::new(name, move |ctx| hpd::controller(ctx, wait)));
    }
    rows
}
