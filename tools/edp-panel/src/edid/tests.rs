// SPDX-License-Identifier: GPL-2.0-only

mod decoding;
mod printers;
mod properties;
mod reading;

use super::{layout::*, *};
use crate::{input::Input, status::Status};
use edp::{edid::BLOCK_LEN, id::PanelId, table};

const NE173QUM: &[u8] = include_bytes!("../../../../tests/edid/NE173QUM-N61.bin");
const NV105WAM: &[u8] = include_bytes!("../../../../tests/edid/NV105WAM-N31.bin");
const N173HHE: &[u8] = include_bytes!("../../../../tests/edid/N173HHE-G32.bin");
const N173HME: &[u8] = include_bytes!("../../../../tests/edid/N173HME-G31.bin");
const HG160WQ: &[u8] = include_bytes!("../../../../tests/edid/HG160WQ004.bin");
const FIVE: [&[u8]; 5] = [NE173QUM, NV105WAM, N173HHE, N173HME, HG160WQ];

fn input(bytes: impl Into<Vec<u8>>) -> Input {
    let (name, bytes) = ("dump".into(), bytes.into());
    Input { name, bytes }
}

/// The first display's bytes, or the message that refuses them.
fn bytes_in(file: impl Into<Vec<u8>>) -> std::result::Result<Vec<u8>, String> {
    let input = input(file);
    let bytes = find_all(&input).and_then(|dumps| Ok(dumps[0].whole(&input)?.to_vec()));
    bytes.map_err(|failure| {
        assert_eq!(failure.status, Status::BadInput);
        failure.to_string()
    })
}

fn displays_in(file: impl Into<Vec<u8>>) -> usize {
    find_all(&input(file)).unwrap().len()
}

fn decode(bytes: &[u8]) -> DecodedEdid {
    DecodedEdid::decode(bytes).unwrap()
}

/// Makes the last byte the checksum of the others.
fn seal(bytes: &mut [u8]) {
    let (last, others) = bytes.split_last_mut().unwrap();
    *last = others.iter().copied().fold(0, u8::wrapping_sub);
}

/// `base` with these extensions, each padded, and with every block's checksum right.
fn assemble(base: &[u8], extensions: &[&[u8]]) -> Vec<u8> {
    let mut bytes = base[..BLOCK_LEN].to_vec();
    bytes[EXTENSION_COUNT] = extensions.len() as u8;
    for extension in extensions {
        bytes.extend(*extension);
        bytes.resize(bytes.len().next_multiple_of(BLOCK_LEN), 0);
    }
    bytes.chunks_mut(BLOCK_LEN).for_each(seal);
    bytes
}
