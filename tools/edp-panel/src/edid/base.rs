// SPDX-License-Identifier: GPL-2.0-only

//! The base block (E-EDID section 3).

use super::{
    decoded::DecodedEdid,
    layout::{HEADER, VERSION},
    mode::{polarity, AxisTiming, EdidMode, ModeOrigin},
    names::EdidString,
    ranges::Ranges,
};
use edp::{edid::Block, panel::Size};

pub const DESCRIPTOR_LEN: usize = 18;

/// Table 3.18, from the highest bit down. 1024x768 at 87 Hz is interlaced.
#[rustfmt::skip]
const ESTABLISHED: [(u32, u32, u32); 17] = [
    (720, 400, 70), (720, 400, 88), (640, 480, 60), (640, 480, 67), (640, 480, 72), (640, 480, 75),
    (800, 600, 56), (800, 600, 60), (800, 600, 72), (800, 600, 75), (832, 624, 75), (1024, 768, 87),
    (1024, 768, 60), (1024, 768, 70), (1024, 768, 75), (1280, 1024, 75), (1152, 870, 75),
];

pub fn decode(edid: &mut DecodedEdid, base: &Block) {
    let (version, revision) = (base[VERSION], base[VERSION + 1]);
    if !base.starts_with(&HEADER) {
        edid.problem("the header is damaged: it must be 00 ff ff ff ff ff ff 00".into());
    }
    if version != 1 || revision > 4 {
        edid.problem(format!("there is no EDID version {version}.{revision}"));
    }
    if !edid.id.vendor().iter().all(char::is_ascii_uppercase) {
        edid.problem(format!("the vendor {} is not three letters", edid.vendor()));
    }
    edid.year = (base[0x11] != 0).then(|| 1990 + u16::from(base[0x11]));

    // Table 3.11.
    let (is_digital, depth) = (base[0x14] & 0x80 != 0, (base[0x14] >> 4) & 7);
    if !is_digital {
        edid.problem("the input is marked as analogue, which no eDP panel's is".into());
    } else if revision >= 4 && (1..=6).contains(&depth) {
        edid.bits_per_colour = Some(4 + 2 * depth);
    }

    let established = u32::from_be_bytes([base[0x23], base[0x24], base[0x25], 0]);
    for (bit, mode) in ESTABLISHED.into_iter().enumerate() {
        if (established << bit) >> 31 == 1 {
            edid.nominal_modes.push(mode.into());
        }
    }
    standard_timings(edid, &base[0x26..0x36]);

    // Section 3.6.4: before revision 4, a flag says whether the first timing is preferred.
    let first_is_preferred = revision >= 4 || base[0x18] & 0x02 != 0;
    for (slot, bytes) in base[0x36..0x7e].chunks_exact(DESCRIPTOR_LEN).enumerate() {
        let is_marked = slot == 0 && first_is_preferred;
        match bytes {
            [0, 0, _, tag @ (0xfc | 0xfe), _, text @ ..] => {
                edid.texts.push(EdidString::new(text, *tag == 0xfc));
            }
            [0, 0, _, 0xfd, offsets, limits @ ..] => edid.ranges = Ranges::new(*offsets, limits),
            [0, 0, _, 0xfa, _, codes @ ..] => standard_timings(edid, codes),
            [0, 0, ..] => {}
            _ => detailed_timing(edid, bytes, ModeOrigin::Base, is_marked),
        }
    }
    check_size(edid, base);
}

/// Table 3.19.
fn standard_timings(edid: &mut DecodedEdid, codes: &[u8]) {
    for code in codes.chunks_exact(2).filter(|code| code[0] > 1) {
        let width = (u32::from(code[0]) + 31) * 8;
        let (across, down) = [(16, 10), (4, 3), (5, 4), (16, 9)][usize::from(code[1] >> 6)];
        let mode = (width, width * down / across, u32::from(code[1] & 0x3f) + 60);
        edid.nominal_modes.push(mode.into());
    }
}

/// Tables 3.21 and 3.22.
pub fn detailed_timing(edid: &mut DecodedEdid, bytes: &[u8], origin: ModeOrigin, is_marked: bool) {
    // A field is a byte or a nibble, with its high bits in a byte that it shares with others.
    let byte = |at: usize| u32::from(bytes[at]);
    let first = |at: usize| byte(at) | ((byte(at + 2) >> 4) << 8);
    let second = |at: usize| byte(at + 1) | ((byte(at + 2) & 15) << 8);
    let high_bits = |shift: u32| (byte(11) >> shift) & 3;
    let flags = bytes[17];
    // Many panels mark their sync as analogue by mistake. DRM takes the polarity bits regardless.
    let horizontal = AxisTiming {
        active: first(2),
        blank: second(2),
        front_porch: byte(8) | (high_bits(6) << 8),
        sync: byte(9) | (high_bits(4) << 8),
        polarity: polarity(flags & 0x02),
    };
    let mut vertical = AxisTiming {
        active: first(5),
        blank: second(5),
        front_porch: (byte(10) >> 4) | (high_bits(2) << 4),
        sync: (byte(10) & 15) | (high_bits(0) << 4),
        polarity: polarity(flags & 0x04),
    };
    let is_interlaced = flags & 0x80 != 0;
    if is_interlaced {
        vertical = vertical.field_to_frame();
    }
    let clock_khz = (byte(0) | (byte(1) << 8)) * 10;
    let mode = EdidMode::detailed(origin, clock_khz, [horizontal, vertical], is_interlaced);
    edid.add_mode(mode, is_marked);
    if mode.is_plausible() && origin == ModeOrigin::Base {
        edid.size = edid.size.or(size_of(first(12) as u16, second(12) as u16));
    }
}

fn size_of(width_mm: u16, height_mm: u16) -> Option<Size> {
    (width_mm > 0 && height_mm > 0).then_some(Size {
        width_mm,
        height_mm,
    })
}

/// A timing gives the size in millimetres, but may hold an aspect ratio or nonsense. The size in
/// centimetres (section 3.6.2) checks it.
fn check_size(edid: &mut DecodedEdid, base: &Block) {
    const TOLERANCE_MM: u16 = 20;
    let Some(coarse) = size_of(u16::from(base[0x15]) * 10, u16::from(base[0x16]) * 10) else {
        return;
    };
    let fine = *edid.size.get_or_insert(coarse);
    if fine.width_mm.abs_diff(coarse.width_mm) > TOLERANCE_MM
        || fine.height_mm.abs_diff(coarse.height_mm) > TOLERANCE_MM
    {
        edid.problem(format!(
            "the size is given both as {} x {} cm and as {} x {} mm",
            base[0x15], base[0x16], fine.width_mm, fine.height_mm
        ));
        edid.size = Some(coarse);
    }
}
