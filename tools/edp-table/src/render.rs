// SPDX-License-Identifier: GPL-2.0-only

//! Writes the table's Rust source. Foreign text goes in only as `{:?}`, an escaped literal.

use crate::{
    delay::delay_name,
    stricter::shown,
    upstream::{Compatible, Row},
};
use edp::{
    id::PanelId,
    limits::{Figure, Limits, PwmLimits},
    mode::{Axis, Mode},
    panel::Size,
};
use std::collections::BTreeMap;

const LICENCE: &str = "// SPDX-License-Identifier: GPL-2.0-only\n";

const IMPORTS: &str = "\
use crate::edp::{
    limits::*,
    mode::{Polarity::*, *},
    panel::*,";

/// A row whose figures come from a datasheet.
#[derive(Clone, Debug)]
pub struct DatasheetRow {
    pub id: PanelId,
    pub name: String,
    /// The datasheet's maker, model and revision.
    pub citation: String,
    pub limits: Limits,
    /// The modes to use when the EDID is damaged, the preferred one first.
    pub modes: Vec<Mode>,
    pub bits_per_colour: Option<u8>,
    pub size: Option<Size>,
    pub pwm: Option<PwmLimits>,
}

fn grouped(number: u32) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{}_{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The call that sets `figure`, if `limits` has it.
fn setter(limits: &Limits, figure: Figure) -> Option<String> {
    Some(format!(".{}_ms({})", figure.name(), limits.get(figure)?.0))
}

fn mode(mode: &Mode) -> String {
    let axis = |axis: &Axis| format!("Axis::new({:?}, {:?})", axis.parts(), axis.polarity);
    let (line, frame) = (axis(&mode.horizontal), axis(&mode.vertical));
    format!("Mode::new({}, {line}, {frame})", grouped(mode.clock_hz))
}

/// `open`, then each of `lines` indented, then `close`.
fn block(open: &str, lines: impl IntoIterator<Item = String>, close: &str) -> String {
    let indented = |line: String| format!("\n    {}", line.replace('\n', "\n    "));
    let body: String = lines.into_iter().map(indented).collect();
    format!("{open}{body}\n{close}")
}

fn mode_list(kind: &str, modes: &[Mode]) -> Option<String> {
    let lines = modes.iter().map(|each| mode(each) + ",");
    (!modes.is_empty()).then(|| block(&format!("modes: Modes::{kind}(&["), lines, "]),"))
}

fn depth_and_size(bits_per_colour: Option<u8>, size: Option<Size>) -> impl Iterator<Item = String> {
    let bits = bits_per_colour.map(|bits| format!("bits_per_colour: Some({bits}),"));
    bits.into_iter()
        .chain(size.map(|size| format!("size: Some({size:?}),")))
}

fn details(members: impl IntoIterator<Item = String>, base: &str) -> String {
    let members = members.into_iter().chain([format!("..{base}")]);
    block("&Details {", members, "}")
}

fn id_and_name(id: PanelId, name: &str) -> String {
    let vendor = String::from_iter(id.vendor());
    format!("b{vendor:?}, {:#06x}, {name:?}", id.product())
}

/// `text` with whatever cannot stand in a Rust name replaced.
pub fn identifier(text: &str) -> String {
    text.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

fn compatible_details(panel: &Compatible) -> String {
    let range = panel.range.map(|range| {
        let lines = [
            format!("min: {},", mode(&range.min)),
            format!("typical: {},", mode(&range.typical)),
            format!("max: {},", mode(&range.max)),
        ];
        block("modes: Modes::Range(&ModeRange {", lines, "}),")
    });
    let mut members = vec![format!("compatible: Some(c{:?}),", panel.compatible)];
    members.extend(range.or(mode_list("Fixed", &panel.modes)));
    members.extend(depth_and_size(panel.bits_per_colour, panel.size));
    details(members, "Details::UPSTREAM")
}

/// The whole of upstream.rs. `rows` are in the order of the table.
pub fn upstream_file(rows: &[&Row], compatibles: &[Compatible]) -> String {
    let mut sets = BTreeMap::new();
    let mut set_of = |limits: &Limits| {
        let name = delay_name(limits).to_ascii_uppercase();
        let setters = Figure::ALL.iter().filter_map(|&it| setter(limits, it));
        let setters = String::from_iter(setters);
        let set = format!("const {name}: &Limits = &Limits::NONE{setters};\n");
        sets.insert(name.clone(), set);
        name
    };
    let mut all_details = String::new();
    let mut declare = |owner: &str, details: String| {
        let name = identifier(owner).to_ascii_uppercase();
        all_details += &format!("\npub(super) const {name}: &Details = {details};\n");
        name
    };
    let (mut entries, mut panels) = (Vec::new(), Vec::new());
    for row in rows {
        let (key, limits) = (id_and_name(row.id, &row.name), set_of(&row.limits));
        entries.push(match mode_list("Fixed", row.mode.as_slice()) {
            Some(modes) => {
                let owner = format!("{:#} {}", row.id, row.name);
                let details = declare(&owner, details([modes], "Details::UPSTREAM"));
                format!("Entry::new({key}, {limits}, {details}),")
            }
            None => format!("Entry::upstream({key}, {limits}),"),
        });
    }
    for panel in compatibles {
        let model = panel.compatible.rsplit(',').next().unwrap_or_default();
        let (name, limits) = (model.to_ascii_uppercase(), set_of(&panel.limits));
        let details = declare(&panel.compatible, compatible_details(panel));
        panels.push(format!(
            "Panel {{ name: {name:?}, limits: {limits}, details: {details} }},"
        ));
    }
    format!(
        "{LICENCE}
//! The panels of Linux's panel-edp. Their IDs, names and figures are by courtesy of its contributors.
//!
//! `make refresh-table` generates this file.

{IMPORTS}
}};

{}
{}

{}
{all_details}",
        String::from_iter(sets.into_values()),
        block("pub(super) const ENTRIES: &[Entry] = &[", entries, "];"),
        block("pub(super) const COMPATIBLES: &[Panel] = &[", panels, "];"),
    )
}

/// The value of a datasheet's `LIMITS`, with a comment on each figure that is not the datasheet's.
pub fn datasheet_limits(limits: &Limits, stated: &Limits) -> String {
    let mut text = String::from("&Limits::NONE");
    for &figure in Figure::ALL {
        if limits.get(figure) != stated.get(figure) {
            let stated = shown(stated.get(figure));
            text += &format!("\n    // Kept from the earlier entry. The datasheet has {stated}.");
        }
        text.extend(setter(limits, figure).map(|setter| format!("\n    {setter}")));
    }
    text
}

pub fn pwm_member(pwm: &PwmLimits) -> String {
    format!("pwm: Some({pwm:?}),")
}

/// A new file for `row`. `fixed_modes` is the member of the row that it replaces, if that has one.
pub fn datasheet_file(row: &DatasheetRow, limits: &str, fixed_modes: Option<&str>) -> String {
    let fixed_modes = fixed_modes.map(|member| member.replace("\n    ", "\n") + ",");
    let mut members = Vec::from_iter(fixed_modes.or(mode_list("Fallback", &row.modes)));
    members.extend(depth_and_size(row.bits_per_colour, row.size));
    members.extend(row.pwm.as_ref().map(pwm_member));
    format!(
        "{LICENCE}
//! The {}, from its datasheet.

use super::*;

pub(crate) const ENTRY: Entry = Entry::new({}, LIMITS, DETAILS);

const LIMITS: &Limits = {limits};

const DETAILS: &Details = {};
",
        row.name.escape_default(),
        id_and_name(row.id, &row.name),
        details(members, &format!("Details::datasheet({:?})", row.citation)),
    )
}

/// The whole of datasheets.rs, given the names of the modules in order.
pub fn datasheets_index(modules: &[String]) -> String {
    let declaration = |name| format!("pub(super) mod {name};");
    let entries = modules.iter().map(|name| format!("{name}::ENTRY,"));
    format!(
        "{LICENCE}
//! The list of the files in `datasheets/`, which people write.
//!
//! `edp-panel import --write` and `make refresh-table` generate this file.

{}

{IMPORTS}
    units::*,
}};

{}
",
        Vec::from_iter(modules.iter().map(declaration)).join("\n"),
        block("pub(super) const ENTRIES: &[Entry] = &[", entries, "];")
    )
}
