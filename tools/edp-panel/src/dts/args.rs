// SPDX-License-Identifier: GPL-2.0-only

//! The command line of `dts`, and the combinations that it refuses.

use super::{
    board::{BoardArgs, NodeLabel, PwmCells},
    target::TargetPanel,
};
use crate::{
    lookup::GENERIC_COMPATIBLE,
    status::{Result, Status},
};

const EXAMPLES: &str = "\
Examples:
  edp-panel dts NE173QUM-N61 | dtc -@ -o panel.dtbo
  edp-panel dts N173HHE-G32 --wiring pwm-backlight --frequency 500 --node
  edp-panel dts edid.bin --wiring aux --controller mdss_dp3 --supply vreg_edp_3p3
  edp-panel dts N173HME-G31 --no-aux-bus --no-hpd --overdrive-gpio gpio1:7
  edp-panel dts AUO0ba4 --amend panel --pwm pwm1:0 --no-led-supply --no-enable-gpio";

/// How the backlight is wired.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum BacklightWiring {
    /// The panel node owns the PWM and the enable pin
    Pwm,
    /// The level goes by the panel node's PWM, and the enable bit by AUX
    PwmAuxEnable,
    /// A separate pwm-backlight node, which the kernel's own driver takes too
    PwmBacklight,
    /// The level and the enable bit go by AUX
    Aux,
    /// The level goes by AUX, and a pin enables the backlight
    AuxEnablePin,
}

/// Print a device tree overlay or node for a panel
///
/// The HPD delay, the PWM period and the brightness levels come from the panel's limits, or are
/// cautious ones if the table lacks it. The labels and pin numbers are placeholders until the
/// board's options give them. A node's path can stand for a label.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A model (NE173QUM-N61), any EDID ID (AUO0ba4), a compatible (edp-panel, samsung,atna33xc20),
    /// or a file with an EDID in it (- for standard input)
    pub panel: String,

    /// How the backlight is wired [default: pwm if the table has the panel's PWM limits, and
    /// otherwise pwm-backlight]
    #[arg(long, short)]
    wiring: Option<BacklightWiring>,

    /// Print nodes to paste into a board's .dts, not an overlay
    #[arg(long)]
    pub node: bool,

    /// The board's tree already has the panel's node: add only the backlight and the pins given
    #[arg(long, value_name = "LABEL", conflicts_with_all = ["no_aux_bus", "controller", "endpoint", "supply"])]
    pub amend: Option<NodeLabel>,

    /// With --amend, replace the node's compatible too
    #[arg(long, requires = "amend")]
    set_compatible: bool,

    /// Name the model in the compatible, for a panel whose EDID cannot be read
    #[arg(long)]
    by_model: bool,

    /// The controller has no AUX bus: put the panel at the root, and name its model
    #[arg(long)]
    pub no_aux_bus: bool,

    /// The PWM frequency; if the panel forbids it, the nearest allowed one [default: 1000]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub frequency: Option<u32>,

    /// The lowest duty of a pwm-backlight node [default: the panel's]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u16).range(0..=90))]
    pub min_percent: Option<u16>,

    #[command(flatten, next_help_heading = "The board")]
    pub board: BoardArgs,
}

impl BacklightWiring {
    pub fn has_pwm(self) -> bool {
        !matches!(self, Self::Aux | Self::AuxEnablePin)
    }
}

impl Args {
    pub fn wiring(&self, target: &TargetPanel) -> BacklightWiring {
        self.wiring.unwrap_or(match target.details.pwm {
            _ if target.is_oled() => BacklightWiring::Aux,
            Some(_) => BacklightWiring::Pwm,
            None => BacklightWiring::PwmBacklight,
        })
    }

    /// The compatibles to write. An amended node keeps its own unless others are asked for.
    pub fn compatibles(&self, target: &TargetPanel) -> Vec<String> {
        if self.amend.is_some() && !self.set_compatible && !self.by_model {
            Vec::new()
        } else if target.is_generic && !self.by_model && !self.no_aux_bus {
            vec![GENERIC_COMPATIBLE.into()]
        } else {
            target.own_compatibles.clone()
        }
    }

    /// Refuses what the panel or its binding does not have, and options that would do nothing.
    pub fn check(&self, target: &TargetPanel) -> Result<()> {
        use BacklightWiring::{Aux, AuxEnablePin, Pwm, PwmBacklight};
        let (board, wiring) = (&self.board, self.wiring(target));
        let reason = if (self.by_model || self.no_aux_bus) && target.own_compatibles.is_empty() {
            "it has no compatible of its own, so it needs an AUX bus and a readable EDID"
        } else if target.is_oled() && (wiring != Aux || self.no_aux_bus) {
            "it dims only over AUX, so it needs an AUX bus and takes only --wiring aux"
        } else if target.is_oled() && board.no_enable_gpio {
            "it needs its EL_ON3 pin as --enable-gpio"
        } else if !target.is_generic && !matches!(wiring, PwmBacklight | Aux) {
            "its binding allows only --wiring pwm-backlight or aux"
        } else if !target.is_generic && !wiring.has_pwm() && self.frequency.is_some() {
            "its binding has no frequency for --wiring aux"
        } else if self.no_aux_bus && !matches!(wiring, Pwm | PwmBacklight) {
            "with --no-aux-bus, choose --wiring pwm or pwm-backlight"
        } else if self.min_percent.is_some() && wiring != PwmBacklight {
            "--min-percent is for --wiring pwm-backlight; otherwise use the module option \
             backlight=min_percent=N"
        } else if board.no_enable_gpio && wiring == AuxEnablePin {
            "with no enable pin, choose --wiring aux"
        } else if (board.pinctrl.is_some() || board.pinmux.is_some()) && !wiring.has_pwm() {
            "--pinctrl and --pinmux are for a wiring with a PWM"
        } else if board.pwm.is_active_low && board.pwm_cells != PwmCells::Three {
            "a PWM that is active low needs --pwm-cells 3"
        } else if board.pwm_cells == PwmCells::Channel && self.frequency.is_some() {
            "with --pwm-cells channel, the PWM controller chooses the frequency"
        } else if board.pwm_cells == PwmCells::Period && board.pwm.line != 0 {
            "with --pwm-cells period, the PWM controller has only channel 0"
        } else if board.overdrive_gpio.is_some() && !target.details.has_overdrive {
            "the table knows of no overdrive pin on it"
        } else if board.self_test_gpio.is_some() && !target.details.has_self_test {
            "the table knows of no self-test pin on it"
        } else {
            return Ok(());
        };
        Err(Status::Usage.because(format_args!("{}: {reason}", target.title)))
    }
}
