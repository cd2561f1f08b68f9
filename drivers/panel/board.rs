// SPDX-License-Identifier: GPL-2.0-only

//! The signals between a board and its panel, as the sequencer drives them.

use super::{
    backlight::Backlight,
    feature_pins::FeaturePins,
    identity::Identity,
    supply_faults::SupplyFaults,
    switches::{retry, OutputPin, Supply},
    time,
};
use crate::{
    abstractions::{device::probe_error, dp::Aux, driver::Probing, gpio, workqueue::DelayedWork},
    edp::{
        edid::Edid,
        sequencer::Hardware,
        time::{Instant, Nanos},
    },
};
use core::mem;
use kernel::{
    device::{property::FwNode, Device},
    io::poll::read_poll_timeout,
    prelude::*,
    sync::{aref::ARef, Arc},
    time::Delta,
};

/// Not every GPIO has an interrupt. With its slack, each sleep takes up to 250 µs.
const HPD_POLL_INTERVAL: Delta = Delta::from_micros(200);

/// How the panel came by its present power.
#[derive(Clone, Copy, PartialEq)]
enum Power {
    Off,
    /// The boot loader or an earlier driver has left it on.
    Found,
    /// This driver has switched it on.
    Switched,
}

/// One panel's wiring.
pub(super) struct Board {
    dev: ARef<Device>,
    aux: Option<Arc<Aux>>,
    supply: Supply,
    /// `enable-gpios`, unless it switches the light and the backlight has taken it over.
    enable: OutputPin,
    has_enable_gpios: bool,
    /// Whether `enable-gpios` stays low because the panel could be an OLED. Otherwise it follows
    /// the supply, as under panel-edp.
    pub(super) withholds_enable: bool,
    hpd_gpio: Option<gpio::Input>,
    /// Whether the node lacks `no-hpd`.
    is_hpd_wired: bool,
    pub(super) feature_pins: FeaturePins,
    pub(super) backlight: Backlight,
    power: Power,
    was_supply_on: bool,
    is_stuck: bool,
    supply_faults: SupplyFaults,
    /// Whether a fault has been counted since the power came. One dip can give many reports.
    has_counted_fault: bool,
    /// Whether EL_ON3 has moved before the panel was known to be an OLED.
    pub(super) has_early_el_on3: bool,
}

impl Board {
    /// Claims every signal, and changes none. A fault of the supply schedules `fault_work`.
    pub(super) fn get(
        dev: &Probing,
        node: &FwNode,
        identity: &Identity,
        aux: Option<Arc<Aux>>,
        fault_work: Arc<DelayedWork>,
    ) -> Result<Self> {
        let is_hpd_wired = !node.property_read_bool(c"no-hpd");
        let hpd_gpio = is_hpd_wired.then(|| gpio::Input::get(dev, c"hpd"));
        let hpd_gpio = hpd_gpio.unwrap_or(Ok(None));
        let enable = OutputPin::get(dev, c"enable", c"enable-gpios")?;
        let mut board = Self {
            dev: (&**dev).into(),
            hpd_gpio: hpd_gpio.map_err(|error| probe_error(dev, error, c"hpd-gpios"))?,
            is_hpd_wired,
            supply: Supply::get(dev, c"power", c"power-supply", Some(fault_work))?,
            has_enable_gpios: enable.is_present(),
            withholds_enable: enable.is_present() && identity.is_pending(),
            enable,
            feature_pins: FeaturePins::get(dev, node)?,
            backlight: Backlight::get(dev, node, aux.clone())?,
            aux,
            power: Power::Off,
            was_supply_on: false,
            is_stuck: false,
            supply_faults: SupplyFaults::default(),
            has_counted_fault: false,
            has_early_el_on3: false,
        };
        if identity.tree_describes_oled {
            board.give_enable_to_backlight();
        }
        Ok(board)
    }

    fn give_enable_to_backlight(&mut self) {
        if self.enable.is_present() {
            self.backlight.use_light_pin(mem::take(&mut self.enable));
        }
        self.withholds_enable = false;
    }

    /// Takes over the supplies that were left on. Returns whether the panel has power.
    ///
    /// A supply with no switch always reads as on, and `enable-gpios` is then the real switch.
    pub(super) fn take_over_power(&mut self) -> bool {
        self.backlight.take_over_supply();
        if !self.supply.is_on() || self.enable.is_low() {
            return false;
        }
        (self.power, self.withholds_enable) = (Power::Found, false);
        true
    }

    /// Lets `enable-gpios` follow the supply from now on.
    pub(super) fn stop_withholding_enable(&mut self) -> Result {
        self.withholds_enable = false;
        self.enable.set(self.is_powered())
    }

    /// Whether the power may be held after video. `enable-gpios` is often a backlight enable,
    /// which would then stay high with no video.
    pub(super) fn may_hold(&self) -> bool {
        !self.has_enable_gpios
    }

    /// Whether it is worth restoring the picture after a fault.
    pub(super) fn may_retry(&self) -> bool {
        self.supply_faults.may_retry(time::now())
    }

    fn is_powered(&self) -> bool {
        self.power != Power::Off
    }

    /// Follows what is now known of the panel.
    pub(super) fn configure(&mut self, identity: &Identity, edid: Option<Edid<'_>>) {
        if identity.is_oled() && !self.backlight.is_oled() {
            self.has_early_el_on3 = match self.power {
                Power::Off => false,
                Power::Switched => self.enable.is_present() && !self.withholds_enable,
                // pwm-backlight's probe lowers its pin where it finds no PWM running.
                Power::Found => !self.has_enable_gpios && self.backlight.is_separate_and_dark(),
            };
            self.give_enable_to_backlight();
        }
        self.backlight.configure(identity, edid);
        self.feature_pins.configure(&self.dev, identity);
    }

    fn power_on(&mut self) -> Result {
        self.was_supply_on = self.supply.is_on();
        self.supply.set(true)?;
        // Reports from the time off, and from the rail's rise, are no faults.
        self.supply.take_fault();
        self.has_counted_fault = false;
        self.enable.set(!self.withholds_enable)?;
        if self.power == Power::Off {
            self.power = Power::Switched;
        }
        self.tell_aux();
        self.feature_pins.raise(&self.dev);
        Ok(())
    }

    /// Takes every step, whichever fail.
    fn power_off(&mut self) -> Result {
        let backlight = self.backlight.switch(false);
        self.power = Power::Off;
        self.tell_aux();
        self.backlight.forget_registers();
        let steps = [
            // DPCD goes with the power, so only a pin can still be stuck.
            backlight.or_else(|_| self.backlight.switch(false)),
            self.feature_pins.follow(false),
            self.enable.set(false),
            self.supply.set(false),
        ];
        steps.into_iter().collect()
    }

    fn tell_aux(&self) {
        if let Some(aux) = &self.aux {
            aux.set_powered(self.is_powered());
        }
    }
}

impl Hardware for Board {
    type Error = Error;

    fn now(&self) -> Instant {
        time::now()
    }

    fn sleep_until(&mut self, deadline: Instant) {
        time::sleep_until(deadline);
    }

    fn set_power(&mut self, on: bool) -> Result {
        if on {
            return self.power_on();
        }
        let outcome = self.power_off();
        if let (Err(error), false) = (outcome, self.is_stuck) {
            dev_err!(
                self.dev,
                "cannot switch the panel off, will keep trying: {:?}\n",
                error
            );
        }
        self.is_stuck = outcome.is_err();
        outcome
    }

    fn was_supply_on(&self) -> bool {
        self.was_supply_on
    }

    fn take_supply_fault(&mut self) -> bool {
        let has_fault = self.supply.take_fault() && self.is_powered();
        if has_fault && !mem::replace(&mut self.has_counted_fault, true) {
            self.supply_faults.record(&self.dev, time::now());
        }
        has_fault
    }

    fn has_hpd(&self) -> bool {
        let can_ask = || self.aux.as_ref().is_some_and(|aux| aux.has_hpd());
        self.is_hpd_wired && (self.hpd_gpio.is_some() || can_ask())
    }

    fn controller_awaits_hpd(&self) -> bool {
        self.is_hpd_wired && !self.has_hpd()
    }

    fn wait_hpd(&mut self, timeout: Nanos) -> Result<bool> {
        let timeout = time::delta(timeout);
        let outcome = match &self.hpd_gpio {
            Some(line) => {
                let read = || retry(|| line.is_active());
                read_poll_timeout(read, |is_high| *is_high, HPD_POLL_INTERVAL, timeout).map(drop)
            }
            None => self.aux.as_ref().ok_or(ENODEV)?.wait_hpd(timeout),
        };
        match outcome {
            Err(ETIMEDOUT) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    fn may_be_lit(&mut self) -> bool {
        self.backlight.may_be_lit()
    }

    fn set_light(&mut self, on: bool) {
        if let Err(error) = self.backlight.switch(on) {
            dev_err!(self.dev, "cannot switch the backlight: {:?}\n", error);
        }
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        self.supply.release(&self.dev);
    }
}
