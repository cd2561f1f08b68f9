// SPDX-License-Identifier: GPL-2.0-only

//! The report, as a table and as JSON.

use super::result::CheckResult;
use crate::terminal::{safe, Output, OutputRow, Tone};
use edp_check::{Bound, Finding, Measurement, Outcome, Party, Probe, RuleInfo};
use edp_check::{Report, Signal, Unit};
use serde_json::{json, Value};

/// A channel's name, short enough for a label.
pub fn channel(probe: &Probe) -> String {
    const LONGEST: usize = 24;
    let mut name: String = probe.channel.chars().take(LONGEST).collect();
    if name.len() < probe.channel.len() {
        name += "...";
    }
    let inverted = if probe.is_inverted { ", inverted" } else { "" };
    safe(name) + inverted
}

pub fn table(result: &CheckResult, out: &mut Output) {
    let probe = |probe: &Probe| match (probe.signal.name(), channel(probe)) {
        (signal, channel) if signal == channel => channel,
        (signal, channel) => format!("{signal} ({channel})"),
    };
    let probes: Vec<_> = result.probes.iter().map(probe).collect();
    let limits = &result.limits;
    out.heading(format_args!("{}, by {}", limits.panel, limits.source));
    out.line(format_args!("Signals: {}", probes.join(", ")));
    if !result.trace.has(Signal::Supply) {
        let text = "No channel is the supply, so the panel counts as always powered";
        out.part(Tone::Warning, text).line("");
    }
    out.line("");
    let heading = row(Tone::Heading, Report::HEADINGS.map(String::from));
    let rows = result.findings.iter().map(|it| match it.outcome() {
        Outcome::Kept => row(Tone::Good, it.cells()),
        Outcome::Broken => row(Tone::Bad, it.cells()),
        Outcome::NotExercised => row(Tone::Plain, it.cells()),
    });
    out.table([heading].into_iter().chain(rows));
    if let count @ 1.. = result.undersampled_edges {
        let text = format!(
            "T1 and T11 leave out {count} of the supply's edges, which have under two samples on \
             their slope. Sample at 20 kHz or more."
        );
        out.line("");
        out.paragraph(Tone::Warning, text);
    }
    if let Some(&(fall, rise)) = result.relights.first() {
        let [fall, rise] = [fall, rise].map(|at| Unit::Time.show(at));
        let text = format!(
            "EL_ON3 fell at {fall} and rose at {rise} with no power cycle between, which counts \
             as an off time of 0. An OLED stays dark after that."
        );
        out.line("");
        out.paragraph(Tone::Bad, text);
    }
    let tone = if result.count(Outcome::Broken) > 0 {
        Tone::Bad
    } else {
        Tone::Plain
    };
    out.line("");
    out.part(tone, result.summary()).line("");
}

/// A row with its two columns of numbers aligned to the right.
fn row(tone: Tone, mut cells: [String; 6]) -> OutputRow {
    for cell in &mut cells[3..5] {
        *cell = format!("{cell:>12}");
    }
    (tone, cells.into())
}

pub fn json(result: &CheckResult) -> Value {
    let signals = result.probes.iter().map(
        |it| json!({"signal": it.signal.name(), "channel": it.channel, "inverted": it.is_inverted}),
    );
    let relit_at = result.relights.iter().map(|it| Unit::Time.scale(it.1));
    json!({
        "panel": result.limits.panel,
        "source": result.limits.source,
        "ok": result.count(Outcome::Broken) == 0 && result.count(Outcome::Kept) > 0,
        "start_ms": Unit::Time.scale(result.trace.start()),
        "end_ms": Unit::Time.scale(result.trace.end()),
        "signals": Value::from_iter(signals),
        "supply_volts": result.supply_volts.map(|it| (it * 1e3).round() / 1e3),
        "undersampled_edges": result.undersampled_edges,
        "el_on3_relit_at_ms": Value::from_iter(relit_at),
        "limits": Value::from_iter(result.findings.iter().map(limit)),
    })
}

fn limit(finding: &Finding<RuleInfo>) -> Value {
    let (rule, unit, worst) = (finding.rule, finding.rule.unit, finding.worst());
    let (min, max) = match finding.bound {
        Bound::AtLeast(min) => (Some(min), None),
        Bound::AtMost(max) => (None, Some(max)),
        Bound::Between(min, max) => (Some(min), Some(max)),
    };
    let scaled = |value: Option<i64>| value.map(|value| unit.scale(value));
    json!({
        "name": rule.name,
        "description": rule.description,
        "binds": match rule.party {
            Party::Source => "source",
            Party::Panel => "panel",
        },
        "unit": unit.symbol(),
        "min": scaled(min),
        "max": scaled(max),
        "worst": scaled(worst.map(|it| it.value)),
        "margin": scaled(worst.map(Measurement::margin)),
        "worst_at_ms": worst.map(|it| Unit::Time.scale(it.from.min(it.to))),
        "measured": finding.measurements.len(),
        "violations": finding.violations().count(),
        "verdict": match finding.outcome() {
            Outcome::Kept => "ok",
            Outcome::Broken => "violated",
            Outcome::NotExercised => "not_exercised",
        },
    })
}
