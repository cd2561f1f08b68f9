// SPDX-License-Identifier: GPL-2.0-only

//! The little of an EDID that is needed before DRM has a connector to parse it into.

mod luminance;

use crate::edp::{id::PanelId, units::Permille};

/// The length of a block.
pub const BLOCK_LEN: usize = 128;

/// One block of an EDID.
pub type Block = [u8; BLOCK_LEN];

const HEADER: [u8; 8] = [0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00];
const EXTENSION_COUNT: usize = 126;

const TAG_BRIGHTNESS_TABLE: u8 = 0x02;
const TAG_PRODUCT_NAME: u8 = 0xfc;
const TAG_TEXT: u8 = 0xfe;

fn sum(block: &Block) -> u8 {
    block.iter().fold(0, |sum, byte| sum.wrapping_add(*byte))
}

/// Whether a block's checksum is right. A block of zeros is none at all.
pub fn is_sound(block: &Block) -> bool {
    sum(block) == 0 && block.iter().any(|byte| *byte != 0)
}

/// Reads a block: once if it is sound, and otherwise until two reads agree, which tells a flaw in
/// the panel's memory from noise on the wire. It gives `None` for noise, and for a block 0 that
/// does not start like an EDID.
pub fn try_read_block<E>(
    index: u8,
    mut read: impl FnMut(&mut Block) -> Result<(), E>,
) -> Result<Option<Block>, E> {
    const READS: usize = 4;
    // DRM too takes a header with this many right bytes for a damaged one.
    const HEADER_BYTES_NEEDED: usize = 6;

    let mut previous = None;
    for _ in 0..READS {
        let mut block = [0; BLOCK_LEN];
        read(&mut block)?;
        let right = block.iter().zip(HEADER).filter(|(a, b)| **a == *b).count();
        let starts_well = index != 0 || right >= HEADER_BYTES_NEEDED;
        if index == 0 && starts_well {
            block[..HEADER.len()].copy_from_slice(&HEADER);
        }
        if is_sound(&block) || previous == Some(block) {
            return Ok(starts_well.then_some(block));
        }
        previous = Some(block);
    }
    Ok(None)
}

/// The same, for a `read` that says only whether it worked.
#[deprecated = "use try_read_block"]
pub fn read_block(index: u8, mut read: impl FnMut(&mut Block) -> bool) -> Option<Block> {
    try_read_block(index, |block| read(block).then_some(()).ok_or(())).ok()?
}

/// An EDID: its base block, and the extensions that could be read.
#[derive(Clone, Copy, Debug)]
pub struct Edid<'a> {
    /// Block 0.
    pub base: &'a Block,
    /// The blocks after it.
    pub extensions: &'a [Block],
}

impl Edid<'_> {
    /// The vendor and product.
    pub fn id(&self) -> PanelId {
        PanelId::from_edid_bytes([self.base[8], self.base[9], self.base[10], self.base[11]])
    }

    /// How many extensions the base block announces.
    pub fn announced_extensions(&self) -> u8 {
        self.base[EXTENSION_COUNT]
    }

    /// How many extensions there are. An HDMI Forum override (HF-EEODB) at the start of the first
    /// can announce more than the base block does.
    pub fn extension_count(&self) -> u8 {
        const EXTENSION_CTA: u8 = 0x02;
        const EXTENDED_TAG_EEODB: u8 = 0x78;

        let announced = self.announced_extensions();
        match self.extensions.first().filter(|block| is_sound(block)) {
            // The data block's header has the tag 7, extended, and a length of at least 2.
            Some(&[EXTENSION_CTA, revision, end, _, header, EXTENDED_TAG_EEODB, count, ..])
                if revision >= 3 && end >= 7 && header >= 0xe2 =>
            {
                announced.max(count)
            }
            _ => announced,
        }
    }

    /// Whether every block is there, with a right checksum.
    pub fn is_whole(&self) -> bool {
        self.extensions.len() == usize::from(self.extension_count())
            && is_sound(self.base)
            && self.extensions.iter().all(is_sound)
    }

    /// The tag and the 13 bytes of each display descriptor.
    fn descriptors(&self) -> impl Iterator<Item = (u8, &[u8])> {
        let slots = self.base[54..EXTENSION_COUNT].chunks_exact(18);
        slots.filter_map(|slot| match slot {
            [0, 0, 0, tag, _, body @ ..] => Some((*tag, body)),
            _ => None,
        })
    }

    /// The text of each name or text descriptor.
    fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.descriptors().filter_map(|(tag, text)| {
            let line = text.split(|byte| *byte == b'\n').next().unwrap_or(text);
            matches!(tag, TAG_PRODUCT_NAME | TAG_TEXT).then_some(line.trim_ascii_end())
        })
    }

    /// Whether a name or text descriptor says `name`, and nothing else.
    pub fn has_name(&self, name: &str) -> bool {
        self.texts().any(|text| text == name.as_bytes())
    }

    /// Whether this is a Samsung ATNA OLED.
    ///
    /// A third of them give no model name, or a laptop maker's. The red primary tells those from
    /// Samsung's LCDs: its x is 0.68 on the OLEDs, and at most 0.66 on the LCDs.
    pub fn is_samsung_atna(&self) -> bool {
        const RED_X_HIGH_BITS: usize = 0x1b;
        const LEAST_OLED_RED_X: u8 = 171;

        let has_oled_red = self.base[RED_X_HIGH_BITS] >= LEAST_OLED_RED_X;
        self.texts().any(|text| text.starts_with(b"ATNA"))
            || (self.id().vendor() == ['S', 'D', 'C'] && has_oled_red)
    }

    /// The duty of the dimmest step in the brightness table, if there is one that makes sense.
    ///
    /// The layout is that of the BOE NE173QUM-N61 datasheet, Rev. P0: the duty out of 255 at steps
    /// 0, 5 and 10, then the luminance at each.
    pub fn brightness_floor(&self) -> Option<Permille> {
        const HIGHEST_CREDIBLE: u8 = 64;

        self.descriptors().find_map(|descriptor| match descriptor {
            (TAG_BRIGHTNESS_TABLE, &[dimmest @ 1..=HIGHEST_CREDIBLE, middle, brightest, ..])
                if is_sound(self.base) && dimmest < middle && middle < brightest =>
            {
                Some(Permille::of_byte(dimmest))
            }
            _ => None,
        })
    }

    /// The luminance in nits that the panel can keep up over its whole area.
    pub fn max_luminance(&self) -> Option<u32> {
        let mut sound = self.extensions.iter().filter(|block| is_sound(block));
        sound.find_map(luminance::in_extension)
    }
}
