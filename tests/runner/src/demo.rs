// SPDX-License-Identifier: GPL-2.0-only

//! The demo: modetest lights each panel, and the judge's findings are printed.

use crate::board::{BacklightOwner, BenchBoard, Controller};
use crate::builds::Builds;
use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::event::EventKind;
use crate::guest::Guest;
use crate::host::project;
use crate::model::{Model, FIVE};
use crate::recording::Recording;
use crate::suite::in_parallel;
use anyhow::{ensure, Context, Result};
use edp_check::{Signal, Spec, Unit};
use std::fmt::Write;

const SCRIPT: &str = include_str!("../../guest/demo.sh");

/// The demo's arguments.
#[derive(clap::Args)]
#[group(id = "demo")]
pub struct Args {
    /// One panel, in place of all five
    #[arg(value_parser = model_named)]
    panel: Option<Model>,
    /// Put the panels behind the kernel's driver for this bridge chip
    #[arg(long, value_parser = bridge_named)]
    bridge: Option<Controller>,
}

fn model_named(name: &str) -> Result<Model, String> {
    let is_named = |model: &Model| model.name.eq_ignore_ascii_case(name.trim());
    let names = FIVE.map(|model| model.name).join(", ");
    let found = FIVE.into_iter().find(is_named);
    found.ok_or(format!("the panels are {names}"))
}

fn bridge_named(name: &str) -> Result<Controller, String> {
    let names: Vec<_> = Controller::bridges().map(Controller::name).collect();
    let found = Controller::bridges().find(|it| it.name().eq_ignore_ascii_case(name.trim()));
    found.ok_or(format!("the bridges are {}", names.join(", ")))
}

/// The refresh rate at which `controller` can carry a panel of which it can carry no mode.
fn lower_rate(model: &Model, controller: Controller) -> Option<u32> {
    let max_khz = controller.max_clock_khz()?;
    let &(hertz, clock_khz) = model.rates.iter().min_by_key(|&&(_, clock)| clock)?;
    let fits = |rate: &u32| clock_khz / hertz * rate <= max_khz;
    let rate = [60, 30].into_iter().find(fits)?;
    (clock_khz > max_khz).then_some(rate)
}

/// The demo's board for `model` behind `controller`.
pub(crate) fn board(model: &Model, controller: Controller) -> BenchBoard {
    let board = BenchBoard::new(model).controller(controller);
    match controller {
        // Its driver cannot wait for HPD, so most of its boards wire HPD to one of its GPIOs.
        Controller::Sn65dsi86 => board.on_bridge(&[Signal::Hpd]),
        _ => board,
    }
}

/// The guest that the demo boots on that board.
pub(crate) fn guest(model: &Model, controller: Controller, driver: &DriverModule) -> Guest {
    let (board, (width, height)) = (board(model, controller), model.pixels);
    let guest = match driver {
        // It needs a pwm-backlight node, and finds no modes in an EDID with a bad checksum.
        DriverModule::C => {
            Guest::new(board, SCRIPT).allow_log("Couldn't read EDID|No display modes")
        }
        _ => Guest::new(board.backlight(BacklightOwner::Panel), SCRIPT),
    };
    match lower_rate(model, controller) {
        Some(rate) => guest.kernel_arg(format!("video=eDP-1:{width}x{height}MR@{rate}")),
        None => guest,
    }
}

/// Each level of the script's sweep, and the duty that it gave in per cent.
pub(crate) fn sweep(panel: &Recording) -> Vec<(&str, f64)> {
    let mut steps = Vec::new();
    for event in &panel.events {
        let EventKind::Mark(name) = &event.kind else {
            continue;
        };
        if let Some(level) = name.strip_prefix("level-") {
            let levels = panel.trace.levels_at(event.at);
            let duty = levels.duty().filter(|_| levels.is_lit()).unwrap_or(0);
            steps.push((level, Unit::Duty.scale(duty)));
        }
    }
    steps
}

/// Returns the text to print, and whether every limit was kept.
fn show(builds: &Builds, model: &Model, controller: Controller) -> Result<(String, bool)> {
    let name = model.name;
    let guest = guest(model, controller, &builds.choices.driver);
    let run = TestContext::new(builds, &format!("demo/{name}"))?.boot(&guest)?;
    let vcd = format!("out/demo/{name}.vcd");
    run.panel().save_vcd(&project().join(&vcd))?;
    ensure!(!run.panel().lit().is_empty(), "the panel was never lit");
    run.panel().expect_off()?;

    let report = run.panel().judge(&Spec::of(model.panel()));
    let mut text = format!("== {name}\nDetected: {}\n", run.shown("detected")?);
    if controller.is_real_driver() {
        text += &format!("Bridge:   {controller}, under the kernel's own driver\n");
    }
    if let Some(rate) = lower_rate(model, controller) {
        let note = "Each of the panel's modes is too fast for this bridge, so video= adds one";
        writeln!(text, "Note:     {note} at {rate} Hz")?;
    }
    for mode in &run.panel().listing()?.modes {
        writeln!(text, "Mode:     {mode}")?;
    }
    let (mut levels, mut duties) = (String::new(), String::new());
    for (level, duty) in sweep(run.panel()) {
        write!(levels, "{level:>7}")?;
        write!(duties, "{duty:>6.1}%")?;
    }
    writeln!(text, "Level:  {levels}\nDuty:   {duties}")?;
    writeln!(text, "Trace:    {vcd}\n{report}")?;
    Ok((text, report.broken_by_source().is_empty()))
}

/// Runs the demo. A broken limit is an error, except from the C driver, which is there to show one.
pub fn run(builds: &Builds, args: &Args) -> Result<()> {
    let models = args.panel.map_or(FIVE.to_vec(), |model| vec![model]);
    let controller = args.bridge.unwrap_or(Controller::Generic);
    let shown = in_parallel(builds, &models, |model| show(builds, model, controller));
    let mut broken = Vec::new();
    for (Model { name, .. }, shown) in models.iter().zip(shown) {
        let (text, is_kept) = shown.with_context(|| format!("{name} (see out/demo/{name})"))?;
        print!("{text}");
        broken.extend((!is_kept).then_some(*name));
    }
    if broken.is_empty() {
        println!("Every limit was kept.");
        return Ok(());
    }
    let verdict = format!("Limits were broken on {}.", broken.join(", "));
    ensure!(builds.choices.driver == DriverModule::C, verdict);
    println!("{verdict}");
    Ok(())
}
