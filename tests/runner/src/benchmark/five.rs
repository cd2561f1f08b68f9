// SPDX-License-Identifier: GPL-2.0-only

//! Holds the waits of the five datasheet panels to their limits.

use super::latency::{Latencies, Latency, Rounds, ALLOWANCE, HPD_DELAY_US};
use super::table::{millis, ResultRow, Table};
use crate::board::{BenchBoard, Hpd};
use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::edid::with_checksums;
use crate::guest::Guest;
use crate::model::Model;
use anyhow::{Context, Result};
use edp_check::{Nanos, Rule, Signal, MILLISECOND};

/// The headings of the three drivers that are measured.
pub(super) const DRIVERS: [&str; 3] = ["C as shipped", "C patched", "ours"];

const ROUNDS: usize = 16;

const HPD_TARGET: Nanos = MILLISECOND / 2;

/// All that one boot shows. A time is the worst of its rounds.
struct DriverFigures {
    latencies: Latencies,
    hpd_noticed: Nanos,
    /// This and the next two are counted from load to first light.
    power_ups: usize,
    edid_reads: usize,
    aux_transactions: usize,
    /// While lit and while off.
    wakeups: [u32; 2],
    broken: Vec<Rule>,
}

fn script(rounds: &Rounds) -> String {
    let mut script = rounds.script();
    script += "bench sleep_us 3000000\n";
    script += "load; bench on; wakeups lit; bench off; wakeups off; bench mark hpd\n";
    // HPD comes at another point between two polls each time.
    for round in 0..ROUNDS {
        let delay = HPD_DELAY_US + 67 * round as u32;
        script += &format!("bench sleep_us 3000000, set hpd_delay_us {delay}, on, off\n");
    }
    script + "bench sleep_us 3000000\n"
}

/// Boots `driver` on a board where the panel driver itself has to watch HPD.
fn measure(ctx: &TestContext<'_>, model: &Model, driver: &DriverModule) -> Result<DriverFigures> {
    let board = BenchBoard::with_edid(&with_checksums(model.edid)).hpd(Hpd::Gpio);
    let rounds = Rounds {
        label: "waits".into(),
        hpd_delay_us: HPD_DELAY_US,
        hpd_offsets_us: &[0; ROUNDS],
    };
    let guest = Guest::new(board, script(&rounds)).driver(driver.clone());
    let run = ctx.boot(&guest.time_limits(3600, 300))?;
    let panel = run.panel();

    let hpd = panel.between("hpd", "end")?;
    let rises = hpd.edges(Signal::Hpd, 1).into_iter();
    let lags = rises.zip(hpd.calls("prepare")).map(|(at, it)| it.to - at);
    let start = panel.between(&rounds.mark("load"), &rounds.mark("loaded"))?;
    Ok(DriverFigures {
        latencies: rounds.worst(panel)?,
        hpd_noticed: lags.max().context("HPD never rose")?,
        power_ups: start.power_ups().len(),
        edid_reads: start.edid_blocks().len(),
        aux_transactions: start.aux_transfers().len(),
        wakeups: [run.shown("lit")?.parse()?, run.shown("off")?.parse()?],
        broken: panel.judge(&model.spec()).broken_by_source(),
    })
}

/// Measures `drivers`, which are in the order of [`DRIVERS`], on one panel.
pub(super) fn table(
    ctx: &TestContext<'_>,
    model: &Model,
    drivers: &[DriverModule; 3],
) -> Result<Table> {
    let [shipped, patched, ours] = drivers.each_ref().map(|it| measure(ctx, model, it));
    let figures = [shipped?, patched?, ours?];
    let ours = &figures[2];
    let row = |what: &str, cell: &dyn Fn(&DriverFigures) -> String| {
        ResultRow::new(what, figures.each_ref().map(cell))
    };
    let timed = |latency: Latency| {
        let cell = |it: &DriverFigures| millis(it.latencies[&latency]);
        row(&format!("{latency}, ms"), &cell)
    };
    let at_limit = |latency: Latency| {
        let limit = latency.least(&model.limits);
        let target = format!("{} + {}", limit / MILLISECOND, ALLOWANCE / MILLISECOND);
        timed(latency).target(target, ours.latencies[&latency] <= limit + ALLOWANCE)
    };
    let broken = |it: &DriverFigures| {
        let names: Vec<_> = it.broken.iter().map(|rule| rule.name()).collect();
        match names.is_empty() {
            true => "none".into(),
            false => names.join(" "),
        }
    };
    let blocks = model.edid.len() / 128;
    let rows = vec![
        at_limit(Latency::OffToLight),
        at_limit(Latency::ModeSwitch),
        at_limit(Latency::Blanking),
        row("HPD noticed, ms", &|it| millis(it.hpd_noticed))
            .target(millis(HPD_TARGET), ours.hpd_noticed <= HPD_TARGET),
        timed(Latency::LoadToLight),
        row("  power-ups", &|it| it.power_ups.to_string()).target(1, ours.power_ups == 1),
        row("  EDID blocks read", &|it| it.edid_reads.to_string())
            .target(blocks, ours.edid_reads == blocks),
        row("  AUX transactions", &|it| it.aux_transactions.to_string()),
        row("Wake-ups while lit", &|it| it.wakeups[0].to_string()).target(0, ours.wakeups[0] == 0),
        row("Wake-ups while off", &|it| it.wakeups[1].to_string()).target(0, ours.wakeups[1] == 0),
        row("Limits broken", &broken).target("none", ours.broken.is_empty()),
    ];
    Ok(Table::new(model.name, &DRIVERS, rows))
}
