// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel doctor` in the guest, on the real kernel's sysfs, debugfs and AUX device.

mod inspiron;
mod tool;

use crate::scenarios::prelude::*;
use tool::{run_doctor, DOCTOR};

type Body = fn(&TestContext<'_>, DriverModule) -> Result<()>;

pub(super) fn scenarios() -> Vec<Scenario> {
    let rows: [(&str, Body); 7] = [
        ("inspiron-7441", inspiron::diagnose_and_fix),
        ("deferred", inspiron::deferred),
        ("two-panels", two_panels),
        ("luminance-only", luminance_only),
        ("lcd-under-oled-tree", lcd_under_oled_tree),
        ("oled-under-lcd-tree", oled_under_lcd_tree),
        ("mnt-reform-2", mnt_reform),
    ];
    let mut all = Vec::new();
    for (name, body) in rows {
        for (suffix, driver) in [("rust", DriverModule::Rust), ("c", DriverModule::C)] {
            let name = format!("{name}-{suffix}");
            all.push(Scenario::new(name, move |ctx| body(ctx, driver.clone())));
        }
    }
    all
}

/// One panel is sound. The other has no backlight, which the first one's must not hide.
fn two_panels(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let name = match driver {
        DriverModule::C => "panel-edp",
        _ => "panel-edp-rs",
    };
    let script = "load; bench on; PORT=1 bench on; show doctor edp-panel doctor --json";
    let guest = Guest::new(BenchBoard::new(&NE173QUM), script)
        .second_panel(BenchBoard::new(&HG160WQ).backlight(BacklightOwner::None));
    let (_, report) = run_doctor(ctx, guest.driver(driver))?;

    let [sound, dim] = ["BOE0934", "BOE0990"].map(|id| report.screen(id));
    assert_eq!(sound["panel_device"], "aux-edp-0");
    assert_eq!(sound["backlights"][0]["name"], "backlight-0");
    assert_eq!(sound["backlights"][0]["max_brightness"], 100);
    assert_eq!(sound["dpcd"]["bytes"], "03 02 01 00");
    assert_eq!(dim["panel_device"], "aux-edp-1");
    assert_eq!(report.json["panel_devices"][0]["driver"], name);
    assert_eq!(report.problems(), ["no-backlight", "pwm-not-wired"]);
    let finding = report.finding("no-backlight")?;
    assert_eq!(finding["connector"], dim["connector"]);
    Ok(())
}

/// panel-edp cannot set a luminance, and we can.
fn luminance_only(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let expected: &[&str] = match driver {
        DriverModule::C => &["no-backlight", "aux-brightness-unused"],
        _ => &[],
    };
    let board = BenchBoard::new(&NE173QUM).backlight(BacklightOwner::None);
    let guest = Guest::new(board.dpcd(0x700, &[0x06, 0x05, 0x00, 0x10]), DOCTOR);
    let guest = guest.allow_log("failed to register dp aux backlight");
    let (_, report) = run_doctor(ctx, guest.driver(driver))?;
    assert_eq!(report.problems(), expected);
    assert_eq!(report.screen("BOE0934")["dpcd"]["luminance"], true);
    Ok(())
}

/// As on the Zenbook A14: the LCD needs a PWM, which the OLED's tree lacks.
fn lcd_under_oled_tree(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let expected: &[&str] = match driver {
        DriverModule::C => &["lcd-under-oled-tree", "no-backlight", "pwm-not-wired"],
        _ => &["no-backlight", "pwm-not-wired"],
    };
    let guest = Guest::new(BenchBoard::new(&HG160WQ).oled_tree(), DOCTOR);
    let (_, report) = run_doctor(ctx, guest.driver(driver))?;
    assert_eq!(report.problems(), expected);
    report.finding("lcd-under-oled-tree").map(drop)
}

/// As on the ThinkPad T14s Gen 6, where EL_ON3 is the backlight node's enable pin.
fn oled_under_lcd_tree(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let expected: &[&str] = match driver {
        DriverModule::C => &[
            "oled-under-lcd-tree",
            "no-backlight",
            "aux-brightness-unused",
        ],
        _ => &[],
    };
    let board = BenchBoard::with_oled(OledBrightness::Levels);
    let (_, report) = run_doctor(ctx, Guest::new(board, DOCTOR).driver(driver))?;
    assert_eq!(report.problems(), expected);
    report.finding("oled-under-lcd-tree").map(drop)
}

/// The compatible fixes 70 Hz, and the EDID, which names another model, has no such mode.
fn mnt_reform(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let board = BenchBoard::with_id(&N173HME, b"CMN", 0x1239).compatible("innolux,n125hce-gn1");
    let (_, report) = run_doctor(ctx, Guest::new(board, DOCTOR).driver(driver))?;
    assert_eq!(report.problems(), ["model-mismatch", "mode-mismatch"]);
    Ok(())
}
