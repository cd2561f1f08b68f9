// SPDX-License-Identifier: GPL-2.0-only

//! The commands that add a PWM backlight to the running device tree.

use crate::{
    doctor::{
        device::Device,
        device_tree::{DeviceTree, SysfsNode},
        facts::Screen,
        finding::DoctorFinding,
    },
    lookup::GENERIC_COMPATIBLE,
};
use edp::id::PanelId;

const NO_CONTROLLER: &str =
    "No node has #pwm-cells, so the PWM controller's node must be added too.";

/// The finding that a panel lacks its PWM, for the reason in `text`.
///
/// It advises a separate `pwm-backlight` node, because the screen then also lights under panel-edp.
pub fn add_pwm(tree: &DeviceTree, screen: &Screen, device: &Device, text: &str) -> DoctorFinding {
    let controllers = tree.pwm_controllers();
    let only = controllers.first().filter(|_| controllers.len() == 1);
    let node = device.node.as_ref().and_then(|node| tree.path(node));
    let mut dts = format!(
        "edp-panel dts {} --amend {} --wiring pwm-backlight {} --no-led-supply --no-enable-gpio",
        panel_argument(screen),
        node.as_deref().unwrap_or("PANEL_NODE"),
        only.map_or("--pwm CONTROLLER:0".into(), |it| pwm_options(tree, it)),
    );
    if device.has_oled_compatible() {
        dts += " --set-compatible";
    }
    // An overlay can refer to a node only by its label, and most boards' trees keep none.
    let has_labels = controllers.iter().all(|it| tree.label(it).is_some());
    let mut finding = DoctorFinding::problem("pwm-not-wired", text);
    finding.commands = if has_labels && !controllers.is_empty() {
        vec![
            format!("{dts} | dtc -@ -o backlight.dtbo"),
            "fdtoverlay -i BOARD.dtb -o new.dtb backlight.dtbo".into(),
        ]
    } else {
        vec![
            "dtc -q -I dtb -o new.dts BOARD.dtb".into(),
            format!("{dts} --node >>new.dts"),
            "dtc -q -o new.dtb new.dts".into(),
        ]
    };
    for node in &controllers {
        let compatible = node.strings("compatible").join(", ");
        let state = if node.is_disabled() { ", disabled" } else { "" };
        let options = pwm_options(tree, node);
        let line = format!("PWM controller ({compatible}{state}): {options}");
        finding.evidence.push(line);
    }
    if controllers.is_empty() {
        finding.evidence.push(NO_CONTROLLER.into());
    }
    finding.advice(
        "Add one to BOARD.dtb, the tree that you boot, and keep a boot entry with the old tree. \
         Only the board's schematic or a similar laptop's tree can tell which PWM channel and pin \
         reach the panel. Correct `--pwm` to suit, and give the pin with `--pinctrl` or \
         `--pinmux`.",
    )
}

fn pwm_options(tree: &DeviceTree, controller: &SysfsNode) -> String {
    // These are the drivers that use the kernel's of_pwm_single_xlate().
    let takes_period = |it: &String| it == "ti,sn65dsi86" || it.starts_with("marvell,pxa");
    let cells = match controller.cell("#pwm-cells").unwrap_or_default() {
        1 if controller.strings("compatible").iter().any(takes_period) => "period".into(),
        1 => "channel".into(),
        count => count.to_string(),
    };
    let reference = tree.label(controller).or(tree.path(controller));
    let reference = reference.unwrap_or_default();
    format!("--pwm {reference}:0 --pwm-cells {cells}")
}

/// The argument of `dts` for this screen's panel. It takes an ID only if the vendor is letters.
fn panel_argument(screen: &Screen) -> String {
    let compatible = screen.named_panel().and_then(|it| it.details.compatible);
    let id = screen.edid.as_ref().map(|edid| format!("{:#}", edid.id));
    match (compatible, id) {
        (Some(compatible), _) => compatible.to_string_lossy().into(),
        (None, Some(id)) if PanelId::parse(id.as_bytes()).is_some() => id,
        _ => GENERIC_COMPATIBLE.into(),
    }
}
