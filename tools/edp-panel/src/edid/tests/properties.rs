// SPDX-License-Identifier: GPL-2.0-only

//! Seeded property tests. With PROPTEST_CASES and PROPTEST_RNG_SEED set, they are the fuzzer.

use super::{printers::PRINTERS, *};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{select, Index},
    test_runner::RngSeed,
};

fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig::default();
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0xed1d);
    }
    config.failure_persistence = None;
    config
}

/// Bytes that are often tags, lengths and marks that the decoder or the reader acts on.
fn bytes(length: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u8>> {
    let telling = b"\0\0\0\x02\x03\x04\x11\x14\x20\x22\x24\x42\x81\xe2\xfa\xfc\xfd\xfe\xff*/|;0f";
    vec(prop_oneof![any::<u8>(), select(&telling[..])], length)
}

fn any_edid() -> impl Strategy<Value = Vec<u8>> {
    let tag = select(&[0x02u8, 0x70, 0xf0][..]);
    let extension = (tag, bytes(0..127)).prop_map(|(tag, body)| [vec![tag], body].concat());
    (bytes(120..121), vec(extension, 0..3)).prop_map(|(body, extensions)| {
        let mut base = [&HEADER[..], &body].concat();
        base[VERSION] = 1;
        assemble(&base, &Vec::from_iter(extensions.iter().map(Vec::as_slice)))
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_edid_comes_back_from_any_form(edid in any_edid(), (form, print) in select(PRINTERS)) {
        let text = print(&edid);
        prop_assert_eq!(bytes_in(&*text), Ok(edid), "{}:\n{}", form, text);
    }

    #[test]
    fn a_truncated_file_is_refused_or_whole(
        edid in any_edid(),
        (form, print) in select(PRINTERS),
        end: Index,
    ) {
        let text = print(&edid);
        let text = &text[..end.index(text.len())];
        if let Ok(bytes) = bytes_in(text) {
            // A number that loses digits is still a number, and a cell can hold the extension
            // count. Only the checksum shows that.
            let last_number = bytes.len() - 4;
            let lost_count = form == "device tree cells" && bytes.len() == BLOCK_LEN;
            prop_assert!(bytes.len() == edid.len() || (lost_count && bytes[..] != edid[..BLOCK_LEN]));
            prop_assert_eq!(&bytes[..last_number], &edid[..last_number], "{}:\n{}", form, text);
        }
    }

    #[test]
    fn a_mangled_file_is_refused_or_whole_blocks(
        edid in any_edid(),
        (_, print) in select(PRINTERS),
        edits in vec((any::<Index>(), 0..40usize, "[\n *:/x0-9a-fX;é≤]{0,20}"), 1..6),
    ) {
        let mut file = print(&edid).into_bytes();
        for (at, removed, added) in edits {
            let at = at.index(file.len() + 1);
            file.splice(at..(at + removed).min(file.len()), added.bytes());
        }
        if let Ok(bytes) = bytes_in(file) {
            prop_assert_eq!(decode(&bytes).bytes, bytes);
        }
    }

    #[test]
    fn noise_is_no_edid(noise in bytes(0..600)) {
        prop_assert!(bytes_in(noise).is_err());
    }

    #[test]
    fn any_edid_decodes_to_real_modes_and_plain_text(bytes in any_edid()) {
        let edid = decode(&bytes);
        let preferred = edid.modes.iter().filter(|mode| mode.is_preferred).count();
        prop_assert_eq!(preferred, edid.modes.len().min(1));
        for mode in &edid.modes {
            prop_assert!(mode.refresh_hz.is_finite() && mode.width > 0 && mode.height > 0);
        }
        let text = [edid.strings(), edid.problems].concat().concat();
        prop_assert!(text.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
    }

    #[test]
    fn a_flipped_bit_is_reported(at: Index, bit in 0..8u8) {
        let mut bytes = N173HME.to_vec();
        bytes[at.index(N173HME.len())] ^= 1 << bit;
        let problems = decode(&bytes).problems;
        prop_assert!(problems.iter().any(|problem| problem.contains("bad checksum")));
    }
}
