// SPDX-License-Identifier: GPL-2.0-only

//! The commit message. The only foreign text in it is names that [`is_plain`] accepts.

use super::{
    delay,
    plan::{Basis, Plan, UNKNOWN},
};
use crate::import::{is_plain, Datasheet};
use edp::{
    edid::{is_sound, BLOCK_LEN},
    limits::{Figure, Limits},
    units::Millis,
};
use edp_table::delay_member;

fn paragraph(text: &str) -> String {
    let options = textwrap::Options::new(72).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

/// The datasheet's figures, each with the member that keeps it.
fn figures(sheet: &Datasheet, delays: &Limits) -> String {
    let mut text = String::new();
    for &figure in Figure::ALL {
        let member = match figure {
            // `enable` keeps both T7 and T8.
            Figure::T7Max => delay_member(Figure::T8Min),
            _ => delay_member(figure),
        };
        if let (Some(member), Some(Millis(ms @ 1..))) = (member, sheet.limits.get(figure)) {
            let (_, side) = figure.name().rsplit_once('_').unwrap_or_default();
            text += &format!("  {:6} {side} {ms:4} ms  {member}\n", figure.symbol());
        }
    }
    if delays.t12_min == delay::of(&sheet.limits, true).t12_min {
        text += "\nThe off time starts once the supply has fallen, so unprepare adds T11.\n";
    }
    text
}

fn timings(plan: &Plan) -> Vec<String> {
    let vendor = plan.edid.vendor();
    match &plan.basis {
        Basis::Datasheet(sheet) => {
            let source = format!("The timings are from the datasheet ({}):", sheet.citation);
            let mut parts = vec![paragraph(&source), figures(sheet, &plan.delays)];
            if plan.is_shared {
                let why =
                    "The entry names another model with the same ID, so no delay is shortened.";
                parts.push(paragraph(why));
            }
            if !plan.differences.is_empty() {
                parts.push(plan.differences.iter().map(|it| paragraph(it)).collect());
            }
            parts
        }
        Basis::Borrowed(origin) => {
            let panels = match origin.has_makers_rows {
                true => format!("any {vendor} panel in the table uses"),
                false => format!("any panel in the table or the fallback uses, as the table has no {vendor} panel"),
            };
            let mut text = format!(
                "No datasheet was at hand, so the timings are borrowed: each delay is the most \
                 cautious that {panels}."
            );
            if let Some(citation) = origin.citation {
                text += &format!(" Where panel-edp-rs quotes a longer one from a datasheet ({citation}), that is taken.");
            }
            vec![paragraph(&text)]
        }
        Basis::Kept => vec![paragraph("The timings are unchanged.")],
    }
}

fn raw_edid(plan: &Plan) -> Vec<String> {
    let blocks = plan.edid.bytes.chunks(BLOCK_LEN);
    let mut heading = String::from("The raw EDID");
    if matches!(plan.basis, Basis::Datasheet(sheet) if sheet.has_printed_edid) {
        heading += ", as the datasheet prints it";
    }
    if !blocks.clone().all(|it| it.try_into().is_ok_and(is_sound)) {
        heading += " (its checksum is wrong)";
    }
    let line = |bytes: &[u8]| {
        Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ") + "\n"
    };
    let mut parts = vec![paragraph(&(heading + ":"))];
    parts.extend(blocks.map(|block| block.chunks(16).map(line).collect()));
    parts
}

/// A sentence for each delay that the tree's panel-edp has no way to keep.
pub fn unsupported<'a>(plan: &'a Plan) -> impl Iterator<Item = String> + 'a {
    delay::members(&plan.unsupported).map(|(member, ms)| {
        format!("This kernel's struct panel_delay has no {member}, so that wait of {ms} ms is not kept.")
    })
}

pub fn text(plan: &Plan) -> String {
    let (vendor, id) = (plan.edid.vendor(), plan.edid.id);
    let panel = match plan.name.as_str() {
        name if name != UNKNOWN && is_plain(name) => format!("{vendor} {name}"),
        _ => format!("{vendor} panel {:#06x}", id.product()),
    };
    let (verb, opening) = match plan.old {
        None => (
            "Add",
            format!("Add the {panel}, whose EDID has the ID {id}."),
        ),
        Some(old) if old.limits == plan.delays => (
            "Name",
            format!("The panel with the ID {id} is the {panel}."),
        ),
        Some(old) => {
            let members = delay::members(&old.limits).map(|(member, ms)| format!("{member}={ms}"));
            let old = Vec::from_iter(members).join(", ");
            ("Update", format!("The delays of the {panel} (ID {id}) are not those of its datasheet. They were {old}."))
        }
    };
    let subject = format!("drm/panel-edp: {verb} {panel}\n");
    let mut parts = vec![subject, paragraph(&opening)];
    parts.extend(timings(plan));
    parts.extend(unsupported(plan).map(|it| paragraph(&it)));
    parts.extend(raw_edid(plan));
    parts.join("\n")
}
