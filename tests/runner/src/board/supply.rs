// SPDX-License-Identifier: GPL-2.0-only

//! The regulator that feeds the panel.

use super::BenchBoard;

impl BenchBoard {
    /// Marks the panel's supply `regulator-boot-on`.
    pub fn boot_on(mut self) -> Self {
        self.supply.is_boot_on = true;
        self
    }

    /// Marks the panel's supply `regulator-always-on` and `regulator-boot-on`. The rail is up before
    /// the trace starts, and without the second regulator-fixed would drop it for a moment.
    pub fn always_on(mut self) -> Self {
        self.supply.is_always_on = true;
        self.boot_on()
    }

    /// Gives the supply a second consumer, which enables it when the controller probes. The
    /// commands `share 0` and `share 1` make that consumer let go and take it again.
    pub fn shared_supply(mut self) -> Self {
        self.supply.is_shared = true;
        self
    }

    /// Adds a follower that enables the panel's supply for as long as the panel is prepared.
    pub fn follower_on_supply(mut self) -> Self {
        self.supply.feeds_follower = true;
        self.follower()
    }

    /// Gives the supply a `vin-supply` on a line of its own, which `fail parent_supply` breaks.
    pub fn parent_supply(mut self) -> Self {
        self.supply.has_parent = true;
        self
    }

    /// Leaves `power-supply` out, so that the panel gets a dummy regulator. The rail is always up.
    pub fn no_supply(mut self) -> Self {
        self.supply.is_absent = true;
        self
    }

    /// Gives the supply the under-voltage interrupt that `brown_out` and `under_voltage` raise.
    pub fn under_voltage_irq(mut self) -> Self {
        self.supply.has_under_voltage_irq = true;
        self
    }
}
