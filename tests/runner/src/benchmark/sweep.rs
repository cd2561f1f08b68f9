// SPDX-License-Identifier: GPL-2.0-only

//! Times each class of the population with both drivers, on one board.

use super::latency::{Latencies, Rounds, HPD_DELAY_US};
use super::population::Class;
use crate::board::{hex, BenchBoard, Controller, Hpd};
use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::guest::Guest;
use crate::kernel_boards::{inventory, wiring::GENERIC_COMPATIBLE};

use anyhow::{Context, Result};
use edp_check::{Rule, Spec};

/// For each round, how much later HPD comes. These spread evenly over the time between two polls,
/// both for panel-edp's 1 ms and for our 250 µs.
const HPD_OFFSETS_US: [u32; 5] = [0, 200, 400, 600, 800];

/// How many classes share a boot. The bench's trace is of a fixed size.
const BATCH: usize = 25;

/// A board to measure on.
pub(super) struct Setup {
    pub(super) title: String,
    pub(super) board: BenchBoard,
}

impl Setup {
    /// The bench's own controller, with HPD on a GPIO.
    pub(super) fn without_bridge() -> Self {
        Self {
            title: "No bridge".into(),
            board: BenchBoard::with_edid(&[]).hpd(Hpd::Gpio),
        }
    }

    /// Each real bridge, wired as on the most boards with `edp-panel`.
    pub(super) fn with_bridges() -> Result<Vec<Self>> {
        let mut setups = Vec::new();
        for controller in Controller::bridges() {
            let boards = inventory::all()?.iter().filter(|it| {
                it.wiring.controller == controller && it.compatible() == GENERIC_COMPATIBLE
            });
            let groups = inventory::by_wiring(boards);
            let commonest = groups.iter().max_by_key(|group| group.len());
            let board = commonest.with_context(|| format!("no board has {controller}"))?[0];
            setups.push(Self {
                title: format!("{controller}, as {}", board.name),
                board: board.wiring.clone(),
            });
        }
        Ok(setups)
    }
}

/// Both drivers' waits on one class.
pub(super) struct ClassResult<'a> {
    pub(super) class: &'a Class,
    pub(super) ours: Latencies,
    pub(super) theirs: Latencies,
    /// The limits that our driver broke.
    pub(super) broken: Vec<Rule>,
}

/// A guest in which neither driver's time goes on printing. We still may log no warning.
pub(super) fn quiet_guest(board: BenchBoard, script: &str, driver: &DriverModule) -> Guest {
    // panel-edp has a backtrace for each unknown panel.
    let level = if *driver == DriverModule::C { 1 } else { 5 };
    let guest = Guest::new(board, script).driver(driver.clone());
    // A bridge or a follower may wait for the panel driver for longer than the kernel expects.
    let guest = guest.allow_log("deferred probe pending");
    guest.console_level(level).time_limits(7200, 900)
}

/// HPD comes after the bench's usual delay, or sooner if the panel's T3 max demands it.
fn rounds(index: usize, class: &Class) -> Rounds {
    let t3_max = class.limits.ours.t3_max;
    let latest = t3_max.map_or(u32::MAX, |ms| (u32::from(ms.0) - 1) * 1000);
    Rounds {
        label: index.to_string(),
        hpd_delay_us: HPD_DELAY_US.min(latest),
        hpd_offsets_us: &HPD_OFFSETS_US,
    }
}

/// Classes that can share a boot have the same compatible.
fn measure_batch<'a>(
    ctx: &TestContext<'_>,
    setup: &Setup,
    classes: &[&'a Class],
) -> Result<Vec<ClassResult<'a>>> {
    let mut board = setup.board.clone();
    if let Some(compatible) = &classes[0].compatible {
        board = board.compatible(compatible);
    }
    // The regulator core switches off an unused `regulator-boot-on` supply after 30 s, so that the
    // first panel starts as cold as the rest.
    let mut script = String::from("bench sleep_us 35000000\n");
    for (index, class) in classes.iter().enumerate() {
        script += &format!("bench edid {}\n", hex(&class.edid));
        script += &rounds(index, class).script();
    }
    let boot = |driver| ctx.boot(&quiet_guest(board.clone(), &script, driver));
    let (ours, theirs) = (boot(ctx.driver())?, boot(&DriverModule::C)?);

    let sample = |index: usize, class: &'a Class| -> Result<ClassResult<'a>> {
        let rounds = rounds(index, class);
        let own_part = rounds.part_of(ours.panel())?;
        let report = own_part.judge(&Spec::new(class.limits.ours));
        Ok(ClassResult {
            class,
            ours: rounds.worst(ours.panel()).context("with our driver")?,
            theirs: rounds.worst(theirs.panel()).context("with panel-edp")?,
            broken: report.broken_by_source(),
        })
    };
    let numbered = classes.iter().enumerate();
    numbered
        .map(|(index, class)| sample(index, class).context(class.name.clone()))
        .collect()
}

/// Measures every class. Those with a compatible are left to `make test-boards` behind a bridge.
pub(super) fn measure<'a>(
    ctx: &TestContext<'_>,
    setup: &Setup,
    classes: &'a [Class],
) -> Result<Vec<ClassResult<'a>>> {
    let (by_id, named): (Vec<_>, Vec<_>) = classes.iter().partition(|it| it.compatible.is_none());
    let mut batches: Vec<_> = by_id.chunks(BATCH).collect();
    if setup.board.controller == Controller::Generic {
        batches.extend(named.chunks(1));
    }
    let mut samples = Vec::new();
    for batch in batches {
        samples.extend(measure_batch(ctx, setup, batch)?);
    }
    Ok(samples)
}
