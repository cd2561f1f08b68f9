// SPDX-License-Identifier: GPL-2.0-only

//! Corrections from the driver's table, the kernel's, the device tree and the `backlight` option.

use super::case::{aux_board, pin_board, pwm_board, run, run_with, BacklightCase};
use super::panel::FittedPanel;
use crate::host::project;
use crate::scenarios::prelude::*;
use std::fs;
use std::path::PathBuf;

/// The kernel's own quirk table, on a machine whose DMI strings are in a module parameter.
const QUIRKS_MODULE: &str = r#"
#include <linux/dmi.h>
#include <linux/module.h>
#include <drm/drm_edid.h>

static char *machine = "";
module_param(machine, charp, 0644);

#define dmi_match(field, value) strstr(machine, value)
#define CONFIG_DMI 1
#include "drm_panel_backlight_quirks.c"
"#;

const KBUILD: &str = "obj-m := dmi_quirks.o\nccflags-y := -I$(srctree)/drivers/gpu/drm\n";

/// Level 0 and the highest level give these duties on a PWM of 1 kHz.
fn duties(lowest: u32, highest: u32) -> String {
    format!(
        "bench on; sweep 4; is pwm_duty_ns {highest}; put brightness 0; is pwm_duty_ns {lowest}"
    )
}

/// The same in DPCD.
fn levels(lowest: u32, highest: u32) -> String {
    format!(
        "bench on; reads max_brightness {highest}; sweep 4; is dpcd_level {highest}
         put brightness 0; is dpcd_level {lowest}"
    )
}

fn with_aux(panel: impl Into<FittedPanel>) -> FittedPanel {
    panel.into().aux_backlight()
}

/// The pins light the panel, and DPCD is left alone.
fn without_aux(name: &str, panel: impl Into<FittedPanel>) -> BacklightCase {
    BacklightCase::new(name, with_aux(panel), "bench on; lit; named none").ignoring_dpcd()
}

pub(super) fn option(ctx: &TestContext<'_>) -> Result<()> {
    let taken = |value: &str, model, lowest, highest| {
        let script = duties(lowest, highest) + "; said 0 'ignoring the backlight option'";
        BacklightCase::new(value, FittedPanel::from(model), script).option(value)
    };
    let refused = |value: &str, cause: &str| {
        let log = format!("; said 1 'ignoring the backlight option: {cause}'");
        BacklightCase::new(value, N173HME, duties(10_000, 1_000_000) + &log).option(value)
    };
    let cases = [
        taken("min_percent=20,max_percent=80", N173HME, 200_000, 800_000),
        taken("min_percent=0", N173HHE, 50_000, 1_000_000),
        taken("CMN174c,min_percent=7", N173HME, 70_000, 1_000_000),
        taken(
            "max_percent=90,BOE0934,min_percent=7",
            N173HME,
            10_000,
            900_000,
        ),
        BacklightCase::new(
            "a maximum under the floor",
            N173HHE,
            "bench on; put brightness 1023; is pwm_duty_ns 50000",
        )
        .option("max_percent=2"),
        BacklightCase::new("force_pwm", with_aux(N173HME), duties(10_000, 1_000_000))
            .option("force_pwm=1")
            .ignoring_dpcd(),
        refused(
            "max_percent=50,min_percent=100",
            r#""min_percent=100" needs a whole number from 0 to 99"#,
        ),
        refused(
            "min_percent=60,max_percent=40",
            "min_percent must be below max_percent",
        ),
        refused("min_percent=9,floor=5", r#""floor=5" names no setting"#),
        refused("BOE09,min_percent=9", r#""BOE09" is neither"#),
    ];
    run(ctx, pwm_board(), &["ignoring the backlight option"], &cases)
}

pub(super) fn dpcd_window(ctx: &TestContext<'_>) -> Result<()> {
    let broken_aux = || FittedPanel::with_id(b"BOE", 0x08df);
    let cases = [
        BacklightCase::new("both ends", with_aux(N173HME), levels(205, 818))
            .option("min_percent=20,max_percent=80"),
        without_aux("the option forces PWM", N173HME).option("CMN174c,force_pwm=1"),
        without_aux("the table forces PWM", broken_aux()),
        BacklightCase::new("the option wins", with_aux(broken_aux()), levels(11, 1023))
            .option("force_pwm=0"),
        without_aux("identified late", N173HME)
            .option("CMN174c,force_pwm=1")
            .late(),
        BacklightCase::new(
            "a floor that comes late holds though DPCD cannot be read again",
            with_aux(N173HME).floor(200),
            "put brightness 0; bench prepare, fail aux_backlight 0 -1, modes
             bench video 1, fail aux_backlight 0 64, enable; is dpcd_level 205
             bench disable, video 0, unprepare",
        )
        .late()
        .option("CMN174c,min_percent=20"),
    ];
    run(ctx, pin_board(), &["no usable EDID"], &cases)
}

pub(super) fn no_aux_backlight(ctx: &TestContext<'_>) -> Result<()> {
    let cases = [without_aux("the device tree wins", N173HME).option("force_pwm=0")];
    run(ctx, pin_board().property("no-aux-backlight"), &[], &cases)
}

/// Builds the kernel's quirk table as a module, and then the driver against it.
fn build_with_kernel_quirks(ctx: &TestContext<'_>) -> Result<(PathBuf, PathBuf)> {
    let source = project().join("out/dmi-quirks");
    fs::create_dir_all(&source)?;
    for (name, text) in [("dmi_quirks.c", QUIRKS_MODULE), ("Kbuild", KBUILD)] {
        // A file that keeps its time is not built again.
        let path = source.join(name);
        if fs::read_to_string(&path).ok().as_deref() != Some(text) {
            fs::write(path, text)?;
        }
    }
    let (builds, kernel) = (ctx.builds, &ctx.builds.choices.kernel);
    let quirks = builds.modules(kernel, "dmi-quirks", &source, &[])?;
    let symbols = format!("KBUILD_EXTRA_SYMBOLS={}/Module.symvers", quirks.display());
    let flags = ["KCFLAGS=-DCONFIG_DRM_PANEL_BACKLIGHT_QUIRKS=1", &symbols];
    let driver = builds.modules(kernel, "with-quirks", project(), &flags)?;
    Ok((quirks.join("dmi_quirks.ko"), driver.join("panel_edp_rs.ko")))
}

pub(super) fn kernel(ctx: &TestContext<'_>) -> Result<()> {
    let on = |machine: &str, panel: FittedPanel, script: String| {
        let before = format!(
            "[ -e /sys/module/dmi_quirks ] || insmod /dmi_quirks.ko
             echo '{machine}' >/sys/module/dmi_quirks/parameters/machine"
        );
        BacklightCase::new(machine, with_aux(panel), script).before(before)
    };
    let framework = || FittedPanel::with_id(b"BOE", 0x0bca).descriptor(0xfe, b"NE135FBM-N41\n");
    // Its panel misbehaves unless the level's two lowest bits are set.
    let masked = |highest| levels(11, highest) + "; put brightness 512; is dpcd_level 515";
    let cases = [
        on("another machine", framework(), levels(11, 1023)),
        on("Framework", framework().floor(0), levels(1, 1023)),
        on("Framework", FittedPanel::unknown(), levels(11, 1023)),
        on("Framework", framework(), levels(103, 1023)).option("min_percent=10"),
        on("Valve Jupiter", N173HHE.into(), levels(52, 1023)),
        on("AYANEO 3", FittedPanel::unknown(), masked(1023)),
        on("AYANEO 3", FittedPanel::unknown(), masked(815)).option("max_percent=80"),
    ];
    let (quirks, driver) = build_with_kernel_quirks(ctx)?;
    let quirks = fs::read(quirks)?;
    let adjust = |it: Guest| {
        it.driver(DriverModule::File(driver))
            .file("dmi_quirks.ko", quirks)
    };
    run_with(ctx, aux_board(), &cases, adjust).map(drop)
}
