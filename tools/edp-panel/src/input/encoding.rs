// SPDX-License-Identifier: GPL-2.0-only

//! Turns bytes in any common encoding into plain text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, UTF_8, WINDOWS_1252};
use regex::Regex;
use std::{borrow::Cow, sync::LazyLock};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as
/// Windows-1252. Lines end in `\n`, unusual spaces become plain, and invisible marks and a
/// terminal's colours go.
pub fn decode(bytes: &[u8]) -> String {
    normalise(&decode_wide(bytes).unwrap_or_else(|| decode_narrow(bytes)))
}

/// As [`decode`], for whole lines of a text that is known not to be UTF-16 or UTF-32.
pub fn decode_lines(bytes: &[u8]) -> String {
    normalise(&decode_narrow(bytes))
}

/// Whether a text that starts with `bytes` is UTF-16 or UTF-32.
pub fn is_wide(bytes: &[u8]) -> bool {
    decode_wide(&bytes[..bytes.len().min(1024)]).is_some()
}

fn normalise(text: &str) -> String {
    let decoded = without_colours(text);
    // DOS editors end a file with Ctrl-Z, and some loggers pad it with zeros.
    let text = decoded.trim_end_matches(['\x1a', '\0']);
    if text.is_ascii() && !text.contains('\r') {
        return text.to_owned();
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let plain = |character| match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => None,
        _ if character.is_whitespace() && !character.is_ascii() => Some(' '),
        _ => Some(character),
    };
    text.chars().filter_map(plain).collect()
}

fn without_colours(text: &str) -> Cow<'_, str> {
    static COLOUR: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\x1b\[[0-9;]*[mK]").expect("the pattern is valid"));
    // Compiling the pattern would slow the start of every command, so most texts skip it.
    if text.contains('\x1b') {
        COLOUR.replace_all(text, "")
    } else {
        text.into()
    }
}

fn decode_wide(bytes: &[u8]) -> Option<Cow<'_, str>> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, 1..=0x7f, 0, 0, 0, ..] => {
            Some(decode_utf32(bytes, u32::from_le_bytes))
        }
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, 0, 0, 0, 1..=0x7f, ..] => {
            Some(decode_utf32(bytes, u32::from_be_bytes))
        }
        _ => match Encoding::for_bom(bytes) {
            Some((marked, _)) => (marked != UTF_8).then(|| marked.decode(bytes).0),
            None => Some(unmarked_utf16(bytes)?.decode(bytes).0),
        },
    }
}

fn decode_utf32(bytes: &[u8], value_of: fn([u8; 4]) -> u32) -> Cow<'_, str> {
    let units = bytes.chunks_exact(4).flat_map(<[u8; 4]>::try_from);
    let character = |unit| char::from_u32(value_of(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    units.map(character).collect()
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(512);
    let mostly_zero = |side: usize| {
        let zeros = units.clone().filter(|unit| unit[side] == 0);
        zeros.count() * 2 > units.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// Keeps what is UTF-8, so that one stray byte does not garble a whole file.
fn decode_narrow(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "T3 ≤ 200 µs\nnext line\n";

    #[test]
    fn unicode_is_read_with_or_without_a_mark() {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{TEXT}");
            let scalars = || text.chars().map(u32::from);
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                scalars().flat_map(u32::to_le_bytes).collect(),
                scalars().flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes), TEXT, "{bytes:02x?}");
            }
        }
    }

    #[test]
    fn other_bytes_are_windows_1252() {
        assert_eq!(decode(b"5 \xb5s \x96 \xe2\x89\xa4"), "5 µs – ≤");
    }

    #[test]
    fn line_endings_and_spaces_become_plain() {
        let text = "a\r\nb\rc\r\r\nd\u{a0}e\u{200b}\n\x1a";
        assert_eq!(decode(text.as_bytes()), "a\nb\nc\nd e\n");
    }

    #[test]
    fn colours_go_and_other_escapes_stay() {
        let text = "\x1b[01;32m\x1b[K00 ff\x1b[m \x1b[2J";
        assert_eq!(decode(text.as_bytes()), "00 ff \x1b[2J");
    }
}
