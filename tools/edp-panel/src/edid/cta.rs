// SPDX-License-Identifier: GPL-2.0-only

//! The modes in a CTA-861 extension block.

use super::{
    base::{detailed_timing, DESCRIPTOR_LEN},
    decoded::DecodedEdid,
    displayid_timing,
    mode::ModeOrigin,
    vics,
};
use edp::edid::Block;

const VIDEO: u8 = 2;
const EXTENDED: u8 = 7;
const VIDEO_420: u8 = 0x0e;
const TYPE_VII_TIMING: u8 = 0x22;

pub fn decode(edid: &mut DecodedEdid, index: u8, block: &Block) {
    let (revision, timings_at) = (block[1], usize::from(block[2]));
    if timings_at == 0 {
        return;
    }
    let (Some(data), Some(timings)) = (block.get(4..timings_at), block.get(timings_at..127)) else {
        return edid.problem(format!(
            "block {index} (CTA) puts its timings at byte {timings_at}, where none can be"
        ));
    };
    if revision >= 3 {
        data_blocks(edid, index, data);
    }
    let timings = timings.chunks_exact(DESCRIPTOR_LEN);
    for timing in timings.filter(|timing| timing[..2] != [0, 0]) {
        detailed_timing(edid, timing, ModeOrigin::Cta, false);
    }
}

/// A collection of data blocks, which DisplayID can carry too.
pub fn data_blocks(edid: &mut DecodedEdid, index: u8, mut data: &[u8]) {
    while let [head, rest @ ..] = data {
        let Some((body, rest)) = rest.split_at_checked(usize::from(head & 0x1f)) else {
            return edid.problem(format!("block {index} has a CTA data block that overruns"));
        };
        match (head >> 5, body) {
            (VIDEO, codes) | (EXTENDED, [VIDEO_420, codes @ ..]) => {
                video_codes(edid, index, codes);
            }
            (EXTENDED, [TYPE_VII_TIMING, _, timing @ ..]) => {
                displayid_timing::detailed_timing(edid, timing, ModeOrigin::Cta, 1);
            }
            _ => {}
        }
        data = rest;
    }
}

fn video_codes(edid: &mut DecodedEdid, index: u8, codes: &[u8]) {
    for &code in codes {
        // On the first 64 codes, the high bit marks a native mode.
        let vic = if code <= 192 { code & 0x7f } else { code };
        match vics::mode(vic) {
            Some(mode) => edid.modes.push(mode),
            None => edid.problem(format!("block {index} has an unknown video code, {code}")),
        }
    }
}
