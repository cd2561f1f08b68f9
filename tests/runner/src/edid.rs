// SPDX-License-Identifier: GPL-2.0-only

//! Makes EDIDs for the bench out of others.

use crate::model::NV105WAM;
use anyhow::{Context, Result};
use edp::{edid::Edid, id::PanelId};

/// An ID whose maker has no row in either driver's table.
pub const UNLISTED_ID: PanelId = PanelId::new(b"LNX", 1);

/// The tag of a descriptor with the product's name.
pub const NAME_TAG: u8 = 0xfc;
/// The tag of one with free text, where most panels put their model.
pub const TEXT_TAG: u8 = 0xfe;

/// `edid` with a right checksum in each block.
pub fn with_checksums(edid: &[u8]) -> Vec<u8> {
    let mut edid = edid.to_vec();
    for block in edid.chunks_exact_mut(128) {
        block[127] = block[..127].iter().fold(0, |sum, it| sum.wrapping_sub(*it));
    }
    edid
}

/// `edid` as that of another panel.
pub fn with_id(edid: &[u8], id: PanelId) -> Vec<u8> {
    with_checksums(&[&edid[..8], &id.to_edid_bytes(), &edid[12..]].concat())
}

/// A sound EDID with this ID, two modes that every bridge can carry, and as much of `text` as a
/// descriptor holds.
pub fn with_text(id: PanelId, tag: u8, text: &str) -> Vec<u8> {
    let mut edid = NV105WAM.edid.to_vec();
    // The second mode is the first at 48 Hz, whose clock is in units of 10 kHz.
    edid.copy_within(54..72, 72);
    edid[72..74].copy_from_slice(&13_185_u16.to_le_bytes());
    edid[90..95].copy_from_slice(&[0, 0, 0, tag, 0]);
    edid[95..108].copy_from_slice(&format!("{:13}", format!("{text}\n")).as_bytes()[..13]);
    with_id(&edid, id)
}

/// The same with `name` where most panels put their model.
pub fn named(id: PanelId, name: &str) -> Vec<u8> {
    with_text(id, TEXT_TAG, name)
}

/// A CTA extension, without its checksum, whose HDR metadata gives 50 x 2^(code / 32) nits.
pub(crate) fn luminance_extension(code: u8) -> Vec<u8> {
    let mut block = vec![0x02, 0x03, 11, 0, 0xe6, 0x06, 0x05, 0x01, code, code];
    block.resize(128, 0);
    block
}

/// The base block of `edid`, as the driver reads it.
pub(crate) fn base_block(edid: &[u8]) -> Result<Edid<'_>> {
    let base = edid.first_chunk().context("the EDID is too short")?;
    let extensions = &[];
    Ok(Edid { base, extensions })
}

/// The former name of [`with_checksums`].
#[deprecated(note = "use `with_checksums`")]
pub fn sealed(edid: &[u8]) -> Vec<u8> {
    with_checksums(edid)
}
