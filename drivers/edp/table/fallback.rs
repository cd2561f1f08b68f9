// SPDX-License-Identifier: GPL-2.0-only

//! The limits for a panel that is in no table.

use crate::edp::{
    id::PanelId,
    limits::Limits,
    panel::Entry,
    table::{entries, oled, CAUTIOUS, STRICTEST},
};

/// What panel-edp gives a panel that it does not know.
pub const PANEL_EDP: Limits = Limits::NONE.t8_min_ms(200).t12_min_ms(2000);

/// The limits for an unknown panel with this ID. One that has given no ID could be any panel, an
/// OLED included.
pub fn limits(id: Option<PanelId>) -> Limits {
    match id {
        Some(id) => combine(entries(), id, &STRICTEST),
        None => CAUTIOUS.strictest(oled::PANEL.limits),
    }
}

/// What [`limits`] would be for the panel `id`, if the table had only the `known` entries.
pub fn limits_among<'a>(known: impl Iterator<Item = &'a Entry> + Clone, id: PanelId) -> Limits {
    let all = known.clone().map(|entry| entry.panel.limits);
    let strictest = all.fold(Limits::NONE, Limits::strictest);
    combine(known, id, &strictest)
}

/// The user waits for the way up, so that follows only the panel's own maker. The way down is dark
/// and costs little, so that follows the `strictest` panel of any maker.
fn combine<'a>(known: impl Iterator<Item = &'a Entry>, id: PanelId, strictest: &Limits) -> Limits {
    let way_down = Limits {
        t3_max: Some(Limits::STANDARD_T3_MAX),
        t9_min: strictest.t9_min,
        t10_min: strictest.t10_min,
        t10_max: strictest.t10_max,
        t11_max: strictest.t11_max,
        t12_min: strictest.t12_min,
        ..Limits::NONE
    };
    let least = PANEL_EDP.strictest(&way_down);
    let own_maker = known.filter(|entry| entry.id.has_vendor_of(id));
    own_maker.fold(least, |limits, entry| limits.strictest(entry.panel.limits))
}
