// SPDX-License-Identifier: GPL-2.0-only

//! A backlight with a node and a driver of its own, which can be switched but not corrected.

use super::limits::BacklightLimits;
use crate::{
    abstractions::{backlight, device, driver::Probing},
    edp::backlight::advice::PwmBacklight,
    panel::node::compatible_rank,
};
use kernel::{
    device::{
        property::{FwNode, NArgs},
        Device,
    },
    prelude::*,
};

/// The settings of a `pwm-backlight` node.
struct Settings {
    period_ns: Option<u32>,
    levels: KVec<u32>,
    steps: u32,
}

impl Settings {
    fn read(node: &FwNode) -> Result<Self> {
        let pwm = node.property_get_reference_args(c"pwms", NArgs::Prop(c"#pwm-cells"), 0);
        let period = pwm.ok().and_then(|pwm| pwm.as_slice().get(1).copied());
        let name = c"brightness-levels";
        let levels = match node.property_count_elem::<u32>(name) {
            Ok(count) => node.property_read_array_vec(name, count)?.or_default(),
            Err(_) => KVec::new(),
        };
        Ok(Self {
            period_ns: period.and_then(|period| period.try_into().ok()),
            levels,
            steps: node.property_read(c"num-interpolated-steps").or(0),
        })
    }
}

pub(super) struct Separate {
    device: backlight::BacklightDevice,
    /// Kept until there is something to say about them.
    settings: Option<Settings>,
    /// `None` until it has been switched, and after a failure.
    is_on: Option<bool>,
}

impl Separate {
    /// The backlight that the panel's node points to, if any.
    pub(super) fn get(dev: &Probing, node: &FwNode) -> Result<Option<Self>> {
        let Some(node) = device::referenced_node(node, c"backlight") else {
            return Ok(None);
        };
        let found = backlight::BacklightDevice::of(&node);
        Ok(Some(Self {
            device: found.map_err(|error| device::probe_error(dev, error, c"backlight"))?,
            settings: compatible_rank(&node, c"pwm-backlight")
                .and_then(|_| Settings::read(&node).ok()),
            is_on: None,
        }))
    }

    /// Says once what to change, if the node is outside the panel's limits.
    pub(super) fn advise(&mut self, dev: &Device, limits: &BacklightLimits) {
        let advice = self.settings.as_ref().and_then(|settings| {
            let node = PwmBacklight {
                period_ns: settings.period_ns,
                levels: &settings.levels,
                steps: settings.steps,
            };
            node.advice(limits.pwm.as_ref(), limits.modes, limits.stated_floor)
        });
        if let Some(advice) = advice {
            dev_notice!(
                dev,
                "the pwm-backlight node is outside this panel's limits: {}\n",
                advice
            );
            self.settings = None;
        }
    }

    pub(super) fn is_lit(&self) -> bool {
        self.device.is_lit()
    }

    pub(super) fn avoid_level_zero(&self) -> Result {
        self.device.avoid_level_zero()
    }

    pub(super) fn switch(&mut self, on: bool) -> Result {
        if self.is_on.take() != Some(on) {
            match self.device.switch(on) {
                // A backlight whose driver has gone is dark.
                Err(ENOENT) if !on => {}
                outcome => outcome?,
            }
        }
        self.is_on = Some(on);
        Ok(())
    }
}
