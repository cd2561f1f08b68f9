// SPDX-License-Identifier: GPL-2.0-only

//! Whether the brightness can be set, and if not, why.

use super::overlay;
use crate::doctor::{
    backlight::BacklightDevice,
    device::{Device, PanelDriver},
    facts::{Facts, Screen},
    finding::DoctorFinding,
};
use edp::backlight::quirks::Quirks;

pub fn check(facts: &Facts, screen: &Screen) -> Vec<DoctorFinding> {
    let symptom = symptom(screen);
    if let Some(cause) = cause(facts, screen, symptom.is_some()) {
        return symptom.into_iter().chain([cause]).collect();
    }
    let advice = match screen.sequencing_driver() {
        Some(controller) => format!(
            "{controller} or the firmware provides that device. Try `acpi_backlight=native` on the \
             kernel's command line, and then `acpi_backlight=video`."
        ),
        None => "`sudo dmesg | grep -i backlight` shows what went wrong.".into(),
    };
    Vec::from_iter(symptom.map(|it| it.advice(advice)))
}

/// Some faults leave a backlight in sysfs that looks right, so this runs even with no symptom.
fn cause(facts: &Facts, screen: &Screen, has_symptom: bool) -> Option<DoctorFinding> {
    let (device, driver) = (screen.device.as_ref()?, screen.driver()?);
    let has_pwm = device.has_property("pwms") || device.has_property("backlight");
    if has_pwm && !screen.is_oled() {
        ignored_wiring(device, driver).or_else(|| pwm_not_accepted(screen, device))
    } else if !has_pwm && is_dpcd_broken(screen) {
        let text = "This panel's brightness control over AUX is known not to work, and the device \
            tree has no PWM for it.";
        Some(overlay::add_pwm(&facts.tree, screen, device, text))
    } else if has_symptom {
        missing_control(facts, screen, device)
    } else {
        None
    }
}

fn symptom(screen: &Screen) -> Option<DoctorFinding> {
    // The backlight node of an LCD's tree does not dim an OLED.
    let oled = screen.device.as_ref().filter(|_| screen.is_oled());
    let can_dim = |it: &&BacklightDevice| oled.is_none_or(|panel| it.is_child_of(panel));
    let backlights = Vec::from_iter(screen.backlights.iter().filter(can_dim));
    let finding = match backlights.first() {
        _ if backlights.iter().any(|it| it.has_levels()) => return None,
        None => DoctorFinding::problem(
            "no-backlight",
            "The brightness cannot be set: /sys/class/backlight has no device for this panel.",
        ),
        Some(BacklightDevice { name, .. }) => DoctorFinding::problem(
            "no-brightness-levels",
            format!("The brightness cannot be set: {name} has a max_brightness of 0."),
        ),
    };
    let cause = screen.brightness_cause.iter();
    Some(finding.evidence(cause.map(|cause| format!("panel-edp-rs says: {cause}"))))
}

fn is_dpcd_broken(screen: &Screen) -> bool {
    let quirks = screen.edid.as_ref().map(|edid| Quirks::of(edid.id));
    quirks.is_some_and(|quirks| quirks.force_pwm == Some(true))
}

/// The tree wires a PWM in a way that the driver in use does not know.
fn ignored_wiring(device: &Device, driver: PanelDriver) -> Option<DoctorFinding> {
    let property = match driver {
        PanelDriver::PanelEdpRs => return None,
        _ if device.has_property("pwms") => "pwms",
        PanelDriver::PanelEdp => return None,
        PanelDriver::SamsungOled => "backlight",
    };
    let text = format!(
        "The panel's node has `{property}`, which {} ignores, so the backlight can stay dark.",
        driver.name()
    );
    Some(DoctorFinding::problem("wiring-ignored", text).advice(
        "Install panel-edp-rs, or give the node the compatible edp-panel and a separate backlight \
         node, as `edp-panel dts PANEL --wiring pwm-backlight` prints them.",
    ))
}

/// The tree dims by a PWM, and the panel says that it takes none.
fn pwm_not_accepted(screen: &Screen, device: &Device) -> Option<DoctorFinding> {
    let capabilities = screen.capabilities.as_ref().ok()?;
    let uses_pwm = device.has_property("pwms") || device.backlight_has_property("pwms");
    let is_aux_only = capabilities.dims_over_aux() && !capabilities.pwm_pin;
    let text = "The device tree dims the panel by a PWM, but the panel's DPCD says that it dims \
        only over AUX.";
    let advice = "If the brightness does not change, delete `backlight` or `pwms` from the \
        panel's node. `edp-panel dts PANEL --wiring aux` prints such a node.";
    (uses_pwm && is_aux_only && !is_dpcd_broken(screen))
        .then(|| DoctorFinding::problem("pwm-not-accepted", text).advice(advice))
}

/// Why a panel with no PWM of use to it has no brightness control.
fn missing_control(facts: &Facts, screen: &Screen, device: &Device) -> Option<DoctorFinding> {
    let is_ours = screen.driver() == Some(PanelDriver::PanelEdpRs);
    let text = match &screen.capabilities {
        Ok(capabilities) if capabilities.dims_over_aux() && !is_ours => {
            let text = "The panel dims over AUX, but the kernel's driver does not use that here.";
            let advice = "Install panel-edp-rs, which sets a level or a luminance over AUX.";
            return Some(DoctorFinding::problem("aux-brightness-unused", text).advice(advice));
        }
        _ if screen.is_oled() => return None,
        Ok(capabilities) if capabilities.dims_over_aux() => {
            "The panel's brightness control over AUX is not in use, and the device tree has no PWM \
             for it."
        }
        Ok(capabilities) if capabilities.pwm_pin => {
            "The panel dims only by its PWM pin, and the device tree has no PWM for it."
        }
        Ok(_) => {
            "The panel's DPCD offers no brightness control, which leaves its PWM pin, and the \
             device tree has no PWM for it."
        }
        Err(cause) => &format!(
            "The device tree has no PWM for the panel, which most LCDs need. The panel's DPCD \
             would tell, but it was not read: {cause}."
        ),
    };
    Some(overlay::add_pwm(&facts.tree, screen, device, text))
}
