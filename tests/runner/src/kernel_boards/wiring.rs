// SPDX-License-Identifier: GPL-2.0-only

//! Makes a board on the bench from a real board's device tree, with a panel to suit it.

use super::tree::{DtNode, Tree};
use crate::board::{
    oled::{OledBrightness, OLED_COMPATIBLE},
    BacklightOwner, BenchBoard, Bus, Controller, Hpd,
};
use crate::edid::{self, UNLISTED_ID};
use anyhow::{bail, Context, Result};
use edp::id::PanelId;
use edp_check::Signal;

/// The compatible of a panel that is known by its EDID.
pub(crate) const GENERIC_COMPATIBLE: &str = "edp-panel";

/// The panel on such a board. Both drivers' tables have it, with their commonest limits.
pub(super) const GENERIC_ID: PanelId = PanelId::new(b"BOE", 0x095f);

/// The panel's properties that go onto the bench as they are.
const COPIED: [&str; 3] = ["hpd-absent-delay-ms", "hpd-reliable-delay-ms", "rotation"];

/// Those that [`bench_board`] reads, or that mean nothing to a panel driver.
const UNDERSTOOD: [&str; 10] = [
    "backlight",
    "compatible",
    "ddc-i2c-bus",
    "enable-gpios",
    "hpd-gpios",
    "label",
    "no-hpd",
    "phandle",
    "power-supply",
    "status",
];

const REGULATOR_DELAYS: [&str; 3] = [
    "off-on-delay-us",
    "regulator-enable-ramp-delay",
    "startup-delay-us",
];

/// The properties of a `pwm-backlight` node, other than its pins.
const BACKLIGHT_PROPERTIES: [&str; 5] = [
    "brightness-levels",
    "num-interpolated-steps",
    "default-brightness-level",
    "post-pwm-on-delay-ms",
    "pwm-off-delay-ms",
];

/// pwm-cros-ec takes no period from the tree, and has this one.
const CROS_EC_PERIOD_NS: u32 = 0xffff;

fn controller_of(node: DtNode<'_>) -> Result<Controller> {
    let compatibles = node.strings("compatible");
    for compatible in &compatibles {
        let (vendor, model) = compatible.split_once(',').unwrap_or_default();
        return Ok(match (vendor, model) {
            ("analogix", "anx6345") => Controller::Anx6345,
            ("analogix", "anx7625") => Controller::Anx7625,
            ("parade", "ps8640") => Controller::Ps8640,
            ("ti", "sn65dsi86") => Controller::Sn65dsi86,
            ("qcom", _) if model.ends_with("dp") => Controller::Msm,
            ("mediatek", _) if model.ends_with("dp-tx") => Controller::MtkDp,
            ("rockchip" | "samsung", _) if model.ends_with("dp") => Controller::AnalogixDp,
            ("nvidia", _) if model.ends_with("-dpaux") || model.ends_with("-sor") => {
                Controller::Tegra
            }
            _ => continue,
        });
    }
    bail!("the bench has no controller for {compatibles:?}")
}

/// The panel's bus, and the node of its controller.
fn find_controller<'a>(tree: &'a Tree<'a>, panel: DtNode<'a>) -> Result<(Bus, DtNode<'a>)> {
    if let Some(bus) = panel.parent().filter(|it| it.name() == "aux-bus") {
        return Ok((Bus::Aux, bus.device()));
    }
    for node in tree.nodes() {
        if node.refers_to("nvidia,panel", panel) {
            return Ok((Bus::Platform, node));
        }
        if node.ancestry().any(|it| it == panel) {
            if let Some(endpoint) = node.follow("remote-endpoint")? {
                return Ok((Bus::Platform, endpoint.device()));
            }
        }
    }
    bail!("no controller leads to the panel")
}

/// Whether a regulator is marked so, or is a fixed one with no pin to switch it.
fn is_always_on(regulator: DtNode<'_>) -> bool {
    let has_pin = regulator.has("gpio") || regulator.has("gpios");
    regulator.has("regulator-always-on") || regulator.is_compatible("regulator-fixed") && !has_pin
}

fn add_supply(mut board: BenchBoard, supply: DtNode<'_>) -> BenchBoard {
    if is_always_on(supply) {
        board = board.always_on();
    }
    if supply.has("regulator-boot-on") {
        board = board.boot_on();
    }
    if supply.has("vin-supply") {
        board = board.parent_supply();
    }
    board.amend("supply", &supply.sources_of(&REGULATOR_DELAYS))
}

fn add_backlight_node(
    mut board: BenchBoard,
    node: DtNode<'_>,
    controller: DtNode<'_>,
    panel_supply: Option<DtNode<'_>>,
) -> Result<BenchBoard> {
    let chip = node.follow("pwms")?.context("the backlight has no PWM")?;
    board = board.backlight_properties(&node.sources_of(&BACKLIGHT_PROPERTIES));
    board = board.pwm_period_ns(match node.cells("pwms")[..] {
        _ if chip.is_compatible("google,cros-ec-pwm") => CROS_EC_PERIOD_NS,
        [_, period] | [_, _, period, ..] => period,
        _ => bail!("the backlight's PWM has no period"),
    });
    if chip == controller {
        board = board.on_bridge(&[Signal::Pwm]);
    }
    if !node.has("enable-gpios") {
        board = board.unwire(&[Signal::BacklightEnable]);
    }
    Ok(match node.follow("power-supply")? {
        None => board.unwire(&[Signal::LedSupply]),
        supply if supply == panel_supply => board
            .unwire(&[Signal::LedSupply])
            .amend("backlight", &["power-supply = <&supply0>"]),
        Some(supply) => {
            let mut properties = supply.sources_of(&REGULATOR_DELAYS);
            properties.extend(is_always_on(supply).then(|| "regulator-always-on".into()));
            properties.extend(supply.sources_of(&["regulator-boot-on"]));
            board.amend("led_supply", &properties)
        }
    })
}

/// The panel, its backlight and its enable pin.
fn fit_panel(panel: DtNode<'_>, bus: Bus, controller: DtNode<'_>) -> Result<BenchBoard> {
    let backlight = panel.follow("backlight")?;
    if let Some(unknown) = backlight.filter(|it| !it.is_compatible("pwm-backlight")) {
        let compatibles = unknown.strings("compatible");
        bail!("the bench has no backlight for {compatibles:?}");
    }
    if panel.is_compatible(OLED_COMPATIBLE) {
        return Ok(BenchBoard::with_oled(OledBrightness::Levels).oled_tree());
    }
    let is_generic = panel.strings("compatible")[0] == GENERIC_COMPATIBLE;
    let id = if is_generic { GENERIC_ID } else { UNLISTED_ID };
    let mut board = BenchBoard::with_edid(&edid::named(id, ""));
    board = match backlight {
        Some(node) => add_backlight_node(board, node, controller, panel.follow("power-supply")?)?,
        // The panel then has an enable bit and levels of 11 bits in DPCD.
        None if bus == Bus::Aux => board
            .backlight(BacklightOwner::None)
            .dpcd(0x700, &[0x03, 0x05, 0x06])
            .dpcd(0x722, &[0x04, 0x00, 11, 11, 11])
            .wire(&[Signal::DpcdEnable, Signal::DpcdLevel, Signal::DpcdLevelMax]),
        None => board.backlight(BacklightOwner::None),
    };
    // Snapdragon laptops give the panel's node the pin that enables the backlight.
    let is_backlight_pin =
        controller_of(controller)? == Controller::Msm && !board.has(Signal::BacklightEnable);
    Ok(match panel.has("enable-gpios") {
        true if is_backlight_pin => board.enable_gpios_on_backlight_enable(),
        true => board.wire(&[Signal::PanelEnable]),
        false => board,
    })
}

/// What is copied from the panel's node. A property that we do not know is an error, since the
/// board on the bench would silently lack it.
fn copied_properties(tree: &Tree<'_>, panel: DtNode<'_>) -> Result<Vec<String>> {
    let mut properties = Vec::new();
    for name in panel.property_names() {
        if COPIED.contains(&name) {
            properties.push(panel.source_of(name));
        } else if !UNDERSTOOD.contains(&name) && !name.starts_with("pinctrl-") {
            bail!("the bench does not know the panel's property {name}");
        }
    }
    let is_timing = |it: &DtNode<'_>| it.name() == "panel-timing" && it.parent() == Some(panel);
    if let Some(timing) = tree.nodes().find(is_timing) {
        let names = timing.property_names().filter(|it| *it != "phandle");
        let body: Vec<_> = names.map(|it| timing.source_of(it) + "; ").collect();
        properties.push(format!("panel-timing {{ {}}}", body.concat()));
    }
    Ok(properties)
}

/// The board of `panel`, with no other device keeping the panel's supply on.
pub(super) fn bench_board(tree: &Tree<'_>, panel: DtNode<'_>) -> Result<BenchBoard> {
    let (bus, controller) = find_controller(tree, panel)?;
    let mut board = fit_panel(panel, bus, controller)?
        .compatibles(&panel.strings("compatible"))
        .bus(bus)
        .controller(controller_of(controller)?);
    board = match panel.follow("power-supply")? {
        Some(supply) => add_supply(board, supply),
        None => board.no_supply(),
    };
    board = match panel.follow("hpd-gpios")? {
        _ if panel.has("no-hpd") => board.hpd(Hpd::Absent),
        Some(chip) if chip == controller => board.on_bridge(&[Signal::Hpd]),
        Some(_) => board.hpd(Hpd::Gpio),
        None => board.hpd(Hpd::Controller),
    };
    let ignores_hpd = controller.has("no-hpd") || controller.has("force-hpd");
    if ignores_hpd && board.controller == Controller::AnalogixDp {
        board = board.force_hpd();
    }
    if panel.has("ddc-i2c-bus") {
        board = board.ddc();
    }
    if tree.nodes().any(|node| node.refers_to("panel", panel)) {
        board = board.follower();
    }
    let properties = copied_properties(tree, panel)?;
    Ok(properties.into_iter().fold(board, BenchBoard::property))
}

/// Whether the panel's supply has a switch, which a device other than the backlight and the
/// followers can keep on.
pub(super) fn is_supply_shared(tree: &Tree<'_>, panel: DtNode<'_>) -> Result<bool> {
    let (Some(supply), backlight) = (panel.follow("power-supply")?, panel.follow("backlight")?)
    else {
        return Ok(false);
    };
    let is_other_consumer = |node: DtNode<'_>| {
        let mut supplies = node.property_names().filter(|it| it.ends_with("-supply"));
        supplies.any(|name| node.refers_to(name, supply))
            && node != panel
            && Some(node) != backlight
            && !node.refers_to("panel", panel)
    };
    Ok(!is_always_on(supply) && tree.nodes().any(is_other_consumer))
}
