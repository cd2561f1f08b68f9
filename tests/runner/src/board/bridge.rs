// SPDX-License-Identifier: GPL-2.0-only

//! A bridge chip as device tree source: the bench's model of it, and the node for its real driver.

use super::node::NodeSource;
use super::{BenchBoard, Controller};
use edp_check::Signal;
use std::collections::BTreeSet;

/// The signal on each of the SN65DSI86's GPIOs, from GPIO 1. Only GPIO 4 can be a PWM.
pub(super) fn gpio_signals(on_bridge: &BTreeSet<Signal>) -> [Option<Signal>; 4] {
    let wired = |signal| on_bridge.get(&signal).copied();
    let is_output = |it: &Signal| ![Signal::Hpd, Signal::Pwm].contains(it);
    let outputs: Vec<_> = on_bridge.iter().copied().filter(is_output).collect();
    assert!(outputs.len() <= 2, "the bridge has two outputs to spare");
    let output = |index| outputs.get(index).copied();
    [output(0), wired(Signal::Hpd), output(1), wired(Signal::Pwm)]
}

/// The endpoint of a graph port, which is labelled `from` and leads to `to`.
pub(super) fn endpoint(from: &str, to: &str, port: usize) -> NodeSource {
    let node = NodeSource::new(format!("{from}{port}: endpoint"));
    node.with(format!("remote-endpoint = <&{to}{port}>"))
}

/// The node for the chip's real driver. The GPIO lines are those of `enum chip_pin`.
fn bridge(controller: Controller, port: usize) -> NodeSource {
    let pin = |name, line, flags| format!("{name}-gpios = <&chip{port} {line} {flags}>");
    let (compatible, address, supplies, properties): (_, _, &[&str], _) = match controller {
        Controller::Sn65dsi86 => {
            let properties = vec![
                pin("enable", 1, 0),
                format!("clocks = <&refclk{port}>"),
                r#"clock-names = "refclk""#.into(),
                "gpio-controller".into(),
                "#gpio-cells = <2>".into(),
                "#pwm-cells = <1>".into(),
            ];
            let supplies = &["vcca", "vcc", "vccio", "vpll"];
            ("ti,sn65dsi86", 0x2d, supplies, properties)
        }
        Controller::Anx7625 => {
            let pins = vec![pin("enable", 1, 0), pin("reset", 2, 0)];
            ("analogix,anx7625", 0x58, &["vdd10", "vdd18", "vdd33"], pins)
        }
        Controller::Ps8640 => {
            let pins = vec![pin("powerdown", 1, 1), pin("reset", 2, 1)];
            ("parade,ps8640", 0x08, &["vdd12", "vdd33"], pins)
        }
        profile => unreachable!("{profile} has no chip"),
    };
    let supply = |name| format!("{name}-supply = <&bridge_supply{port}>");
    let numbered_port = |n: u32| NodeSource::new(format!("port@{n}")).with(format!("reg = <{n}>"));
    let ports = NodeSource::bus("ports")
        .with(numbered_port(0).with(endpoint("bridge_in", "dsi_out", port)))
        .with(numbered_port(1).with(endpoint("bridge_out", "panel_in", port)));
    NodeSource::new(format!("bridge{port}: bridge@{address:x}"))
        .with_all(properties)
        .compatible(compatible)
        .with(format!("reg = <{address:#x}>"))
        .with_all(supplies.iter().map(supply))
        .with(ports)
}

/// The nodes of a real bridge, with the AUX bus if the panel is on it.
pub(super) fn nodes(
    board: &BenchBoard,
    port: usize,
    aux_bus: Option<NodeSource>,
) -> [NodeSource; 3] {
    let controller = board.controller;
    let signals = gpio_signals(&board.on_bridge).map(|it| it.map_or("none", Signal::name));
    let chip = NodeSource::bench(format!("chip{port}: chip-{port}"), controller.name(), port)
        .with(format!(
            r#"test,gpio-signals = "{}""#,
            signals.join(r#"", ""#)
        ))
        .with_all(["gpio-controller", "#gpio-cells = <2>"])
        .with(NodeSource::new("port").with(endpoint("dsi_out", "bridge_in", port)))
        .with(NodeSource::bus("i2c").with(bridge(controller, port).with_all(aux_bus)));
    let clock = NodeSource::new(format!("refclk{port}: refclk-{port}"))
        .compatible("fixed-clock")
        .with_all(["#clock-cells = <0>", "clock-frequency = <19200000>"]);
    let supply = NodeSource::regulator("bridge_supply", port, 1_800_000);
    [
        chip,
        clock,
        supply.with(format!("gpio = <&chip{port} 0 0>")),
    ]
}
