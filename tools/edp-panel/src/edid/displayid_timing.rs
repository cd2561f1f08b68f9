// SPDX-License-Identifier: GPL-2.0-only

//! DisplayID's detailed timings, which a CTA-861 block can carry too.

use super::{
    decoded::DecodedEdid,
    mode::{polarity, AxisTiming, EdidMode, ModeOrigin},
};

pub const TIMING_LEN: usize = 20;
const PREFERRED: u8 = 0x80;
const INTERLACED: u8 = 0x10;

/// DisplayID stores a number less one, low byte first.
pub fn plus_one(bytes: &[u8]) -> u32 {
    let bytes = bytes.iter().rev();
    1 + bytes.fold(0, |value, byte| (value << 8) | u32::from(*byte))
}

/// Types I and VII, which differ in the unit of the clock.
pub fn detailed_timing(edid: &mut DecodedEdid, bytes: &[u8], origin: ModeOrigin, unit_khz: u32) {
    let Some(bytes) = bytes.first_chunk::<TIMING_LEN>() else {
        return edid.problem(format!("a timing ({origin}) is incomplete"));
    };
    let axis = |part: &[u8]| AxisTiming {
        active: plus_one(&part[0..2]),
        blank: plus_one(&part[2..4]),
        front_porch: plus_one(&[part[4], part[5] & 0x7f]),
        sync: plus_one(&part[6..8]),
        polarity: polarity(part[5] & 0x80),
    };
    let axes = [axis(&bytes[4..12]), axis(&bytes[12..])];
    add(edid, bytes, origin, unit_khz, axes);
}

/// Type II, which counts a line in cells of eight pixels.
pub fn short_timing(edid: &mut DecodedEdid, bytes: &[u8], origin: ModeOrigin) {
    let line = AxisTiming {
        active: 8 * plus_one(&[bytes[4], bytes[5] & 1]),
        blank: 8 * plus_one(&[bytes[5] >> 1]),
        front_porch: 8 * plus_one(&[bytes[6] >> 4]),
        sync: 8 * plus_one(&[bytes[6] & 15]),
        polarity: polarity(bytes[3] & 0x08),
    };
    let frame = AxisTiming {
        active: plus_one(&[bytes[7], bytes[8] & 15]),
        blank: plus_one(&[bytes[9]]),
        front_porch: plus_one(&[bytes[10] >> 4]),
        sync: plus_one(&[bytes[10] & 15]),
        polarity: polarity(bytes[3] & 0x04),
    };
    add(edid, bytes, origin, 10, [line, frame]);
}

/// Every detailed timing starts with the clock and the flags.
fn add(
    edid: &mut DecodedEdid,
    bytes: &[u8],
    origin: ModeOrigin,
    unit_khz: u32,
    axes: [AxisTiming; 2],
) {
    let (clock_khz, flags) = (plus_one(&bytes[..3]) * unit_khz, bytes[3]);
    let mode = EdidMode::detailed(origin, clock_khz, axes, flags & INTERLACED != 0);
    edid.add_mode(mode, flags & PREFERRED != 0);
}
