// SPDX-License-Identifier: GPL-2.0-only

//! Which panel this is, by its compatible or its EDID.

use crate::edp::{
    edid::{self, Edid},
    id::PanelId,
    panel::{Details, Modes, Panel, Technology},
    table::{self, oled},
};
use core::ptr;

/// What is known of the attached panel.
#[derive(Clone, Copy)]
pub(crate) struct Identity {
    /// Whether its EDID decides, rather than its compatible.
    pub(crate) is_generic: bool,
    pub(crate) tree_describes_oled: bool,
    pub(crate) id: Option<PanelId>,
    pub(crate) panel: Option<&'static Panel>,
}

impl Identity {
    /// What the compatibles alone say.
    pub(crate) fn new(is_generic: bool, named: Option<&'static Panel>) -> Self {
        let decided = named.filter(|_| !is_generic);
        let entry = decided.and_then(|it| table::entries().find(|row| ptr::eq(&row.panel, it)));
        Self {
            is_generic,
            tree_describes_oled: false,
            id: entry.map(|entry| entry.id),
            panel: named,
        }
    }

    /// Whether the panel has yet to say what it is.
    pub(crate) fn is_pending(&self) -> bool {
        self.is_generic && self.id.is_none()
    }

    /// Takes the ID from `edid`, unless there is one already.
    ///
    /// Under a wrong checksum the ID may be wrong too. It is then believed only if it is that of a
    /// panel whose modes the table holds for this very case.
    pub(crate) fn learn(&mut self, edid: &Edid<'_>) {
        let found = table::find(edid.id(), |name| edid.has_name(name)).map(|entry| &entry.panel);
        let has_fallback = found.is_some_and(|it| matches!(it.details.modes, Modes::Fallback(_)));
        if self.id.is_some() || !(edid::is_sound(edid.base) || has_fallback) {
            return;
        }
        self.id = Some(edid.id());
        if self.is_generic {
            let oled = edid.is_samsung_atna().then_some(&oled::PANEL);
            self.panel = oled.or(found).or(self.panel);
        }
    }

    /// How the panel makes its light. Until it has said so, the device tree is believed.
    pub(crate) fn technology(&self) -> Technology {
        match self.panel {
            Some(panel) => panel.technology(),
            None if self.is_pending() && self.tree_describes_oled => oled::TECHNOLOGY,
            None => Technology::Lcd,
        }
    }

    /// Whether the panel has shown itself to be an OLED.
    pub(super) fn is_oled(&self) -> bool {
        !self.is_pending() && self.technology() != Technology::Lcd
    }

    pub(crate) fn details(&self) -> &'static Details {
        self.panel.map_or(&Details::UPSTREAM, |panel| panel.details)
    }
}
