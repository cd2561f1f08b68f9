// SPDX-License-Identifier: GPL-2.0-only

//! Calls the decoder for each block of an EDID.

use super::{
    base, consistency, cta,
    decoded::DecodedEdid,
    displayid,
    layout::{id_of, EXTENSION_COUNT, HEADER},
    mode,
};
use crate::status::{Result, Status};
use edp::edid::{Block, BLOCK_LEN};

impl DecodedEdid {
    /// Decodes what can be decoded and lists the rest as problems. It fails only if there is no
    /// whole base block.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let mut blocks = bytes.chunks_exact(BLOCK_LEN).flat_map(<&Block>::try_from);
        let (Some(base), Some(id)) = (blocks.next(), id_of(bytes)) else {
            return Err(Status::BadInput.because(format_args!(
                "the EDID is cut short: it has {} bytes of at least {BLOCK_LEN}",
                bytes.len()
            )));
        };
        let mut edid = Self {
            bytes: base.to_vec(),
            id,
            modes: Vec::new(),
            nominal_modes: Vec::new(),
            size: None,
            bits_per_colour: None,
            year: None,
            problems: Vec::new(),
            texts: Vec::new(),
            ranges: None,
        };
        edid.verify_checksum("block 0", base);
        base::decode(&mut edid, base);
        let count = base[EXTENSION_COUNT];
        for index in 1..=count {
            let Some(block) = blocks.next() else {
                edid.problem(format!("extension block {index} of {count} is missing"));
                break;
            };
            edid.decode_extension(index, block);
        }
        for problem in consistency::problems(&edid) {
            edid.problem(problem);
        }
        mode::choose_preferred(&mut edid.modes);
        Ok(edid)
    }

    fn decode_extension(&mut self, index: u8, block: &Block) {
        self.bytes.extend(block);
        let (name, tag) = (format!("block {index}"), block[0]);
        if block.iter().all(|byte| *byte == tag) {
            return self.problem(format!("{name} is blank: every byte is {tag:#04x}"));
        }
        if block.starts_with(&HEADER) {
            return self.problem(format!("{name} is a base block again, not an extension"));
        }
        self.verify_checksum(&name, block);
        // Table 2.7.
        match tag {
            0x02 => cta::decode(self, index, block),
            0x70 => displayid::decode(self, index, block),
            0x40 | 0x50 | 0x60 | 0xf0 | 0xff => {}
            _ => self.problem(format!(
                "{name} is of a kind that is not decoded (tag {tag:#04x})"
            )),
        }
    }
}
