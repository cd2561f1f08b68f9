// SPDX-License-Identifier: GPL-2.0-only

//! A board as device tree source.

use super::bridge;
use super::node::NodeSource;
use super::{BacklightOwner, BenchBoard, Bus, Controller, Hpd, HpdWait, LED_PINS};
use edp_check::Signal;

/// The lines of the bench's GPIO chip, in the order of `enum bench_signal`.
const LINES: [Signal; 7] = [
    Signal::Supply,
    Signal::PanelEnable,
    Signal::Hpd,
    Signal::LedSupply,
    Signal::BacklightEnable,
    Signal::Overdrive,
    Signal::SelfTest,
];

/// The line after those, which has no `Signal` since it does not lead to the panel.
const PARENT_SUPPLY_LINE: usize = LINES.len();

/// A board on one of the bench's ports.
struct BoardOnPort<'a> {
    board: &'a BenchBoard,
    port: usize,
}

impl BoardOnPort<'_> {
    /// The number of the SN65DSI86's GPIO that carries a signal.
    fn bridge_gpio(&self, signal: Signal) -> Option<usize> {
        let signals = bridge::gpio_signals(&self.board.on_bridge);
        Some(signals.iter().position(|&it| it == Some(signal))? + 1)
    }

    fn gpio(&self, property: &str, signal: Signal) -> Option<String> {
        let line = LINES.iter().position(|&it| it == signal)?;
        let text = match self.bridge_gpio(signal) {
            Some(gpio) => format!("{property} = <&bridge{} {gpio} 0>", self.port),
            None => format!("{property} = <&sink{} {line} 0>", self.port),
        };
        self.board.has(signal).then_some(text)
    }

    /// The properties of the backlight's pins, by the names that their owner's binding has.
    fn backlight_pins(&self, supply: &str, enable: &str) -> Vec<String> {
        let Self { board, port } = self;
        let period = board.pwm_period_ns;
        let pwm = if board.on_bridge.contains(&Signal::Pwm) {
            format!("pwms = <&bridge{port} {period}>")
        } else if board.has_separate_pwm {
            format!("pwms = <&pwm{port} 0 {period} 0>")
        } else {
            format!("pwms = <&sink{port} 0 {period} 0>")
        };
        let supply = format!("{supply} = <&led_supply{port}>");
        let pins = [
            board.has(Signal::Pwm).then_some(pwm),
            board.has(Signal::LedSupply).then_some(supply),
            self.gpio(enable, Signal::BacklightEnable)
                .filter(|_| board.enable_line != Signal::BacklightEnable),
        ];
        pins.into_iter().flatten().collect()
    }

    fn setup(&self) -> Vec<String> {
        let board = self.board;
        let mut commands = vec![format!("set hpd_wait {}", board.hpd_wait)];
        commands.push(match board.controller {
            real if real.is_real_driver() => "set controller bridge".into(),
            profile => format!("set controller {profile}"),
        });
        let can_ask = board.bus == Bus::Aux && board.hpd_wait != HpdWait::None;
        if board.hpd == Hpd::Controller && !can_ask {
            commands.push("set awaits_hpd 1".into());
        }
        if board.supply.is_on_at_boot() {
            commands.push("drive supply 1".into());
        }
        if board.is_left_lit {
            let lines = [
                Signal::Supply,
                Signal::PanelEnable,
                Signal::Video,
                Signal::Pwm,
            ];
            let high = lines.into_iter().chain(LED_PINS).map(|it| (it, 1));
            let pwm = [
                (Signal::PwmPeriod, board.pwm_period_ns),
                (Signal::PwmDuty, board.pwm_period_ns / 2),
            ];
            let wired = high.chain(pwm).filter(|&(signal, _)| board.has(signal));
            commands.extend(wired.map(|(it, level)| format!("drive {} {level}", it.name())));
        }
        [commands, board.setup.clone()].concat()
    }

    fn sink(&self) -> NodeSource {
        let Self { board, port } = *self;
        let has_irq = board.supply.has_under_voltage_irq;
        NodeSource::bench(format!("sink{port}: sink-{port}"), "sink", port)
            .with(format!(
                "test,setup = \"{}\"",
                self.setup().join("\",\n\t\"")
            ))
            .with_all(["gpio-controller", "#gpio-cells = <2>", "#pwm-cells = <3>"])
            .with_if(has_irq, "interrupt-controller")
            .with_if(has_irq, "#interrupt-cells = <1>")
            .with_if(board.has_ddc, NodeSource::bus(format!("ddc{port}: i2c")))
    }

    /// The property by which a consumer names the panel's supply, if it `is_consumer`.
    fn supply_as(&self, name: &str, is_consumer: bool) -> Option<String> {
        let property = format!("{name}-supply = <&supply{}>", self.port);
        (is_consumer && !self.board.supply.is_absent).then_some(property)
    }

    fn supply(&self) -> NodeSource {
        let (supply, port) = (&self.board.supply, self.port);
        let parent = format!("vin-supply = <&parent_supply{port}>");
        let interrupt = format!("interrupts-extended = <&sink{port} 0>");
        NodeSource::regulator("supply", port, 3_300_000)
            .with_all(self.gpio("gpio", Signal::Supply))
            .with_if(supply.is_boot_on, "regulator-boot-on")
            .with_if(supply.is_always_on, "regulator-always-on")
            .with_if(supply.has_parent, parent)
            .with_if(supply.has_under_voltage_irq, interrupt)
    }

    fn parent_supply(&self) -> NodeSource {
        let gpio = format!("gpio = <&sink{} {PARENT_SUPPLY_LINE} 0>", self.port);
        NodeSource::regulator("parent_supply", self.port, 3_300_000).with(gpio)
    }

    fn led_supply(&self) -> NodeSource {
        NodeSource::regulator("led_supply", self.port, 12_000_000)
            .with_all(self.gpio("gpio", Signal::LedSupply))
            .with_if(self.board.is_left_lit, "regulator-boot-on")
    }

    fn follower(&self) -> NodeSource {
        let Self { board, port } = *self;
        NodeSource::bench(format!("follower-{port}"), "follower", port)
            .with(format!("panel = <&panel{port}>"))
            .with_all(self.supply_as("vcc", board.supply.feeds_follower))
    }

    fn pwm(&self) -> NodeSource {
        let port = self.port;
        NodeSource::bench(format!("pwm{port}: pwm-{port}"), "pwm", port).with("#pwm-cells = <3>")
    }

    fn backlight(&self) -> NodeSource {
        NodeSource::new(format!("backlight{0}: backlight-{0}", self.port))
            .compatible("pwm-backlight")
            .with_all(&self.board.backlight_properties)
            .with_all(self.backlight_pins("power-supply", "enable-gpios"))
    }

    fn panel(&self, name: &str) -> NodeSource {
        let Self { board, port } = *self;
        let hpd = match board.hpd {
            Hpd::Gpio => self.gpio("hpd-gpios", Signal::Hpd),
            Hpd::Controller => None,
            Hpd::Absent => Some("no-hpd".into()),
        };
        let backlight = match board.backlight {
            BacklightOwner::Node => vec![format!("backlight = <&backlight{port}>")],
            _ => self.backlight_pins("backlight-supply", "backlight-enable-gpios"),
        };
        let graph = NodeSource::new("port").with(bridge::endpoint("panel_in", "bridge_out", port));
        NodeSource::new(format!("panel{port}: {name}"))
            .compatible(&board.compatibles.join(r#"", ""#))
            .with_all(self.supply_as("power", true))
            .with_all(hpd)
            .with_all(backlight)
            .with_all(self.gpio("enable-gpios", board.enable_line))
            .with_all(self.gpio("overdrive-gpios", Signal::Overdrive))
            .with_all(self.gpio("self-test-gpios", Signal::SelfTest))
            .with_if(board.has_ddc, format!("ddc-i2c-bus = <&ddc{port}>"))
            .with_all(&board.properties)
            .with_if(board.controller.is_real_driver(), graph)
    }

    /// The controller's node, and those of its real bridge, which then has the AUX bus.
    fn controller(&self) -> Vec<NodeSource> {
        let Self { board, port } = *self;
        let aux_bus = NodeSource::new("aux-bus").with(self.panel("panel"));
        let aux_bus = (board.bus == Bus::Aux).then_some(aux_bus);
        let node = NodeSource::bench(format!("controller{port}: edp-{port}"), "controller", port)
            .with(format!("test,panel = <&panel{port}>"))
            .with_all(self.supply_as("shared", board.supply.is_shared))
            .with_all(self.supply_as("vdd", board.controller == Controller::Tegra));
        if !board.controller.is_real_driver() {
            return vec![node.with_all(aux_bus)];
        }
        let mut nodes = vec![node.with(format!("test,bridge = <&bridge{port}>"))];
        nodes.extend(bridge::nodes(board, port, aux_bus));
        nodes
    }
}

impl BenchBoard {
    /// The board's nodes, to follow a machine's tree.
    pub fn dts(&self, port: usize) -> String {
        let nodes = BoardOnPort { board: self, port };
        let platform_panel = nodes.panel(&format!("panel-{port}"));
        let root = NodeSource::new("/")
            .with(nodes.sink())
            .with_if(self.supply.has_parent, nodes.parent_supply())
            .with_if(!self.supply.is_absent, nodes.supply())
            .with_if(self.has(Signal::LedSupply), nodes.led_supply())
            .with_if(self.backlight == BacklightOwner::Node, nodes.backlight())
            .with_if(self.bus == Bus::Platform, platform_panel)
            .with_if(self.has_separate_pwm, nodes.pwm())
            .with_all(nodes.controller())
            .with_if(self.has_follower, nodes.follower());
        format!("{root};\n{}\n", self.extra_dts)
    }
}
