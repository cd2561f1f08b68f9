// SPDX-License-Identifier: GPL-2.0-only

//! The board's labels and pins. Each is checked as it is parsed, so it can go into a tree as it is.

use std::{fmt, str::FromStr};

#[derive(clap::Args)]
pub struct BoardArgs {
    /// The eDP controller
    #[arg(long, value_name = "LABEL", default_value = "edp")]
    pub controller: NodeLabel,

    /// The controller's output endpoint
    #[arg(long, value_name = "LABEL", default_value = "edp_out")]
    pub endpoint: NodeLabel,

    /// The regulator of the panel's logic
    #[arg(long, value_name = "LABEL", default_value = "panel_3v3")]
    pub supply: NodeLabel,

    /// The regulator of the LED driver
    #[arg(long, value_name = "LABEL", default_value = "led_12v")]
    pub led_supply: NodeLabel,

    /// The LED driver has no supply that the board switches
    #[arg(long, conflicts_with = "led_supply")]
    pub no_led_supply: bool,

    /// The PWM controller, which is then enabled, and its channel
    #[arg(long, value_name = "LABEL:N[:low]", default_value = "pwm0:0")]
    pub pwm: Pin,

    /// The PWM controller's #pwm-cells, or where that is 1, what the cell holds
    #[arg(long, value_name = "N", default_value = "3")]
    pub pwm_cells: PwmCells,

    /// The pinctrl state that routes the PWM to its pin
    #[arg(long, value_name = "LABEL")]
    pub pinctrl: Option<NodeLabel>,

    /// Define that state, where the board's tree has none: as pmk8550_gpios:gpio5:func3
    #[arg(long, value_name = "LABEL:PIN:FUNCTION", conflicts_with = "pinctrl")]
    pub pinmux: Option<Pinmux>,

    /// The backlight enable pin, or an OLED's EL_ON3
    #[arg(long, value_name = "LABEL:N[:low]", default_value = "gpio0:4")]
    pub enable_gpio: Pin,

    /// The backlight has no enable pin, or the panel's node already drives it
    #[arg(long, conflicts_with = "enable_gpio")]
    pub no_enable_gpio: bool,

    /// HPD goes to this pin, not to the controller
    #[arg(long, value_name = "LABEL:N[:low]")]
    pub hpd_gpio: Option<Pin>,

    /// HPD is not connected
    #[arg(long, conflicts_with = "hpd_gpio")]
    pub no_hpd: bool,

    /// The overdrive pin, which is then turned on
    #[arg(long, value_name = "LABEL:N[:low]")]
    pub overdrive_gpio: Option<Pin>,

    /// The self-test pin
    #[arg(long, value_name = "LABEL:N[:low]")]
    pub self_test_gpio: Option<Pin>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum PwmCells {
    /// The channel, the period and the flags
    #[value(name = "3")]
    Three,
    /// The channel and the period
    #[value(name = "2")]
    Two,
    /// Only the channel, as on google,cros-ec-pwm
    Channel,
    /// Only the period, as on ti,sn65dsi86
    Period,
}

impl BoardArgs {
    /// The LED driver's supply, if it has one.
    pub fn led_supply(&self) -> Option<&NodeLabel> {
        (!self.no_led_supply).then_some(&self.led_supply)
    }

    /// The backlight's enable pin, if it has one.
    pub fn enable_gpio(&self) -> Option<&Pin> {
        (!self.no_enable_gpio).then_some(&self.enable_gpio)
    }
}

/// Whether `text` is made of letters, digits and the characters in `others`.
fn is_word(text: &str, others: &str) -> bool {
    let is_allowed = |it: char| it.is_ascii_alphanumeric() || others.contains(it);
    !text.is_empty() && text.chars().all(is_allowed)
}

/// The label of a node, or its path where the tree keeps no labels. It prints as a reference.
#[derive(Clone)]
pub struct NodeLabel(String);

impl FromStr for NodeLabel {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let label = text.strip_prefix('&').unwrap_or(text);
        if is_word(label, "_") && !label.starts_with(|it: char| it.is_ascii_digit()) {
            Ok(Self(label.into()))
        } else if label.starts_with('/') && is_word(label, "/,._+-@") {
            Ok(Self(format!("{{{label}}}")))
        } else {
            Err("a label is letters, digits and _, and does not start with a digit; a path starts with /")
        }
    }
}

impl fmt::Display for NodeLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "&{}", self.0)
    }
}

/// One line of a GPIO or PWM controller. It prints as a GPIO specifier.
#[derive(Clone)]
pub struct Pin {
    pub controller: NodeLabel,
    pub line: u32,
    pub is_active_low: bool,
}

impl FromStr for Pin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "write it like gpio0:4, or gpio0:4:low if it is active low";
        let stripped = text.strip_suffix(":low");
        let (controller, line) = stripped.unwrap_or(text).split_once(':').ok_or(FORM)?;
        Ok(Self {
            controller: controller.parse()?,
            line: line.parse().map_err(|_| FORM)?,
            is_active_low: stripped.is_some(),
        })
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flags = u8::from(self.is_active_low);
        write!(f, "{} {} {flags}", self.controller, self.line)
    }
}

/// A pin and the function to give it, in the generic pinctrl binding's terms.
#[derive(Clone)]
pub struct Pinmux {
    pub controller: NodeLabel,
    pub pin: String,
    pub function: String,
}

impl FromStr for Pinmux {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match Vec::from_iter(text.split(':'))[..] {
            [controller, pin, function] if is_word(pin, "_-") && is_word(function, "_-") => {
                Ok(Self {
                    controller: controller.parse()?,
                    pin: pin.into(),
                    function: function.into(),
                })
            }
            _ => Err("write it like pmk8550_gpios:gpio5:func3"),
        }
    }
}
