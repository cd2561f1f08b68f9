// SPDX-License-Identifier: GPL-2.0-only

//! Turns facts into findings.

mod brightness;
mod compatible;
mod driver;
mod overlay;
mod probe;

pub use driver::LIMIT_BROKEN;

use super::{facts::Facts, finding::DoctorFinding};

/// Every finding: the machine's and then each screen's, with a screen's problems before its notes.
pub fn run(facts: &Facts) -> Vec<DoctorFinding> {
    let mut all = probe::check(facts);
    for screen in &facts.screens {
        let mut findings = compatible::check(screen);
        findings.extend(brightness::check(facts, screen));
        findings.extend(driver::check(facts, screen));
        findings.sort_by_key(|finding| finding.severity);
        for finding in &mut findings {
            finding.connector = Some(screen.connector.name.clone());
        }
        all.extend(findings);
    }
    all
}
