// SPDX-License-Identifier: GPL-2.0-only

//! One driver's figures for one panel.

use crate::board::{Board, Hpd};
use crate::edid::sealed;
use crate::guest::Guest;
use crate::lab::Lab;
use crate::model::Model;
use crate::recording::Recording;
use crate::workshop::Driver;
use anyhow::{Context, Result};
use edp_check::{nanos_or_zero, Nanos, Rule, Signal, MILLISECOND};

/// The bench's defaults.
const HPD_DELAY: Nanos = 60 * MILLISECOND;
const TRAINING: Nanos = 10 * MILLISECOND;

/// How often each wait is timed, each time at another point in the kernel's tick.
const ROUNDS: usize = 16;

/// The waits that people feel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waits {
    pub(super) off_to_light: Nanos,
    pub(super) mode_switch: Nanos,
    pub(super) blanking: Nanos,
}

impl Waits {
    /// The shortest that the datasheet allows on the bench.
    pub(super) fn least(model: &Model) -> Self {
        let limits = &model.limits;
        let ready_to_light = TRAINING + nanos_or_zero(limits.t7_max.max(limits.t8_min));
        let hpd_to_light = ready_to_light.max(nanos_or_zero(limits.hpd_to_light_min));
        Self {
            off_to_light: (HPD_DELAY + hpd_to_light).max(nanos_or_zero(limits.power_to_light_min)),
            mode_switch: nanos_or_zero(limits.t9_min) + ready_to_light,
            blanking: nanos_or_zero(limits.t9_min),
        }
    }
}

/// All that one boot shows. A time is the worst of its rounds.
pub(super) struct Figures {
    pub(super) waits: Waits,
    pub(super) hpd_noticed: Nanos,
    pub(super) load_to_light: Nanos,
    /// This and the next two are counted from load to first light.
    pub(super) power_ups: usize,
    pub(super) edid_reads: usize,
    pub(super) aux_transactions: usize,
    /// While lit and while off.
    pub(super) wakeups: [u32; 2],
    pub(super) broken: Vec<Rule>,
}

fn script() -> String {
    // A panel with one mode switches to that mode.
    let mut script = String::from(
        "bench sleep_us 3000000, mark load; load; bench on, mark loaded; wakeups lit
        other=1; bench on 1 2>/dev/null || other=0; bench off; wakeups off\n",
    );
    for round in 0..ROUNDS {
        let pause = format!("sleep_us {}", 3_000_000 + 257 * round);
        script += &format!(
            "bench {pause}, mark round-{round}, on, {pause}, on $other, {pause}, off, \
             mark done-{round}\n"
        );
    }
    // HPD comes at another point between two polls each time.
    script += "bench mark hpd\n";
    for round in 0..ROUNDS {
        let delay = 60_000 + 67 * round;
        script += &format!("bench sleep_us 3000000, set hpd_delay_us {delay}, on, off\n");
    }
    script + "bench sleep_us 3000000\n"
}

fn round(panel: &Recording, index: usize) -> Result<Waits> {
    let round = panel.between(&format!("round-{index}"), &format!("done-{index}"))?;
    let (commits, lit) = (round.calls("commit"), round.lit());
    let ([on, switch, off], [first, second]) = (&commits[..], &lit[..]) else {
        anyhow::bail!("round {index} did not light the panel twice");
    };
    Ok(Waits {
        off_to_light: first.from - on.from,
        mode_switch: second.from - switch.from,
        blanking: off.length(),
    })
}

/// Boots `driver` on a board where the panel driver itself has to watch HPD.
pub(super) fn measure(lab: &Lab<'_>, model: &Model, driver: &Driver) -> Result<Figures> {
    let board = Board::with_edid(&sealed(model.edid)).hpd(Hpd::Gpio);
    let guest = Guest::new(board, script()).driver(driver.clone());
    let run = lab.boot(&guest.time_limits(3600, 300))?;
    let panel = run.panel();

    let rounds = (0..ROUNDS).map(|index| round(panel, index));
    let rounds = rounds.collect::<Result<Vec<_>>>()?;
    let worst = |wait: fn(&Waits) -> Nanos| rounds.iter().map(wait).max().unwrap_or(0);

    let hpd = panel.between("hpd", "end")?;
    let rises = hpd.edges(Signal::Hpd, 1).into_iter();
    let lags = rises.zip(hpd.calls("prepare")).map(|(at, it)| it.to - at);

    let start = panel.between("load", "loaded")?;
    let first_light = start.lit().first().context("no first light")?.from;
    Ok(Figures {
        waits: Waits {
            off_to_light: worst(|it| it.off_to_light),
            mode_switch: worst(|it| it.mode_switch),
            blanking: worst(|it| it.blanking),
        },
        hpd_noticed: lags.max().context("HPD never rose")?,
        load_to_light: first_light - panel.mark("load")?,
        power_ups: start.edges(Signal::Supply, 1).len(),
        edid_reads: start.edid_blocks().len(),
        aux_transactions: start.aux_transfers().len(),
        wakeups: [run.shown("lit")?.parse()?, run.shown("off")?.parse()?],
        broken: panel.judge(&model.spec()).broken_by_source(),
    })
}
