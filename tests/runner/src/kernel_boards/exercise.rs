// SPDX-License-Identifier: GPL-2.0-only

//! Loads one driver, blanks, switches modes and suspends, and notes what a user would see.

use crate::board::BenchBoard;
use crate::event::Listing;
use crate::guest::Guest;
use crate::kernel_log::WARNING;
use crate::recording::Recording;
use crate::run::GuestRun;
use anyhow::{Context, Result};
use edp::panel::Panel;
use edp_check::{judge_as, Nanos, Rule, Signal, Spec};
use std::collections::BTreeMap;

/// Each pause outlasts every off time, and every driver's autosuspend delay.
const SCRIPT: &str = r"
pause='sleep_us 3000000'
bench $pause, mark load
load
bench modes, on, $pause, mark load-done
bench off, $pause, mark blank-done
bench mark unblank, on, $pause, mark unblank-done
other=$(($(cat /sys/class/drm/card*-eDP-*/modes | wc -l) > 1))
bench mark switch, on $other, $pause, mark switch-done
suspend_for 5
bench $pause, mark awake-done, off, $pause
";

/// A step that ends with a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LightingStep {
    Load,
    Unblank,
    ModeSwitch,
    Resume,
}

/// Each step, and the mark at which it starts.
pub(super) const STEPS: [(LightingStep, &str); 4] = [
    (LightingStep::Load, "load"),
    (LightingStep::Unblank, "unblank"),
    (LightingStep::ModeSwitch, "switch"),
    (LightingStep::Resume, "awake"),
];

/// What one driver did on one board.
pub(crate) struct Observation {
    /// The time until the picture came and stayed, for each step in which it did.
    pub(super) waits: BTreeMap<LightingStep, Nanos>,
    /// How long the supply was off in the mode switch, if it was.
    pub(super) switch_off_time: Option<Nanos>,
    /// Whether the panel was without light after blanking.
    pub(super) is_dark_when_blank: bool,
    pub(super) listing: Listing,
    /// The kernel's warnings and errors.
    pub(super) warnings: Vec<String>,
    pub(super) broken: Vec<Rule>,
}

/// A guest that may log any warning, since the comparison judges those.
pub(crate) fn guest(board: BenchBoard) -> Guest {
    Guest::new(board, SCRIPT).allow_log("")
}

/// Since when the panel has had power, video and light, if it has them all at `time`.
fn picture_since(panel: &Recording, time: Nanos) -> Option<Nanos> {
    let lit = panel.lit();
    let mut since = lit.iter().find(|it| it.from <= time && time < it.to)?.from;
    for signal in [Signal::Supply, Signal::Video] {
        since = since.max(panel.trace.spans(signal)?.at(time)?.from);
    }
    Some(since)
}

/// A message without the driver's name that `dev_printk` puts before the device's.
fn without_driver_name(message: &str) -> &str {
    match message.split_once(": ").map(|it| it.0.split_once(' ')) {
        Some(Some((driver, device))) if !device.contains(' ') => &message[driver.len() + 1..],
        _ => message,
    }
}

impl Observation {
    /// Reads a run of [`guest`], to which `fitted` was fitted.
    pub(super) fn new(run: &GuestRun, fitted: &Panel) -> Result<Self> {
        let panel = run.panel();
        let mut waits = BTreeMap::new();
        for (step, mark) in STEPS {
            let (start, end) = (panel.mark(mark)?, panel.mark(&format!("{mark}-done"))?);
            if let Some(since) = picture_since(panel, end) {
                waits.insert(step, since.saturating_sub(start));
            }
        }
        let switch = panel.between("switch", "switch-done")?;
        let [fall, rise] = [0, 1].map(|level| switch.edges(Signal::Supply, level).first().copied());
        let (lit, blank) = (panel.lit(), panel.mark("blank-done")?);
        let warnings = run.log.lines.iter().filter(|line| line.level <= WARNING);
        let warnings = warnings.map(|line| without_driver_name(&line.text).into());
        let driven = panel.between("load", "end")?;
        let spec = Spec::of(fitted);
        let report = judge_as(fitted.technology(), &driven.trace, &spec, panel.excuses);
        Ok(Self {
            waits,
            switch_off_time: rise.zip(fall).map(|(rise, fall)| rise - fall),
            is_dark_when_blank: !lit.iter().any(|it| it.from < blank && blank < it.to),
            listing: panel.listing().context("no modes were listed")?.clone(),
            warnings: warnings.collect(),
            broken: report.broken_by_source(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::without_driver_name;

    #[test]
    fn only_a_drivers_name_is_taken_from_a_message() {
        assert_eq!(without_driver_name("panel-edp p-0: a: b"), "p-0: a: b");
        for whole in ["supply-0: disabling", "no such panel: 3", "no colon"] {
            assert_eq!(without_driver_name(whole), whole);
        }
    }
}
