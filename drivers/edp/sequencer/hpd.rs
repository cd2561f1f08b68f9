// SPDX-License-Identifier: GPL-2.0-only

//! The wait for HPD, and the power cycles that follow if it does not come.

use super::{Failure, Hardware, PowerState, Sequencer};
use crate::edp::time::{Instant, Nanos};

/// The Innolux N116BCA has needed three power cycles to raise HPD.
const POWER_UP_TRIES: u32 = 5;

/// The timeout for an HPD that may be later than T3 max. It is panel-edp's for an unknown panel.
const LATE_HPD_TIMEOUT: Nanos = Nanos::millis(2000);

/// Some panels pulse HPD as they get power (BOE NV133FHM-N61: for 8 ms).
const FALSE_PULSE_MAX: Nanos = Nanos::millis(15);

/// A wait that returns within this time has found HPD high, and has not seen it rise.
const IMMEDIATE_REPLY_MAX: Nanos = Nanos::micros(200);

impl<H: Hardware> Sequencer<H> {
    /// Makes the panel ready. Tries after the first are made only if they can end by `deadline`.
    pub(super) fn power_up(&mut self, deadline: Instant) -> Result<(), Failure<H::Error>> {
        if self.is_ready() {
            return Ok(());
        }
        for tries in 1..=POWER_UP_TRIES {
            let mut outcome = self.try_wake(deadline);
            // Some controllers sleep for the whole timeout, so the short one must expire first.
            let may_be_late = tries == POWER_UP_TRIES || (tries == 1 && !self.waits.is_t3_stated);
            if may_be_late && !self.has_late_hpd && matches!(outcome, Err(Failure::NoHpd)) {
                self.has_late_hpd = true;
                outcome = self.try_wake(deadline);
                self.has_late_hpd = outcome.is_ok();
            }
            if outcome.is_err() {
                self.power_down();
            }
            if !matches!(outcome, Err(Failure::NoHpd)) || !self.can_wake_by(deadline) {
                return outcome;
            }
        }
        Err(Failure::NoHpd)
    }

    /// Makes one try, with no power cycle. After a failure the panel may still be powered, so the
    /// caller must go on to [`Self::wake`] or [`Self::release`].
    pub fn try_wake(&mut self, deadline: Instant) -> Result<(), Failure<H::Error>> {
        if self.is_off() {
            self.finish_off_time();
            self.power_on(PowerState::Idle)?;
        }
        let (waits, powered_at) = (self.waits, self.cycle.powered_at);
        self.hardware.sleep_until(powered_at + waits.hpd_reliable);
        // A stated T3 max is kept, as a supply with no switch reads as on while its parent is off.
        let needs_t3 = waits.is_t3_stated || !self.hardware.was_supply_on();
        if self.hardware.has_hpd() {
            self.cycle.hpd_at = Some(self.wait_for_hpd(deadline)?);
        } else if needs_t3 && !self.hardware.controller_awaits_hpd() {
            self.cycle.hpd_at = Some(self.finish_t3());
        }
        self.cycle.is_ready = true;
        self.intervals.t3 = Some(self.hardware.now() - powered_at);
        Ok(())
    }

    /// Waits until T3 max has passed, and returns the time.
    pub fn finish_t3(&mut self) -> Instant {
        let t3_end = self.cycle.powered_at + self.waits.t3_max;
        self.hardware.sleep_until(t3_end);
        self.hardware.now()
    }

    /// Until T3 max has passed, only a rise of HPD is believed. Any other yes may be a false pulse
    /// or a controller that always says so, and mtk_dp turns a false pulse into an error.
    fn wait_for_hpd(&mut self, deadline: Instant) -> Result<Instant, Failure<H::Error>> {
        let (waits, powered_at) = (self.waits, self.cycle.powered_at);
        let (pulse_end, t3_end) = (powered_at + FALSE_PULSE_MAX, powered_at + waits.t3_max);
        // A rail that never fell gives no false pulse, and a stated delay has outlasted any.
        let is_settled = self.hardware.was_supply_on() || waits.hpd_reliable > FALSE_PULSE_MAX;
        let mut has_risen = false;
        loop {
            let asked_at = self.hardware.now();
            let timeout_at = match self.has_late_hpd {
                true => powered_at + LATE_HPD_TIMEOUT,
                false => asked_at + waits.t3_max,
            };
            let reply = self.wait_hpd_once(timeout_at.min(deadline) - asked_at);
            let now = self.hardware.now();
            has_risen |= reply.is_ok() && now - asked_at > IMMEDIATE_REPLY_MAX;
            if now >= t3_end || (reply.is_ok() && (is_settled || (has_risen && now >= pulse_end))) {
                return reply.map(|()| now);
            }
            let next = if now < pulse_end { pulse_end } else { t3_end };
            self.hardware.sleep_until(next);
        }
    }

    pub(super) fn wait_hpd_once(&mut self, timeout: Nanos) -> Result<(), Failure<H::Error>> {
        let asked_at = self.hardware.now();
        // To a controller, a timeout of 0 would mean for ever.
        let reply = self.hardware.wait_hpd(timeout.max(Nanos::millis(1)));
        if !reply.map_err(Failure::Hardware)? {
            return Err(Failure::NoHpd);
        }
        self.longest_hpd_wait = self.longest_hpd_wait.max(self.hardware.now() - asked_at);
        Ok(())
    }
}
