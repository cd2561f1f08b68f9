// SPDX-License-Identifier: GPL-2.0-only

//! A separate `pwm-backlight` node.

use super::case::{run, run_with, BacklightCase};
use super::panel::FittedPanel;
use crate::scenarios::prelude::*;

const ADVICE: &str = "the pwm-backlight node is outside this panel";

/// The node's own signals change in the same way under both drivers.
pub(super) fn as_with_panel_edp(ctx: &TestContext<'_>) -> Result<()> {
    let script = "
        named backlight-0; bench on; lit; is pwm_duty_ns 500000
        put brightness 100; is pwm_duty_ns 1000000; put brightness 0; dark; put brightness 30
        put bl_power 4; dark; put bl_power 0; lit
        power_off; put brightness 70; dark; bench on; is pwm_duty_ns 700000";
    let mut changes = Vec::new();
    for driver in [DriverModule::C, DriverModule::Rust] {
        let case = BacklightCase::new("a day", FittedPanel::with_id(b"BOE", 0x094b), script);
        let board = BenchBoard::with_edid(&[]);
        let run = run_with(ctx, board, &[case], |it| it.driver(driver))?;
        let edges = run.panel().trace.edges().iter();
        let of_node =
            edges.filter(|it| (Signal::LedSupply..=Signal::BacklightEnable).contains(&it.signal));
        changes.push(of_node.map(|it| (it.signal, it.value)).collect::<Vec<_>>());
    }
    assert_eq!(changes[0], changes[1]);
    Ok(())
}

/// The node runs at 5 kHz, and its lowest lit level is 1%.
pub(super) fn advice(ctx: &TestContext<'_>) -> Result<()> {
    let advised = |name: &str, panel: FittedPanel, figures: &str| {
        let script = format!(
            "bench on, modes; power_cycle; is pwm_period_ns 200000
             said 1 '{ADVICE}'; said 1 'limits: use {figures}'"
        );
        // The driver cannot correct the node, so the judge finds what the advice is about.
        BacklightCase::new(name, panel, script).excusing(&[Rule::PwmFrequency])
    };
    let silent = |name: &str, panel: FittedPanel, script: &str| {
        let script = format!("bench on; lit; {script}\nsaid 0 '{ADVICE}'");
        BacklightCase::new(name, panel, script)
    };
    let period = "a period of 500000 ns (2000 Hz)";
    let both = format!("{period} and a lowest lit level of 5%");
    let with_table = FittedPanel::unknown().brightness_table([16, 72, 255]);
    let cases = [
        advised("both", NE173QUM.into(), &both),
        advised("the frequency", HG160WQ.into(), period),
        advised("the EDID's floor", with_table, "a lowest lit level of 6.3%"),
        advised("identified late", N173HHE.into(), &both)
            .late()
            .option("min_percent=3"),
        silent("no limits", NV105WAM.into(), ""),
        silent(
            "enable by AUX",
            FittedPanel::unknown().aux_backlight(),
            "named backlight-0; silently put brightness 80; is pwm_duty_ns 160000
             silently bench off; is dpcd_enable 1; dark; power_cycle; lit; is dpcd_level 0",
        ),
    ];
    let board = BenchBoard::with_edid(&[]).pwm_period_ns(200_000);
    run(ctx, board, &["no usable EDID"], &cases)
}
