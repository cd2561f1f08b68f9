// SPDX-License-Identifier: GPL-2.0-only

//! Dumps that are rows of numbers.
//!
//! The line with the header shows the layout: how many words come before the bytes, and how the
//! bytes are written. The lines after it are read in the same way, so no program's prefix needs
//! to be known.

mod offsets;
mod row;

use super::{
    connector,
    notation::{hex_digits, pack, DumpWords, Notation},
    stream::{Stream, MAX_COPIES},
};
use crate::edid::layout::{announced_len, MAX_LEN};
use edp::edid::BLOCK_LEN;
use row::DumpRow;

/// How many other lines may interrupt a dump, such as log messages or a shell's prompt.
const MAX_INTERRUPTION: usize = 4;

struct RowLayout {
    notation: Notation,
    /// How many words come before the bytes.
    prefix: usize,
    /// How many hex digits come before the header, in a dump of more than the EDID.
    lead: usize,
    /// Whether the prefix could itself be taken for bytes.
    prefix_is_numeric: bool,
    /// Whether the dump stands in a comment.
    in_comment: bool,
    /// How many hex digits a row has, if other text, such as a column of characters, follows.
    width: usize,
}

impl RowLayout {
    /// The layout of a line with a header that has at most `max_wrong` wrong bytes.
    fn of(line: &str, max_wrong: usize) -> Option<Self> {
        // Most lines of a log have no 0xff or 255, and so no header.
        let mut pairs = line.as_bytes().windows(2);
        if !pairs.any(|pair| matches!(pair, b"ff" | b"FF" | b"55")) {
            return None;
        }
        let mut words = DumpWords { rest: line };
        let in_comment = words.clone().next()?.starts_comment;
        let (mut prefix, mut prefix_is_numeric) = (0, true);
        let notation = loop {
            if let Some(notation) = Notation::of_header(&words, max_wrong) {
                break notation;
            }
            prefix_is_numeric &= hex_digits(words.next()?.text).is_some();
            prefix += 1;
        };
        // In a dump of a ROM, an address and some other bytes may come before the header.
        let mut before = DumpWords { rest: line }.take(prefix);
        let address = before.next().and_then(|word| hex_digits(word.text));
        let lead: Option<usize> = address.filter(|digits| digits.len() >= 6).and_then(|_| {
            before
                .map(|word| Some(notation.read(word.text)?.len()))
                .sum()
        });
        Some(Self {
            notation,
            prefix: if lead.is_some() { 1 } else { prefix },
            lead: lead.unwrap_or(0),
            prefix_is_numeric: prefix_is_numeric && prefix > 0,
            in_comment,
            width: usize::MAX,
        })
    }

    fn after_prefix<'a>(&self, text: &'a str, line: usize, prefix: usize) -> Option<DumpRow<'a>> {
        let (mut rest, mut label, mut nibbles) = (DumpWords { rest: text }, "", Vec::new());
        for _ in 0..prefix {
            label = rest.next()?.text;
        }
        let ends_cleanly = loop {
            let mut ahead = rest.clone();
            let Some(word) = ahead.next() else { break true };
            if word.starts_comment && !nibbles.is_empty() {
                break true;
            }
            match self.notation.read(word.text) {
                Some(read) if nibbles.len() < self.width => nibbles.extend(read),
                _ => break false,
            }
            rest = ahead;
        };
        Some(DumpRow {
            line,
            label,
            nibbles,
            rest,
            ends_cleanly,
            follows_star: false,
        })
    }

    /// The line as a row of this dump: with the prefix, or as a bare continuation.
    fn row<'a>(&self, text: &'a str, line: usize, has_offsets: bool) -> Option<DumpRow<'a>> {
        if (DumpWords { rest: text }).next()?.starts_comment && !self.in_comment {
            return None;
        }
        if !self.prefix_is_numeric {
            let bare = self.after_prefix(text, line, 0)?;
            if bare.ends_cleanly {
                return Some(bare);
            }
        }
        let row = self.after_prefix(text, line, self.prefix)?;
        let is_row = match row.nibbles.len() {
            _ if has_offsets && !offsets::is_offset(row.label) => false,
            0 => has_offsets && (row.ends_cleanly || row.is_unread()),
            1..16 => has_offsets || row.ends_cleanly,
            _ => true,
        };
        is_row.then_some(row)
    }
}

pub fn streams(text: &str) -> Vec<Stream> {
    let (mut streams, mut connector) = (Vec::new(), None);
    let mut lines = text.lines().zip(1..);
    let mut rest_of_line = None;
    while let Some((text, line)) = rest_of_line.take().or_else(|| lines.next()) {
        let Some(mut layout) = RowLayout::of(text, 1) else {
            connector = connector::named_in(text).or(connector);
            continue;
        };
        let Some(first) = layout.after_prefix(text, line, layout.prefix) else {
            continue;
        };
        let after = first.rest.rest;
        let connector = connector::named_in(&text[..text.len() - after.len()]).or(connector.take());
        if first.nibbles.len() >= 2 * BLOCK_LEN {
            rest_of_line = Some((after, line));
        } else if !first.ends_cleanly {
            layout.width = first.nibbles.len();
        }
        let rows = collect_rows(&layout, first, &mut lines);
        let radix = offsets::radix(&rows);
        let (nibbles, fault) = offsets::join(&rows, radix);
        streams.push(Stream {
            bytes: pack(&nibbles).skip(layout.lead / 2).collect(),
            is_gapless: radix.is_some(),
            omits_extensions: false,
            line: Some(line),
            connector,
            fault,
        });
        if streams.len() == MAX_COPIES {
            break;
        }
    }
    streams
}

/// For dumps with so few bytes to a line that no line has the whole header.
pub fn narrow_streams(text: &str) -> Vec<Stream> {
    let mut joined = String::new();
    for line in text.lines() {
        let words = DumpWords { rest: line }.take_while(|word| !word.starts_comment);
        joined.extend(words.flat_map(|word| [word.text, " "]));
    }
    streams(&joined)
}

/// The rows of the dump that starts with `first`. Leaves `lines` after the last of them.
fn collect_rows<'a>(
    layout: &RowLayout,
    first: DumpRow<'a>,
    lines: &mut (impl Iterator<Item = (&'a str, usize)> + Clone),
) -> Vec<DumpRow<'a>> {
    // The kernel puts BAD before the bytes, which is hex too.
    let is_word = first.label.bytes().all(|byte| byte.is_ascii_alphabetic());
    let may_have_offsets = offsets::is_offset(first.label) && !is_word;
    let mut start = Vec::from_iter(first.nibbles.iter().copied().take(2 * BLOCK_LEN));
    let (mut length, mut rows) = (first.nibbles.len() / 2, vec![first]);
    let (mut ahead, mut interruption, mut follows_star) = (lines.clone(), 0, false);
    while let Some((text, line)) = ahead.next() {
        let is_complete = length >= announced_len(&Vec::from_iter(pack(&start)));
        let row = layout.row(text, line, may_have_offsets);
        let first = &rows[0];
        let wraps_round = !is_complete && row.as_ref().is_some_and(|row| row.restarts(first));
        if rows.len() > MAX_LEN || (!wraps_round && RowLayout::of(text, 0).is_some()) {
            break;
        }
        if let Some(row) = row {
            let is_other_data = !may_have_offsets && row.nibbles.len() != first.nibbles.len();
            if is_complete && length % BLOCK_LEN == 0 && is_other_data {
                break;
            }
            start.extend(row.nibbles.iter().take(2 * BLOCK_LEN - start.len()));
            length += row.nibbles.len().div_ceil(2);
            let is_last = row.nibbles.is_empty();
            rows.push(DumpRow {
                follows_star,
                ..row
            });
            (*lines, interruption, follows_star) = (ahead.clone(), 0, false);
            if is_last {
                break;
            }
        } else if may_have_offsets && text.trim_end().ends_with('*') && !follows_star {
            follows_star = true;
        } else {
            interruption += 1;
            let is_other_display = connector::named_in(text).is_some();
            let is_over = is_complete && !may_have_offsets;
            if is_over || is_other_display || interruption > MAX_INTERRUPTION {
                break;
            }
        }
    }
    rows
}
