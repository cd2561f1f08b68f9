// SPDX-License-Identifier: GPL-2.0-only

//! `doctor`, and `identify` with no file, on sysfs trees that the tests build.

mod brightness;
mod device_tree;
mod sysfs;

use crate::*;
use std::os::unix::fs::symlink;
use sysfs::{Sysfs, OURS, PANEL_EDP};

#[test]
fn identify_passes_over_monitors_and_a_second_gpu() {
    let sysfs = Sysfs::laptop("i915", &edid("HG160WQ004"));
    sysfs.connect("card0-eDP-2", b"");
    let report = sysfs.run("identify");
    report.expect_no_remark();
    report.expect(0, &["HG160WQ004", "Connector eDP-1"]);
    assert!(!sysfs.run("doctor").says("eDP-2"));
}

#[test]
fn an_edid_whose_size_reads_as_zero_is_read_to_its_end() {
    let sysfs = Sysfs::new();
    // A pipe has no size either.
    symlink("/dev/stdin", sysfs.place("class/drm/card0-eDP-1/edid")).unwrap();
    let root = sysfs.root();
    let args = ["identify", "--sysfs", root.to_str().unwrap()];
    run_program(TOOL, &args, edid("N173HME-G31")).expect(0, &["165.00 Hz"]);
}

#[test]
fn both_panels_of_a_twin_screen_laptop_are_seen() {
    let sysfs = Sysfs::laptop("xe", &edid("HG160WQ004"));
    sysfs.connect("card1-eDP-2", &edid("NE173QUM-N61"));
    let report = sysfs.run("identify");
    report.expect(0, &["HG160WQ004", "2: BOE 0x0934 on eDP-2"]);
    sysfs.doctor(0, &["Panel on eDP-2 Model BOE NE173QUM-N61"]);
}

#[test]
fn a_machine_without_a_panel_is_told_why() {
    let (desktop, early) = (Sysfs::new(), Sysfs::new());
    desktop.connect("card0-HDMI-A-1", &edid("N173HHE-G32"));
    early.connect("card0-Unknown-1", b"");
    early.bind("class/drm/card0/device", "simple-framebuffer");
    for command in ["identify", "doctor"] {
        Sysfs::new().run(command).expect(5, &["no display driver"]);
        desktop.run(command).expect(5, &["only HDMI-A-1"]);
        early.run(command).expect(5, &["firmware's framebuffer"]);
        run(&[command, "--sysfs", "/no/such/folder"]).expect(3, &["cannot read"]);
    }
}

#[test]
fn intel_delays_at_the_limits_pass() {
    let phrases = [
        "i915 sequences the panel itself",
        "T3 200 ms needs 200 or more ok",
        "T10 100 ms needs 100 to 500 ok",
        "T11+T12 510 ms needs 510 or more ok",
    ];
    let sysfs = Sysfs::intel(&edid("HG160WQ004"), [200, 100, 510, 50, 0]);
    sysfs.doctor(0, &phrases);
}

#[test]
fn each_intel_delay_can_break_its_limit() {
    // Each case changes one of these, which are in the order of the file.
    const ALLOWED: [u32; 5] = [200, 50, 600, 80, 50];
    for (index, ms, fault) in [
        (0, 199, "T3 199 ms needs 200 or more 1 ms too short"),
        (1, 501, "T10 501 ms needs 0 to 500 1 ms too long"),
        (2, 500, "T11+T12 500 ms needs 510 or more 10 ms too short"),
        (3, 1, "T8 1 ms needs 80 or more 79 ms too short"),
        (4, 49, "T9 49 ms needs 50 or more 1 ms too short"),
    ] {
        let mut delays = ALLOWED;
        delays[index] = ms;
        let sysfs = Sysfs::intel(&edid("N173HHE-G32"), delays);
        let report = sysfs.doctor(1, &[fault, "update the firmware"]);
        assert_eq!(report.stdout.matches(" ms too ").count(), 1);
    }
    let sysfs = Sysfs::intel(&edid("HG160WQ004"), [200, 50, 600, 50, 0]);
    sysfs.doctor(1, &["T10 50 ms needs 100 to 500 50 ms too short"]);
}

#[test]
fn intel_delays_are_not_condemned_without_a_datasheet() {
    let upstream = Sysfs::intel(&relabelled(b"ETC", 0, b""), [1; 5]);
    upstream.doctor(0, &["too short", "only the datasheet can tell"]);
    let unknown = Sysfs::intel(&relabelled(b"XYZ", 0, b""), [1; 5]);
    unknown.doctor(0, &["T3 1 ms no limit known", "edp-panel import"]);
}

#[test]
fn intel_delays_that_cannot_be_read_are_not_passed() {
    let sysfs = Sysfs::laptop("xe", &edid("HG160WQ004"));
    sysfs.doctor(0, &["not checked", "sudo edp-panel doctor"]);
    for (text, cause) in [
        ("", "has none of them"),
        ("Backlight on delay: soon\n", "not a whole number"),
    ] {
        sysfs.debugfs("i915_panel_timings", text);
        sysfs.doctor(0, &["not checked", cause]);
    }
}

#[test]
fn the_four_intel_delays_of_linux_6_12_are_checked() {
    let sysfs = Sysfs::laptop("i915", &edid("N173HHE-G32"));
    sysfs.debugfs(
        "i915_panel_timings",
        "Panel power up delay: 200\nPanel power down delay: 50\n\
         Backlight on delay: 1\nBacklight off delay: 200\n",
    );
    let phrases = [
        "T3 200 ms needs 200 or more ok",
        "T8 1 ms needs 80 or more 79 ms too short",
        "T11+T12 needs 510 or more not given by this kernel",
        "acpi_backlight=native",
    ];
    sysfs.doctor(1, &phrases);
    assert_eq!(sysfs.problems(), ["no-backlight", "limit-broken"]);
}

#[test]
fn the_advice_fits_the_driver_and_the_panel() {
    let (known, unknown) = (edid("NE173QUM-N61"), relabelled(b"XYZ", 7, b""));
    let upstream = relabelled(b"ETC", 0, b"");
    let oled = relabelled(b"SDC", 1, b"ATNA45AF01");
    let fallback = "panel-edp stays as the fallback";
    let cases: [(_, &[u8], &[_]); 8] = [
        (OURS, &known, &["need nothing from you"]),
        (OURS, &unknown, &["cautious timings", "edp-panel import"]),
        (OURS, b"", &["it is disconnected", "Check its cable"]),
        (OURS, &known[..100], &["cut short", "Check its cable"]),
        (PANEL_EDP, &known, &["the C driver", fallback]),
        (PANEL_EDP, &upstream, &["panel-edp knows this panel"]),
        (PANEL_EDP, &oled, &["samsung,atna33xc20"]),
        ("panel-other", &known, &["Keep it"]),
    ];
    for (driver, panel, phrases) in cases {
        Sysfs::board(driver, panel).doctor(0, phrases);
    }
    let too_late = Sysfs::board(PANEL_EDP, &known);
    too_late.write("module/panel_edp_rs/refcnt", "0\n");
    too_late.doctor(0, &["took the panel first"]);
    Sysfs::laptop("amdgpu", &known).doctor(0, &["nothing to install"]);
    Sysfs::laptop("rockchip-drm", &known).doctor(0, &["edp-panel dts"]);
}

#[test]
fn the_running_driver_is_quoted() {
    let sysfs = Sysfs::board(OURS, &edid("NE173QUM-N61"));
    sysfs.write("class/backlight/dp_aux_backlight/brightness", "1\n");
    sysfs.debugfs("panel/detected_panel", "NE173QUM-N61\n");
    sysfs.debugfs("panel/limits", "t3_max: 321\nx: \x1b[2J\n");
    let phrases = [
        "Detected as NE173QUM-N61",
        "Backlight dp_aux_backlight, at 1 of 255",
        "t3_max 321",
    ];
    assert!(!sysfs.doctor(0, &phrases).stdout.contains('\x1b'));

    let report = sysfs.run("doctor --json").json();
    let screen = &report["screens"][0];
    assert_eq!(screen["id"], "BOE0934");
    assert_eq!(screen["limits"]["t3_max"], "321");
    assert_eq!(screen["backlights"][0]["max_brightness"], 255);
    assert_eq!(report["panel_devices"][0]["driver"], "panel-edp-rs");
    assert_eq!(report["findings"][0]["code"], "known-panel");
    assert!(sysfs.problems().is_empty());
}

#[test]
fn a_panel_without_an_edid_is_known_by_its_compatible() {
    let sysfs = Sysfs::laptop("rockchip-drm", b"");
    sysfs.bind("bus/platform/devices/panel", "panel-edp");
    let compatible = "bus/platform/devices/panel/of_node/compatible";
    sysfs.write(compatible, "auo,b133htn01\0");
    sysfs.bind("bus/platform/devices/serial", "uart");
    assert!(!sysfs.doctor(0, &["yes, as B133HTN01"]).says("uart"));
    sysfs.run("identify").expect(5, &["eDP-1 gives no EDID"]);
}

#[test]
fn a_panel_without_a_driver_explains_a_missing_connector() {
    let sysfs = Sysfs::new();
    sysfs.write("bus/dp-aux/devices/aux-0/of_node/compatible", "edp-panel\0");
    sysfs.doctor(5, &["none is bound on aux-0", "modprobe panel_edp_rs"]);
}
