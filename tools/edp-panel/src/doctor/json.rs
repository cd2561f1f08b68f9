// SPDX-License-Identifier: GPL-2.0-only

//! `doctor` for scripts. docs/tool.md describes the fields.

use super::{
    device::Device,
    facts::{Facts, Screen},
    finding::DoctorFinding,
};
use serde_json::{json, Value};
use std::collections::BTreeMap;

pub fn report(facts: &Facts, findings: &[DoctorFinding]) -> Value {
    json!({
        "screens": Vec::from_iter(facts.screens.iter().map(screen)),
        "panel_devices": Vec::from_iter(facts.panels().map(|it| device(facts, it))),
        "deferred": facts.deferred.as_ref().ok(),
        "findings": findings,
    })
}

fn device(facts: &Facts, device: &Device) -> Value {
    let known_name = device.panel_driver().map(|driver| driver.name());
    json!({
        "name": device.name,
        "driver": known_name.or(device.driver.as_deref()),
        "compatible": device.compatibles,
        "node": device.node.as_ref().and_then(|node| facts.tree.path(node)),
    })
}

fn screen(screen: &Screen) -> Value {
    let edid = screen.edid.as_ref();
    json!({
        "connector": screen.connector.name,
        "controller": screen.connector.controller,
        "panel_device": screen.device.as_ref().map(|device| &device.name),
        "id": edid.map(|edid| format!("{:#}", edid.id)),
        "name": edid.and_then(|edid| edid.name()),
        "table_name": screen.panel().map(|panel| panel.name),
        "samsung_atna": screen.is_oled(),
        "detected_as": screen.detected_as,
        "limits": BTreeMap::from_iter(screen.limits.iter().cloned()),
        "backlights": screen.backlights,
        "brightness_path": screen.brightness_path,
        "dpcd": screen.capabilities.as_ref().ok(),
        "intel_delays": screen.intel_delays.as_ref().and_then(|it| it.as_ref().ok()),
    })
}
