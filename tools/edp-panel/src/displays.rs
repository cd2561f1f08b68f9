// SPDX-License-Identifier: GPL-2.0-only

//! Finds the displays in a file, by their EDIDs or else by their IDs.

mod ids;

use crate::{
    edid::{self, Dump, Loss},
    identification::Identification,
    input::Input,
    status::Result,
    terminal,
};
use ids::LoggedId;
use std::path::Path;

pub enum FoundDisplay {
    Edid(Dump),
    Id(LoggedId),
}

impl FoundDisplay {
    pub fn label(&self) -> String {
        match self {
            Self::Edid(dump) => dump.label(),
            Self::Id(logged) => logged.id.to_string(),
        }
    }

    pub fn identify(&self) -> Result<Identification> {
        Ok(match self {
            Self::Edid(dump) => Identification::of_edid(dump.decode()?, dump.connector.clone()),
            Self::Id(logged) => Identification::of_id(logged.id, logged.model.as_deref()),
        })
    }
}

/// Every display in `input`: at least one, and the likeliest built-in panel first.
pub fn find_all(input: &Input) -> Result<Vec<FoundDisplay>> {
    let text = input.text();
    let logged = ids::in_driver_log(&text);
    let mut dumps = match edid::find_all(input) {
        Ok(dumps) => dumps,
        Err(_) if !logged.is_empty() => Vec::new(),
        Err(failure) => {
            let decoded = ids::in_decoded_text(&text);
            if decoded.is_empty() {
                return Err(failure);
            }
            return Ok(decoded.into_iter().map(FoundDisplay::Id).collect());
        }
    };
    // A panel that a panel driver has logged is certainly built in, so it comes first.
    let mut displays = Vec::new();
    for logged in logged {
        match dumps.iter().position(|dump| dump.id() == Some(logged.id)) {
            Some(index) => displays.push(FoundDisplay::Edid(dumps.remove(index))),
            None => displays.push(FoundDisplay::Id(logged)),
        }
    }
    displays.extend(dumps.into_iter().map(FoundDisplay::Edid));
    Ok(displays)
}

/// The built-in panel in a file, for a command that can do without the EDID's extension blocks.
pub fn read_built_in(path: &Path) -> Result<Identification> {
    let input = Input::read(path)?;
    let displays = find_all(&input)?;
    if displays.len() > 1 {
        let (name, count, label) = (&input.name, displays.len(), displays[0].label());
        terminal::note(format_args!("{name} has {count} displays; taking {label}"));
    }
    if let FoundDisplay::Edid(dump) = &displays[0] {
        dump.require(&input, Loss::LostBlocks)?;
    }
    let panel = displays[0].identify()?;
    if let Some(problem) = panel.checksum_problem() {
        terminal::warn(format_args!("EDID {problem}, so its ID may be wrong"));
    }
    Ok(panel)
}
