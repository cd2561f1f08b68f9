// SPDX-License-Identifier: GPL-2.0-only

//! The panel table, and the ways to look a panel up.
//!
//! Its rows are those of panel-edp, in `upstream.rs`, and those from datasheets, in `datasheets/`.

mod compatibles;
#[rustfmt::skip]
mod datasheets;
pub mod fallback;
mod merge;
pub mod oled;
#[rustfmt::skip]
mod upstream;

use crate::edp::{
    id::PanelId,
    limits::Limits,
    panel::{Entry, Panel},
};

/// The panels with an ID, sorted by it.
static ENTRIES: [Entry; merge::ENTRY_COUNT] = merge::entries();

/// The panels that are known by a compatible alone.
static COMPATIBLES: [Panel; upstream::COMPATIBLES.len()] = merge::compatibles();

/// The panel at `index`: first those with an ID, then those with only a compatible.
pub const fn panel_at(index: usize) -> Option<&'static Panel> {
    if index < ENTRIES.len() {
        Some(&ENTRIES[index].panel)
    } else if index - ENTRIES.len() < COMPATIBLES.len() {
        Some(&COMPATIBLES[index - ENTRIES.len()])
    } else {
        None
    }
}

/// How many panels have a compatible of their own.
pub const COMPATIBLE_COUNT: usize = {
    let (mut count, mut index) = (0, 0);
    while let Some(panel) = panel_at(index) {
        count += panel.details.compatible.is_some() as usize;
        index += 1;
    }
    count
};

/// The strictest value that any panel with an ID has for each figure.
pub const STRICTEST: Limits = {
    let (mut limits, mut index) = (Limits::NONE, 0);
    while index < ENTRIES.len() {
        limits = limits.strictest(ENTRIES[index].panel.limits);
        index += 1;
    }
    limits
};

/// The limits for an unknown panel: those of every known one, and of panel-edp's own fallback.
pub const CAUTIOUS: Limits = {
    let (mut limits, mut index) = (Limits::NONE.t8_min_ms(200).t12_min_ms(2000), 0);
    while let Some(panel) = panel_at(index) {
        limits = limits.strictest(panel.limits);
        index += 1;
    }
    limits
};

/// Every entry, sorted by ID.
pub fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    ENTRIES.iter()
}

/// Every panel: first those with an ID, then those with only a compatible.
pub fn panels() -> impl Iterator<Item = &'static Panel> {
    (0..).map_while(panel_at)
}

/// The entry for `id`. Where makers have reused an ID, the row whose name `edid_has_name`
/// accepts wins, and otherwise the first.
pub fn find(id: PanelId, edid_has_name: impl Fn(&str) -> bool) -> Option<&'static Entry> {
    let mut rows = entries().filter(|entry| entry.id == id);
    let named = rows.clone().find(|entry| edid_has_name(entry.panel.name));
    named.or_else(|| rows.next())
}

/// The LCD with this device tree compatible. The OLEDs have [`oled::COMPATIBLE`].
pub fn find_compatible(compatible: &[u8]) -> Option<&'static Panel> {
    panels().find(|panel| {
        let own = panel.details.compatible;
        own.is_some_and(|own| own.to_bytes().eq_ignore_ascii_case(compatible))
    })
}
