// SPDX-License-Identifier: GPL-2.0-only

//! The overdrive and self-test pins, which may be high only while the panel is powered.

use super::{identity::Identity, switches::OutputPin};
use crate::{abstractions::driver::Probing, edp::panel::Source};
use kernel::{
    device::{property::FwNode, Device},
    prelude::*,
};

struct FeaturePin {
    pin: OutputPin,
    is_wanted: bool,
    /// Whether the panel may have it, once that is known. On others the contact can mean
    /// something else.
    is_allowed: Option<bool>,
}

impl FeaturePin {
    fn new(pin: OutputPin, is_wanted: bool) -> Self {
        Self {
            pin,
            is_wanted,
            is_allowed: None,
        }
    }

    fn is_refused(&self) -> bool {
        self.is_wanted && self.is_allowed == Some(false)
    }

    fn follow(&mut self, is_powered: bool) -> Result {
        self.pin
            .set(is_powered && self.is_wanted && self.is_allowed == Some(true))
    }
}

pub(super) struct FeaturePins {
    overdrive: FeaturePin,
    self_test: FeaturePin,
    is_powered: bool,
}

impl FeaturePins {
    /// Claims the pins, and changes neither.
    pub(super) fn get(dev: &Probing, node: &FwNode) -> Result<Self> {
        let overdrive = OutputPin::get(dev, c"overdrive", c"overdrive-gpios")?;
        let self_test = OutputPin::get(dev, c"self-test", c"self-test-gpios")?;
        Ok(Self {
            overdrive: FeaturePin::new(overdrive, node.property_read_bool(c"enable-overdrive")),
            self_test: FeaturePin::new(self_test, false),
            is_powered: false,
        })
    }

    /// Lets the pins rise that this panel may have.
    pub(super) fn configure(&mut self, dev: &Device, identity: &Identity) {
        let was_refused = self.overdrive.is_refused();
        if !identity.is_pending() {
            // Only datasheets list pins.
            let details = identity.details();
            let is_unlisted = details.source == Source::Upstream;
            self.overdrive.is_allowed = Some(is_unlisted || details.has_overdrive);
            self.self_test.is_allowed = Some(is_unlisted || details.has_self_test);
        }
        if self.overdrive.is_refused() && !was_refused {
            dev_warn!(
                dev,
                "ignoring enable-overdrive: this panel has no such pin\n"
            );
        }
        if self.is_powered {
            self.raise(dev);
        }
    }

    /// The picture does not depend on these pins, so a failure does not stop the sequence.
    pub(super) fn raise(&mut self, dev: &Device) {
        if let Err(error) = self.follow(true) {
            dev_err!(
                dev,
                "cannot set the overdrive or self-test pin: {:?}\n",
                error
            );
        }
    }

    /// Sets both pins to suit the panel's power, whichever fails.
    pub(super) fn follow(&mut self, is_powered: bool) -> Result {
        self.is_powered = is_powered;
        let overdrive = self.overdrive.follow(is_powered);
        overdrive.and(self.self_test.follow(is_powered))
    }

    /// Whether the self test is asked for, or `None` if the board has no such pin.
    pub(super) fn self_test(&self) -> Option<bool> {
        let is_present = self.self_test.pin.is_present();
        is_present.then_some(self.self_test.is_wanted)
    }

    /// Asks for the self test whenever the panel is powered, or stops it.
    pub(super) fn set_self_test(&mut self, on: bool) -> Result {
        if on && self.self_test.is_allowed != Some(true) {
            return Err(ENODEV);
        }
        self.self_test.is_wanted = on;
        self.self_test.follow(self.is_powered)
    }
}
