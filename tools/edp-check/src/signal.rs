// SPDX-License-Identifier: GPL-2.0-only

//! The signals between a source and a panel.

use crate::label::key;

macro_rules! signals {
    ($(#[doc = $doc:literal] $variant:ident, $name:literal, $bits:literal;)*) => {
        /// One signal. Lines are 0 or 1, whatever their polarity on the board.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Signal {
            $(#[doc = $doc] $variant,)*
        }

        impl Signal {
            /// Every signal, in the order of the power sequence.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name in files and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Whether it is a line, as opposed to a number.
            pub const fn is_line(self) -> bool {
                match self {
                    $(Self::$variant => $bits == 1,)*
                }
            }
        }
    };
}

signals! {
    /// The panel's logic supply.
    Supply, "supply", 1;
    /// The panel node's `enable-gpios`. It is drawn but not judged.
    PanelEnable, "panel_enable", 1;
    /// The panel's hot plug detect output.
    Hpd, "hpd", 1;
    /// Valid video on the main link.
    Video, "video", 1;
    /// The LED driver's supply.
    LedSupply, "led_supply", 1;
    /// Whether the PWM runs.
    Pwm, "pwm", 1;
    /// The PWM's period in nanoseconds, or 0 where it is unknown.
    PwmPeriod, "pwm_period_ns", 64;
    /// The PWM's high time in nanoseconds.
    PwmDuty, "pwm_duty_ns", 64;
    /// The backlight enable pin, or an OLED's EL_ON3.
    BacklightEnable, "backlight_enable", 1;
    /// The backlight enable bit in DPCD.
    DpcdEnable, "dpcd_enable", 1;
    /// The level in DPCD, raw or as luminance.
    DpcdLevel, "dpcd_level", 64;
    /// The level in DPCD that is full brightness, or 0 where it is unknown.
    DpcdLevelMax, "dpcd_level_max", 64;
    /// The frequency in hertz of the panel's own PWM generator, or 0 where it is not set.
    DpcdFrequency, "dpcd_frequency_hz", 64;
    /// The overdrive pin.
    Overdrive, "overdrive", 1;
    /// The self-test pin.
    SelfTest, "self_test", 1;
}

impl Signal {
    /// The signal of this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }

    /// The signal that a channel's label stands for: its name, or what datasheets and schematics
    /// call the pin. Case and punctuation do not count.
    pub fn labelled(label: &str) -> Option<Self> {
        let label = key(label);
        let mut signals = Self::ALL.iter().copied();
        signals.find(|it| key(it.name()) == label || it.pin_names().contains(&label.as_str()))
    }

    const fn pin_names(self) -> &'static [&'static str] {
        match self {
            Self::Supply => &["vdd", "vcc", "vccs", "lcdvcc", "lcdvdd", "power"],
            Self::Hpd => &["edphpd"],
            Self::LedSupply => &["vled", "vbl", "ledvccs", "blpwr", "blpower"],
            Self::Pwm => &["blpwm", "ledpwm", "blpwmdim"],
            Self::BacklightEnable => {
                &["blen", "blenable", "leden", "backlighten", "elon3", "el3on"]
            }
            Self::Overdrive => &["oden"],
            Self::SelfTest => &["bist", "bisten"],
            _ => &[],
        }
    }
}
