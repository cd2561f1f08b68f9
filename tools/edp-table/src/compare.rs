// SPDX-License-Identifier: GPL-2.0-only

//! Compares the table that is compiled in with upstream's.

use crate::{
    stricter::differences,
    upstream::{Compatible, Row, Upstream},
};
use edp::{
    limits::Limits,
    panel::{Modes, Panel, Source},
    table,
};

/// How the two tables differ, one line for each finding.
#[derive(Debug, Default)]
pub struct Comparison {
    /// Rows that we took from upstream, and that it now has with other values.
    pub differing: Vec<String>,
    /// Rows that only upstream has.
    pub gained: Vec<String>,
    /// Figures in which upstream is more cautious than our datasheet.
    pub stricter_than_datasheet: Vec<String>,
    /// How many rows and compatibles are the same in both.
    pub same: usize,
}

impl Comparison {
    /// Records one pair. `others` names what else differs beside the limits.
    fn pair(&mut self, label: &str, ours: &Panel, theirs: &Limits, others: &[(&str, bool)]) {
        if ours.details.source != Source::Upstream {
            let strictest = ours.limits.strictest(theirs);
            for (_, difference) in differences(ours.limits, "here", &strictest, "upstream") {
                let finding = format!("{label}: {difference}");
                self.stricter_than_datasheet.push(finding);
            }
            return;
        }
        let before = self.differing.len();
        for (_, difference) in differences(ours.limits, "here", theirs, "upstream") {
            self.differing.push(format!("{label}: {difference}"));
        }
        for (what, _) in others.iter().filter(|(_, is_same)| !is_same) {
            self.differing.push(format!("{label}: not the same {what}"));
        }
        self.same += usize::from(self.differing.len() == before);
    }

    fn row(&mut self, row: &Row, upstream: &Upstream) {
        let label = format!("{} {:?}", row.id, row.name);
        let Some(entry) = table::find(row.id, |name| name == row.name) else {
            return self.gained.push(label);
        };
        let ours = &entry.panel;
        let is_ours = |other: &Row| other.id == row.id && other.name == ours.name;
        if ours.name != row.name && upstream.rows.iter().any(is_ours) {
            return self.gained.push(label);
        }
        let others = [
            ("name", ours.name == row.name),
            ("modes", ours.details.modes.listed() == row.mode.as_slice()),
        ];
        self.pair(&label, ours, &row.limits, &others);
    }

    fn compatible(&mut self, theirs: &Compatible) {
        let label = format!("{:?}", theirs.compatible);
        let Some(ours) = table::find_compatible(theirs.compatible.as_bytes()) else {
            return self.gained.push(label);
        };
        let details = ours.details;
        let same_modes = match details.modes {
            Modes::Range(range) => Some(*range) == theirs.range,
            modes => modes.listed() == theirs.modes && theirs.range.is_none(),
        };
        let same_depth = details.bits_per_colour == theirs.bits_per_colour;
        let others = [
            ("modes", same_modes),
            ("bits per colour", same_depth),
            ("size", details.size == theirs.size),
        ];
        self.pair(&label, ours, &theirs.limits, &others);
    }
}

/// Looks up each of upstream's rows and compatibles in our table.
pub fn compare(upstream: &Upstream) -> Comparison {
    let mut comparison = Comparison::default();
    for row in &upstream.rows {
        comparison.row(row, upstream);
    }
    for compatible in &upstream.compatibles {
        comparison.compatible(compatible);
    }
    comparison
}
