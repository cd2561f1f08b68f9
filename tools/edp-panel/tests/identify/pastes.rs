// SPDX-License-Identifier: GPL-2.0-only

//! What people paste into bug reports.

use crate::*;

fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ")
}

/// The base block as an older edid-decode prints it.
fn labelled(mut bytes: &[u8]) -> String {
    let labels = "header,serial number,version,basic params,chroma info,established,standard,\
                  descriptor 1,descriptor 2,descriptor 3,descriptor 4,extensions,checksum";
    let lengths = [8, 10, 2, 5, 10, 3, 16, 18, 18, 18, 18, 1, 1];
    let mut text = String::from("Extracted contents:\n");
    for (label, length) in labels.split(',').zip(lengths) {
        text += &format!("{:17}{}\n", format!("{label}:"), hex(&bytes[..length]));
        bytes = &bytes[length..];
    }
    text
}

fn kernel_dump(verdict: &str, block: &[u8]) -> String {
    let line = |row| format!("[    2.1] \t[00] {verdict:4} {}\n", hex(row));
    block.chunks(16).map(line).collect()
}

#[test]
fn the_labelled_form_is_one_display_however_mail_treats_it() {
    let bytes = edid("N173HHE-G32");
    let (text, expected) = (labelled(&bytes), identify_json(&bytes));
    for paste in [
        text.clone(),
        text.replace('\n', "\n> "),
        text.replace('\n', "\n * "),
        text.replace('\n', " "),
        text.replace("0a 20", "0a\n> 20"),
        format!("{text}\nManufacturer: CMN Model 1747 Serial Number 0\n{text}"),
    ] {
        let report = identify(&["--json"], &paste);
        assert_eq!(report.expect_no_remark().json(), expected, "{paste}");
    }
    let lost = Vec::from_iter(text.lines().filter(|it| !it.starts_with("descriptor 2"))).join("\n");
    identify(&[], lost).expect(4, &["lacks the 18 bytes of 'descriptor 2:'"]);
}

#[test]
fn a_form_that_omits_the_extensions_needs_no_option() {
    let bytes = edid("N173HME-G31");
    let phrases = ["N173HME-G31", "extension block 1 of 1 is missing"];
    identify(&[], labelled(&bytes)).expect(0, &phrases);
    let both = format!("{}\n{}", labelled(&bytes), hex(&bytes));
    assert_eq!(identify_json(both), identify_json(bytes));
}

#[test]
fn a_bad_checksum_is_said_first() {
    let mut block = edid("N173HHE-G32");
    block[126] = 0xff;
    for paste in [kernel_dump("BAD", &block), hex(&block)] {
        let report = identify(&[], paste);
        let first = report.expect(0, &["N173HHE-G32"]).stdout.lines().next();
        let expected = "EDID block 0 has a bad checksum: 0x5f, where 0x60 is needed";
        assert_eq!(first, Some(expected));
        assert!(!report.says("cut short"));
    }
    identify(&[], kernel_dump("BAD", &[0xff; 128])).expect(4, &["marked BAD"]);
    identify(&[], kernel_dump("ZERO", &[0; 128])).expect(4, &["marked ZERO"]);
}

#[test]
fn an_id_in_a_log_line_is_looked_up() {
    for line in [
        "[    2.2] panel-simple-dp-aux aux-edp: Unknown panel BOE 0x0934, using conservative timings",
        "> aux-edp: Unknown\n> panel BOE\n> 0x0934, using",
        "panel-simple-dp-aux aux-edp: Detected BOE NE173QUM-N61 (0x0934)",
        "panel-edp-rs aux-edp: unknown panel BOE 0x0934: using cautious timings",
        "panel-edp-rs aux-edp: detected NE173QUM-N61 (BOE 0x0934)",
        "(II) modeset(0): Manufacturer: BOE  Model: 934  Serial#: 0",
        "(II) modeset(0): EDID vendor \"BOE\", prod id 2356",
        "Manufacturer: BOE Model 934 Serial Number 0",
        "    Manufacturer: BOE\n    Model: 2356\n    Serial Number: 1",
        "BOE 0x0934\n",
    ] {
        let report = identify(&["--json"], line).expect_no_remark().json();
        let fields = ["id", "name", "known", "edid"].map(|key| &report[key]);
        assert_eq!(json!(fields), json!(["BOE0934", "NE173QUM-N61", true, null]), "{line}");
        identify(&[], line).expect(0, &["t12_min 500 ms", "only the ID"]);
    }
}

#[test]
fn what_an_id_cannot_tell_is_said() {
    let unknown = |id: &str| identify(&[], format!("Unknown panel {id}, using"));
    unknown("XYZ 0x0007").expect(0, &["In the table no", "edp-panel import"]);
    unknown("SDC 0x4189").expect(0, &["may be a Samsung ATNA OLED"]);
    unknown("AUO 0x405c").expect(0, &["share this ID"]);
}

#[test]
fn the_panel_in_the_log_comes_before_another_display_and_with_its_edid() {
    let log = "Unknown panel XYZ 0x0007, using conservative timings\n";
    let other = hex(&edid("N173HHE-G32"));
    let report = identify(&["--json"], format!("{other}\n{log}"));
    assert_eq!(report.expect(0, &["2: CMN 0x1747"]).json()["id"], "XYZ0007");
    let own = hex(&relabelled(b"XYZ", 7, b"AB156CD-1"));
    let report = identify(&["--json"], format!("{other}\n{log}{own}"));
    assert_eq!(report.expect(0, &["1 of 2"]).json()["name"], "AB156CD-1");
}

#[test]
fn each_paste_from_the_field_names_its_panel() {
    let Some(folder) = test_data("field/edid") else {
        return;
    };
    for name in ["labelled-rows.txt", "unknown-panel.log", "bad-block.log"] {
        let report = identify(&[], fs::read(folder.join(name)).unwrap());
        report.expect_no_remark();
        report.expect(0, &["CMN N173HHE-G32 (0x1747)"]);
        let is_corrupt = report.stdout.starts_with("EDID block 0 has a bad checksum");
        assert_eq!(is_corrupt, name == "bad-block.log");
    }
}

#[test]
fn an_id_can_be_the_argument() {
    for id in ["BOE0934", "boe 0x0934"] {
        let report = run(&["identify", "--json", id]).json();
        assert_eq!(report["name"], "NE173QUM-N61");
    }
}

#[test]
fn a_log_of_a_failed_edid_read_is_explained() {
    for (message, cause) in [
        ("Couldn't power on panel to ID it; using", "could not power"),
        ("Couldn't read EDID for ID; using", "could not read"),
        ("no usable EDID: using cautious", "could not read"),
    ] {
        identify(&[], format!("aux-edp: {message}")).expect(4, &[cause, "edp-panel doctor"]);
    }
}

#[test]
fn dts_and_check_take_every_paste_that_identify_takes() {
    let trace = in_checkout("docs/sample-trace.csv");
    let check = ["check", &trace, "--threshold=1.65", "--edid=-"];
    let mut corrupt = edid("N173HME-G31")[..128].to_vec();
    corrupt[127] ^= 1;
    for (paste, has_warning) in [
        (labelled(&edid("N173HME-G31")), false),
        ("Unknown panel CMN 0x174c, using".into(), false),
        (kernel_dump("BAD", &corrupt), true),
    ] {
        for (command, code) in [(&["dts", "-"][..], 0), (&check, 1)] {
            let report = run_program(TOOL, command, &paste);
            report.expect(code, &["CMN N173HME-G31 (0x174c)"]);
            assert_eq!(report.says("bad checksum"), has_warning);
        }
    }
    let oled = b"aux-edp: detected Samsung ATNA OLED (SDC 0x4189)";
    let phrases = ["\"samsung,atna33xc20\"", "Linux panel-samsung-atna33xc20"];
    run_program(TOOL, &["dts", "-"], oled).expect(0, &phrases);

    let shared = b"Unknown panel AUO 0x405c, using";
    run_program(TOOL, &["dts", "-"], shared).expect(0, &["the strictest of the panels"]);
    run_program(TOOL, &check, shared).expect(2, &["share this ID", "--panel"]);
}
