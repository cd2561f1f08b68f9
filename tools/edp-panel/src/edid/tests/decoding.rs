// SPDX-License-Identifier: GPL-2.0-only

//! What is made of an EDID's bytes. Those of the cases from the field are made up to match them.

use super::*;

/// 1920x1080 with 160 and 120 of blanking, and a clock of 411,846 units.
const TIMING: &[u8] = N173HME.split_at(168).1.split_at(20).0;
const DUMMY: (u8, &[u8]) = (0x10, b"");

/// A base block with one timing and these descriptors.
fn base(vendor: &[u8; 3], product: u16, descriptors: [(u8, &[u8]); 3]) -> Vec<u8> {
    let mut base = N173HME[..72].to_vec();
    base[8..12].copy_from_slice(&PanelId::new(vendor, product).to_edid_bytes());
    for (tag, text) in descriptors {
        let text = text.iter().chain(b"\n            ").take(13);
        base.extend([0, 0, 0, tag, 0].iter().chain(text));
    }
    base.resize(BLOCK_LEN, 0);
    assemble(&base, &[])
}

fn plain() -> Vec<u8> {
    base(b"XYZ", 1, [DUMMY; 3])
}

fn displayid(version: u8, tag: u8, body: &[u8]) -> Vec<u8> {
    let length = body.len() as u8;
    let header = [0x70, version, length + 3, 0, 0, tag, 0, length];
    let mut block = [&header, body, &[0]].concat();
    seal(&mut block[1..]);
    block
}

fn modes(edid: &DecodedEdid) -> Vec<String> {
    Vec::from_iter((edid.modes.iter()).map(|mode| format!("{mode}, {}", mode.origin)))
}

#[test]
fn the_datasheets_edids_give_the_tables_modes() {
    for bytes in FIVE {
        let edid = decode(bytes);
        let listed = edid.entry().unwrap().panel.details.modes.listed();
        assert_eq!(edid.preferred_mode().unwrap().for_table(), Some(listed[0]));
        for mode in &edid.modes {
            assert!(listed.contains(&mode.for_table().unwrap()), "{mode}");
        }
    }
}

#[test]
fn the_model_is_chosen_among_the_strings() {
    type Strings = [(u8, &'static [u8]); 3];
    #[rustfmt::skip]
    let cases: [(Strings, Option<&str>); 7] = [
        ([(0xfc, b"Color LCD"), (0xfe, b"LP079QX1-SP0V"), DUMMY], Some("LP079QX1-SP0V")),
        ([(0xfe, b"BOE CQ"), (0xfe, b"NV133FHM-N62 "), DUMMY], Some("NV133FHM-N62")),
        ([(0xfe, b"LP123WQ312684"), (0xfe, b"LGD_MP1.2_"), DUMMY], Some("LP123WQ312684")),
        ([(0xfc, b"B160UAN08.1"), (0xfe, b"R60142W0UG"), (0xff, b"AB123CD")], Some("B160UAN08.1")),
        ([(0xfe, b"JMJGH\x80NV15N4H"), DUMMY, DUMMY], None),
        ([(0xfc, b"N1\"*/\x1b[2J99"), (0xfe, b"AUO"), DUMMY], None),
        ([(0xfe, b"F2TW2"), DUMMY, DUMMY], None),
    ];
    let edids = cases.map(|(strings, model)| {
        let edid = decode(&base(b"ETC", 0, strings));
        assert_eq!(edid.model(), model);
        edid
    });
    assert_eq!(edids[0].entry().unwrap().panel.name, "LP079QX1-SP0V");
    assert_eq!(edids[4].shortened_model(), Some("NV15N4H"));
    assert_eq!(edids[5].product_name().unwrap(), "N1\"*/\\x1b[2J99");
}

#[test]
fn a_shared_id_is_told_apart_by_name() {
    let rows =
        Vec::from_iter(table::entries().filter(|row| row.id == PanelId::new(b"AUO", 0x405c)));
    assert_eq!(rows.len(), 2);
    for row in rows {
        let strings = [(0xfe, row.panel.name.as_bytes()), DUMMY, DUMMY];
        assert_eq!(decode(&base(b"AUO", 0x405c, strings)).entry(), Some(row));
    }
}

#[test]
fn samsung_oleds_are_known_by_name_or_by_their_red() {
    let is_atna = |vendor, name: &[u8], red_x: u8| {
        let mut bytes = base(vendor, 0x4170, [(0xfe, name), DUMMY, DUMMY]);
        bytes[0x1b] = red_x;
        decode(&bytes).is_samsung_atna()
    };
    assert!(is_atna(b"LEN", b"ATNA40JU01-0", 0xa3));
    assert!(is_atna(b"SDC", b"", 0xae));
    assert!(!is_atna(b"SDC", b"LTN140AT30L01", 0xa6));
    assert!(!is_atna(b"BOE", b"", 0xae));
}

#[test]
fn samsung_422f_has_timings_only_in_displayid() {
    let mut base = base(b"SDC", 0x422f, [DUMMY; 3]);
    base.copy_within(72..90, 54);
    let timings = displayid(0x20, 0x22, TIMING);
    let edid = decode(&assemble(&base, &[&[0x02, 0x03, 0x04], &timings]));
    assert_eq!(edid.bytes.len(), 384);
    assert_eq!(modes(&edid), ["1920x1080 at 165.00 Hz, DisplayID 2"]);
    assert!(edid.modes[0].is_preferred);
    assert_eq!(edid.problems, [""; 0]);
}

#[test]
fn cso_1416_has_block_and_section_checksums_apart() {
    let at_120_hz = [&[0xff, 0x74, 0x00, 0x04], &TIMING[4..]].concat();
    let mut section = displayid(0x13, 0x03, &at_120_hz);
    let base = base(b"CSO", 0x1416, [DUMMY; 3]);
    let mut bad_block = assemble(&base, &[&section]);
    bad_block[255] ^= 1;
    *section.last_mut().unwrap() ^= 1;
    let bad_section = assemble(&base, &[&section]);
    for (bytes, culprit) in [
        (bad_block, "block 1"),
        (bad_section, "the DisplayID section in block 1"),
    ] {
        let edid = decode(&bytes);
        assert_eq!(modes(&edid)[1], "1920x1080 at 120.00 Hz, DisplayID 1");
        assert_eq!(edid.problems.len(), 1);
        assert!(edid.problems[0].starts_with(&format!("{culprit} has a bad checksum")));
    }
}

#[test]
fn cta_gives_codes_and_timings() {
    let interlaced = b"\x01\x1d\x80\x18\x71\x1c\x16\x20\x58\x2c\x25\0\0\0\0\0\0\x9e";
    let start = [0x02, 0x03, 30, 0, 0x42, 0x90, 219, 0xf6, 0x22, 0x02];
    let cta = [&start, TIMING, interlaced].concat();
    let in_displayid = displayid(0x20, 0x81, &[0x41, 5]);
    let expected = [
        "1920x1080 at 60.00 Hz, CTA VIC 16",
        "4096x2160 at 120.00 Hz, CTA VIC 219",
        "1920x1080 at 165.00 Hz, CTA",
        "1920x1080i at 60.00 Hz, CTA",
        "1920x1080i at 60.00 Hz, CTA VIC 5",
    ];
    let edid = decode(&assemble(&plain(), &[&cta, &in_displayid]));
    assert_eq!(modes(&edid)[1..], expected);
}

#[test]
fn short_and_nominal_timings_are_listed() {
    let timing = [0x87, 0x3a, 0, 0, 239, 19 << 1, 0x03, 0x37, 4, 119, 0x27];
    let type_ii = displayid(0x13, 0x04, &timing);
    let type_ix = displayid(0x20, 0x24, &[1, 0xff, 0x09, 0x9f, 0x05, 143]);
    let mut base = plain();
    base[0x23..0x28].copy_from_slice(&[0x20, 0, 0x80, 0x81, 0xc0]);
    let edid = decode(&assemble(&base, &[&type_ii, &type_ix]));
    assert_eq!(modes(&edid)[1], "1920x1080 at 60.03 Hz, DisplayID 1");
    let nominal = [
        (640, 480, 60),
        (1152, 870, 75),
        (1280, 720, 60),
        (2560, 1440, 144),
    ];
    assert_eq!(edid.nominal_modes, nominal.map(NominalMode::from));
}

#[test]
fn each_fault_is_named_alone() {
    assert_eq!(decode(&plain()).problems, [""; 0]);
    let changed = |at: usize, value: u8| {
        let mut base = plain();
        base[at] = value;
        assemble(&base, &[])
    };
    let extended = |extension: &[u8]| assemble(&plain(), &[extension]);
    let cta = |rest: &[u8]| extended(&[&[0x02, 0x03], rest].concat());
    let timings = |tag, body| extended(&displayid(0x20, tag, body));
    let named = |name| base(b"XYZ", 1, [(0xfc, name), DUMMY, DUMMY]);
    let cut_off = extended(&[0])[..128].to_vec();
    let late_sync = "horizontal sync of 1920x1080 at 60.03 Hz ends after";
    for (bytes, fault) in [
        (changed(8, 0), "not three letters"),
        (changed(0x13, 9), "no EDID version 1.9"),
        (changed(0x14, 0x0e), "analogue"),
        (changed(0x15, 60), "both as 60 x 21 cm and as 381 x 214 mm"),
        (changed(62, 200), late_sync),
        (changed(63, 0), "no horizontal sync pulse"),
        (named(b"\x07"), "not printable: \\x07"),
        (cut_off, "extension block 1 of 1 is missing"),
        (extended(&[0]), "block 1 is blank"),
        (extended(&[0x33]), "tag 0x33"),
        (cta(&[200]), "at byte 200"),
        (cta(&[6, 0, 0x45]), "CTA data block that overruns"),
        (cta(&[6, 0, 0x41, 250]), "unknown video code"),
        (extended(&[0x70, 0x20, 200]), "claims 200 bytes"),
        (timings(0x22, &TIMING[..19]), "incomplete"),
        (timings(0x22, &[0; 20]), "is no mode"),
        (timings(0x22, TIMING), "2 modes are marked preferred"),
        (timings(0x2a, &[0; 6]), "not decoded"),
    ] {
        let problems = decode(&bytes).problems;
        assert_eq!(problems.len(), 1, "{fault}: {problems:?}");
        assert!(problems[0].contains(fault), "{fault}: {problems:?}");
    }
}
