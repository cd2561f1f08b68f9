// SPDX-License-Identifier: GPL-2.0-only

//! Switching the light, T8 after the start of video and T9 before its end.

use super::{Failure, Hardware, PowerState, Sequencer};
use crate::edp::time::Instant;
use core::mem;

impl<H: Hardware> Sequencer<H> {
    /// Lights the panel. The source's video is running.
    ///
    /// Some sources call this before `prepare`. The light then follows that call, by [`Self::tick`].
    pub fn enable(&mut self) -> Result<(), Failure<H::Error>> {
        self.enable_since(self.hardware.now())
    }

    /// The same, for video that has been running since `video_start`.
    pub fn enable_since(&mut self, video_start: Instant) -> Result<(), Failure<H::Error>> {
        if mem::take(&mut self.requests.has_failed_prepare) {
            return Err(Failure::NotPrepared);
        }
        self.requests.wants_light = true;
        if let PowerState::Prepared | PowerState::Enabling { .. } = self.state {
            if self.needs_power_cycle() {
                self.require_power_cycle();
                return Ok(());
            }
            self.state = PowerState::Enabling { video_start };
            let light_at = self.next_deadline().unwrap_or(video_start);
            self.hardware.sleep_until(light_at);
            self.tick();
        }
        Ok(())
    }

    pub(super) fn light(&mut self, video_start: Instant) {
        self.hardware.set_light(true);
        self.state = PowerState::Lit;
        self.cycle.light_off_at = None;

        let now = self.hardware.now();
        let hpd_at = *self.cycle.hpd_at.get_or_insert(video_start);
        self.intervals.t8 = Some(now - video_start);
        self.intervals.power_to_light = Some(now - self.cycle.powered_at);
        self.intervals.hpd_to_light = Some(now - hpd_at);
    }

    /// Darkens the panel, and returns once the source may stop its video.
    pub fn disable(&mut self) {
        self.requests.has_failed_prepare = false;
        if mem::take(&mut self.requests.wants_light) && self.is_claimed() {
            self.darken();
        }
    }

    /// Switches the light off and waits for T9, whatever the source has asked for.
    pub fn darken(&mut self) {
        match self.state {
            PowerState::Adopted if !self.hardware.may_be_lit() => {
                self.hardware.set_light(false);
                self.state = PowerState::Prepared;
            }
            PowerState::Adopted | PowerState::Lit => self.switch_light_off(),
            PowerState::Enabling { .. } => self.state = PowerState::Prepared,
            _ => {}
        }
        if let Some(light_off_at) = self.cycle.light_off_at {
            self.hardware
                .sleep_until(light_off_at + self.waits.light_to_video_end);
        }
    }

    pub(super) fn switch_light_off(&mut self) {
        self.hardware.set_light(false);
        self.cycle.light_off_at = Some(self.hardware.now());
        self.state = PowerState::Prepared;
    }
}
