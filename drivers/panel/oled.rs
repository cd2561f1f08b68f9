// SPDX-License-Identifier: GPL-2.0-only

//! Keeps an OLED's sequence while it is not yet known whether the panel is one.
//!
//! `enable-gpios` is an OLED's EL_ON3, which must not rise with the power. On an LCD it may be the
//! power switch.

use super::state::PanelState;
use crate::edp::{sequencer::Failure, time::Instant};
use core::mem;

impl PanelState {
    /// Makes the first try at reading the panel without the pin, and raises it unless that has
    /// shown an OLED.
    pub(super) fn read_with_enable_low(&mut self, deadline: Instant) {
        if !self.sequencer.hardware().withholds_enable || !self.sequencer.can_wake_by(deadline) {
            return;
        }
        match self.sequencer.try_wake(deadline) {
            Ok(()) => self.read(deadline),
            Err(Failure::Hardware(_)) => return self.sequencer.release(),
            Err(_) => {}
        }
        self.raise_withheld_enable();
    }

    pub(super) fn raise_withheld_enable(&mut self) {
        let board = self.sequencer.hardware();
        if board.withholds_enable {
            match board.stop_withholding_enable() {
                // A panel that has not answered may only now get its power.
                Ok(()) if self.identity.is_pending() => self.sequencer.restart_t3(),
                Ok(()) => {}
                // The next power-up tries the pin again, and reports it.
                Err(_) => self.sequencer.release(),
            }
        }
    }

    /// An OLED whose EL_ON3 has moved before it was known to be one needs a power cycle.
    pub(super) fn cycle_after_early_el_on3(&mut self) {
        if mem::take(&mut self.sequencer.hardware().has_early_el_on3) {
            self.sequencer.require_power_cycle();
        }
    }
}
