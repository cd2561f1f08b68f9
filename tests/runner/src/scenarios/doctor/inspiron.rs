// SPDX-License-Identifier: GPL-2.0-only

//! A board wired as the Dell Inspiron 7441 is, from no brightness control to a working one.

use super::tool::{run_doctor, DOCTOR};
use crate::qemu::compile_tree;
use crate::scenarios::prelude::*;
use std::fs;

const DISABLE_PWM: &str = r#"&pwm0 { status = "disabled"; };"#;

/// The panel dims only by its PWM pin. There is no LED supply, and the one enable pin belongs to
/// the panel's node. The tree has one PWM controller.
fn board(backlight: BacklightOwner) -> BenchBoard {
    BenchBoard::with_id(&NV105WAM, b"AUO", 0x0ba4)
        .dpcd(0x700, &[0x05, 0x9b, 0x91, 0x00])
        .backlight(backlight)
        .unwire(&[Signal::LedSupply])
        .enable_gpios_on_backlight_enable()
        .separate_pwm()
        .extra_dts("&sink0 { /delete-property/ #pwm-cells; };")
}

pub(super) fn diagnose_and_fix(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let board = board(BacklightOwner::Panel)
        .extra_dts("&panel0 { /delete-property/ pwms; };")
        .extra_dts(DISABLE_PWM);
    let guest = |script: &str| {
        Guest::new(board.clone(), format!("{DOCTOR}\n{script}")).driver(driver.clone())
    };

    // The owner pastes the command from doctor's text. The host has the dtc that follows the pipe.
    let paste = r#"edp-panel doctor >/tmp/report; show report cat /tmp/report
        show overlay eval "$(sed -n 's/^ *\(edp-panel dts .*\) | dtc .*/\1/p' /tmp/report)""#;
    let (run, report) = run_doctor(ctx, guest(paste))?;
    let symptom = match driver {
        DriverModule::C => "no-brightness-levels",
        _ => "no-backlight",
    };
    assert_eq!(report.problems(), [symptom, "pwm-not-wired"]);
    assert_eq!(report.screen("AUO0ba4")["dpcd"]["bytes"], "05 9b 91 00");
    assert!(run.shown("report")?.contains("dims only by its PWM pin"));
    assert!(run.panel().edges(Signal::Pwm, 1).is_empty());

    let source = ctx.folder().join("backlight.dtso");
    fs::write(&source, run.shown("overlay")?)?;
    let dim = r#"cd /sys/class/backlight/backlight
        for level in 1 128 256; do echo $level >brightness; show duty level pwm_duty_ns; done
        show pwm level pwm; show enable level backlight_enable"#;
    let (run, report) = run_doctor(ctx, guest(dim).overlay(compile_tree(&source)?))?;
    assert_eq!(report.problems(), [""; 0]);
    assert_eq!([run.shown("pwm")?, run.shown("enable")?], ["1", "1"]);
    let duties = run.all_shown("duty").into_iter().map(str::parse);
    let duties: Vec<u32> = duties.collect::<Result<_, _>>()?;
    // The period is 1 ms, and a panel with no stated floor gets 5%.
    assert!(
        matches!(duties[..], [50_000..=52_000, 100_000..=500_000, 1_000_000]),
        "{duties:?}"
    );
    Ok(())
}

/// With a PWM in the tree, the screen stays black while that is disabled or has no driver.
pub(super) fn deferred(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    let no_module = "unbind /sys/bus/platform/devices/pwm-0";
    for (tree, first, reason) in [
        (DISABLE_PWM, "", "is disabled"),
        ("", no_module, "has no driver bound"),
    ] {
        let script = format!(
            "{first}\nload; show deferred cat /sys/kernel/debug/devices_deferred
             show doctor edp-panel doctor --json 2>/dev/null || show status echo $?"
        );
        let guest = Guest::new(board(BacklightOwner::Node).extra_dts(tree), script);
        let (run, report) = run_doctor(ctx, guest.driver(driver.clone()))?;
        assert_eq!(run.shown("status")?, "5");
        assert_eq!(report.problems(), ["probe-deferred"]);

        let evidence = report.finding("probe-deferred")?["evidence"].to_string();
        let supplier = format!("pwms: /pwm-0 (test,edp-bench-pwm) {reason}");
        assert!(evidence.contains(&supplier), "{evidence}");
        assert!(run.shown("deferred")?.contains("aux-edp-0"));
        for line in run.shown("deferred")?.lines() {
            assert!(evidence.contains(line.replace('\t', " ").trim()), "{line}");
        }
    }
    Ok(())
}
