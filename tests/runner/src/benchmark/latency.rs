// SPDX-License-Identifier: GPL-2.0-only

//! The latencies that people notice: how to time them, and the least that a panel's limits allow.

use crate::recording::Recording;
use crate::time::MICROSECOND;
use anyhow::{bail, ensure, Context, Result};
use edp::limits::Limits;
use edp_check::{nanos_or_zero, Nanos, MILLISECOND};
use std::collections::BTreeMap;

/// The bench's defaults.
pub(super) const HPD_DELAY_US: u32 = 60_000;
const TRAINING: Nanos = 10 * MILLISECOND;

/// How far beyond the datasheet's limit a wait may last.
pub(super) const ALLOWANCE: Nanos = 2 * MILLISECOND;

/// The test kernel's tick, at HZ=250.
const TICK_US: usize = 4000;

/// Shell source that sets `other` to the mode to switch to. A panel with one mode switches to that.
const CHOOSE_MODE: &str = "other=$(($(cat /sys/class/drm/card*-eDP-*/modes | wc -l) > 1))";

/// A real bridge's driver expects its panel to probe only once, so it starts afresh too.
const UNLOAD: &str = r#"if [ "$BRIDGE_MODULES" ]; then
    bridge=$(bridge_device); unbind "$bridge"; unload; bind "$bridge"
else bench detach; unload; fi"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display, strum::EnumIter)]
pub(super) enum Latency {
    #[strum(to_string = "Off to light")]
    OffToLight,
    #[strum(to_string = "Mode switch")]
    ModeSwitch,
    #[strum(to_string = "Blanking returns")]
    Blanking,
    #[strum(to_string = "Load to light")]
    LoadToLight,
}

impl Latency {
    /// The shortest that `limits` allow with the power held, and no controller to wait for.
    pub(super) fn least(self, limits: &Limits) -> Nanos {
        let link_to_light = TRAINING + video_to_light(limits);
        match self {
            Self::OffToLight | Self::LoadToLight => {
                let hpd = Nanos::from(HPD_DELAY_US) * MICROSECOND;
                let hpd = hpd.max(nanos_or_zero(limits.hpd_reliable));
                let hpd_to_light = link_to_light.max(nanos_or_zero(limits.hpd_to_light_min));
                (hpd + hpd_to_light).max(nanos_or_zero(limits.power_to_light_min))
            }
            Self::ModeSwitch => nanos_or_zero(limits.t9_min) + link_to_light,
            Self::Blanking => nanos_or_zero(limits.t9_min),
        }
    }
}

pub(super) fn video_to_light(limits: &Limits) -> Nanos {
    nanos_or_zero(limits.t7_max.max(limits.t8_min))
}

/// A time for each [`Latency`].
pub(super) type Latencies = BTreeMap<Latency, Nanos>;

/// Rounds that each time every [`Latency`] once.
pub(super) struct Rounds {
    /// What the names of their marks start with.
    pub(super) label: String,
    /// The time from power-on to HPD, without the offset.
    pub(super) hpd_delay_us: u32,
    /// For each round, how much later than that HPD comes.
    pub(super) hpd_offsets_us: &'static [u32],
}

impl Rounds {
    /// A script that runs them, and ends with the driver unloaded. Each round starts at another
    /// point in the kernel's tick.
    pub(super) fn script(&self) -> String {
        let (mut script, label) = (String::new(), &self.label);
        for (round, offset) in self.hpd_offsets_us.iter().enumerate() {
            let hpd_delay = self.hpd_delay_us + offset;
            let phase = TICK_US * round / self.hpd_offsets_us.len();
            let pause = format!("sleep_us {}", 3_000_000 + phase);
            let choose_mode = if round == 0 { CHOOSE_MODE } else { "" };
            script += &format!(
                "bench set hpd_delay_us {hpd_delay}, {pause}, mark {label}-load
                load
                bench on, mark {label}-loaded
                {choose_mode}
                bench off, {pause}, on, {pause}, on $other, {pause}, off, {pause}
                bench mark {label}-done
                {UNLOAD}\n"
            );
        }
        script
    }

    /// The name of their mark `load`, `loaded` or `done`.
    pub(super) fn mark(&self, step: &str) -> String {
        format!("{}-{step}", self.label)
    }

    /// The part of a recording from the first round's start to the last one's end.
    pub(super) fn part_of(&self, panel: &Recording) -> Result<Recording> {
        let start = panel.mark(&self.mark("load"))?;
        let end = panel.marks(&self.mark("done")).pop();
        Ok(panel.during(start, end.context("it never ended")?))
    }

    /// The worst of each latency. A round's HPD offset is taken off its power-ups, or the round
    /// with the latest HPD would always be the worst.
    pub(super) fn worst(&self, panel: &Recording) -> Result<Latencies> {
        let [starts, ends] = ["load", "done"].map(|it| panel.marks(&self.mark(it)));
        let mut worst = Latencies::new();
        for ((start, end), &offset) in starts.into_iter().zip(ends).zip(self.hpd_offsets_us) {
            let offset = Nanos::from(offset) * MICROSECOND;
            let round = panel.during(start, end);
            let (commits, lit) = (round.calls("commit"), round.lit());
            let ([_, _, on, switch, off], [first, second, third]) = (&commits[..], &lit[..]) else {
                bail!("a round lit the panel {} times, not 3", lit.len());
            };
            for (latency, time) in [
                (Latency::LoadToLight, first.from - start - offset),
                (Latency::OffToLight, second.from - on.from - offset),
                (Latency::ModeSwitch, third.from - switch.from),
                (Latency::Blanking, off.length()),
            ] {
                let longest = worst.entry(latency).or_default();
                *longest = time.max(*longest);
            }
        }
        ensure!(!worst.is_empty(), "the trace has no round");
        Ok(worst)
    }
}
