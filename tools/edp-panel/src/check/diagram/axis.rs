// SPDX-License-Identifier: GPL-2.0-only

//! The time axis. As in a datasheet it is not linear, so that short intervals stay visible.

use super::canvas::{short, Canvas, CHARACTER_WIDTH, LEFT, MARGIN, RIGHT};
use crate::check::result::CheckResult;
use crate::status::{Result, Status};
use edp_check::{Nanos, Timeline, Unit, MILLISECOND};

/// With more edges than this the labels have no room.
const MAX_EDGES: usize = 40;

/// Times and their x coordinates. Between two of them the axis is linear.
pub struct TimeAxis(Vec<(Nanos, f64)>);

impl TimeAxis {
    pub fn new(result: &CheckResult, from: Option<Nanos>, to: Option<Nanos>) -> Result<Self> {
        let trace = &result.trace;
        let lines = trace.edges().iter().filter(|edge| edge.signal.is_line());
        let mut times: Vec<Nanos> = lines.map(|edge| edge.at).collect();
        times.dedup();
        let (start, end) = match (from, to) {
            (None, None) => default_window(result, &times),
            _ => (
                trace.start().max(from.unwrap_or(Nanos::MIN)),
                trace.end().min(to.unwrap_or(Nanos::MAX)),
            ),
        };
        if start >= end {
            let [start, end] = [trace.start(), trace.end()].map(|it| short(Unit::Time, it));
            return Err(Status::Usage.because(format_args!(
                "there is nothing to draw; the recording runs from {start} to {end} ms"
            )));
        }
        times.retain(|at| (start + 1..end).contains(at));
        if times.len() > 4 * MAX_EDGES {
            times.clear();
        }
        times.insert(0, start);
        times.push(end);
        Ok(Self::through(&times))
    }

    fn through(times: &[Nanos]) -> Self {
        let room = |pair: &[Nanos]| {
            let millis = (pair[1] - pair[0]) as f64 / MILLISECOND as f64;
            0.6 + millis.min(2000.0).powf(0.4)
        };
        let scale = (RIGHT - LEFT) / times.windows(2).map(room).sum::<f64>();
        let (mut points, mut x) = (vec![(times[0], LEFT)], LEFT);
        for pair in times.windows(2) {
            x += room(pair) * scale;
            points.push((pair[1], x));
        }
        Self(points)
    }

    pub fn start(&self) -> Nanos {
        self.0[0].0
    }

    pub fn end(&self) -> Nanos {
        self.0[self.0.len() - 1].0
    }

    /// The x coordinate of a time, clamped to the axis.
    pub fn x(&self, at: Nanos) -> f64 {
        let at = at.clamp(self.start(), self.end());
        let next = self.0.partition_point(|point| point.0 < at).max(1);
        let ((from, left), (to, right)) = (self.0[next - 1], self.0[next]);
        left + (right - left) * (at - from) as f64 / (to - from) as f64
    }

    /// A guide for each edge, with its time where that fits.
    pub fn draw(&self, canvas: &mut Canvas, top: f64, bottom: f64) {
        canvas.text(MARGIN, top - 6.0, "faint", "time in ms");
        let mut free_from = 0.0;
        for &(at, x) in &self.0 {
            canvas.path("guide", format_args!("M{x:.1} {top}V{bottom}"));
            let label = if self.end() - self.start() < 100 * MILLISECOND {
                short(Unit::Time, at)
            } else {
                format!("{:.0}", Unit::Time.scale(at))
            };
            let half = label.len() as f64 * CHARACTER_WIDTH / 2.0 + 2.0;
            if x - half >= free_from {
                canvas.text(x, top - 6.0, "faint middle", label);
                free_from = x + half;
            }
        }
    }
}

/// The whole trace if it fits. Otherwise the edges around the first violation, or the first light.
fn default_window(result: &CheckResult, edges: &[Nanos]) -> (Nanos, Nanos) {
    let trace = &result.trace;
    let findings = result.findings.iter();
    let violations = findings.filter_map(|it| it.violations().next());
    let focus = violations.map(|it| it.from.min(it.to)).min();
    let focus = focus.or_else(|| Timeline::of(trace).light?.rises().next());
    let middle = edges.partition_point(|&at| Some(at) < focus);
    let first = middle
        .saturating_sub(MAX_EDGES / 4)
        .min(edges.len().saturating_sub(MAX_EDGES));
    // It starts and ends halfway between two edges.
    let before = |index: usize| {
        let (left, right) = (edges.get(index.checked_sub(1)?)?, edges.get(index)?);
        Some(left + (right - left) / 2)
    };
    let start = before(first).unwrap_or(trace.start());
    let end = before(first + MAX_EDGES).unwrap_or(trace.end());
    (start, end.max(start + 1))
}
