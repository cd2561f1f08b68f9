// SPDX-License-Identifier: GPL-2.0-only

//! What an EDID, or an ID alone, tells about a panel.

use crate::{
    edid::{base_checksum_problem, DecodedEdid},
    lookup::{self, Known},
};
use edp::{id::PanelId, panel::Entry, table};

pub struct Identification {
    pub id: PanelId,
    pub model: Option<String>,
    /// The rows of the table that it may be. Only an ID that makers have reused leaves several.
    pub entries: Vec<&'static Entry>,
    pub is_oled: bool,
    pub edid: Option<DecodedEdid>,
    pub connector: Option<String>,
}

impl Identification {
    pub fn of_edid(edid: DecodedEdid, connector: Option<String>) -> Self {
        Self {
            id: edid.id,
            model: edid.name(),
            entries: Vec::from_iter(edid.entry()),
            is_oled: edid.is_samsung_atna(),
            edid: Some(edid),
            connector,
        }
    }

    /// The model, where a log gives one, tells rows with one ID apart, as it does in the driver.
    pub fn of_id(id: PanelId, model: Option<&str>) -> Self {
        let mut entries = Vec::from_iter(table::entries().filter(|entry| entry.id == id));
        if let Some(named) = entries.iter().find(|it| Some(it.panel.name) == model) {
            entries = vec![named];
        }
        let in_table = match entries[..] {
            [only] => lookup::model_name(only.panel.name),
            _ => None,
        };
        Self {
            id,
            model: model.or(in_table).map(String::from),
            entries,
            is_oled: model.is_some_and(lookup::is_oled),
            edid: None,
            connector: None,
        }
    }

    /// The panel whose limits apply, or the first of several.
    pub fn known(&self) -> Option<Known> {
        if self.is_oled {
            return Some(Known::OLED);
        }
        self.entries.first().map(|entry| Known {
            id: Some(entry.id),
            panel: &entry.panel,
        })
    }

    /// Whether it would take the EDID to rule out a Samsung ATNA OLED.
    pub fn may_be_oled(&self) -> bool {
        self.edid.is_none() && self.known().is_none() && self.id.vendor() == ['S', 'D', 'C']
    }

    /// The sentence that lists the panels with this ID, if there are several.
    pub fn ambiguity(&self) -> Option<String> {
        let models = Vec::from_iter(self.entries.iter().map(|entry| entry.panel.name));
        (models.len() > 1).then(|| format!("{} share this ID", models.join(" and ")))
    }

    /// What is wrong with the checksum of the block that the ID comes from, if anything.
    pub fn checksum_problem(&self) -> Option<String> {
        base_checksum_problem(&self.edid.as_ref()?.bytes)
    }

    pub fn title(&self) -> String {
        lookup::title(self.id, self.model.as_deref())
    }
}
