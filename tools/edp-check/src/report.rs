// SPDX-License-Identifier: GPL-2.0-only

//! What the judge found.

use crate::{Nanos, Party, Rule, RuleInfo, Unit};
use std::fmt;

/// The values that keep a rule, in the counts of its [`Unit`]. Both ends are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// This or more.
    AtLeast(i64),
    /// This or less.
    AtMost(i64),
    /// From the first to the second.
    Between(i64, i64),
}

impl Bound {
    /// How far inside `value` lies. It is negative outside.
    pub fn margin(self, value: i64) -> i64 {
        match self {
            Self::AtLeast(min) => value.saturating_sub(min),
            Self::AtMost(max) => max.saturating_sub(value),
            Self::Between(min, max) => value.saturating_sub(min).min(max.saturating_sub(value)),
        }
    }

    /// The bound as text with its unit.
    pub fn show(self, unit: Unit) -> String {
        let symbol = unit.symbol();
        match self {
            Self::AtLeast(min) => format!(">= {} {symbol}", unit.scale(min)),
            Self::AtMost(max) => format!("<= {} {symbol}", unit.scale(max)),
            Self::Between(min, max) => format!("{}..{} {symbol}", unit.scale(min), unit.scale(max)),
        }
    }
}

/// One occasion on which a rule applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurement {
    /// The time of the edge that should come first.
    pub from: Nanos,
    /// The time of the edge that should come second.
    pub to: Nanos,
    /// The value, in the counts of the rule's [`Unit`]. Edges out of order give a negative time.
    pub value: i64,
    /// The limit on this occasion.
    pub bound: Bound,
}

impl Measurement {
    /// How far inside its limit the value lies. It is negative for a violation.
    pub fn margin(&self) -> i64 {
        self.bound.margin(self.value)
    }
}

/// The verdict on one rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It applied at least once, and held each time.
    Kept,
    /// It was broken at least once.
    Broken,
    /// The trace lacks the signals or the edges that would test it.
    NotExercised,
}

/// Everything measured for one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding<R = Rule> {
    /// The rule.
    pub rule: R,
    /// Its limit on the worst occasion.
    pub bound: Bound,
    /// Each occasion, in order of time.
    pub measurements: Vec<Measurement>,
}

impl<R: Copy + Into<RuleInfo>> Finding<R> {
    /// The first occasion with the least margin.
    pub fn worst(&self) -> Option<&Measurement> {
        self.measurements.iter().min_by_key(|it| it.margin())
    }

    /// The occasions on which the rule was broken.
    pub fn violations(&self) -> impl Iterator<Item = &Measurement> {
        self.measurements.iter().filter(|it| it.margin() < 0)
    }

    /// The verdict.
    pub fn outcome(&self) -> Outcome {
        match self.worst() {
            None => Outcome::NotExercised,
            Some(worst) if worst.margin() < 0 => Outcome::Broken,
            Some(_) => Outcome::Kept,
        }
    }

    /// The verdict in words, with the number and the time of any violations.
    pub fn verdict(&self) -> String {
        let Some(first) = self.violations().next() else {
            let is_kept = self.outcome() == Outcome::Kept;
            return if is_kept { "ok" } else { "not exercised" }.into();
        };
        let by = match self.rule.into().party {
            Party::Source => "",
            Party::Panel => " by the panel",
        };
        let at = Unit::Time.show(first.from.min(first.to));
        match self.violations().count() {
            1 => format!("VIOLATED{by} at {at}"),
            count => format!("VIOLATED{by} {count} times, first at {at}"),
        }
    }

    /// Its row in a table, under [`Report::HEADINGS`].
    pub fn cells(&self) -> [String; 6] {
        let (rule, worst) = (self.rule.into(), self.worst());
        let show = |value: Option<i64>| value.map_or("-".into(), |it| rule.unit.show(it));
        [
            rule.symbol.into(),
            rule.description.into(),
            self.bound.show(rule.unit),
            show(worst.map(|it| it.value)),
            show(worst.map(Measurement::margin)),
            self.verdict(),
        ]
    }
}

/// One finding for each rule that the panel and the options call for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// The findings, in the order of [`Rule::ALL`].
    pub findings: Vec<Finding>,
}

impl Report {
    /// The headings of a table of findings. The symbol and the description need none.
    pub const HEADINGS: [&str; 6] = ["", "", "limit", "worst", "margin", "verdict"];

    /// The finding for `rule`, or `None` if the panel has no such limit.
    pub fn finding(&self, rule: Rule) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.rule == rule)
    }

    /// The rules with this outcome.
    pub fn rules(&self, outcome: Outcome) -> Vec<Rule> {
        let matching = self.findings.iter().filter(|it| it.outcome() == outcome);
        matching.map(|finding| finding.rule).collect()
    }

    /// The rules that the source broke. A late panel is not among them.
    pub fn broken_by_source(&self) -> Vec<Rule> {
        let mut rules = self.rules(Outcome::Broken);
        rules.retain(|rule| rule.party() == Party::Source);
        rules
    }
}

fn write_row(f: &mut fmt::Formatter<'_>, cells: [impl fmt::Display; 6]) -> fmt::Result {
    let [symbol, what, limit, worst, margin, verdict] = cells;
    write!(f, "{symbol:<8}{what:<26}{limit:>15}")?;
    write!(f, " {worst:>12} {margin:>12}  {verdict}")
}

/// One row of the report's table, with no line end.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_row(f, self.cells())
    }
}

/// A table with a heading and one line for each finding.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_row(f, Self::HEADINGS)?;
        writeln!(f)?;
        self.findings.iter().try_for_each(|it| writeln!(f, "{it}"))
    }
}
