// SPDX-License-Identifier: GPL-2.0-only

//! Switching the supply, with the off time and the retries.

use super::{Failure, Hardware, PowerCycle, PowerState, Sequencer};
use crate::edp::time::{Instant, Nanos};

const FIRST_RETRY_INTERVAL: Nanos = Nanos::millis(10);
const LONGEST_RETRY_INTERVAL: Nanos = Nanos::millis(1000);

impl<H: Hardware> Sequencer<H> {
    /// Whether a panel that keeps its T3 would be ready by `deadline`.
    pub fn can_wake_by(&self, deadline: Instant) -> bool {
        let PowerState::Off { until, .. } = self.state else {
            return true;
        };
        until.max(self.hardware.now()) + self.waits.t3_max <= deadline
    }

    /// Enters `state` even on failure, so that a half-made attempt is undone like a whole one.
    pub(super) fn power_on(&mut self, state: PowerState) -> Result<(), Failure<H::Error>> {
        self.intervals.off_time = self.powered_off_at.map(|at| self.hardware.now() - at);
        let outcome = self.hardware.set_power(true);
        self.state = state;
        self.restart_t3();
        outcome.map_err(Failure::Hardware)
    }

    /// Counts the panel's start from now, because it may only just have got its power.
    pub fn restart_t3(&mut self) {
        self.cycle = PowerCycle::starting_at(self.hardware.now());
    }

    /// Switches the supply off now, for at least `off_time`.
    pub(super) fn power_off(&mut self, off_time: Nanos) {
        let interval = self.retry_in().map_or(FIRST_RETRY_INTERVAL, Nanos::doubled);
        let has_failed = self.hardware.set_power(false).is_err();
        let now = self.hardware.now();
        self.state = PowerState::Off {
            until: now + off_time,
            retry_in: has_failed.then_some(interval.min(LONGEST_RETRY_INTERVAL)),
        };
        (self.cycle, self.powered_off_at) = (PowerCycle::starting_at(now), Some(now));
    }

    fn retry_in(&self) -> Option<Nanos> {
        match self.state {
            PowerState::Off { retry_in, .. } => retry_in,
            _ => None,
        }
    }

    /// Counts the off time from now, because someone else may just have switched the panel off.
    pub fn restart_off_time(&mut self) {
        if let PowerState::Off { until, .. } = &mut self.state {
            *until = self.hardware.now() + self.waits.off_after_video;
        }
    }

    /// Waits until a panel that is off may be powered again, by us or by whoever comes next.
    pub fn finish_off_time(&mut self) {
        const RETRIES: u32 = 5;

        // No timer can get in while this sleeps, so a supply that refuses is retried here.
        for _ in 0..RETRIES {
            if self.retry_in().is_some() {
                let now = self.hardware.now();
                self.hardware.sleep_until(now + FIRST_RETRY_INTERVAL);
                self.power_off(self.waits.off_after_video);
            }
        }
        if let PowerState::Off { until, .. } = self.state {
            self.hardware.sleep_until(until);
        }
    }
}
