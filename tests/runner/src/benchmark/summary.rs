// SPDX-License-Identifier: GPL-2.0-only

//! The population's medians and worst cases, and its targets.

use super::latency::{video_to_light, Latency, ALLOWANCE};
use super::population::{Lookup, NAMED};
use super::sweep::{ClassResult, Setup};
use super::table::{millis, ResultRow, Table};
use crate::board::Controller;
use anyhow::{Context, Result};
use edp::limits::Limits;
use edp_check::{nanos_or_zero, Nanos, MILLISECOND};
use strum::IntoEnumIterator;

/// How many times as fast as panel-edp's a mode switch must be.
const UNKNOWN_SPEED_UP: f64 = 4.0;
const NAMED_SPEED_UP: f64 = 2.5;
const MEDIAN_SPEED_UP: f64 = 5.0;

/// Our time as a multiple of panel-edp's. A blank can return at once, so both count as at least 1 ms.
fn ratio(sample: &ClassResult<'_>, latency: Latency) -> f64 {
    let time = |time: Nanos| time.max(MILLISECOND) as f64;
    time(sample.ours[&latency]) / time(sample.theirs[&latency])
}

/// The first of `sorted` with which half of the weight is reached.
fn weighted_median<T>(sorted: &[T], weight: impl Fn(&T) -> usize) -> Option<&T> {
    let total: usize = sorted.iter().map(&weight).sum();
    let mut reached = 0;
    sorted.iter().find(|item| {
        reached += weight(item);
        reached > 0 && 2 * reached >= total
    })
}

/// The latest that the light may come: with panel-edp's, unless the justified limits ask for more.
fn latest_light(sample: &ClassResult<'_>, latency: Latency) -> Nanos {
    let limits = &sample.class.limits;
    let more = |figure: fn(&Limits) -> Nanos| figure(&limits.justified) - figure(&limits.theirs);
    let from_power = more(|it| Latency::OffToLight.least(it));
    // A slow bridge uses up the waits from power and from HPD. It adds to the other two, as it
    // wakes only when it is asked for HPD.
    let behind_bridge = more(video_to_light) + more(|it| nanos_or_zero(it.hpd_reliable));
    let latest = sample.theirs[&latency] + from_power.max(behind_bridge);
    match from_power {
        0 => latest,
        // A quick bridge brings panel-edp's light forward, but not a limit that counts from power.
        _ => latest.max(latency.least(&limits.justified) + ALLOWANCE),
    }
}

fn row(what: &str, sample: &ClassResult<'_>, latency: Latency) -> ResultRow {
    let cells = [
        sample.class.name.clone(),
        millis(sample.ours[&latency]),
        millis(sample.theirs[&latency]),
        format!("{:.3}", ratio(sample, latency)),
    ];
    ResultRow::new(what, cells)
}

/// The panel that comes nearest to lighting later than it may.
fn lateness_row(samples: &[&ClassResult<'_>], latency: Latency) -> Result<ResultRow> {
    let latest = |it: &ClassResult<'_>| latest_light(it, latency);
    let excess = |it: &ClassResult<'_>| i128::from(it.ours[&latency]) - i128::from(latest(it));
    let nearest = samples.iter().max_by_key(|it| excess(it));
    let nearest = nearest.context("no panel was measured")?;
    let target = format!("{} ms", millis(latest(nearest)));
    Ok(row("  nearest to its target", nearest, latency).target(target, excess(nearest) <= 0))
}

/// A mode switch's row. A bridge adds the same time for both drivers, which no panel driver can
/// save, so behind one the target is only to be no slower.
fn speed_up_row(what: &str, sample: &ClassResult<'_>, setup: &Setup, speed_up: f64) -> ResultRow {
    let has_bridge = setup.board.controller != Controller::Generic;
    let most = if has_bridge { 1.0 } else { 1.0 / speed_up };
    let holds = ratio(sample, Latency::ModeSwitch) <= most;
    row(what, sample, Latency::ModeSwitch).target(format!("{most:.3}"), holds)
}

/// `sorted` is in the order of the mode switch's ratio.
fn mode_switch_rows(sorted: &[&ClassResult<'_>], setup: &Setup) -> Result<Vec<ResultRow>> {
    let is_unknown = |it: &&&ClassResult<'_>| it.class.limits.lookup == Lookup::Unknown;
    let unknown = sorted.iter().rfind(is_unknown).context("none is unknown")?;
    let worst = speed_up_row("  worst unknown", unknown, setup, UNKNOWN_SPEED_UP);
    let mut rows = vec![worst];
    for id in NAMED {
        let sample = sorted.iter().find(|it| it.class.name == id.to_string());
        let sample = sample.with_context(|| format!("{id} was not measured"))?;
        rows.push(speed_up_row("  named", sample, setup, NAMED_SPEED_UP));
    }
    Ok(rows)
}

/// The figures and targets of one setup. The median has a target only if the weights are real.
pub(super) fn table(setup: &Setup, samples: &[ClassResult<'_>], is_real: bool) -> Result<Table> {
    let mut rows = Vec::new();
    for latency in Latency::iter() {
        let mut sorted: Vec<_> = samples.iter().collect();
        sorted.sort_by(|a, b| ratio(a, latency).total_cmp(&ratio(b, latency)));
        let median = weighted_median(&sorted, |it| it.class.weight).context("no weights")?;
        let worst = sorted.last().context("no panel was measured")?;
        let what = format!("{latency}: median");
        rows.push(match latency {
            Latency::ModeSwitch if is_real => speed_up_row(&what, median, setup, MEDIAN_SPEED_UP),
            _ => row(&what, median, latency),
        });
        rows.push(row("  worst", worst, latency));
        match latency {
            Latency::OffToLight | Latency::LoadToLight => {
                rows.push(lateness_row(&sorted, latency)?)
            }
            Latency::ModeSwitch => rows.extend(mode_switch_rows(&sorted, setup)?),
            Latency::Blanking => {}
        }
    }
    let unsafe_ones: Vec<_> = samples.iter().filter(|it| !it.broken.is_empty()).collect();
    let mut cells = vec![String::new(); 4];
    if let Some(example) = unsafe_ones.first() {
        cells[0] = format!("{}: {}", example.class.name, example.broken[0].name());
    }
    cells[1] = unsafe_ones.len().to_string();
    let broken = ResultRow::new("Panels with a limit broken", cells);
    rows.push(broken.target(0, unsafe_ones.is_empty()));
    let headings = ["panel", "ours, ms", "C, ms", "ratio"];
    Ok(Table::new(&setup.title, &headings, rows))
}

/// Every sample, as tab-separated values.
pub(super) fn tsv(samples: &[ClassResult<'_>]) -> String {
    let mut text = String::from("Panel\tIDs");
    for latency in Latency::iter() {
        text += &format!("\t{latency}, ours\t{latency}, C");
    }
    for sample in samples {
        text += &format!("\n{}\t{}", sample.class.name, sample.class.weight);
        for latency in Latency::iter() {
            for latencies in [&sample.ours, &sample.theirs] {
                text += &format!("\t{}", millis(latencies[&latency]));
            }
        }
    }
    text + "\n"
}

#[cfg(test)]
mod tests {
    use super::weighted_median;

    #[test]
    fn the_median_follows_the_weights() {
        let median = |weights: &[usize]| {
            let items: Vec<_> = weights.iter().copied().enumerate().collect();
            weighted_median(&items, |it| it.1).map(|it| it.0)
        };
        assert_eq!(median(&[1, 1, 1]), Some(1));
        assert_eq!(median(&[1, 0, 1, 9]), Some(3));
        assert_eq!(median(&[0, 5, 1, 1]), Some(1));
        assert_eq!(median(&[0, 0]), None);
    }
}
