// SPDX-License-Identifier: GPL-2.0-only

//! What the levels mean: when the panel is powered, ready and lit.

use crate::{Levels, Nanos, Signal, Spans, Trace, MILLISECOND};

/// A longer low on HPD is an unplug; a shorter one is an interrupt.
const LONGEST_HPD_INTERRUPT: Nanos = 2 * MILLISECOND;

/// The states of a panel over a trace. Each is `None` where the trace lacks its signals.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// The supply is on. With no such signal, it always is.
    pub power: Spans,
    /// The panel is powered and HPD is high, interrupts aside.
    pub hpd: Option<Spans>,
    /// The source sends video.
    pub video: Option<Spans>,
    /// The LED driver has its supply.
    pub led_supply: Option<Spans>,
    /// The PWM pin pulses or is high.
    pub pwm: Option<Spans>,
    /// The backlight is enabled, by its pin and in DPCD.
    pub enable: Option<Spans>,
    /// Nothing holds the backlight off.
    pub light: Option<Spans>,
}

const ENABLES: [Signal; 2] = [Signal::BacklightEnable, Signal::DpcdEnable];

impl Timeline {
    /// The states of an LCD over `trace`.
    pub fn of(trace: &Trace) -> Self {
        let when = |needs: &[Signal], holds: fn(&Levels) -> bool| {
            let is_known = needs.iter().any(|&signal| trace.has(signal));
            is_known.then(|| Spans::when(trace, holds))
        };
        let [pin, bit] = ENABLES;
        let gates = [pin, bit, Signal::LedSupply, Signal::Pwm, Signal::DpcdLevel];
        let hpd = when(&[Signal::Hpd], |it| {
            is_powered(it) && it.is_high(Signal::Hpd)
        });
        Self {
            power: Spans::when(trace, is_powered),
            hpd: hpd.map(|spans| spans.merge_gaps(LONGEST_HPD_INTERRUPT)),
            video: trace.spans(Signal::Video),
            led_supply: trace.spans(Signal::LedSupply),
            pwm: when(&[Signal::Pwm], is_pulsing),
            enable: when(&ENABLES, is_enabled),
            light: when(&gates, Levels::is_lit),
        }
    }

    /// Drops each false HPD pulse: one that ends within `settling` of power-on.
    pub(crate) fn drop_false_hpd(&mut self, settling: Nanos) {
        let Some(hpd) = &mut self.hpd else { return };
        hpd.remove(|pulse| {
            self.power.at(pulse.from).is_some_and(|power| {
                let falls_while_powered = power.to - pulse.to > LONGEST_HPD_INTERRUPT;
                power.rose && falls_while_powered && pulse.to - power.from <= settling
            })
        });
    }
}

pub(crate) fn is_powered(levels: &Levels) -> bool {
    !levels.is_low(Signal::Supply)
}

pub(crate) fn is_pulsing(levels: &Levels) -> bool {
    let has_no_duty = levels.is_low(Signal::PwmDuty) && levels.is_high(Signal::PwmPeriod);
    levels.is_high(Signal::Pwm) && !has_no_duty
}

fn is_enabled(levels: &Levels) -> bool {
    !ENABLES.iter().any(|&signal| levels.is_low(signal))
}

impl Levels {
    /// Whether nothing holds the backlight off. With an enable, a level of zero is a lit backlight
    /// below its floor. With none, it is the only way to switch off.
    pub fn is_lit(&self) -> bool {
        let has_enable = ENABLES.iter().any(|&signal| self.get(signal).is_some());
        let is_zero =
            self.is_low(Signal::DpcdLevel) || (self.is_high(Signal::Pwm) && !is_pulsing(self));
        let is_off = self.is_low(Signal::LedSupply) || self.is_low(Signal::Pwm);
        is_enabled(self) && !is_off && (has_enable || !is_zero)
    }

    /// The duty of the PWM or else of the DPCD level, in millionths and rounded down.
    pub fn duty(&self) -> Option<i64> {
        let share = |part, whole| {
            let (part, whole) = (self.get(part)?, self.get(whole)?);
            let millionths = (u128::from(part.min(whole)) * 1_000_000).checked_div(whole.into())?;
            i64::try_from(millionths).ok()
        };
        share(Signal::PwmDuty, Signal::PwmPeriod)
            .or_else(|| share(Signal::DpcdLevel, Signal::DpcdLevelMax))
    }
}
