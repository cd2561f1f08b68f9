// SPDX-License-Identifier: GPL-2.0-only

//! Whether the fitted panel is the one that the device tree describes.

use crate::{
    doctor::{
        device::{Device, PanelDriver},
        facts::Screen,
        finding::DoctorFinding,
    },
    edid::DecodedEdid,
    lookup,
};
use edp::{
    mode::Mode,
    panel::{Modes, Panel},
    table,
};

const USE_GENERIC: &str = "Move the node under its controller's `aux-bus` with the compatible \
    edp-panel, so that the EDID decides. `edp-panel dts PANEL` prints such a node.";

pub fn check(screen: &Screen) -> Vec<DoctorFinding> {
    let (Some(edid), Some(device)) = (&screen.edid, &screen.device) else {
        return Vec::new();
    };
    let named = device.named_panel();
    match (screen.is_oled(), device.has_oled_compatible(), named) {
        (true, true, _) => Vec::from_iter(oled_model_mismatch(edid, device)),
        (true, false, _) => vec![oled_under_lcd_tree(device)],
        (false, true, _) => vec![lcd_under_oled_tree(edid, device)],
        (false, false, Some(named)) => {
            let model = model_mismatch(edid, named).into_iter();
            model.chain(mode_mismatch(edid, device, named)).collect()
        }
        (false, false, None) => Vec::new(),
    }
}

fn oled_under_lcd_tree(device: &Device) -> DoctorFinding {
    const CODE: &str = "oled-under-lcd-tree";
    const FOUND: &str = "The panel is a Samsung ATNA OLED, but the device tree describes an LCD.";
    const OLED_TREE: &str = "the tree of this laptop's OLED version, whose panel has the \
        compatible samsung,atna33xc20. `edp-panel dts samsung,atna33xc20` prints such a node.";

    let has_el_on3 = device.has_property("enable-gpios")
        || device.has_property("backlight-enable-gpios")
        || device.backlight_has_property("enable-gpios");
    if !device.is_generic() || !has_el_on3 {
        let cause = if device.is_generic() {
            "Neither its node nor its backlight's has `enable-gpios`, so nothing drives EL_ON3."
        } else {
            "Under an LCD's own compatible it gets that LCD's power sequence."
        };
        return DoctorFinding::problem(CODE, format!("{FOUND} {cause}"))
            .advice(format!("Boot {OLED_TREE}"));
    }
    if device.panel_driver() != Some(PanelDriver::PanelEdpRs) {
        let text = format!(
            "{FOUND} Under panel-edp it can stay dark after blanking, and a PWM does not dim it."
        );
        return DoctorFinding::problem(CODE, text).advice(format!(
            "Install panel-edp-rs, which drives it from this tree, or boot {OLED_TREE}"
        ));
    }
    let text = format!("{FOUND} panel-edp-rs has seen that, and gives it the OLED's sequence.");
    let finding = DoctorFinding::note(CODE, text);
    match device.backlight_node {
        Some(_) => finding.advice(
            "Set the brightness with dp_aux_backlight, and leave the other backlight alone. It \
             cannot dim the panel, and switching it off can leave the screen dark until the next \
             blanking.",
        ),
        None => finding,
    }
}

fn lcd_under_oled_tree(edid: &DecodedEdid, device: &Device) -> DoctorFinding {
    const CODE: &str = "lcd-under-oled-tree";
    let found = format!(
        "The device tree describes a Samsung ATNA OLED, but the panel, {}, is an LCD or another \
         maker's OLED.",
        edid.title()
    );
    if device.panel_driver() == Some(PanelDriver::PanelEdpRs) {
        let text = format!("{found} panel-edp-rs has seen that, and gives it an LCD's sequence.");
        return DoctorFinding::note(CODE, text);
    }
    let text = format!("{found} The kernel's OLED driver keeps none of its limits.");
    DoctorFinding::problem(CODE, text).advice(
        "Boot the tree of this laptop's LCD version, whose panel has the compatible edp-panel. If \
         there is none, panel-edp-rs drives an LCD from this tree.",
    )
}

/// Whether one model name starts with the other. Labels differ in punctuation and in their suffix.
fn is_same_model(left: &str, right: &str) -> bool {
    let (left, right) = (lookup::key(left), lookup::key(right));
    left.starts_with(&right) || right.starts_with(&left)
}

fn oled_model_mismatch(edid: &DecodedEdid, device: &Device) -> Option<DoctorFinding> {
    // The shared compatible alone names no model.
    let [compatible, _, ..] = device.compatibles.as_slice() else {
        return None;
    };
    let named = compatible.strip_prefix("samsung,")?;
    let fitted = edid.model().filter(|model| model.starts_with("ATNA"))?;
    let text = format!(
        "The compatible says {compatible}, but the EDID says {fitted}. That does no harm, since \
         all of these OLEDs have one power sequence."
    );
    (!is_same_model(named, fitted)).then(|| DoctorFinding::note("model-mismatch", text))
}

fn model_mismatch(edid: &DecodedEdid, named: &Panel) -> Option<DoctorFinding> {
    let named_entry = table::entries().find(|entry| entry.panel == *named);
    let names = Vec::from_iter(edid.model().into_iter().chain(edid.model_in_table()));
    // An EDID that names no model contradicts only an ID.
    let is_comparable = named_entry.is_some() || !names.is_empty();
    let agrees = named_entry.is_some_and(|entry| entry.id == edid.id)
        || names.iter().any(|name| is_same_model(name, named.name));
    let text = format!(
        "The compatible says {}, but the EDID says {}, so the panel gets another model's timings.",
        named.name,
        edid.title()
    );
    (is_comparable && !agrees)
        .then(|| DoctorFinding::problem("model-mismatch", text).advice(USE_GENERIC))
}

fn mode_mismatch(edid: &DecodedEdid, device: &Device, named: &Panel) -> Option<DoctorFinding> {
    /// Boards round the pixel clock, which moves the frame rate by up to about this much.
    const TOLERANCE_HZ: f64 = 1.0;

    let forced = match named.details.modes {
        // A block that is missing may list the mode.
        _ if !edid.has_all_blocks() => return None,
        Modes::Fixed(modes) => modes,
        Modes::Range(_) if !device.has_property("panel-timing") => named.details.modes.listed(),
        _ => return None,
    };
    let is_in_edid = |mode: &&Mode| {
        let size = [mode.horizontal.active, mode.vertical.active].map(u32::from);
        let hz = mode.refresh_millihertz() as f64 / 1000.0;
        let mut same_size = edid.modes.iter().filter(|it| [it.width, it.height] == size);
        same_size.any(|it| (it.refresh_hz - hz).abs() <= TOLERANCE_HZ)
    };
    let mode = forced.first().filter(|mode| !is_in_edid(mode))?;
    let text = format!(
        "The compatible fixes the mode at {}x{} at {} Hz, but the EDID asks for {}. A panel can \
         flicker or stay black in a mode that it does not list.",
        mode.horizontal.active,
        mode.vertical.active,
        mode.refresh_hz(),
        edid.preferred_mode()?
    );
    Some(DoctorFinding::problem("mode-mismatch", text).advice(USE_GENERIC))
}
