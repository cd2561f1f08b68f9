// SPDX-License-Identifier: GPL-2.0-only

//! `identify --json`. docs/tool.md describes the fields.

use crate::{
    edid::{AxisTiming, EdidMode, NominalMode},
    identification::Identification,
    limits::{self, LimitsRecord},
};
use edp::{mode::Polarity, table::oled};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Default, Serialize)]
pub struct PanelRecord<'a> {
    id: String,
    vendor: String,
    product: u16,
    name: Option<&'a str>,
    known: bool,
    table_name: Option<&'static str>,
    #[serde(flatten)]
    limits: LimitsRecord,
    samsung_atna: bool,
    oled: Option<OledRecord>,
    connector: Option<&'a str>,
    strings: Vec<String>,
    year: Option<u16>,
    width_mm: Option<u16>,
    height_mm: Option<u16>,
    bits_per_colour: Option<u8>,
    modes: Vec<ModeRecord>,
    nominal_modes: &'a [NominalMode],
    problems: &'a [String],
    edid: Option<String>,
}

impl<'a> PanelRecord<'a> {
    pub fn new(panel: &'a Identification) -> Self {
        let (id, row) = (panel.id, panel.entries.first().map(|entry| &entry.panel));
        let by_id = Self {
            id: format!("{id:#}"),
            vendor: String::from_iter(id.vendor()),
            product: id.product(),
            name: panel.model.as_deref(),
            known: row.is_some(),
            table_name: row.map(|row| row.name),
            limits: row.map(LimitsRecord::of).unwrap_or_default(),
            samsung_atna: panel.is_oled,
            oled: panel.is_oled.then(OledRecord::new),
            connector: panel.connector.as_deref(),
            ..Self::default()
        };
        let Some(edid) = &panel.edid else {
            return by_id;
        };
        let hex = edid.bytes.iter().map(|byte| format!("{byte:02x}"));
        Self {
            strings: edid.strings(),
            year: edid.year,
            width_mm: edid.size.map(|size| size.width_mm),
            height_mm: edid.size.map(|size| size.height_mm),
            bits_per_colour: edid.bits_per_colour,
            modes: edid.modes.iter().map(ModeRecord::from).collect(),
            nominal_modes: &edid.nominal_modes,
            problems: &edid.problems,
            edid: Some(hex.collect()),
            ..by_id
        }
    }
}

/// What every Samsung ATNA OLED needs.
#[derive(Serialize)]
struct OledRecord {
    compatible: String,
    timings_ms: BTreeMap<&'static str, u16>,
}

impl OledRecord {
    fn new() -> Self {
        let rows = limits::timings(oled::PANEL.limits, oled::TECHNOLOGY).into_iter();
        Self {
            compatible: oled::COMPATIBLE.to_string_lossy().into(),
            timings_ms: rows.map(|(name, ms, _)| (name, ms)).collect(),
        }
    }
}

#[derive(Serialize)]
struct ModeRecord {
    width: u32,
    height: u32,
    clock_khz: u32,
    refresh_hz: f64,
    preferred: bool,
    marked_preferred: bool,
    interlaced: bool,
    source: String,
    horizontal: Option<Blanking>,
    vertical: Option<Blanking>,
}

impl From<&EdidMode> for ModeRecord {
    fn from(mode: &EdidMode) -> Self {
        Self {
            width: mode.width,
            height: mode.height,
            clock_khz: mode.clock_khz,
            refresh_hz: mode.refresh_hz,
            preferred: mode.is_preferred,
            marked_preferred: mode.is_marked,
            interlaced: mode.is_interlaced,
            source: mode.origin.to_string(),
            horizontal: mode.axes.map(|[line, _]| line.into()),
            vertical: mode.axes.map(|[_, frame]| frame.into()),
        }
    }
}

#[derive(Serialize)]
struct Blanking {
    front_porch: u32,
    sync: u32,
    back_porch: i64,
    polarity: &'static str,
}

impl From<AxisTiming> for Blanking {
    fn from(axis: AxisTiming) -> Self {
        Self {
            front_porch: axis.front_porch,
            sync: axis.sync,
            back_porch: axis.back_porch(),
            polarity: match axis.polarity {
                Polarity::Positive => "positive",
                _ => "negative",
            },
        }
    }
}
