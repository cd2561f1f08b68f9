// SPDX-License-Identifier: GPL-2.0-only

//! Finds the EDIDs in a file, whatever printed them.
//!
//! Each form gives streams of bytes, which are then split into EDIDs. Every form is found by the
//! EDID's header.

mod base64;
pub mod connector;
mod dump;
mod labelled;
mod notation;
mod rows;
mod stream;

pub use dump::{Dump, Loss};

use super::layout::{find_header, starts_like_edid, HEADER};
use crate::{
    input::Input,
    status::{Result, Status},
    terminal,
};
use stream::{Stream, MAX_COPIES};

const MAX_DISPLAYS: usize = 32;

/// What the kernel logs where it has no EDID to show, and what that means.
#[rustfmt::skip]
const LOGGED_FAILURES: [(&str, &str); 6] = [
    ("[00] ZERO", "has an EDID that the kernel marked ZERO: every byte read as 0"),
    ("EDID block 0 is all zeroes", "says that every byte of the EDID read as 0"),
    ("[00] BAD", "has an EDID that the kernel marked BAD, and even its header is wrong"),
    ("Couldn't power on panel", "says that panel-edp could not power the panel on"),
    ("Couldn't read EDID", "says that panel-edp could not read the EDID"),
    ("no usable EDID", "says that panel-edp-rs could not read the EDID"),
];

/// The whole EDID in `input`. Of several it takes the built-in panel's, and says so.
pub fn read(input: &Input) -> Result<Vec<u8>> {
    let dumps = find_all(input)?;
    if dumps.len() > 1 {
        let (name, count, label) = (&input.name, dumps.len(), dumps[0].label());
        terminal::note(format_args!("{name} has {count} displays; taking {label}"));
    }
    dumps[0].whole(input).map(<[u8]>::to_vec)
}

/// Every EDID in `input`: at least one, and the likeliest built-in panel's first.
pub fn find_all(input: &Input) -> Result<Vec<Dump>> {
    let refuse = |cause: String| Status::BadInput.because(format_args!("{} {cause}", input.name));
    let mut dumps: Vec<Dump> = Vec::new();
    for dump in streams(input).iter().flat_map(dump::split).take(MAX_COPIES) {
        match dumps.iter_mut().find(|other| dump.is_copy_of(other)) {
            Some(other) => other.merge(dump),
            None => dumps.push(dump),
        }
        if dumps.len() > MAX_DISPLAYS {
            let cause = format!("holds more than {MAX_DISPLAYS} different EDIDs");
            return Err(refuse(cause + "; give one at a time"));
        }
    }
    if dumps.is_empty() {
        return Err(refuse(why_no_edid(input)));
    }
    dumps.sort_by_cached_key(|dump| std::cmp::Reverse(dump.rank()));
    Ok(dumps)
}

fn why_no_edid(input: &Input) -> String {
    let text = input.text();
    if let Some((_, meaning)) = LOGGED_FAILURES.iter().find(|it| text.contains(it.0)) {
        return format!(
            "{meaning}, so it names no panel; run `sudo edp-panel doctor` on that machine"
        );
    }
    String::from(match input.bytes.as_slice() {
        [] => "is empty, as a connector's edid file is when nothing is connected",
        [b'%', b'P', b'D', b'F', ..] => "is a PDF; `edp-panel import` reads those",
        start if HEADER.starts_with(start) => "is cut short within the EDID's header",
        _ => "holds no EDID: the header 00 ff ff ff ff ff ff 00 is not there in binary, hex or base64",
    })
}

fn streams(input: &Input) -> Vec<Stream> {
    let bytes = input.bytes.as_slice();
    // A damaged header counts only at the start of the file.
    let at_start = starts_like_edid(bytes).then_some(0);
    if let Some(start) = at_start.or_else(|| find_header(bytes)) {
        return vec![Stream {
            bytes: bytes[start..].into(),
            is_gapless: true,
            ..Stream::default()
        }];
    }
    // The rows of the labelled form differ in length and in prefix, which would mislead `rows`.
    let (mut streams, text) = labelled::extract(&input.text());
    streams.extend(rows::streams(&text));
    streams.extend(base64::streams(&text));
    if streams.is_empty() {
        streams = rows::narrow_streams(&text);
    }
    streams
}
