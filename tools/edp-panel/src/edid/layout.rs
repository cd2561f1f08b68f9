// SPDX-License-Identifier: GPL-2.0-only

//! The places in a base block that are needed before it is decoded.

use edp::{edid::BLOCK_LEN, id::PanelId};

pub const HEADER: [u8; 8] = [0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00];
pub const ID_END: usize = 0x0c;
pub const VERSION: usize = 0x12;
pub const EXTENSION_COUNT: usize = 0x7e;

/// The length of the longest EDID.
pub const MAX_LEN: usize = 256 * BLOCK_LEN;

pub fn id_of(bytes: &[u8]) -> Option<PanelId> {
    Some(PanelId::from_edid_bytes(*bytes.get(8..)?.first_chunk()?))
}

/// The length that the EDID at the start of `bytes` announces.
pub fn announced_len(bytes: &[u8]) -> usize {
    BLOCK_LEN * (1 + usize::from(bytes.get(EXTENSION_COUNT).copied().unwrap_or(0)))
}

/// What is wrong with `what`, unless the last of its `bytes` brings their sum to zero.
pub fn checksum_problem(what: &str, bytes: &[u8]) -> Option<String> {
    let sum = bytes.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte));
    let stated = bytes.last().filter(|_| sum != 0)?;
    let needed = stated.wrapping_sub(sum);
    Some(format!(
        "{what} has a bad checksum: {stated:#04x}, where {needed:#04x} is needed"
    ))
}

pub fn base_checksum_problem(edid: &[u8]) -> Option<String> {
    checksum_problem("block 0", edid.get(..BLOCK_LEN)?)
}

pub fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes
        .windows(HEADER.len())
        .position(|start| start == HEADER)
}

/// Accepts a header with six right bytes, as DRM does. Erased memory has six too, so the version
/// must then be right.
pub fn starts_like_edid(bytes: &[u8]) -> bool {
    let right = bytes.iter().zip(&HEADER).filter(|(a, b)| a == b).count();
    right == HEADER.len() || (right >= 6 && bytes.get(VERSION) == Some(&1))
}
