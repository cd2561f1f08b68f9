// SPDX-License-Identifier: GPL-2.0-only

//! The waveforms: each line, and the duty while lit.

use super::axis::TimeAxis;
use super::canvas::{Canvas, LEFT, MARGIN, RIGHT};
use crate::check::{print, result::CheckResult};
use edp_check::{Levels, Nanos, Probe, Signal, Trace};
use std::iter;

/// The room between two waveforms.
const GAP: f64 = 12.0;

pub struct Wave<'a> {
    trace: &'a Trace,
    /// The line that it shows, or `None` for the duty.
    line: Option<&'a Probe>,
}

pub fn of(result: &CheckResult) -> Vec<Wave<'_>> {
    let trace = &result.trace;
    let lines = result.probes.iter().filter(|probe| probe.signal.is_line());
    let mut lines = Vec::from_iter(lines.map(Some));
    if trace.initial().duty().is_some() || trace.changes().any(|it| it.1.duty().is_some()) {
        lines.push(None);
    }
    lines.into_iter().map(|line| Wave { trace, line }).collect()
}

fn title(line: Signal) -> &'static str {
    match line {
        Signal::Supply => "Panel supply",
        Signal::PanelEnable => "Panel enable",
        Signal::Hpd => "HPD",
        Signal::Video => "Video",
        Signal::LedSupply => "LED supply",
        Signal::Pwm => "PWM running",
        Signal::BacklightEnable => "Backlight enable",
        Signal::DpcdEnable => "DPCD enable",
        Signal::Overdrive => "Overdrive",
        Signal::SelfTest => "Self test",
        other => other.name(),
    }
}

impl Wave<'_> {
    pub fn height(&self) -> f64 {
        GAP + if self.line.is_some() { 18.0 } else { 44.0 }
    }

    /// The level, from 0 to 1.
    fn level(&self, levels: &Levels) -> f64 {
        match self.line {
            Some(line) => f64::from(levels.is_high(line.signal)),
            None if levels.is_lit() => levels.duty().unwrap_or(1_000_000) as f64 / 1e6,
            None => 0.0,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, axis: &TimeAxis, top: f64) {
        let low = top + self.height() - GAP;
        let middle = (top + low) / 2.0;
        match self.line {
            Some(line) if print::channel(line) == line.signal.name() => {
                canvas.text(MARGIN, middle + 4.0, "name", title(line.signal));
            }
            Some(line) => {
                canvas.text(MARGIN, middle - 1.0, "name", title(line.signal));
                canvas.text(MARGIN, middle + 11.0, "faint", print::channel(line));
            }
            None => {
                canvas.text(MARGIN, middle + 4.0, "name", "Duty while lit");
                canvas.text(RIGHT + 10.0, top + 4.0, "faint", "100%");
                canvas.text(RIGHT + 10.0, low + 3.0, "faint", "0");
            }
        }
        let outline = self.outline(axis, |level| low - level * (low - top));
        canvas.path("area", format_args!("{outline}V{low}H{LEFT}Z"));
        canvas.path("wave", outline);
    }

    /// Changes within one pixel become one stroke over their range, which bounds the file's size.
    fn outline(&self, axis: &TimeAxis, y: impl Fn(f64) -> f64) -> String {
        let mut level = self.level(&self.trace.levels_at(axis.start()));
        let mut path = format!("M{LEFT} {:.1}", y(level));
        let is_shown = |(at, _): &(Nanos, Levels)| axis.start() < *at && *at <= axis.end();
        let changes = self.trace.changes().filter(is_shown);
        let mut steps = changes
            .map(|(at, levels)| (axis.x(at), self.level(&levels)))
            .peekable();
        while let Some((x, first)) = steps.next() {
            if first == level {
                continue;
            }
            let (mut lowest, mut highest) = (first, first);
            level = first;
            for (_, next) in iter::from_fn(|| steps.next_if(|next| next.0 < x + 1.0)) {
                (lowest, highest, level) = (lowest.min(next), highest.max(next), next);
            }
            path += &format!("H{x:.1}");
            if lowest < highest {
                path += &format!("V{:.1}V{:.1}", y(lowest), y(highest));
            }
            path += &format!("V{:.1}", y(level));
        }
        path + &format!("H{RIGHT}")
    }
}
