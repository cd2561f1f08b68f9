// SPDX-License-Identifier: GPL-2.0-only

//! The modes and the name in a DisplayID 1.3 or 2.x extension block.

use super::{
    cta,
    decoded::DecodedEdid,
    displayid_timing::{detailed_timing, plus_one, short_timing, TIMING_LEN},
    mode::ModeOrigin,
    names::EdidString,
};
use edp::edid::Block;

const PRODUCT_1: u8 = 0x00;
const TYPE_I: u8 = 0x03;
const TYPE_II: u8 = 0x04;
const TYPE_V: u8 = 0x11;
const PRODUCT_2: u8 = 0x20;
const TYPE_VII: u8 = 0x22;
const TYPE_IX: u8 = 0x24;
const CTA: u8 = 0x81;
/// Types III, IV, VI, VIII and X, and the bitmaps of VESA's and CTA's modes.
const OTHER_TIMINGS: [u8; 7] = [0x05, 0x06, 0x13, 0x23, 0x2a, 0x07, 0x08];

pub fn decode(edid: &mut DecodedEdid, index: u8, block: &Block) {
    // The section is four bytes of header, its data blocks, and a checksum of its own.
    let (version, length) = (block[1] >> 4, usize::from(block[2]));
    let room = &block[1..127];
    let name = format!("the DisplayID section in block {index}");
    match room.get(..length + 5) {
        Some(section) => edid.verify_checksum(&name, section),
        None => edid.problem(format!(
            "{name} claims {length} bytes, more than a block holds"
        )),
    }
    let mut data = &room[4..(4 + length).min(room.len() - 1)];
    while let [tag, revision, length, rest @ ..] = data {
        if (*tag, *length) == (0, 0) {
            break;
        }
        let Some((body, rest)) = rest.split_at_checked(usize::from(*length)) else {
            return edid.problem(format!(
                "block {index} has a DisplayID data block that overruns (tag {tag:#04x})"
            ));
        };
        data_block(edid, index, version, *tag, *revision, body);
        data = rest;
    }
}

fn data_block(edid: &mut DecodedEdid, index: u8, version: u8, tag: u8, revision: u8, body: &[u8]) {
    let origin = ModeOrigin::DisplayId(version);
    let step = match tag {
        PRODUCT_1 | PRODUCT_2 => {
            let name = body.get(12..).map(|name| EdidString::new(name, true));
            return edid.texts.extend(name);
        }
        CTA => return cta::data_blocks(edid, index, body),
        TYPE_I => TIMING_LEN,
        TYPE_II => 11,
        TYPE_V => 7,
        TYPE_VII => TIMING_LEN + usize::from((revision >> 4) & 7),
        TYPE_IX => 6,
        _ if OTHER_TIMINGS.contains(&tag) => {
            return edid.problem(format!(
                "block {index} has DisplayID timings that are not decoded (tag {tag:#04x})"
            ))
        }
        _ => return,
    };
    if body.len() % step != 0 {
        edid.problem(format!("block {index} has an incomplete DisplayID timing"));
    }
    for timing in body.chunks_exact(step) {
        match tag {
            TYPE_I => detailed_timing(edid, timing, origin, 10),
            TYPE_VII => detailed_timing(edid, timing, origin, 1),
            TYPE_II => short_timing(edid, timing, origin),
            _ => {
                // Types V and IX both end in the size and the rate.
                let end = &timing[step - 5..];
                let [width, height, rate] = [&end[..2], &end[2..4], &end[4..]].map(plus_one);
                edid.nominal_modes.push((width, height, rate).into());
            }
        }
    }
}
