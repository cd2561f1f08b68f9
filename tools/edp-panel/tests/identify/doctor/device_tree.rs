// SPDX-License-Identifier: GPL-2.0-only

//! What `doctor` says of a device tree that does not suit the panel, or lacks a supplier.

use super::sysfs::{Sysfs, OURS, PANEL_DEVICE, PANEL_EDP, PANEL_NODE};
use crate::*;

const OLED: &str = "samsung,atna40yk20\0samsung,atna33xc20\0";

fn oled_edid() -> Vec<u8> {
    relabelled(b"SDC", 1, b"ATNA45AF01")
}

#[test]
fn a_deferred_probe_is_followed_to_the_supplier_that_is_missing() {
    let sysfs = Sysfs::new();
    sysfs.device("dp-aux", PANEL_DEVICE, PANEL_NODE, "edp-panel");
    for (node, compatible) in [
        ("/backlight", "pwm-backlight"),
        ("/pwm", "qcom,pmk8550-pwm"),
        ("/vdd", "regulator-fixed"),
    ] {
        sysfs.device("platform", &format!("devices{node}"), node, compatible);
    }
    sysfs.bind("devices/vdd", "reg-fixed-voltage");
    sysfs.refer(PANEL_NODE, "power-supply", "/vdd", 1);
    sysfs.refer(PANEL_NODE, "backlight", "/backlight", 2);
    sysfs.refer("/backlight", "pwms", "/pwm", 3);
    // A loop in the tree must not hang the search.
    sysfs.refer("/pwm", "backlight", "/backlight", 2);

    let no_module = "pwms: /pwm (qcom,pmk8550-pwm) has no driver bound";
    let report = sysfs.doctor(5, &[no_module, "initramfs", "sudo edp-panel doctor"]);
    assert!(!report.says("/vdd"));

    sysfs.property("/pwm", "status", "disabled\0");
    let deferred = "aux-aea0000.edp\t\nbacklight\tplatform: supplier pwm not ready\n";
    sysfs.write("kernel/debug/devices_deferred", deferred);
    let phrases = [
        "pwms: /pwm (qcom,pmk8550-pwm) is disabled",
        "devices_deferred: backlight platform: supplier pwm not ready",
    ];
    sysfs.doctor(5, &phrases);
    assert_eq!(sysfs.problems(), ["probe-deferred"]);
}

#[test]
fn a_deferred_controller_is_quoted_though_no_panel_exists_yet() {
    let sysfs = Sysfs::new();
    sysfs.write("kernel/debug/devices_deferred", "aea0000.edp\tno PHY\n");
    sysfs.doctor(5, &["aea0000.edp no PHY"]);
}

#[test]
fn edp_panel_off_the_aux_bus_is_named() {
    let sysfs = Sysfs::new();
    sysfs.device("platform", "devices/panel", "/panel", "edp-panel");
    sysfs.doctor(5, &["must be on an AUX bus"]);
    assert_eq!(sysfs.problems(), ["no-driver"]);
}

#[test]
fn an_lcd_under_the_oleds_tree_is_called_an_lcd() {
    for (driver, problems) in [
        ("samsung_atana33xc20", &["lcd-under-oled-tree"][..]),
        (OURS, &[]),
    ] {
        let sysfs = Sysfs::without_backlight(driver, &edid("NV105WAM-N31"));
        sysfs.property(PANEL_NODE, "compatible", OLED);
        let brightness = ["no-backlight", "pwm-not-wired"];
        assert_eq!(sysfs.problems(), [problems, &brightness].concat());
        let report = sysfs.doctor(0, &["is an LCD", "--set-compatible"]);
        assert!(!report.says("Keep it"));
    }
}

#[test]
fn an_oled_under_an_lcds_tree_needs_our_driver_and_its_pin() {
    for (driver, has_pin, phrase, is_problem) in [
        (OURS, true, "leave the other backlight alone", false),
        (OURS, false, "nothing drives EL_ON3", true),
        (PANEL_EDP, true, "Install panel-edp-rs", true),
    ] {
        let sysfs = Sysfs::board(driver, &oled_edid());
        sysfs.refer(PANEL_NODE, "backlight", "/backlight", 1);
        if has_pin {
            sysfs.refer("/backlight", "enable-gpios", "/gpio", 2);
        }
        sysfs.doctor(0, &["is a Samsung ATNA OLED", phrase]);
        let expected = Vec::from_iter(is_problem.then_some("oled-under-lcd-tree"));
        assert_eq!(sysfs.problems(), expected);
    }
}

#[test]
fn another_oled_model_is_remarked_on_and_is_no_problem() {
    let sysfs = Sysfs::board("samsung_atana33xc20", &oled_edid());
    sysfs.property(PANEL_NODE, "compatible", OLED);
    sysfs.doctor(0, &["the EDID says ATNA45AF01"]);
    assert!(sysfs.problems().is_empty());
}

#[test]
fn an_edid_that_disagrees_with_the_compatible_is_a_problem() {
    // Each has 1920x1080 at 60 Hz, as the MNT Reform 2's panel has.
    let named = |name: &[u8]| relabelled(b"CMN", 0x1239, name);
    let reform = "innolux,n125hce-gn1";
    let both = ["model-mismatch", "mode-mismatch"];
    for (compatible, panel, problems) in [
        (reform, named(b"N125HCE-GN1"), &["mode-mismatch"][..]),
        (reform, named(b"N125HCE-GPA"), &both),
        ("auo,b133htn01", named(b"B133HTN01.1"), &[]),
        ("auo,b133htn01", named(b""), &[]),
        ("boe,hg160wq004", edid("HG160WQ004"), &[]),
        ("boe,hg160wq004", edid("NE173QUM-N61"), &["model-mismatch"]),
    ] {
        let sysfs = Sysfs::board(OURS, &panel);
        sysfs.property(PANEL_NODE, "compatible", format!("{compatible}\0"));
        assert_eq!(sysfs.problems(), problems, "{compatible}");
    }
}

#[test]
fn an_edid_that_the_driver_does_not_read_can_be_given() {
    let sysfs = Sysfs::board("panel-edp", b"");
    sysfs.property(PANEL_NODE, "compatible", "innolux,n125hce-gn1\0");
    sysfs.doctor(0, &["--edid FILE"]);
    sysfs.write("dump", relabelled(b"CMN", 0x1239, b"N125HCE-GN1"));
    let command = format!("doctor --edid {}", sysfs.place("dump").display());
    let phrase = "1920x1080 at 70 Hz, but the EDID asks for 1920x1080 at 60";
    sysfs.run(&command).expect(0, &[phrase]);

    // The extension that is missing here could list the mode.
    sysfs.write("dump", &edid("N173HME-G31")[..128]);
    let report = sysfs.run(&command);
    assert!(!report.expect(0, &["block 1 of 1 is missing"]).says("70 Hz"));
    sysfs.write("dump", "Unknown panel CMN 0x1239, using");
    sysfs.run(&command).expect(4, &["gives only the ID"]);
    let missing = sysfs.run("doctor --edid /no/such/file");
    missing.expect(3, &["cannot read"]);
}
