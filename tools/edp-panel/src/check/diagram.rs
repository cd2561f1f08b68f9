// SPDX-License-Identifier: GPL-2.0-only

//! The timing diagram: the waveforms, and under them a lane for each limit that they test.

mod axis;
mod canvas;
mod lanes;
mod waves;

use super::result::CheckResult;
use crate::status::Result;
use axis::TimeAxis;
use canvas::{short, Canvas, MARGIN, WIDTH};
use edp_check::{Nanos, Outcome, Unit};

const WAVES_TOP: f64 = 92.0;

pub fn draw(result: &CheckResult, from: Option<Nanos>, to: Option<Nanos>) -> Result<String> {
    let axis = TimeAxis::new(result, from, to)?;
    let waves = waves::of(result);
    let lanes = lanes::of(&result.findings, &axis);
    let lanes_top = WAVES_TOP + waves.iter().map(waves::Wave::height).sum::<f64>() + 8.0;
    let lane_top = |index: usize| lanes_top + index as f64 * lanes::HEIGHT;
    let bottom = lane_top(lanes.len());

    let title = format!("Power sequence of {}", result.limits.panel);
    let mut canvas = Canvas::new(bottom + 34.0, &title);
    let verdict = if result.count(Outcome::Broken) > 0 {
        "title bad end"
    } else {
        "title end"
    };
    canvas.text(MARGIN, 28.0, "title", &result.limits.panel);
    canvas.text(WIDTH - MARGIN, 28.0, verdict, result.summary());
    let source = format!("Held to {}", result.limits.source);
    canvas.text(MARGIN, 47.0, "faint", source);
    for (index, lane) in lanes.iter().enumerate() {
        let top = lane_top(index);
        if index % 2 == 0 {
            let across = (MARGIN - 6.0, WIDTH - MARGIN + 6.0);
            canvas.rect("stripe", across, (top, top + lanes::HEIGHT));
        }
        lane.draw_labels(&mut canvas, top);
    }
    axis.draw(&mut canvas, WAVES_TOP - 10.0, bottom);
    let mut top = WAVES_TOP;
    for wave in &waves {
        wave.draw(&mut canvas, &axis, top);
        top += wave.height();
    }
    for (index, lane) in lanes.iter().enumerate() {
        lane.draw(&mut canvas, &axis, lane_top(index));
    }
    canvas.text(MARGIN, bottom + 22.0, "faint", footnote(result, &axis));
    Ok(canvas.finish())
}

fn footnote(result: &CheckResult, axis: &TimeAxis) -> String {
    const SCALE: &str = "Time is not to scale: short steps are stretched.";
    let whole = (result.trace.start(), result.trace.end());
    if (axis.start(), axis.end()) == whole {
        return SCALE.into();
    }
    let [from, to, start, end] =
        [axis.start(), axis.end(), whole.0, whole.1].map(|it| short(Unit::Time, it));
    format!("{SCALE} This is {from} to {to} ms of a recording from {start} to {end} ms; the count of limits is for all of it.")
}
