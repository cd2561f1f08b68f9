// SPDX-License-Identifier: GPL-2.0-only

//! What real controllers and boards need of a panel driver, with panel-edp as the measure.

mod aux;
mod hpd;
mod wiring;

use crate::differences::ALLOWANCE;
use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("hpd/no-wait-times-out", hpd::no_wait_times_out),
        Scenario::new("hpd/rises-while-waking", hpd::rises_while_waking),
        Scenario::new("hpd/slow-bridge", hpd::slow_bridge),
        Scenario::new("hpd/left-to-controller", hpd::left_to_controller),
        Scenario::new("hpd/rail-never-fell", hpd::rail_never_fell),
        Scenario::new("aux/none-in-probe", aux::none_in_probe),
        Scenario::new("aux/stalls-in-probe", aux::stalls_in_probe),
        Scenario::new("aux/none-in-prepare", aux::none_in_prepare),
        Scenario::new("aux/none-on-the-way-down", aux::none_on_the_way_down),
        Scenario::new("enable-before-prepare", wiring::enable_before_prepare),
        Scenario::new("failed-resume", wiring::failed_resume),
        Scenario::new("parent-supply-fails", wiring::parent_supply_fails),
        Scenario::new("enable-pin-is-the-switch", wiring::enable_pin_is_switch),
        Scenario::new("enable-pin-is-no-switch", wiring::enable_pin_is_no_switch),
        Scenario::new("output-on-sn65dsi86", wiring::output_on_sn65dsi86),
        Scenario::new("fbdev-blank", wiring::fbdev_blank),
        Scenario::new("left-on-and-dark", wiring::left_on_and_dark),
    ]
}

/// A board with a panel that both drivers know: T3 max 200 ms, T8 50 ms and T12 500 ms.
fn known_to_both() -> BenchBoard {
    BenchBoard::with_id(&N173HME, b"BOE", 0x094b)
}

/// The time from the mark `start` to the first light after it.
fn time_to_light(run: &GuestRun) -> Result<Nanos> {
    let start = run.panel().mark("start")?;
    let mut lights = run.panel().lit().into_iter();
    let light = lights.find(|it| it.from > start).context("no light")?;
    Ok(light.from - start)
}

/// Runs `script` with each driver. An error unless ours lights within 2 ms of panel-edp.
fn expect_as_soon_as_panel_edp(
    ctx: &TestContext<'_>,
    board: BenchBoard,
    script: &str,
) -> Result<GuestRun> {
    let guest = Guest::new(board, script);
    let theirs = time_to_light(&ctx.boot(&guest.clone().driver(DriverModule::C))?)?;
    let run = ctx.boot(&guest)?;
    let ours = time_to_light(&run)?;
    ensure!(
        ours <= theirs + ALLOWANCE,
        "lit after {ours} ns, and by panel-edp after {theirs}"
    );
    Ok(run)
}
