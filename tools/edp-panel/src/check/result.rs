// SPDX-License-Identifier: GPL-2.0-only

//! A trace and the judge's findings on it.

use super::panel_limits::PanelLimits;
use edp::panel::Technology;
use edp_check::{Finding, MappedTrace, Nanos, Options, Outcome, Probe, RuleInfo, Trace};

pub struct CheckResult {
    pub limits: PanelLimits,
    pub probes: Vec<Probe>,
    pub trace: Trace,
    pub findings: Vec<Finding<RuleInfo>>,
    /// Each fall and rise of an OLED's EL_ON3 with no power cycle between them.
    pub relights: Vec<(Nanos, Nanos)>,
    /// The voltage of an analogue supply while it is on.
    pub supply_volts: Option<f64>,
    /// How many of its edges had too few samples for T1 or T11.
    pub undersampled_edges: usize,
}

impl CheckResult {
    pub fn new(limits: PanelLimits, recording: MappedTrace, options: Options) -> Self {
        let (technology, trace) = (limits.technology, recording.trace);
        // No source gives an OLED's T1 and T11.
        let supply = recording.supply.filter(|_| technology == Technology::Lcd);
        let ramps = supply.and_then(|it| it.ramps(&limits.spec.limits));
        let supply_volts = ramps.as_ref().map(|it| it.volts);
        let undersampled_edges = ramps.as_ref().map_or(0, |it| it.undersampled);
        let mut findings = ramps.map_or(Vec::new(), |it| vec![it.rise, it.fall]);
        for finding in edp_check::judge_as(technology, &trace, &limits.spec, options).findings {
            findings.push(Finding {
                rule: finding.rule.info(technology),
                bound: finding.bound,
                measurements: finding.measurements,
            });
        }
        Self {
            limits,
            probes: recording.probes,
            relights: edp_check::relights(technology, &trace),
            trace,
            findings,
            supply_volts,
            undersampled_edges,
        }
    }

    pub fn count(&self, outcome: Outcome) -> usize {
        let findings = self.findings.iter();
        findings.filter(|it| it.outcome() == outcome).count()
    }

    pub fn summary(&self) -> String {
        let [kept, broken, not_exercised] =
            [Outcome::Kept, Outcome::Broken, Outcome::NotExercised].map(|it| self.count(it));
        format!("Limits: {kept} kept, {broken} violated, {not_exercised} not exercised")
    }
}
