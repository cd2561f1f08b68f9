// SPDX-License-Identifier: GPL-2.0-only

//! The panel that a tree is written for. An `edp-panel` node needs no row in the table.

use crate::{
    displays,
    identification::Identification,
    lookup::{self, Known, GENERIC_COMPATIBLE},
    status::{Result, Status},
    terminal,
};
use edp::{id::PanelId, limits::Limits, panel::Details, table::oled, units::Permille};
use std::path::Path;

pub struct TargetPanel {
    pub title: String,
    /// Where its limits come from.
    pub source: String,
    pub limits: Limits,
    pub details: &'static Details,
    /// Whether it can have the compatible `edp-panel`, and with it every property that we add.
    pub is_generic: bool,
    /// The compatibles that name it, the most specific first.
    pub own_compatibles: Vec<String>,
    /// The lowest duty that its EDID gives.
    pub edid_floor: Option<Permille>,
}

impl TargetPanel {
    /// A name in the table comes before a file of that name, which `./` selects.
    pub fn resolve(argument: &str) -> Result<Self> {
        let path = Path::new(argument);
        if argument == "-" || argument.contains('/') {
            return Ok(Self::of_panel(&displays::read_built_in(path)?));
        }
        let failure = match lookup::resolve(argument) {
            Ok(known) => return Ok(Self::of_known(known)),
            Err(failure) => failure,
        };
        if let Some(id) = PanelId::parse(argument.as_bytes()) {
            Ok(Self::of_panel(&Identification::of_id(id, None)))
        } else if argument == GENERIC_COMPATIBLE {
            Ok(Self::unknown("Any panel".into()))
        } else if path.exists() {
            Ok(Self::of_panel(&displays::read_built_in(path)?))
        } else if lookup::is_oled(argument) {
            Ok(Self::oled(argument))
        } else if failure.status == Status::NoPanel {
            Err(failure.status.because(format_args!(
                "{failure} (nor is it a file; for a panel that the table lacks, give its ID or EDID)"
            )))
        } else {
            Err(failure)
        }
    }

    pub fn is_oled(&self) -> bool {
        self.details == oled::PANEL.details
    }

    fn of_known(known: Known) -> Self {
        Self {
            title: known.to_string(),
            source: known.source(),
            limits: *known.panel.limits,
            details: known.panel.details,
            is_generic: known.id.is_some(),
            own_compatibles: Vec::from_iter(known.compatible().map(String::from)),
            edid_floor: None,
        }
    }

    fn unknown(title: String) -> Self {
        Self {
            title,
            source: "none known; these figures suit every panel in the table".into(),
            limits: Limits::NONE,
            details: &Details::UPSTREAM,
            is_generic: true,
            own_compatibles: Vec::new(),
            edid_floor: None,
        }
    }

    fn of_panel(panel: &Identification) -> Self {
        if panel.may_be_oled() {
            terminal::warn(format_args!(
                "taking {} for an LCD, as an ID cannot tell; for a Samsung OLED give its EDID",
                panel.id
            ));
        }
        let mut target = Self::unknown(panel.title());
        if panel.ambiguity().is_some() {
            target.source = "the strictest of the panels that share this ID".into();
            for entry in &panel.entries {
                target.limits = target.limits.strictest(entry.panel.limits);
            }
        } else if let Some(known) = panel.known() {
            target = Self::of_known(known);
        }
        target.edid_floor = panel.edid.as_ref().and_then(|it| it.brightness_floor());
        target
    }

    /// A model's compatible is written only if the user typed one, since the binding lists them.
    fn oled(argument: &str) -> Self {
        let mut target = Self::of_known(Known::OLED);
        let model = argument.strip_prefix("samsung,atna");
        let is_plain = |it: u8| it.is_ascii_lowercase() || it.is_ascii_digit();
        if model.is_some_and(|model| model.bytes().all(is_plain)) {
            target.own_compatibles.insert(0, argument.into());
            target.own_compatibles.dedup();
        }
        target
    }
}
