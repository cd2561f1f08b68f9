// SPDX-License-Identifier: GPL-2.0-only

//! Base64, on one line or wrapped, bare or quoted.

use super::stream::{Stream, MAX_COPIES};
use crate::edid::layout::{announced_len, MAX_LEN};
use ::base64::{
    alphabet,
    engine::{general_purpose::NO_PAD, GeneralPurpose},
    Engine,
};

/// The header, in the usual alphabet and in that for URLs.
const STARTS: [&str; 2] = ["AP///////w", "AP_______w"];
const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    NO_PAD.with_decode_allow_trailing_bits(true),
);

fn is_digit(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "+/-_".contains(letter)
}

pub fn streams(text: &str) -> Vec<Stream> {
    let mut streams = Vec::new();
    if !STARTS.iter().any(|start| text.contains(start)) {
        return streams;
    }
    let start_in = |line: &str| STARTS.iter().find_map(|start| line.find(start));
    let mut lines = text.lines().zip(1..).peekable();
    while let Some((line, number)) = lines.next().filter(|_| streams.len() < MAX_COPIES) {
        let Some(start) = start_in(line) else {
            continue;
        };
        let (mut digits, mut row) = (String::new(), &line[start..]);
        loop {
            let end = row.find(|letter| !is_digit(letter)).unwrap_or(row.len());
            digits.extend(row[..end].chars().take(2 * MAX_LEN));
            let needed = announced_len(&decode(&digits[..digits.len().min(172)]));
            if row[end..].starts_with('=') || digits.len() * 3 / 4 >= needed {
                break;
            }
            let goes_on = |(line, _): &(&str, _)| {
                let row = line.trim_matches(|letter| !is_digit(letter));
                !row.contains(' ') && start_in(row).is_none()
            };
            match lines.next_if(goes_on) {
                Some((line, _)) => row = line.trim_start_matches(|letter| !is_digit(letter)),
                None => break,
            }
        }
        streams.push(Stream {
            bytes: decode(&digits),
            line: Some(number),
            ..Stream::default()
        });
    }
    streams
}

fn decode(digits: &str) -> Vec<u8> {
    // A single trailing digit holds only six bits, which the decoder refuses.
    let digits = &digits[..digits.len() - usize::from(digits.len() % 4 == 1)];
    let digits = digits.replace('-', "+").replace('_', "/");
    ENGINE.decode(digits).unwrap_or_default()
}
