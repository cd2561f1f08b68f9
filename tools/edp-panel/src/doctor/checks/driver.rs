// SPDX-License-Identifier: GPL-2.0-only

//! Whether the panel can be identified, and whether its driver keeps its timings.

use crate::doctor::{
    device::PanelDriver,
    facts::{Facts, Screen},
    finding::DoctorFinding,
    i915::IntelDelay,
};
use edp::panel::Source;

/// The code of the one finding that changes the exit code.
pub const LIMIT_BROKEN: &str = "limit-broken";

pub fn check(facts: &Facts, screen: &Screen) -> Vec<DoctorFinding> {
    let mut findings = Vec::from_iter(edid(screen));
    findings.extend(screen.intel_delays.iter().flat_map(|it| intel(screen, it)));
    findings.extend(driver(facts, screen));
    findings.extend(timings(screen));
    findings
}

fn edid(screen: &Screen) -> Option<DoctorFinding> {
    match &screen.edid {
        None if screen.named_panel().is_some() => Some(
            DoctorFinding::note("no-edid", "With no EDID, the compatible cannot be checked.")
                .advice("If you have the panel's EDID in a file, give it with `--edid FILE`."),
        ),
        None => Some(
            DoctorFinding::problem("no-edid", "Without an EDID the panel cannot be named.").advice(
                "Check its cable and its supply, and look for EDID, AUX and HPD errors in \
                 `sudo dmesg`.",
            ),
        ),
        Some(edid) if edid.problems.is_empty() => None,
        Some(edid) => Some(
            DoctorFinding::note("edid-flawed", "The EDID has flaws, which can hide a mode.")
                .evidence(edid.problems.clone()),
        ),
    }
}

fn intel(screen: &Screen, delays: &Result<Vec<IntelDelay>, String>) -> Option<DoctorFinding> {
    match delays {
        Err(cause) => Some(DoctorFinding::note(
            "delays-unread",
            format!("The delays were not checked. {cause}"),
        )),
        Ok(delays) if delays.iter().all(|delay| delay.violation().is_none()) => None,
        Ok(_) if matches!(screen.source(), Some(Source::Datasheet(_))) => Some(
            DoctorFinding::problem(
                LIMIT_BROKEN,
                "The firmware sets delays outside the datasheet's limits.",
            )
            .advice(
                "If the screen flashes or stays dark when it wakes, update the firmware, or send \
                 this output to the laptop's maker or to Intel's DRM developers.",
            ),
        ),
        Ok(_) => Some(DoctorFinding::note(
            "delays-short",
            "Some delays are shorter than those that panel-edp keeps for this panel. Those may \
             have a margin, so only the datasheet can tell whether a limit is broken.",
        )),
    }
}

/// What runs the panel, where that is not panel-edp-rs.
fn driver(facts: &Facts, screen: &Screen) -> Option<DoctorFinding> {
    let note = |text: &str| DoctorFinding::note("other-driver", text);
    if !screen.connector.is_edp() {
        let text = "This is not an eDP panel, so panel-edp-rs is not for it.";
        return Some(note(text));
    }
    if let Some(controller) = screen.sequencing_driver() {
        return Some(note(&format!(
            "{controller} sequences the panel itself, so neither panel-edp-rs nor panel-edp can \
             drive it. There is nothing to install."
        )));
    }
    let Some(device) = &screen.device else {
        return Some(match facts.panels().next() {
            Some(_) => note("Sysfs does not say which of the panel devices is this connector's."),
            None => note("No eDP panel driver is in use.").advice(
                "If this machine has a device tree, `edp-panel dts PANEL` prints the node that \
                 panel-edp-rs needs.",
            ),
        });
    };
    match device.panel_driver() {
        Some(PanelDriver::PanelEdpRs) => None,
        Some(driver) => {
            let name = driver.name();
            let advice = if facts.is_our_module_loaded {
                format!(
                    "panel-edp-rs is loaded, but {name} took the panel first. Rebuild the \
                     initramfs and reboot. If {name} is built into the kernel, see install.md."
                )
            } else {
                format!(
                    "To change to panel-edp-rs, install it and reboot. It then loads first, and \
                     {name} stays as the fallback that keeps the screen alive."
                )
            };
            Some(note(&format!("The kernel's {name} runs the panel.")).advice(advice))
        }
        None => (device.driver.as_ref())
            .map(|_| note("The device tree asks for another panel driver. Keep it.")),
    }
}

/// Whether whatever runs the panel knows its timings.
fn timings(screen: &Screen) -> Option<DoctorFinding> {
    const IMPORT: &str = "`edp-panel import DATASHEET` reads the panel's own limits";
    let patch = format!(
        "`edp-panel patch --tree LINUX --datasheet FILE` makes a patch for Linux; with no \
         datasheet, give `--edid {}`.",
        screen.connector.edid_path().display()
    );
    let try_and_patch = format!("{IMPORT}, and prints the option that tries them. {patch}");
    let is_known = screen.panel().is_some() || screen.is_oled();
    let (text, advice) = match (screen.driver(), screen.source()) {
        (Some(PanelDriver::PanelEdpRs), _) if is_known => (
            "panel-edp-rs knows this panel, so its timings need nothing from you.",
            None,
        ),
        (_, None) if screen.is_oled() || screen.edid.is_none() => return None,
        (Some(PanelDriver::PanelEdpRs), _) => (
            "panel-edp-rs runs this unknown panel with cautious timings, which make it slow to \
             light.",
            Some(try_and_patch),
        ),
        (Some(PanelDriver::PanelEdp), Some(Source::Upstream)) => (
            "Linux's panel-edp knows this panel, unless your kernel is older than its entry.",
            None,
        ),
        (Some(PanelDriver::PanelEdp), Some(Source::Datasheet(_))) => (
            "panel-edp-rs has this panel's datasheet limits, which panel-edp may not know.",
            Some(patch),
        ),
        (Some(PanelDriver::PanelEdp), None) => (
            "The panel is in neither driver's table, and panel-edp's fallback timings do not suit \
             every panel.",
            Some(patch),
        ),
        (None, None) if screen.sequencing_driver().is_some() && screen.connector.is_edp() => {
            ("The panel is not in the table.", Some(format!("{IMPORT}.")))
        }
        _ => return None,
    };
    let code = if is_known {
        "known-panel"
    } else {
        "unknown-panel"
    };
    Some(DoctorFinding {
        advice,
        ..DoctorFinding::note(code, text)
    })
}
