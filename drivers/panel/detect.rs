// SPDX-License-Identifier: GPL-2.0-only

//! When the panel's EDID and DPCD are read: in the probe, in `get_modes` and in `enable`.
//!
//! Controllers differ in when their AUX channel works. mtk_dp has none between the probe and video,
//! and tegra none during the probe. Each occasion therefore reads only what is still missing.

use super::{state::PanelState, time};
use crate::edp::time::{Instant, Nanos};
use kernel::prelude::*;

/// How long a panel that does not answer may delay the probe, and with it the other displays. Five
/// tries and their off times take 5.4 s.
const PROBE_TIMEOUT: Nanos = Nanos::millis(5750);

/// How long it may delay a list of modes. One off time and one late HPD take 2.5 s.
const GET_MODES_TIMEOUT: Nanos = Nanos::millis(2700);

/// How long reading may go on in `enable`. It runs within T8, which is 200 ms for an unknown panel.
const ENABLE_TIMEOUT: Nanos = Nanos::millis(200);

impl PanelState {
    /// Whether the panel has yet to give its ID, or the only way to set its brightness.
    pub(super) fn lacks_essentials(&mut self) -> bool {
        self.identity.is_pending() || self.sequencer.hardware().backlight.needs_dpcd_for_level()
    }

    fn has_modes(&self) -> bool {
        !self.edid.usable_blocks().is_empty() || !self.identity.details().modes.listed().is_empty()
    }

    /// A panel that has modes is powered for its EDID only once, and never read in a hold, whose
    /// end must not be delayed.
    pub(super) fn should_read_for_modes(&self) -> bool {
        let is_first_read = !self.edid.was_tried && !self.sequencer.is_held();
        let is_worth_it = is_first_read || self.sequencer.is_idle() || !self.has_modes();
        is_worth_it && self.edid.next_block().is_some() && !self.is_stopped
    }

    pub(super) fn read_in_probe(&mut self) {
        if self.lacks_essentials() {
            self.power_and_read(time::now() + PROBE_TIMEOUT);
        }
    }

    pub(super) fn read_for_modes(&mut self) {
        if self.should_read_for_modes() {
            self.power_and_read(time::now() + GET_MODES_TIMEOUT);
            self.finish_reading();
        }
    }

    /// With video running, AUX works on every controller.
    pub(super) fn read_in_enable(&mut self) {
        if self.sequencer.is_ready() && self.sequencer.is_claimed() {
            let wants_edid = self.identity.is_pending() || self.edid.next_block() > Some(0);
            if !wants_edid || self.read_edid(time::now() + ENABLE_TIMEOUT) != Err(ETIMEDOUT) {
                self.sequencer.hardware().backlight.read_dpcd_with_video();
            }
            self.finish_reading();
        }
    }

    /// Powers the panel if there is time, and reads it. Some answer only after a power cycle.
    fn power_and_read(&mut self, deadline: Instant) {
        self.read_with_enable_low(deadline);
        for is_last_try in [false, true] {
            if !self.sequencer.can_wake_by(deadline) || self.sequencer.wake(deadline).is_err() {
                return;
            }
            self.read(deadline);
            if self.has_modes() || is_last_try || self.sequencer.is_claimed() {
                return;
            }
            self.sequencer.release();
        }
    }

    /// Reads the EDID and the backlight's DPCD from a panel that is ready.
    pub(super) fn read(&mut self, deadline: Instant) {
        let mut outcome = self.read_edid(deadline);
        if outcome == Err(EIO) && self.lacks_essentials() {
            // A panel need not answer before T3 max, and not every controller waits for its HPD.
            self.sequencer.finish_t3();
            outcome = self.read_edid(deadline);
        }
        // A DPCD access that fails makes 64 transfers, so none starts on a channel that stalls.
        let backlight = &mut self.sequencer.hardware().backlight;
        if outcome.is_ok() || (outcome == Err(EIO) && backlight.needs_dpcd_for_level()) {
            backlight.read_dpcd();
        }
    }

    /// Whatever has been read counts. Even a named panel's EDID can bring quirks and a luminance.
    fn read_edid(&mut self, deadline: Instant) -> Result {
        let outcome = self.edid.fill(deadline);
        if let Some(edid) = self.edid.edid() {
            self.identity.learn(&edid);
            self.apply_identity();
        }
        outcome
    }
}
