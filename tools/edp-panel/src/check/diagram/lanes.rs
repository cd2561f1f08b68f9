// SPDX-License-Identifier: GPL-2.0-only

//! The measured intervals, in one lane for each limit.

use super::axis::TimeAxis;
use super::canvas::{short, Canvas, CHARACTER_WIDTH, LEFT, MARGIN, RIGHT};
use edp_check::{Bound, Finding, Nanos, RuleInfo, Unit};

pub const HEIGHT: f64 = 24.0;

/// A stretch of time, and the values measured over it.
struct Mark {
    from: Nanos,
    to: Nanos,
    least: i64,
    most: i64,
    is_broken: bool,
}

pub struct Lane<'a> {
    finding: &'a Finding<RuleInfo>,
    marks: Vec<Mark>,
}

pub fn of<'a>(findings: &'a [Finding<RuleInfo>], axis: &TimeAxis) -> Vec<Lane<'a>> {
    let lanes = findings.iter().map(|finding| Lane {
        finding,
        marks: marks(finding, axis),
    });
    lanes.filter(|lane| !lane.marks.is_empty()).collect()
}

fn marks(finding: &Finding<RuleInfo>, axis: &TimeAxis) -> Vec<Mark> {
    // A rule that forbids a state has an interval to show only where it is broken.
    let is_forbidden = finding.bound == Bound::AtMost(0);
    let mut marks: Vec<Mark> = Vec::new();
    for measured in &finding.measurements {
        let from = measured.from.min(measured.to);
        let to = measured.from.max(measured.to);
        let (value, is_broken) = (measured.value, measured.margin() < 0);
        if to < axis.start() || from > axis.end() || (is_forbidden && !is_broken) {
            continue;
        }
        // A run of brightness changes is one mark, and so are intervals that are too close to tell apart.
        let joins = |last: &&mut Mark| {
            let is_run = finding.rule.unit != Unit::Time && last.to == from;
            (is_run && last.is_broken == is_broken) || axis.x(from) - axis.x(last.from) < 2.0
        };
        match marks.last_mut().filter(joins) {
            Some(last) => {
                (last.from, last.to) = (from.min(last.from), to.max(last.to));
                last.is_broken |= is_broken;
                (last.least, last.most) = (value.min(last.least), value.max(last.most));
            }
            None => marks.push(Mark {
                from,
                to,
                least: value,
                most: value,
                is_broken,
            }),
        }
    }
    // The other marks are dropped, so that every violation has room for its label.
    if marks.iter().any(|mark| mark.is_broken) {
        marks.retain(|mark| mark.is_broken);
    }
    marks
}

impl Mark {
    fn label(&self, unit: Unit) -> String {
        // A violation must not be rounded to its limit.
        let [least, most] = [self.least, self.most].map(|value| match self.is_broken {
            true => unit.scale(value).to_string(),
            false => short(unit, value),
        });
        let range = if least == most {
            least
        } else {
            format!("{least} to {most}")
        };
        let verdict = if self.is_broken { ", violated" } else { "" };
        format!("{range} {}{verdict}", unit.symbol())
    }
}

impl Lane<'_> {
    pub fn draw_labels(&self, canvas: &mut Canvas, top: f64) {
        let (rule, baseline) = (self.finding.rule, top + HEIGHT / 2.0 + 4.0);
        let (unit, symbol) = (rule.unit, rule.unit.symbol());
        let limit = match self.finding.bound {
            Bound::AtLeast(min) => format!("\u{2265} {} {symbol}", short(unit, min)),
            Bound::AtMost(max) => format!("\u{2264} {} {symbol}", short(unit, max)),
            Bound::Between(min, max) => {
                format!("{} to {} {symbol}", short(unit, min), short(unit, max))
            }
        };
        if !rule.symbol.is_empty() {
            canvas.text(MARGIN, baseline, "name", rule.symbol);
        }
        canvas.text(MARGIN + 68.0, baseline, "plain", rule.description);
        let is_broken = self.marks.iter().any(|mark| mark.is_broken);
        let class = if is_broken { "bad" } else { "plain" };
        canvas.text(RIGHT + 10.0, baseline, class, limit);
    }

    pub fn draw(&self, canvas: &mut Canvas, axis: &TimeAxis, top: f64) {
        let y = top + HEIGHT / 2.0;
        let mut free_from = LEFT;
        for (index, mark) in self.marks.iter().enumerate() {
            let (left, right) = (axis.x(mark.from), axis.x(mark.to));
            let next = self.marks.get(index + 1);
            let free_to = next.map_or(RIGHT, |next| axis.x(next.from));
            let label = mark.label(self.finding.rule.unit);
            let width = label.len() as f64 * CHARACTER_WIDTH + 8.0;
            let mut path = format!("M{left:.1} {y}");
            // The label breaks the line if it fits, and otherwise stands beside it.
            let label_left = if right - left >= width + 10.0 {
                let gap = (left + right - width) / 2.0;
                path += &format!("H{gap:.1}m{width:.1} 0");
                Some(gap)
            } else if right + width <= free_to {
                Some(right)
            } else {
                Some(left - width).filter(|it| *it >= free_from)
            };
            path += &format!("H{right:.1}");
            for at in [mark.from, mark.to] {
                if (axis.start()..=axis.end()).contains(&at) {
                    path += &format!("M{:.1} {}v12", axis.x(at), y - 6.0);
                }
            }
            let class = if mark.is_broken { "bad" } else { "good" };
            canvas.path(class, path);
            if let Some(x) = label_left {
                canvas.text(x + width / 2.0, y + 4.0, &format!("{class} middle"), label);
            }
            free_from = label_left.map_or(right, |x| right.max(x + width));
        }
    }
}
