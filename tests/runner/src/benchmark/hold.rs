// SPDX-License-Identifier: GPL-2.0-only

//! The price of the power hold: the wait for light against the time spent blank.

use super::population::NAMED;
use super::sweep::quiet_guest;
use super::table::{ResultRow, Table};
use crate::board::{BenchBoard, Hpd};
use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::edid::{self, UNLISTED_ID};
use crate::time::millis;
use anyhow::{bail, Context, Result};
use edp::id::PanelId;

use plotters::prelude::*;

/// The length of the plot's axes.
const LONGEST_BLANK_MS: f64 = 2800.0;
const LONGEST_WAIT_MS: f64 = 2500.0;

/// Two colours that stay apart for the colour-blind.
const OUR_COLOUR: RGBColor = RGBColor(0, 114, 178);
const THEIR_COLOUR: RGBColor = RGBColor(213, 94, 0);

/// Points of the time from asking for a blank to asking for light, and of the wait from then, in ms.
type Curve = Vec<(f64, f64)>;

/// Both drivers on one panel.
pub(super) struct Curves {
    title: String,
    ours: Curve,
    theirs: Curve,
}

/// The pauses after blanking has returned, in ms. They are closest where the hold ends.
fn pauses() -> impl Iterator<Item = u32> {
    let around_the_end = (240..300).step_by(4);
    let before = (0..240).step_by(40);
    before.chain(around_the_end).chain((300..=2800).step_by(50))
}

fn measure_curve(ctx: &TestContext<'_>, id: PanelId, driver: &DriverModule) -> Result<Curve> {
    let mut script = String::from("bench sleep_us 3000000; load; bench on, mark start\n");
    for pause in pauses() {
        let pause_us = pause * 1000;
        script += &format!("bench sleep_us 3000000, off, sleep_us {pause_us}, on\n");
    }
    let board = BenchBoard::with_edid(&edid::named(id, "")).hpd(Hpd::Gpio);
    let run = ctx.boot(&quiet_guest(board, &script, driver))?;
    let panel = run.panel().between("start", "end")?;
    let (commits, lit) = (panel.calls("commit"), panel.lit());

    let mut curve = Curve::new();
    for (index, pair) in commits.chunks(2).enumerate() {
        let ([off, on], Some(light)) = (pair, lit.get(index + 1)) else {
            bail!("the panel stayed dark after blank {index}");
        };
        if index == 0 {
            // Whoever asks before blanking has returned waits for that too.
            curve.push((0.0, millis(light.from - off.from)));
        }
        curve.push((millis(on.from - off.from), millis(light.from - on.from)));
    }
    Ok(curve)
}

/// The wait after a blank of this length, on the line between the two nearest points.
fn wait_after(curve: &Curve, blank: f64) -> Option<f64> {
    let pair = curve.windows(2).find(|pair| blank < pair[1].0)?;
    let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
    Some(y0 + (y1 - y0) * (blank - x0) / (x1 - x0))
}

/// Measures a panel that both tables know, and one that neither does.
pub(super) fn measure(ctx: &TestContext<'_>) -> Result<Vec<Curves>> {
    let known = NAMED[0];
    let mut all = Vec::new();
    for (title, id) in [
        (known.to_string(), known),
        ("An unknown panel".into(), UNLISTED_ID),
    ] {
        all.push(Curves {
            title,
            ours: measure_curve(ctx, id, ctx.driver())?,
            theirs: measure_curve(ctx, id, &DriverModule::C)?,
        });
    }
    Ok(all)
}

/// For each panel, the blank after which we are furthest behind panel-edp.
pub(super) fn table(all: &[Curves]) -> Result<Table> {
    let mut rows = Vec::new();
    for curves in all {
        let with_theirs =
            |&(blank, ours): &(f64, f64)| Some((blank, ours, wait_after(&curves.theirs, blank)?));
        let points = curves.ours.iter().filter_map(with_theirs);
        let worst = points.max_by(|a, b| (a.1 - a.2).total_cmp(&(b.1 - b.2)));
        let (blank, ours, theirs) = worst.context("the curves do not overlap")?;
        let cells = [blank, ours, theirs].map(|time| format!("{time:.0}"));
        rows.push(ResultRow::new(&curves.title, cells));
    }
    let headings = ["blank, ms", "ours, ms", "C, ms"];
    Ok(Table::new("The hold at its worst", &headings, rows))
}

/// The plot, as SVG.
pub(super) fn plot(all: &[Curves]) -> Result<String> {
    let mut svg = String::new();
    {
        let canvas = SVGBackend::with_string(&mut svg, (880, 400)).into_drawing_area();
        canvas.fill(&WHITE)?;
        for (curves, area) in all.iter().zip(canvas.split_evenly((1, all.len()))) {
            let mut chart = ChartBuilder::on(&area)
                .caption(&curves.title, ("sans-serif", 20))
                .margin(12)
                .x_label_area_size(45)
                .y_label_area_size(60)
                .build_cartesian_2d(0.0..LONGEST_BLANK_MS, 0.0..LONGEST_WAIT_MS)?;
            let whole = |value: &f64| format!("{value:.0}");
            chart
                .configure_mesh()
                .max_light_lines(0)
                .x_label_formatter(&whole)
                .y_label_formatter(&whole)
                .label_style(("sans-serif", 15))
                .x_desc("Time spent blank, ms")
                .y_desc("Wait for light, ms")
                .draw()?;
            for (name, curve, colour) in [
                ("panel-edp", &curves.theirs, THEIR_COLOUR),
                ("panel_edp_rs", &curves.ours, OUR_COLOUR),
            ] {
                let style = colour.stroke_width(2);
                let points = curve.iter().copied().filter(|it| it.0 <= LONGEST_BLANK_MS);
                chart
                    .draw_series(LineSeries::new(points, style))?
                    .label(name)
                    .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
            }
            chart
                .configure_series_labels()
                .position(SeriesLabelPosition::UpperRight)
                .label_font(("sans-serif", 15))
                .background_style(WHITE)
                .draw()?;
        }
        canvas.present()?;
    }
    Ok(format!(
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->\n{svg}"
    ))
}

#[cfg(test)]
mod tests {
    use super::wait_after;

    #[test]
    fn a_wait_between_two_points_lies_on_their_line() {
        let curve = vec![(0.0, 600.0), (100.0, 500.0), (300.0, 500.0)];
        let waits = [25.0, 200.0, 301.0].map(|blank| wait_after(&curve, blank));
        assert_eq!(waits, [Some(575.0), Some(500.0), None]);
    }
}
