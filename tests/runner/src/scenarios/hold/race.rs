// SPDX-License-Identifier: GPL-2.0-only

//! `prepare` against the timer that ends a hold.

use super::{hold_of, t10, AT_ONCE, T10_MAX};
use crate::recording::Call;
use crate::scenarios::prelude::*;
use crate::time::MICROSECOND;

/// What came of one `prepare` after one end of video.
#[derive(Debug)]
struct Race {
    /// From the end of video to the call.
    offset: Nanos,
    is_power_kept: bool,
    /// Whether the call found the power gone.
    is_after_cut: bool,
}

/// Each race, and an error unless the panel kept its limits and was lit after each one.
fn races(panel: &Recording) -> Result<Vec<Race>> {
    panel.expect_kept(&HG160WQ.spec())?;
    panel.expect_off()?;
    let (ends, calls) = (panel.edges(Signal::Video, 0), panel.calls("prepare"));
    let cuts = panel.power_downs();
    ensure!(panel.lit().len() == calls.len(), "the panel stayed dark");
    let race = |(&end, call): (&Nanos, &Call)| {
        let cut = cuts.iter().find(|&&at| end <= at && at <= call.to);
        ensure!(call.result == 0, "prepare failed: {call:?}");
        Ok(Race {
            offset: call.from - end,
            is_power_kept: cut.is_none(),
            is_after_cut: cut.is_some_and(|&at| at <= call.from),
        })
    };
    ends.iter().zip(&calls[1..]).map(race).collect()
}

/// One process blanks the panel, and another lights it again after each of `pauses`; for `None`,
/// after the timer's cut. The second runs on the last processor, and the timer on the first.
fn guest(pauses: &[Option<Nanos>], processors: u32) -> Guest {
    // Each light lasts long enough for a stale timer to strike in it.
    let blanker = "bench await video 1, sleep_us 400000, off\n".repeat(pauses.len() + 1);
    let mut waker = String::from("bench on\n");
    for pause in pauses {
        waker += &match pause {
            Some(pause) => format!(
                "bench await video 0, sleep_us {}, on\n",
                pause / MICROSECOND
            ),
            None => "bench await video 0, await supply 0, on\n".into(),
        };
    }
    let script = format!(
        "load; show_file limits
        taskset {} sh -ec '. /lib.sh; . /waker' &
        taskset 1 sh -ec '. /lib.sh; . /blanker'
        wait $!
        bench await supply 0",
        1 << (processors - 1)
    );
    let guest = Guest::new(BenchBoard::new(&HG160WQ), script)
        .file("blanker", blanker)
        .file("waker", waker)
        .time_limits(60 + 2 * pauses.len() as u64, 600);
    match processors {
        1 => guest,
        _ => guest.two_cpus(),
    }
}

fn around(centre: Nanos, step: Nanos) -> impl Iterator<Item = Nanos> {
    let reach = 150 * MICROSECOND;
    (centre - reach..centre + reach).step_by(step as usize)
}

/// Sweeps the whole of T10, and then finely the hold's end and the moment at which its timer fires.
pub(super) fn sweep(ctx: &TestContext<'_>, processors: u32) -> Result<()> {
    let (coarse, fine) = match ctx.builds.choices.exhaustive {
        true => (MILLISECOND / 4, MICROSECOND),
        false => (4 * MILLISECOND, 5 * MICROSECOND),
    };
    // The timer fires on a tick. A cycle that starts from its cut has the same phase each time.
    let trial = ctx.boot(&guest(&[None; 3], processors))?;
    let hold = hold_of(&trial)?;
    let last_light = trial.panel().lit().last().context("no light")?.from;
    let fires_after = t10(&trial.panel().during(last_light, Nanos::MAX))?;

    let whole = (0..T10_MAX + 20 * MILLISECOND).step_by(coarse as usize);
    let mut pauses: Vec<_> = whole.chain(around(hold, fine)).map(Some).collect();
    pauses.extend(around(fires_after, fine).flat_map(|pause| [None, Some(pause)]));
    let run = ctx.boot(&guest(&pauses, processors))?;
    let races = races(run.panel())?;
    assert_eq!(races.len(), pauses.len());

    for (race, call) in races.iter().zip(&run.panel().calls("prepare")[1..]) {
        let is_inside = race.offset < hold - MILLISECOND;
        ensure!(race.is_power_kept || !is_inside, "not held: {race:?}");
        let is_prompt = call.length() < AT_ONCE;
        ensure!(is_prompt || !race.is_power_kept, "waited: {race:?}");
    }
    let has_both = |centre: Nanos, side: fn(&Race) -> bool| {
        let timed = races.iter().zip(&pauses).filter(|(_, it)| it.is_some());
        let near = timed.filter(|(it, _)| (it.offset - centre).abs() < MILLISECOND / 4);
        let sides: Vec<_> = near.map(|(race, _)| side(race)).collect();
        sides.contains(&true) && sides.contains(&false)
    };
    ensure!(
        has_both(fires_after, |it| it.is_after_cut),
        "the sweep missed the timer at {fires_after} ns"
    );
    ensure!(
        has_both(hold, |it| it.is_power_kept) || has_both(fires_after, |it| it.is_power_kept),
        "the sweep missed the end of the hold at {hold} ns"
    );
    Ok(())
}

/// Four busy processes of the highest priority compete with the timer's work and with the caller.
pub(super) fn under_load(ctx: &TestContext<'_>) -> Result<()> {
    let count = match ctx.builds.choices.exhaustive {
        true => 100,
        false => 8,
    };
    let mut rng = ctx.rng();
    let mut script = String::from(
        "load; bench on
        for _ in 1 2 3 4; do while :; do :; done & busy=\"$busy $!\"; done
        renice -n -20 -p $busy $(cut -d ' ' -f 4 /proc/self/stat)
        bench off, on, off, await supply 0\n",
    );
    for _ in 0..count {
        // The panel's off time passes with the load stopped, which saves the host's time.
        script += "kill -STOP $busy; bench on; kill -CONT $busy\n";
        let pause_us = rng.u32(220_000..320_000);
        script += &format!("bench off, sleep_us {pause_us}, on, off, await supply 0\n");
    }
    script += "kill $busy";
    let guest = Guest::new(BenchBoard::new(&HG160WQ), script).slow_cpu();
    let run = ctx.boot(&guest.time_limits(600, 900))?;
    let races = races(run.panel())?;
    assert_eq!(races.len(), 1 + 2 * count);
    ensure!(races[0].is_power_kept, "a mode switch lost the power");
    Ok(())
}
