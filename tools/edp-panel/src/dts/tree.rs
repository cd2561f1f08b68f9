// SPDX-License-Identifier: GPL-2.0-only

//! The nodes for one panel and one wiring.

use super::{
    args::{Args, BacklightWiring},
    board::PwmCells,
    dimming,
    target::TargetPanel,
    writer::DtsWriter,
};
use crate::{
    limits::percent,
    status::{Result, Status},
};
use edp::{backlight::frequency, table, units::Permille};

struct TreeBuilder<'a> {
    args: &'a Args,
    target: &'a TargetPanel,
    wiring: BacklightWiring,
    period_ns: u32,
    floor: Permille,
}

pub fn source(args: &Args, target: &TargetPanel) -> Result<String> {
    let tree = TreeBuilder {
        args,
        target,
        wiring: args.wiring(target),
        period_ns: dimming::period_ns(target.details, args.frequency),
        floor: dimming::floor(target, args.min_percent)?,
    };
    let mut out = DtsWriter::default();
    tree.write(&mut out);
    // dtc would compile such an overlay, which then fails to apply.
    if !args.node && out.text.contains("<&{") {
        return Err(Status::Usage.because(
            "a property in an overlay cannot point at a path: give the node's label, or use --node",
        ));
    }
    Ok(out.text)
}

impl TreeBuilder<'_> {
    fn write(&self, out: &mut DtsWriter) {
        let (args, board) = (self.args, &self.args.board);
        out.comment(&self.target.title);
        out.comment(format_args!("Limits: {}", self.target.source));
        out.comment("The labels and pins must be the board's. A last cell of 0 is active high.");
        if !args.node {
            out.gap();
            out.line("/dts-v1/;");
            out.line("/plugin/;");
        }
        let has_backlight_node = self.wiring == BacklightWiring::PwmBacklight;
        if has_backlight_node || args.no_aux_bus {
            out.node(if args.node { "/" } else { "&{/}" }, |out| {
                if has_backlight_node {
                    out.node("panel_backlight: backlight", |out| self.backlight_node(out));
                }
                if args.no_aux_bus {
                    out.node("panel", |out| self.panel(out));
                }
            });
        }
        if let Some(panel) = &args.amend {
            out.node(panel, |out| {
                self.compatible(out);
                self.pins(out);
            });
        } else {
            if !args.no_aux_bus {
                out.node(&board.controller, |out| {
                    out.node("aux-bus", |out| out.node("panel", |out| self.panel(out)));
                });
            }
            out.node(&board.endpoint, |out| {
                out.cells("remote-endpoint", "&panel_in")
            });
        }
        if self.wiring.has_pwm() {
            self.pwm_controller(out);
        }
    }

    fn compatible(&self, out: &mut DtsWriter) {
        let compatibles = self.args.compatibles(self.target);
        if !compatibles.is_empty() {
            out.string("compatible", &compatibles.join("\", \""));
        }
    }

    fn panel(&self, out: &mut DtsWriter) {
        let (board, limits) = (&self.args.board, &self.target.limits);
        self.compatible(out);
        out.cells("power-supply", &board.supply);
        if self.target.is_generic {
            let t3_max = limits.t3_max.or(table::STRICTEST.t3_max);
            out.optional_cells("hpd-reliable-delay-ms", limits.hpd_reliable.map(|ms| ms.0));
            out.optional_cells("hpd-absent-delay-ms", t3_max.map(|ms| ms.0));
        }
        self.pins(out);
        out.node("port", |out| {
            out.node("panel_in: endpoint", |out| {
                out.cells("remote-endpoint", &board.endpoint)
            });
        });
    }

    fn pins(&self, out: &mut DtsWriter) {
        let board = &self.args.board;
        if board.no_hpd {
            out.line("no-hpd;");
        }
        out.optional_cells("hpd-gpios", board.hpd_gpio.as_ref());
        self.backlight(out);
        if let Some(pin) = &board.overdrive_gpio {
            out.cells("overdrive-gpios", pin);
            out.line("enable-overdrive;");
        }
        out.optional_cells("self-test-gpios", board.self_test_gpio.as_ref());
    }

    fn backlight(&self, out: &mut DtsWriter) {
        use BacklightWiring::{Aux, AuxEnablePin, Pwm, PwmAuxEnable, PwmBacklight};
        let board = &self.args.board;
        match self.wiring {
            _ if self.target.is_oled() => {
                out.comment("EL_ON3");
                return out.cells("enable-gpios", &board.enable_gpio);
            }
            PwmBacklight => return out.cells("backlight", "&panel_backlight"),
            Pwm | PwmAuxEnable => self.pwm(out),
            _ if !self.target.is_generic => return,
            // With no figure to go by, the panel's own choice of frequency stands.
            _ if self.args.frequency.is_none() && self.target.details.pwm.is_none() => {}
            Aux | AuxEnablePin => {
                self.frequency_comment(out);
                let hz = frequency::of_period(self.period_ns).0;
                out.cells("aux-backlight-frequency-hz", hz);
            }
        }
        out.optional_cells("backlight-supply", board.led_supply());
        if matches!(self.wiring, Pwm | AuxEnablePin) {
            out.optional_cells("backlight-enable-gpios", board.enable_gpio());
        }
    }

    fn frequency_comment(&self, out: &mut DtsWriter) {
        let hz = frequency::of_period(self.period_ns).0;
        let limits = dimming::frequency_limits(self.target.details);
        out.comment(format_args!("{hz} Hz; {limits}"));
    }

    /// An SoC's tree leaves its PWM controllers disabled, and the panel would wait for ever. The
    /// pinctrl state goes here because on the panel's node it would replace that node's own.
    fn pwm_controller(&self, out: &mut DtsWriter) {
        let board = &self.args.board;
        let mut state = board.pinctrl.as_ref().map(ToString::to_string);
        if let Some(pinmux) = &board.pinmux {
            out.node(&pinmux.controller, |out| {
                out.node("panel_pwm_pin: panel-pwm-state", |out| {
                    out.string("pins", &pinmux.pin);
                    out.string("function", &pinmux.function);
                });
            });
            state = Some("&panel_pwm_pin".into());
        }
        out.node(&board.pwm.controller, |out| {
            if let Some(state) = state {
                out.cells("pinctrl-0", state);
                out.string("pinctrl-names", "default");
            }
            out.string("status", "okay");
        });
    }

    fn pwm(&self, out: &mut DtsWriter) {
        let board = &self.args.board;
        let (channel, period) = (board.pwm.line, self.period_ns);
        let cells = match board.pwm_cells {
            PwmCells::Three => format!("{channel} {period} {}", u8::from(board.pwm.is_active_low)),
            PwmCells::Two => format!("{channel} {period}"),
            PwmCells::Channel => channel.to_string(),
            PwmCells::Period => period.to_string(),
        };
        if board.pwm_cells != PwmCells::Channel {
            self.frequency_comment(out);
        }
        out.cells("pwms", format_args!("{} {cells}", board.pwm.controller));
    }

    fn backlight_node(&self, out: &mut DtsWriter) {
        let board = &self.args.board;
        out.string("compatible", "pwm-backlight");
        self.pwm(out);
        out.optional_cells("power-supply", board.led_supply());
        if let Some(pin) = board.enable_gpio() {
            out.cells("enable-gpios", pin);
            out.cells("post-pwm-on-delay-ms", 1);
            out.cells("pwm-off-delay-ms", 1);
        }
        let floor = percent(self.floor);
        out.comment(format_args!("Level 0 is off; the rest rise from {floor}%"));
        out.list("brightness-levels", &dimming::levels(self.floor));
        out.cells("num-interpolated-steps", dimming::SEGMENTS);
        out.cells("default-brightness-level", dimming::DEFAULT_LEVEL);
    }
}
