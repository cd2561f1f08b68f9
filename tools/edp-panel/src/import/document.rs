// SPDX-License-Identifier: GPL-2.0-only

//! A datasheet as a whole: which interface it is for, and where its power sequence is.

use super::{
    edid_table::{self, EdidTable},
    limits::{self, StatedLimit},
    pdf,
    quote::Quote,
    rows::{self, Section, SheetLine, SheetRow, Topic},
    sequence,
};
use crate::{
    input::Input,
    status::{Result, Status},
    terminal::safe,
};
use std::collections::HashSet;

/// Far more than any datasheet has. It bounds the memory that a file can take.
const MAX_LINES: usize = 200_000;

#[derive(Default)]
pub struct Document {
    pub text: String,
    pub lines: Vec<SheetLine>,
    pub edids: Vec<EdidTable>,
    /// The limits that are stated about the panel's power sequence.
    pub sequence: Vec<StatedLimit>,
    /// The rows of all the panel's own tables.
    pub table_rows: Vec<StatedLimit>,
    /// The headings of other parts' power sequences.
    pub ignored: Vec<Quote>,
    /// What is a picture, and where, if it turns out that the text has no row of the sequence.
    pub picture: Option<String>,
}

/// How many different lines have a word, which the header on each page does not add to.
fn count_prose(lines: &[SheetLine]) -> usize {
    let texts = lines.iter().map(|it| it.text.replace(char::is_numeric, ""));
    HashSet::<_>::from_iter(texts.filter(|it| pattern!("[A-Za-z]{4}").is_match(it))).len()
}

/// Why a datasheet is not that of an eDP panel, if it is not. Real eDP datasheets mention LVDS here
/// and there, as their makers start from an older one, so the mentions are weighed.
fn other_interface(lines: &[SheetLine]) -> Option<String> {
    /// A summary or an extract can leave the interface out. A whole datasheet does not.
    const WHOLE_DATASHEET_LINES: usize = 150;
    let edp = pattern!(r"(?i)hpd|hot.?plug|\baux|\bedp|display ?port|link training");
    let other = pattern!(r"(?i)\b(lvds|mipi|dsi|v-?by-?one|hdmi|ttl|rgb interface|parallel rgb)");
    let (for_edp, mut against): (Vec<_>, Vec<_>) =
        lines.iter().partition(|it| edp.is_match(&it.text));
    against.retain(|line| other.is_match(&line.text));
    // A line that says "interface" counts three times.
    let weight =
        |it: &&SheetLine| 1 + 2 * usize::from(it.text.to_lowercase().contains("interface"));
    if against.iter().map(weight).sum::<usize>() > for_edp.len() {
        let line = against.into_iter().rev().max_by_key(weight)?;
        let (name, quote) = (other.find(&line.text)?.as_str(), safe(line.quote()));
        return Some(format!("it is for {name} ({quote})"));
    }
    (for_edp.is_empty() && count_prose(lines) >= WHOLE_DATASHEET_LINES)
        .then(|| "it never mentions eDP, HPD or AUX".into())
}

/// Where the table of a section is, by its caption or else by its heading.
fn table_place(section: &Section) -> Option<String> {
    let caption = pattern!(r"(?i)timing (parameter|spec|requirement)|\btable\b");
    let caption = section.rows.iter().find_map(|row| match row {
        SheetRow::Text(line) if caption.is_match(&line.text) => Some(line.quote().place()),
        _ => None,
    });
    let start = section.heading.as_ref()?.place();
    Some(match caption.filter(|place| *place != start) {
        Some(place) => format!("on {place} (its section starts on {start})"),
        None => format!("on {start} or just after it"),
    })
}

impl Document {
    pub fn read(input: &Input) -> Result<Self> {
        /// The cover and the watermark of a scan have no more lines than this.
        const MAX_LINES_OF_SCAN: usize = 10;
        let refuse = |why: &str| Err(Status::BadInput.because(format!("{} {why}", input.name)));
        let is_pdf = pdf::is_pdf(&input.bytes);
        let text = match is_pdf {
            true => pdf::text(input)?,
            false => input.text(),
        };
        let lines = Vec::from_iter(rows::lines(&text).take(MAX_LINES + 1));
        if text.bytes().take(4096).filter(|&byte| byte == 0).count() > 8 {
            return refuse("is neither a PDF nor text; `edp-panel identify` reads EDIDs");
        } else if lines.len() > MAX_LINES {
            let why = format!("has over {MAX_LINES} lines, so it is no datasheet");
            return refuse(&why);
        } else if let Some(reason) = other_interface(&lines) {
            return refuse(&format!("is not an eDP panel: {reason}"));
        }

        let (mut document, mut place) = (Self::default(), None);
        let (edids, outside_edids) = edid_table::extract(&lines);
        for section in rows::sections(&outside_edids) {
            let mut limits = limits::read(&section.rows);
            match section.topic {
                Topic::PowerSequence => {
                    document.sequence.extend_from_slice(&limits);
                    place = table_place(&section);
                }
                Topic::Other => document
                    .sequence
                    .extend(sequence::misplaced_limits(&limits)),
                Topic::LookAlike if limits.iter().all(|it| it.symbol.is_none()) => {}
                Topic::LookAlike => document.ignored.extend(section.heading),
            }
            limits.retain(|it| it.is_row() && section.topic != Topic::LookAlike);
            document.table_rows.extend(limits);
        }

        let table = place.map(|it| format!("the power sequence's table is a picture, {it}"));
        let last_page = text.matches('\x0c').count();
        let pages = format!("it is a picture, from page 1 to page {last_page}");
        if is_pdf && pdf::is_from_ocr(input)? {
            // OCR confuses digits and drops them, so its text only says where to look.
            let what = table.unwrap_or(pages) + "; text from OCR is not trusted with a figure";
            document = Self::default();
            document.picture = Some(what);
        } else {
            let scan = (count_prose(&lines) <= MAX_LINES_OF_SCAN).then_some(pages);
            document.picture = table.or(scan).filter(|_| is_pdf);
            (document.text, document.edids) = (text, edids);
        }
        Ok(Self { lines, ..document })
    }
}
