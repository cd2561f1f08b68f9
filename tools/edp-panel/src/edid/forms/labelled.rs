// SPDX-License-Identifier: GPL-2.0-only

//! The "Extracted contents" of an older edid-decode: the base block, with each field behind a label.

use super::{
    notation::{pack, DumpWords, Notation},
    stream::{Stream, MAX_COPIES},
};

/// Each field's label and its length in bytes.
const FIELDS: [(&str, usize); 13] = [
    ("header:", 8),
    ("serial number:", 10),
    ("version:", 2),
    ("basic params:", 5),
    ("chroma info:", 10),
    ("established:", 3),
    ("standard:", 16),
    ("descriptor 1:", 18),
    ("descriptor 2:", 18),
    ("descriptor 3:", 18),
    ("descriptor 4:", 18),
    ("extensions:", 1),
    ("checksum:", 1),
];

/// The text after `label`, if that comes soon. Mail may wrap and quote the lines, and a forum may
/// join them.
fn after<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    const MAX_DISTANCE: usize = 200;
    let mut near = text.as_bytes().windows(label.len()).take(MAX_DISTANCE);
    let at = near.position(|it| it.eq_ignore_ascii_case(label.as_bytes()))?;
    text.get(at + label.len()..)
}

/// The field at the start of `text`, and the text after it.
fn field<'a>(text: &'a str, label: &str, length: usize) -> Option<(Vec<u8>, &'a str)> {
    let rest = after(text, label)?;
    let (mut words, mut nibbles) = (DumpWords { rest }, Vec::new());
    for _ in 0..length {
        nibbles.extend(Notation::Groups(2).read(words.next()?.text)?);
    }
    Some((pack(&nibbles).collect(), words.rest))
}

/// Every dump in this form, and the rest of the text. That keeps the newlines of the dumps, so that
/// its line numbers stay right.
pub fn extract(text: &str) -> (Vec<Stream>, String) {
    let (mut others, mut copied) = (String::new(), 0);
    let (mut streams, mut line, mut counted) = (Vec::new(), 1, 0);
    for (start, _) in text.match_indices(FIELDS[0].0).take(MAX_COPIES) {
        line += text[counted..start].matches('\n').count();
        counted = start;
        let (mut bytes, mut rest, mut fault) = (Vec::new(), &text[start..], None);
        for (label, length) in FIELDS {
            let Some((field, after)) = field(rest, label, length) else {
                let cause = format!("is cut short: it lacks the {length} bytes of '{label}'");
                fault = Some(cause);
                break;
            };
            bytes.extend(field);
            rest = after;
        }
        // The word "header" before a plain dump is not this form.
        if bytes.len() > FIELDS[0].1 && start >= copied {
            others += &text[copied..start];
            copied = text.len() - rest.len();
            others.extend(text[start..copied].matches('\n'));
            streams.push(Stream {
                bytes,
                omits_extensions: true,
                line: Some(line),
                fault,
                ..Stream::default()
            });
        }
    }
    (streams, others + &text[copied..])
}
