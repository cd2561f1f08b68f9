// SPDX-License-Identifier: GPL-2.0-only

//! Where a datasheet's text and its EDID disagree.

use super::{
    document::Document, edid_table::EdidTable, limits::StatedLimit, quantity::Kind,
    rows::SheetLine, title::Title,
};
use crate::edid::{DecodedEdid, EdidMode};
use edp::mode::Polarity;

/// A row of the video timing table whose typical value is in none of the EDID's modes.
fn video_timing(row: &StatedLimit, modes: &[EdidMode]) -> Option<String> {
    let bounds = row.bounds.ok()?;
    let stated = bounds.typical?;
    let totals = |axis: usize| -> Vec<f64> {
        let axes = modes.iter().filter_map(|mode| mode.axes);
        axes.map(|axes| axes[axis].total().into()).collect()
    };
    let is = |pattern: &regex::Regex| pattern.is_match(&row.description);
    let is_part = is(pattern!(r"(?i)active|display|blank|porch|sync|aux|link"));
    let (what, stated, actual, other_axis) = match bounds.kind? {
        _ if is_part => return None,
        Kind::Count if is(pattern!(r"(?i)vertical total|frame period|v.?total")) => {
            ("a vertical total", stated, totals(1), totals(0))
        }
        Kind::Count if is(pattern!(r"(?i)horizontal total|line scanning|h.?total")) => {
            ("a horizontal total", stated, totals(0), totals(1))
        }
        Kind::Frequency if stated >= 1e7 && is(pattern!(r"(?i)clock|clk")) => {
            let clocks = Vec::from_iter(modes.iter().map(|it| f64::from(it.clock_khz) / 1e3));
            let is_rounded = |mhz: &f64| (mhz - stated / 1e6).abs() < mhz / 200.0;
            if clocks.iter().any(is_rounded) {
                return None;
            }
            ("a pixel clock in MHz", stated / 1e6, clocks, Vec::new())
        }
        _ => return None,
    };
    if actual.is_empty() || actual.contains(&stated) {
        return None;
    }
    let mut texts = Vec::from_iter(actual.iter().map(f64::to_string));
    texts.dedup();
    let list = texts.join(" or ");
    let mut text = format!("the timing table gives {what} of {stated}, and the EDID {list}");
    if other_axis.contains(&stated) {
        text += "; the totals are swapped";
    }
    Some(format!("{text} ({})", row.quote))
}

/// A comment on the first detailed timing's flags that names the wrong polarity.
fn polarity(printed: &EdidTable, edid: &DecodedEdid) -> Option<String> {
    const FLAGS: usize = 0x47;
    let (row, axes) = (printed.rows.get(FLAGS)?, edid.modes.first()?.axes?);
    let comment = pattern!(r"(?i)\b(positive|negative) ([hv])[ -]?sync");
    comment.captures_iter(&row.text).find_map(|parts| {
        let (said, axis) = (parts[1].to_lowercase(), parts[2].to_lowercase());
        let actual = match axes[usize::from(axis == "v")].polarity {
            Polarity::Positive => "positive",
            Polarity::Negative => "negative",
            Polarity::Unstated => return None,
        };
        let text = format!("a comment says {said} {axis}sync, and the EDID's byte says {actual}");
        (said != actual).then(|| format!("{text} ({row})"))
    })
}

/// A depth without dithering that is not the EDID's. With dithering the EDID could say either.
fn depth(line: &SheetLine, edid: &DecodedEdid) -> Option<String> {
    let row = pattern!(
        r"(?i)^(display colou?rs?|colou?r depth|support colou?rs?)\b.*?\b(6|8|10)[ -]?bits?\b"
    );
    let bits: u8 = row.captures(&line.text)?[2].parse().ok()?;
    let (actual, quote) = (edid.bits_per_colour?, line.quote());
    (bits != actual && !pattern!(r"(?i)frc|rfc|dither|\+").is_match(&line.text))
        .then(|| format!("the text gives {bits} bits per colour, and the EDID {actual} ({quote})"))
}

pub fn find(document: &Document, title: &Title, edid: &DecodedEdid, name: &str) -> Vec<String> {
    const MAX_TIMING_ROWS: usize = 20;
    let mut found = Vec::from_iter(edid.problems.iter().map(|it| format!("in the EDID, {it}")));
    let tables = document.edids.iter();
    for printed in tables.filter(|it| it.bytes.starts_with(&edid.bytes)) {
        found.extend(printed.contradictions.iter().cloned());
        found.extend(polarity(printed, edid));
    }
    let is_another = |model: &&str| !name.starts_with(model) && !model.starts_with(name);
    if let Some(model) = edid.model().filter(is_another) {
        found.push(format!("the EDID names the {model}, not the {name}"));
    }
    for (alias, quote) in title.aliases(name) {
        found.push(format!("the {name} is also called {alias} ({quote})"));
    }
    found.extend(document.lines.iter().find_map(|line| depth(line, edid)));
    let rows = document.table_rows.iter();
    let timings = rows.filter_map(|row| video_timing(row, &edid.modes));
    found.extend(timings.take(MAX_TIMING_ROWS));
    found
}
