// SPDX-License-Identifier: GPL-2.0-only

//! Reading an EDID's blocks, and how many it has.

use edp::edid::{self, Block, Edid};

fn with_checksum(start: &[u8]) -> Block {
    let mut block = [0; 128];
    block[..start.len()].copy_from_slice(start);
    block[127] = block.iter().fold(0, |sum: u8, it| sum.wrapping_sub(*it));
    block
}

#[test]
fn an_hdmi_forum_override_announces_more_extensions() {
    let mut base = [0; 127];
    base[126] = 1;
    for (first, count) in [
        ([0x02, 3, 7, 0, 0xe2, 0x78, 3], 3),
        ([0x02, 2, 7, 0, 0xe2, 0x78, 3], 1),
        ([0x02, 3, 7, 0, 0xe2, 0x06, 3], 1),
        ([0x70, 3, 7, 0, 0xe2, 0x78, 3], 1),
    ] {
        let edid = Edid {
            base: &with_checksum(&base),
            extensions: &[with_checksum(&first)],
        };
        assert_eq!(edid.extension_count(), count);
        assert_eq!(edid.is_whole(), count == 1);
    }
}

#[test]
#[allow(deprecated)]
fn a_failed_read_is_told_from_noise() {
    let sound = with_checksum(&[0x02]);
    let copy = |block: &mut Block| {
        *block = sound;
        Ok::<_, &str>(())
    };
    assert_eq!(edid::try_read_block(1, copy), Ok(Some(sound)));
    assert_eq!(edid::try_read_block(0, copy), Ok(None));
    assert_eq!(edid::try_read_block(1, |_| Err("refused")), Err("refused"));
    assert_eq!(edid::read_block(1, |it| copy(it).is_ok()), Some(sound));
    assert_eq!(edid::read_block(1, |_| false), None);
}
