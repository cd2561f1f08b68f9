// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel doctor` in the guest, on the real kernel's sysfs, debugfs and AUX device.

mod inspiron;
mod tool;

use crate::scenarios::prelude::*;
use tool::{examine, EXAMINE};

type Body = fn(&Lab<'_>, Driver) -> Result<()>;

pub(super) fn scenarios() -> Vec<Scenario> {
    let rows: [(&str, Body); 7] = [
        ("inspiron-7441", inspiron::whole_way),
        ("deferred", inspiron::deferred),
        ("two-panels", two_panels),
        ("luminance-only", luminance_only),
        ("lcd-under-oled-tree", lcd_under_oled_tree),
        ("oled-under-lcd-tree", oled_under_lcd_tree),
        ("mnt-reform-2", mnt_reform),
    ];
    let mut all = Vec::new();
    for (name, body) in rows {
        for (suffix, driver) in [("rust", Driver::Rust), ("c", Driver::C)] {
            let name = format!("{name}-{suffix}");
            all.push(Scenario::new(name, move |lab| body(lab, driver.clone())));
        }
    }
    all
}

/// One panel is sound. The other has no backlight, which the first one's must not hide.
fn two_panels(lab: &Lab<'_>, driver: Driver) -> Result<()> {
    let name = match driver {
        Driver::C => "panel-edp",
        _ => "panel-edp-rs",
    };
    let script = "load; bench on; PORT=1 bench on; show doctor edp-panel doctor --json";
    let guest = Guest::new(Board::new(&NE173QUM), script)
        .second_panel(Board::new(&HG160WQ).backlight(Backlight::None));
    let (_, report) = examine(lab, guest.driver(driver))?;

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
fn luminance_only(lab: &Lab<'_>, driver: Driver) -> Result<()> {
    let expected: &[&str] = match driver {
        Driver::C => &["no-backlight", "aux-brightness-unused"],
        _ => &[],
    };
    let board = Board::new(&NE173QUM).backlight(Backlight::None);
    let guest = Guest::new(board.dpcd(0x700, &[0x06, 0x05, 0x00, 0x10]), EXAMINE);
    let guest = guest.allow_log("failed to register dp aux backlight");
    let (_, report) = examine(lab, guest.driver(driver))?;
    assert_eq!(report.problems(), expected);
    assert_eq!(report.screen("BOE0934")["dpcd"]["luminance"], true);
    Ok(())
}

/// As on the Zenbook A14: the LCD needs a PWM, which the OLED's tree lacks.
fn lcd_under_oled_tree(lab: &Lab<'_>, driver: Driver) -> Result<()> {
    let expected: &[&str] = match driver {
        Driver::C => &["lcd-under-oled-tree", "no-backlight", "pwm-not-wired"],
        _ => &["no-backlight", "pwm-not-wired"],
    };
    let guest = Guest::new(Board::new(&HG160WQ).oled_tree(), EXAMINE);
    let (_, report) = examine(lab, guest.driver(driver))?;
    assert_eq!(report.problems(), expected);
    report.finding("lcd-under-oled-tree").map(drop)
}

/// As on the ThinkPad T14s Gen 6, where EL_ON3 is the backlight node's enable pin.
fn oled_under_lcd_tree(lab: &Lab<'_>, driver: Driver) -> Result<()> {
    let expected: &[&str] = match driver {
        Driver::C => &[
            "oled-under-lcd-tree",
            "no-backlight",
            "aux-brightness-unused",
        ],
        _ => &[],
    };
    let board = Board::with_oled(OledBrightness::Levels);
    let (_, report) = examine(lab, Guest::new(board, EXAMINE).driver(driver))?;
    assert_eq!(report.problems(), expected);
    report.finding("oled-under-lcd-tree").map(drop)
}

/// The compatible fixes 70 Hz, and the EDID, which names another model, has no such mode.
fn mnt_reform(lab: &Lab<'_>, driver: Driver) -> Result<()> {
    let board = Board::with_id(&N173HME, b"CMN", 0x1239).compatible("innolux,n125hce-gn1");
    let (_, report) = examine(lab, Guest::new(board, EXAMINE).driver(driver))?;
    assert_eq!(report.problems(), ["model-mismatch", "mode-mismatch"]);
    Ok(())
}
