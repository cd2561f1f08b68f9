// SPDX-License-Identifier: GPL-2.0-only

//! Detects whether a file is VCD or CSV, and calls that reader.

use crate::{csv, vcd, Capture, Error, RawCapture};
use std::io::{BufRead, Read};

/// The format and the layout of a file are decided from this much of it.
const HEAD_BYTES: u64 = 1 << 20;

const VCD_KEYWORDS: [&str; 6] = [
    "$date",
    "$version",
    "$comment",
    "$timescale",
    "$scope",
    "$var",
];

impl RawCapture {
    /// Reads VCD or CSV in UTF-8, in one pass. It keeps the samples, but not the text.
    pub fn read(mut input: impl BufRead, clock: csv::Clock) -> Result<Self, Error> {
        let mut head = Vec::new();
        input.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
        input.read_until(b'\n', &mut head)?;
        let head = String::from_utf8_lossy(&head);
        let mut first_words = head.lines().filter_map(|it| it.split_whitespace().next());
        if first_words.any(|word| VCD_KEYWORDS.contains(&word)) {
            vcd::read_stream(head.as_bytes().chain(input))
        } else {
            csv::read_stream(&head, input, clock)
        }
    }
}

impl Capture {
    /// Reads VCD or CSV, whichever `text` is. [`RawCapture::read`] keeps analogue channels too.
    pub fn read(text: &str, clock: csv::Clock) -> Result<Self, Error> {
        RawCapture::read(text.as_bytes(), clock).map(|raw| raw.capture)
    }
}
