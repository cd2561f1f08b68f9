// SPDX-License-Identifier: GPL-2.0-only

//! `identify FILE`.

use crate::*;

/// A mode's rate and clock, and whether it is preferred.
fn summary(mode: &Value) -> Value {
    let rate = mode["refresh_hz"].as_f64().unwrap().round() as u64;
    json!([rate, mode["clock_khz"], mode["preferred"]])
}

#[test]
fn the_five_panels_are_named_with_their_modes() {
    #[rustfmt::skip]
    let panels: [(_, _, _, _, &[_]); 5] = [
        ("NE173QUM-N61", "BOE", 0x0934, "NE173QUM-N61", &[(60, 533_300, true), (40, 355_600, false)]),
        ("NV105WAM-N31", "BOE", 0x088b, "NV105WAM-N31", &[(60, 164_820, true)]),
        ("N173HHE-G32", "CMN", 0x1747, "N173HHE-G32", &[(120, 305_640, true)]),
        ("N173HME-G31", "CMN", 0x174c, "N173HME-G31", &[(60, 149_840, false), (165, 411_846, true)]),
        ("HG160WQ004", "BOE", 0x0990, "NE160QDM-NY1", &[(60, 287_320, false), (165, 790_130, true)]),
    ];
    for (model, vendor, product, name, modes) in panels {
        let path = in_checkout(&format!("tests/edid/{model}.bin"));
        let report = run(&["identify", "--json", &path]).json();
        let fields = ["vendor", "product", "name", "known", "table_name"].map(|key| &report[key]);
        assert_eq!(json!(fields), json!([vendor, product, name, true, model]));
        assert_eq!(report["timings_ms"]["t12_min"], 500);
        let found = Vec::from_iter(report["modes"].as_array().unwrap().iter().map(summary));
        assert_eq!(json!(found), json!(modes), "{model}");
    }
}

#[test]
fn the_shipped_edids_are_known_and_have_right_checksums() {
    let Some(folder) = test_data("edid/shipped") else {
        return;
    };
    for model in ["NE173QUM-N61", "NV105WAM-N31", "N173HHE-G32", "HG160WQ004"] {
        let bytes = fs::read(folder.join(format!("{model}.bin"))).unwrap();
        let report = identify(&["--json"], bytes);
        assert_eq!(report.json()["table_name"], model);
        assert!(!report.says("checksum"), "{model}");
    }
}

#[test]
fn the_report_has_limits_modes_and_problems() {
    let phrases = [
        "BOE NE160QDM-NY1 (0x0990)",
        "yes, as HG160WQ004, from datasheet",
        "t10_min 100 ms",
        "200 to 2000 Hz, duty from 1%",
        "2560x1600 165.00 Hz 790.130 MHz DisplayID 1 preferred",
        "2 modes are marked preferred",
        "the range limits exclude",
    ];
    identify(&[], edid("HG160WQ004")).expect(0, &phrases);
    identify(&[], edid("NV105WAM-N31")).expect(0, &["bad checksum: 0xc0, where 0x6a is needed"]);
}

#[test]
fn an_unknown_panel_is_no_failure() {
    let bytes = relabelled(b"XYZ", 7, b"AB156CD-1");
    identify(&[], &bytes).expect(0, &["XYZ AB156CD-1", "In the table no", "edp-panel import"]);
    let report = identify_json(&bytes);
    let fields = ["known", "timings_ms", "problems"].map(|key| &report[key]);
    assert_eq!(json!(fields), json!([false, null, []]));
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let bytes = relabelled(b"XYZ", 7, b"\x1b]0;x\x07\x9b2J\r\"");
    for options in [&[][..], &["--json"]] {
        let report = identify(options, &bytes);
        let text = &report.expect(0, &["x1b]0;x"]).stdout;
        assert!(text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')));
    }
    let missing = run(&["identify", "\x1b[2J"]);
    assert!(!missing.expect(3, &["cannot read"]).stderr.contains('\x1b'));
}

#[test]
fn any_of_several_displays_can_be_chosen() {
    let both = [relabelled(b"DEL", 1, b"U2720Q"), edid("N173HHE-G32")].concat();
    let first = identify(&["--json"], &both);
    first.expect(0, &["1: CMN 0x1747, 2: DEL 0x0001"]);
    assert_eq!(first.json()["vendor"], "CMN");
    let second = identify(&["--json", "--display=2"], &both);
    assert_eq!(second.json()["vendor"], "DEL");
    identify(&["--display=3"], &both).expect(2, &["there is no display 3"]);
}

#[test]
fn missing_blocks_are_accepted_only_on_request() {
    let whole = edid("N173HME-G31");
    let refused = identify(&["--json"], &whole[..128]);
    assert_eq!(refused.expect(4, &["cut short", "--partial"]).stdout, "");
    identify(&["--partial"], &whole[..128]).expect(0, &["extension block 1 of 1 is missing"]);
    identify(&["--partial"], &whole[..200]).expect(4, &["200 bytes of 256"]);
}

#[test]
fn what_cannot_be_read_has_its_own_exit_code() {
    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len((64 << 20) + 1).unwrap();
    run(&["identify", huge.path().to_str().unwrap()]).expect(3, &["64 MiB"]);
    run(&["identify", "/"]).expect(3, &["directory"]);
    identify(&[], b"hello").expect(4, &["standard input holds no EDID"]);
    run(&["identify", "--jsno"]).expect(2, &["--json"]);
}

#[test]
fn the_dumps_of_real_programs_are_read() {
    let bytes = edid("N173HME-G31");
    let expected = identify_json(&bytes);
    #[rustfmt::skip]
    let commands = [
        "od -x", "od -Ax -tx1z", "od -An -v -tu1", "od -Ad -tx4 -w32", "base64", "base64 -w0",
        "edid-decode", "edid-decode -o hex - -", "edid-decode -o carray - -", "edid-decode -o xml - -",
    ];
    for command in commands {
        let words = Vec::from_iter(command.split(' '));
        if is_installed(words[0]) {
            let dump = run_program(words[0], &words[1..], &bytes).stdout;
            assert_eq!(identify_json(dump), expected, "{command}");
        }
    }
}
