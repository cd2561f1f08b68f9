// SPDX-License-Identifier: GPL-2.0-only

//! What `doctor` says when the brightness cannot be set.

use super::sysfs::{Sysfs, OURS, PANEL_DEVICE, PANEL_EDP, PANEL_NODE};
use crate::*;

/// The Dell Inspiron 7441's panel has these at 0x701 and 0x702.
const PWM_PIN_ONLY: [u8; 4] = [0x05, 0x9b, 0x91, 0];
const LEVEL_ONLY: [u8; 4] = [0x03, 0x05, 0x02, 0];
const LUMINANCE_ONLY: [u8; 4] = [0x06, 0x05, 0, 0x10];

fn inspiron(driver: &str) -> Sysfs {
    let sysfs = Sysfs::without_backlight(driver, &relabelled(b"AUO", 0x0ba4, b""));
    sysfs.property("/pmic/pwm", "compatible", "qcom,pmk8550-pwm\0");
    sysfs.property("/pmic/pwm", "#pwm-cells", 2u32.to_be_bytes());
    sysfs.property("/pmic/pwm", "status", "disabled\0");
    sysfs
}

#[test]
fn a_backlight_with_no_levels_is_traced_to_the_missing_pwm() {
    let sysfs = inspiron(PANEL_EDP);
    sysfs.backlight("dp_aux_backlight", PANEL_DEVICE, 0);
    let unread = "was not read: it has no /dev/drm_dp_aux";
    sysfs.doctor(0, &["max_brightness of 0", unread]);

    sysfs.dpcd(PWM_PIN_ONLY);
    assert_eq!(sysfs.problems(), ["no-brightness-levels", "pwm-not-wired"]);
    let phrases = [
        "DPCD from 0x700 05 9b 91 00 Level by the PWM pin yes Level over AUX no",
        "dims only by its PWM pin",
        "(qcom,pmk8550-pwm, disabled)",
    ];
    sysfs.doctor(0, &phrases);
}

#[test]
fn the_commands_use_labels_only_if_the_tree_has_them() {
    let sysfs = inspiron(OURS);
    let dts = |pwm: &str, end: &str| {
        format!(
            "edp-panel dts AUO0ba4 --amend {PANEL_NODE} --wiring pwm-backlight --pwm {pwm}:0 \
             --pwm-cells 2 --no-led-supply --no-enable-gpio {end}"
        )
    };
    let by_path = dts("/pmic/pwm", "--node >>new.dts");
    sysfs.doctor(0, &[&by_path]);

    sysfs.property("/__symbols__", "pmk8550_pwm", "/pmic/pwm\0");
    let by_label = dts("pmk8550_pwm", "| dtc");
    sysfs.doctor(0, &[&by_label, "fdtoverlay"]);

    // Of two controllers it lists both and picks none.
    sysfs.property("/pwm@1", "#pwm-cells", 3u32.to_be_bytes());
    let choices = ["--pwm CONTROLLER:0", "--pwm /pwm@1:0 --pwm-cells 3"];
    sysfs.doctor(0, &choices);
}

#[test]
fn the_command_suits_a_pwm_controller_with_one_cell() {
    for (compatible, pwms) in [
        ("ti,sn65dsi86\0", "pwms = <&{/pwm} 1000000>;"),
        ("google,cros-ec-pwm\0", "pwms = <&{/pwm} 0>;"),
    ] {
        let sysfs = Sysfs::without_backlight(OURS, &relabelled(b"AUO", 0x0ba4, b""));
        sysfs.doctor(0, &["No node has #pwm-cells", "--node"]);
        sysfs.property("/pwm", "compatible", compatible);
        sysfs.property("/pwm", "#pwm-cells", 1u32.to_be_bytes());
        let report = sysfs.run("doctor --json").json();
        let command = report["findings"][1]["commands"][1].as_str().unwrap();
        let words = Vec::from_iter(command.split(' '));
        run(&words[1..words.len() - 1]).expect(0, &[pwms]);
    }
}

#[test]
fn a_name_that_a_shell_would_expand_gets_into_no_command() {
    let sysfs = Sysfs::without_backlight(OURS, &relabelled(b"A\\O", 1, b""));
    sysfs.property("/pwm$(id)", "#pwm-cells", 2u32.to_be_bytes());
    assert!(!sysfs.doctor(0, &["dts edp-panel --amend"]).says("$("));
}

#[test]
fn our_drivers_own_findings_are_quoted() {
    let sysfs = inspiron(OURS);
    let rows = "path: none\ndevice: -\ndpcd: 05 9b 91 00 00\ncause: as: logged\n";
    sysfs.debugfs("panel/backlight", rows);
    assert_eq!(sysfs.problems(), ["no-backlight", "pwm-not-wired"]);
    let cause = "only by its PWM pin";
    sysfs.doctor(0, &["Path in use none", "says: as: logged", cause]);
}

#[test]
fn a_copy_of_sysfs_is_not_mixed_with_this_machines_dev() {
    let sysfs = inspiron(PANEL_EDP);
    sysfs.dpcd(PWM_PIN_ONLY);
    let copy = sysfs.root().with_file_name("copy");
    std::os::unix::fs::symlink(sysfs.root(), &copy).unwrap();
    run(&["doctor", "--sysfs", copy.to_str().unwrap()]).expect(0, &["--sysfs names a copy"]);
}

#[test]
fn a_luminance_that_panel_edp_cannot_set_needs_no_pwm() {
    let sysfs = inspiron(PANEL_EDP);
    sysfs.dpcd(LUMINANCE_ONLY);
    assert_eq!(sysfs.problems(), ["no-backlight", "aux-brightness-unused"]);
}

#[test]
fn an_aux_backlight_that_is_known_not_to_work_is_not_trusted() {
    let sysfs = Sysfs::board(PANEL_EDP, &relabelled(b"BOE", 0x08df, b""));
    sysfs.dpcd(LEVEL_ONLY);
    assert_eq!(sysfs.problems(), ["pwm-not-wired"]);
}

#[test]
fn a_pwm_that_the_driver_or_the_panel_ignores_is_named() {
    for (driver, dpcd, problems) in [
        (OURS, PWM_PIN_ONLY, &[][..]),
        (OURS, LEVEL_ONLY, &["pwm-not-accepted"]),
        (PANEL_EDP, PWM_PIN_ONLY, &["wiring-ignored"]),
    ] {
        let sysfs = Sysfs::board(driver, &edid("NE173QUM-N61"));
        sysfs.refer(PANEL_NODE, "pwms", "/pwm", 1);
        sysfs.dpcd(dpcd);
        assert_eq!(sysfs.problems(), problems);
    }
}
