// SPDX-License-Identifier: GPL-2.0-only

//! A level, an enable bit or both in the panel's DPCD.

use super::limits::BacklightLimits;
use crate::{
    abstractions::{
        dp::Aux,
        edp_backlight::{Capabilities, Registers},
    },
    edp::{
        backlight::{
            dpcd::Generator,
            levels::{self, Levels},
        },
        units::Hertz,
    },
};
use kernel::{prelude::*, sync::Arc};

/// The highest luminance where the EDID gives none. A panel shows its own highest for any above.
const DEFAULT_MAX_NITS: u32 = 512;

/// The luminance register counts thousandths of a nit in 24 bits.
const HIGHEST_NITS: u32 = 0xff_ffff / 1000;

/// What the registers are known to hold.
#[derive(Clone, Copy, PartialEq)]
enum RegisterState {
    /// Anything.
    Unknown,
    /// Our settings, and the backlight is on.
    Shown,
    /// Something dark.
    Hidden,
}

/// What else on the board sets the level.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dimmer {
    Nothing,
    OwnPwm,
    SeparateNode,
}

pub(super) struct Dpcd {
    registers: Registers,
    has_enable: bool,
    /// Whether a separate node's pin switches the light. panel-edp then uses no AUX at all, and the
    /// controller may have none on the way down, so the enable bit is only ever set.
    is_switched_by_pin: bool,
    levels: Option<Levels>,
    is_in_nits: bool,
    /// The level that the panel was found with.
    found: u32,
    was_found_dark: bool,
    contents: RegisterState,
}

impl Dpcd {
    /// What the panel offers that is of use beside `dimmer`.
    pub(super) fn open(
        aux: &Arc<Aux>,
        capabilities: &Capabilities,
        limits: &BacklightLimits,
        dimmer: Dimmer,
        frequency: Option<Hertz>,
    ) -> Result<Option<Self>> {
        let mut dpcd = Self {
            registers: Registers::for_pwm_pin(aux.clone(), capabilities),
            has_enable: capabilities.has_enable(),
            is_switched_by_pin: dimmer == Dimmer::SeparateNode && capabilities.has_enable_pin(),
            levels: None,
            is_in_nits: false,
            found: 0,
            was_found_dark: false,
            contents: RegisterState::Unknown,
        };
        let takes_level = capabilities.has_level() || capabilities.has_luminance();
        match dimmer {
            Dimmer::Nothing if takes_level => dpcd.open_level(capabilities, limits, frequency)?,
            // It can be in a mode that ignores the pin.
            Dimmer::OwnPwm if takes_level => {}
            _ if dpcd.has_enable => {}
            _ => return Ok(None),
        }
        Ok(Some(dpcd))
    }

    fn open_level(
        &mut self,
        capabilities: &Capabilities,
        limits: &BacklightLimits,
        frequency: Option<Hertz>,
    ) -> Result {
        // A raw level is better than a guessed range, and only it can take a mask.
        let suits_nits = limits.max_nits.is_some() && limits.level_mask == 0;
        let in_nits = capabilities.has_luminance() && (suits_nits || !capabilities.has_level());
        let max_nits = limits
            .max_nits
            .unwrap_or(DEFAULT_MAX_NITS)
            .min(HIGHEST_NITS);
        let registers = &mut self.registers;
        self.found = registers.use_level(capabilities, in_nits.then_some(max_nits))?;
        self.was_found_dark = self.has_enable && !registers.is_enabled()?;
        self.is_in_nits = in_nits;
        let full_scale = if in_nits {
            max_nits
        } else {
            // The kernel's own choice can miss the frequency by a quarter, ignores the width of
            // the level register, and is not written again after a power cycle.
            let counts = registers.bit_counts()?;
            let generator = Generator {
                min_bits: counts.min,
                max_bits: counts.max,
                has_wide_level: registers.has_wide_level(),
            };
            let wanted = frequency.filter(|_| capabilities.has_frequency());
            let setting =
                wanted.and_then(|hz| generator.setting(hz, limits.pwm.as_ref(), limits.modes));
            let found_bits = generator.bits(counts.current);
            let bits = setting.map_or(found_bits, |it| it.bits);
            registers.set_generator(bits, setting.map(|it| it.divider));
            let [from, to] = [found_bits, bits].map(|bits| generator.max_level(bits));
            self.found = levels::rescale(self.found, from, to);
            to
        };
        self.levels = Some(Levels::new(full_scale, limits.window, limits.level_mask));
        Ok(())
    }

    /// Keeps a new window at once, since the registers may not be readable again.
    pub(super) fn configure(&mut self, limits: &BacklightLimits) {
        if let Some(levels) = &mut self.levels {
            *levels = Levels::new(levels.full_scale, limits.window, limits.level_mask);
        }
    }

    pub(super) fn is_in_nits(&self) -> bool {
        self.is_in_nits
    }

    /// Whether it sets the level, and its enable bit was found clear.
    pub(super) fn was_found_dark(&self) -> bool {
        self.was_found_dark
    }

    pub(super) fn levels(&self) -> Option<Levels> {
        self.levels
    }

    /// The level that is as bright as an `earlier` one on its own scale, or else as what was found.
    pub(super) fn first_level(&self, earlier: Option<(u32, Levels)>) -> Option<u32> {
        let now = self.levels?;
        Some(match earlier {
            Some((level, then)) => levels::rescale(level, then.full_scale, now.full_scale),
            None => now.first(self.found),
        })
    }

    pub(super) fn show(&mut self, level: u32) -> Result {
        let level = self.levels.map_or(0, |levels| levels.value(level));
        if self.contents == RegisterState::Shown {
            return self.registers.set_level(level);
        }
        self.contents = RegisterState::Unknown;
        if !(self.is_switched_by_pin && self.registers.is_enabled()?) {
            self.registers.enable(level)?;
        }
        self.contents = RegisterState::Shown;
        Ok(())
    }

    pub(super) fn hide(&mut self) -> Result {
        if self.contents == RegisterState::Hidden || self.is_switched_by_pin {
            return Ok(());
        }
        self.contents = RegisterState::Unknown;
        if self.has_enable {
            self.registers.disable()?;
        } else {
            self.registers.set_level(0)?;
        }
        self.contents = RegisterState::Hidden;
        Ok(())
    }

    /// The panel has lost its power, so it is dark and has none of our settings.
    pub(super) fn forget(&mut self) {
        self.contents = RegisterState::Hidden;
    }

    /// The panel may have had a power cycle, and some come out of one enabled.
    pub(super) fn invalidate(&mut self) {
        self.contents = RegisterState::Unknown;
    }
}
