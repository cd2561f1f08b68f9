// SPDX-License-Identifier: GPL-2.0-only

//! The forms that EDIDs arrive in, whole and damaged.

use super::{printers::*, *};

fn samples() -> Vec<Vec<u8>> {
    let sparse = assemble(N173HHE, &[&[0x02, 0x03, 0x04], &[0x70, 0x20]]);
    Vec::from_iter(FIVE.map(Vec::from).into_iter().chain([sparse]))
}

fn monitor() -> Vec<u8> {
    let mut base = N173HHE.to_vec();
    base[8..12].copy_from_slice(&PanelId::new(b"DEL", 0x40b6).to_edid_bytes());
    base[0x15..0x17].copy_from_slice(&[60, 34]);
    assemble(&base, &[])
}

#[track_caller]
fn assert_refused(file: impl Into<Vec<u8>>, cause: &str) {
    let message = bytes_in(file).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

fn without_line(text: &str, number: usize) -> String {
    let mut lines = Vec::from_iter(text.lines());
    lines.remove(number - 1);
    lines.join("\n")
}

#[test]
fn every_form_gives_the_bytes() {
    for (form, print) in PRINTERS {
        for edid in samples() {
            let text = print(&edid);
            assert_eq!(bytes_in(&*text), Ok(edid), "{form}:\n{text}");
        }
    }
}

#[test]
fn every_form_survives_windows_and_old_macs() {
    for (form, print) in PRINTERS {
        let text = format!("\u{feff}{}", print(HG160WQ).replace('\n', "\r\n"));
        let units = text.encode_utf16();
        let files: [Vec<u8>; 4] = [
            units.clone().flat_map(u16::to_le_bytes).collect(),
            units.skip(1).flat_map(u16::to_be_bytes).collect(),
            text.replace("\r\n", "\r").into(),
            text.replace(' ', "\u{a0}").into(),
        ];
        for file in files {
            assert_eq!(bytes_in(file).as_deref(), Ok(HG160WQ), "{form}");
        }
    }
}

#[test]
fn repeats_and_padding_are_dropped() {
    for edid in samples() {
        let repeated = Vec::from_iter(edid.iter().copied().cycle().take(1024));
        let padded = [&edid[..], &[0xff; 128]].concat();
        for file in [repeated, padded] {
            let forms = [hexdump_c(&file), edid_decode(&file), hex(&file, "")];
            for form in forms.map(Vec::from).into_iter().chain([file]) {
                assert_eq!(displays_in(&*form), 1);
                assert_eq!(bytes_in(form).as_ref(), Ok(&edid));
            }
        }
    }
}

#[test]
fn an_edid_is_found_inside_a_rom() {
    for lead in [5, 16, 24] {
        let rom = [&vec![0x55; lead], N173HME, &[0x55; 40]].concat();
        assert_eq!(bytes_in(hexdump_c(&rom)).as_deref(), Ok(N173HME), "{lead}");
        assert_eq!(bytes_in(rom).as_deref(), Ok(N173HME));
    }
}

#[test]
fn a_damaged_header_is_read_and_reported() {
    let mut edid = N173HME.to_vec();
    edid[7] = 0x80;
    for file in [edid.clone(), dmesg(&edid).into()] {
        let problems = decode(&bytes_in(file).unwrap()).problems;
        assert!(problems[1].contains("header is damaged"), "{problems:?}");
    }
}

#[test]
fn other_messages_may_interrupt_a_log() {
    let log = dmesg(HG160WQ);
    let mut lines = Vec::from_iter(log.lines());
    lines.insert(3, "[   10.000001] usb 1-1: new device number 12 ad 00");
    assert_eq!(bytes_in(lines.join("\n")).as_deref(), Ok(HG160WQ));
}

#[test]
fn the_built_in_one_of_several_displays_comes_first() {
    let mut unknown = monitor();
    unknown[10] += 1;
    seal(&mut unknown);
    for print in [xrandr, xorg, modetest] {
        // The connector outweighs what the EDIDs say.
        let text = print("DP-1", N173HME) + &print("eDP-1", &unknown) + &print("DP-2", &monitor());
        let labels = Vec::from_iter(find_all(&input(text)).unwrap().iter().map(Dump::label));
        let expected = [
            "DEL 0x40b7 on eDP-1",
            "CMN 0x174c on DP-1",
            "DEL 0x40b6 on DP-2",
        ];
        assert_eq!(labels, expected);
    }
    for (form, print) in PRINTERS {
        let text = print(&monitor()) + "\n" + &print(N173HME);
        assert_eq!(displays_in(&*text), 2, "{form}");
        assert_eq!(bytes_in(text).as_deref(), Ok(N173HME), "{form}");
    }
    let binary = [&monitor(), N173HME].concat();
    assert_eq!(bytes_in(binary).as_deref(), Ok(N173HME));
    let one_line = format!("[\"{}\", \"{}\"]", hex(&monitor(), ""), hex(N173HME, ""));
    assert_eq!(bytes_in(one_line).as_deref(), Ok(N173HME));
}

#[test]
fn another_display_does_not_stand_in_for_a_damaged_panel() {
    let text = xrandr("eDP-1", &N173HME[..128]) + &xrandr("DP-1", &monitor());
    let cause = "CMN 0x174c at line 4 is cut short: it has 128 bytes of 256";
    assert_refused(text, cause);
}

#[test]
fn a_dump_cut_short_is_refused_by_name() {
    for length in [32, 112, 128, 240] {
        assert_refused(&HG160WQ[..length], "cut short");
        for (form, print) in PRINTERS {
            let cause = bytes_in(print(&HG160WQ[..length])).expect_err(form);
            assert!(cause.contains("cut short"), "{form}, {length}");
        }
    }
    assert_refused([&HG160WQ[..128], &monitor()].concat(), "128 bytes of 256");
    assert_refused(&HEADER[..5], "cut short");
    assert_refused("00 ff ff ff ff ff ff 00", "cut short");
}

#[test]
fn a_gap_in_the_offsets_is_refused_by_name() {
    for print in [hexdump_c, xxd, i2cdump] {
        for line in 3..=12 {
            let cause = format!("gap in its offsets: line {line}");
            assert_refused(without_line(&print(N173HME), line), &cause);
        }
    }
    let second_lost = without_line(&xxd(N173HME), 2);
    assert_refused(second_lost, "line 2 is at 00000020, but 16 bytes");
    let sparse = hexdump_c(&samples()[5]);
    assert_refused(sparse.replace("*\n", ""), "gap in its offsets");
}

#[test]
fn a_line_lost_or_doubled_without_offsets_is_refused() {
    let text = edid_decode(N173HME);
    for line in (4..=10).chain(12..=19) {
        assert_refused(without_line(&text, line), "cut short");
        let row = text.lines().nth(line - 1).unwrap();
        let doubled = text.replacen(row, &format!("{row}\n{row}"), 1);
        assert_refused(doubled, "gained bytes");
    }
}

#[test]
fn bytes_that_i2cdump_could_not_read_are_refused() {
    let text = i2cdump(N173HME);
    for unread in ["20: XX 50", "20: 0f XX"] {
        assert_refused(text.replace("20: 0f 50", unread), "(XX) in line 4");
    }
    let beyond = i2cdump(&monitor()) + "80: XX XX XX XX\n";
    assert_eq!(bytes_in(beyond), Ok(monitor()));
}

#[test]
fn what_holds_no_edid_is_named() {
    assert_refused("", "is empty");
    assert_refused("%PDF-1.7", "edp-panel import");
    assert_refused("No protocol specified\n", "holds no EDID");
    assert_refused([0xff; 256], "holds no EDID");
    assert_refused(i2cdump(&[0xff; 256]), "holds no EDID");
    let many = (0..40).map(|serial| [&monitor()[..12], &[serial], &monitor()[13..]].concat());
    let many = Vec::from_iter(many.flatten());
    assert_refused(many, "more than 32 different EDIDs");
}

#[test]
fn a_base_block_in_place_of_an_extension_is_read_and_reported() {
    let mut edid = assemble(N173HME, &[&N173HME[128..], &[0]]);
    edid.copy_within(..128, 256);
    for (form, print) in PRINTERS {
        assert_eq!(bytes_in(print(&edid)).as_ref(), Ok(&edid), "{form}");
    }
    let problems = decode(&bytes_in(edid).unwrap()).problems;
    let expected = "block 2 is a base block again, not an extension";
    assert_eq!(problems[0], expected);
}

#[test]
fn an_unannounced_block_is_reported() {
    let file = [&assemble(N173HME, &[]), &N173HME[128..]].concat();
    let edid = find_all(&input(file)).unwrap()[0].decode().unwrap();
    assert!(edid.problems.last().unwrap().contains("further block"));
}
