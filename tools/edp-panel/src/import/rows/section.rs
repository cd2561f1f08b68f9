// SPDX-License-Identifier: GPL-2.0-only

//! Divides a datasheet by its headings, as a symbol means one thing only within a section.

use super::{line::SheetLine, table, table_row::SheetRow};
use crate::import::{quantity::mentions_time, quote::Quote};

/// What a heading says that its section is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    PowerSequence,
    /// Another part, or an earlier revision, whose figures can look like the panel's.
    LookAlike,
    Other,
}

pub struct Section {
    pub heading: Option<Quote>,
    pub topic: Topic,
    pub rows: Vec<SheetRow>,
}

fn topic(heading: &str) -> Topic {
    let look_alike = pattern!(
        r"(?i)\b(t-?con|timing controller|touch\w*|tp|tsp|digitizer|camera|sensor)\b|(revision|change) history|records? of revision"
    );
    let power = pattern!(r"(?i)(power|supply|on ?[/-] ?off).*sequenc|power.(on|up).*timing");
    if look_alike.is_match(heading) {
        Topic::LookAlike
    } else if power.is_match(heading) {
        Topic::PowerSequence
    } else {
        Topic::Other
    }
}

/// The number of the heading in `line`, which is empty for a heading that has none.
fn heading_number(line: &SheetLine) -> Option<&str> {
    const MAX_WORDS: usize = 8;
    let text = line.text.trim_start_matches(['#', ' ']);
    let words = text.split_whitespace().count();
    // A line of the contents ends with a page's number, and a note with a full stop.
    let other = pattern!(r"(?i)[0-9.]$|\bnotes?\b|\bcont(inued|'d|\.|\))|[<>≤≥]|\bt[0-9]");
    if words > MAX_WORDS || line.cells.len() > 2 || other.is_match(text) || mentions_time(text) {
        return None;
    }
    let numbered = pattern!(r"^([1-9][0-9]?(?:[.-][0-9]+)*)[.)]? *[A-Z]\w\w|^(?i:appendix|annex)");
    let title = pattern!(r"(?i)(sequence|timing|history|revisions?|table)\W*$");
    match numbered.captures(text).map(|parts| parts.get(1)) {
        // Notes are numbered like chapters, but are longer.
        Some(Some(number)) => (number.len() > 2 || words <= 5).then_some(number.as_str()),
        Some(None) => Some(""),
        None => (topic(text) != Topic::Other && title.is_match(text)).then_some(""),
    }
}

pub fn sections(lines: &[SheetLine]) -> Vec<Section> {
    let (mut sections, mut start) = (Vec::new(), 0);
    let (mut open_number, mut open_topic) = ("", Topic::Other);
    let section = |start: usize, end: usize, topic| Section {
        heading: lines[..start].last().map(SheetLine::quote),
        topic,
        rows: table::rows(&lines[start..end]),
    };
    for (index, line) in lines.iter().enumerate() {
        let Some(number) = heading_number(line) else {
            continue;
        };
        // A caption, a subsection or the heading again on a later page starts no section.
        let (topic, parent) = (topic(&line.text), open_number.trim_end_matches(".0"));
        let is_caption = number.is_empty() && topic == open_topic && topic != Topic::Other;
        let is_inside = !parent.is_empty() && number.starts_with(parent);
        let is_subsection = is_inside && open_topic == Topic::PowerSequence;
        if !is_caption && (!is_subsection || topic == Topic::LookAlike) {
            sections.push(section(start, index, open_topic));
            (start, open_number, open_topic) = (index + 1, number, topic);
        }
    }
    sections.push(section(start, lines.len(), open_topic));
    sections
}
