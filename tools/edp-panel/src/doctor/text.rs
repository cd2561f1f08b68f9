// SPDX-License-Identifier: GPL-2.0-only

//! `doctor` for people.

use super::{
    backlight::BacklightDevice,
    device::{Device, PanelDriver},
    facts::{Facts, Screen},
    finding::{DoctorFinding, Severity},
    i915::{self, IntelDelay},
};
use crate::{
    identification::Identification,
    identify::text,
    terminal::{row, safe, Output, OutputRow, Tone},
};
use edp::panel::Source;

pub fn report(facts: &Facts, findings: &[DoctorFinding], out: &mut Output) {
    let about = |connector: Option<&str>| {
        Vec::from_iter((findings.iter()).filter(|it| it.connector.as_deref() == connector))
    };
    let general = about(None);
    if facts.panels().next().is_some() && (facts.screens.is_empty() || !general.is_empty()) {
        out.heading("Driver");
        out.table(facts.panels().flat_map(device_rows));
    }
    print_findings(&general, out);
    for screen in &facts.screens {
        print_panel(screen, out);
        print_driver(screen, out);
        print_brightness(screen, out);
        if !screen.limits.is_empty() {
            out.heading("Limits in use (ms)");
            out.table(screen.limits.iter().map(|(name, value)| row(name, value)));
        }
        if let Some(Ok(delays)) = &screen.intel_delays {
            print_delays(screen, delays, out);
        }
        print_findings(&about(Some(&screen.connector.name)), out);
    }
}

fn print_panel(screen: &Screen, out: &mut Output) {
    let mut rows = match (&screen.edid, &screen.edid_failure) {
        (Some(edid), _) => {
            let panel = Identification::of_edid(edid.clone(), None);
            let mut rows = vec![row("Model", panel.title())];
            rows.extend(text::summary_rows(&panel));
            rows.extend(edid.preferred_mode().map(|mode| row("Mode", mode)));
            rows
        }
        (None, Some(failure)) => vec![Tone::Bad.row("EDID", failure)],
        _ if screen.connector.is_disconnected => vec![row("EDID", "none: it is disconnected")],
        _ => vec![row("EDID", "none")],
    };
    let named = screen.named_panel();
    rows.extend(named.map(|panel| row("Known by compatible", text::table_membership(panel))));
    out.heading(format_args!("Panel on {}", screen.connector.name));
    out.table(rows);
}

fn device_rows(device: &Device) -> Vec<OutputRow> {
    let (tone, driver) = match (device.panel_driver(), &device.driver) {
        (Some(PanelDriver::PanelEdp), _) => (Tone::Plain, "panel-edp, the C driver,"),
        (Some(driver), _) => (Tone::Plain, driver.name()),
        (None, Some(name)) => (Tone::Plain, name.as_str()),
        (None, None) => (Tone::Bad, "none is bound"),
    };
    let driver = format!("{driver} on {}", device.name);
    let mut rows = vec![tone.row("Panel driver", driver)];
    if !device.compatibles.is_empty() {
        rows.push(row("Compatible", device.compatibles.join(" ")));
    }
    rows
}

fn print_driver(screen: &Screen, out: &mut Output) {
    let controller = screen.connector.controller.as_deref();
    let mut rows = vec![row("Display controller", controller.unwrap_or("unknown"))];
    match (&screen.device, screen.sequencing_driver()) {
        (Some(device), _) => rows.extend(device_rows(device)),
        (None, Some(name)) => rows.push(row("Panel driver", format_args!("part of {name}"))),
        (None, None) => rows.push(row("Panel driver", "none found")),
    }
    rows.extend(screen.detected_as.iter().map(|it| row("Detected as", it)));
    out.heading("Driver");
    out.table(rows);
}

fn backlight_row(backlight: &BacklightDevice) -> OutputRow {
    let mut text = backlight.name.clone();
    if let (Some(level), Some(highest)) = (backlight.brightness, backlight.max_brightness) {
        text += &format!(", at {level} of {highest}");
    }
    row("Backlight", text)
}

fn print_brightness(screen: &Screen, out: &mut Output) {
    let mut rows = Vec::from_iter(screen.backlights.iter().map(backlight_row));
    if rows.is_empty() {
        rows.push(Tone::Warning.row("Backlight", "no device"));
    }
    if let Some(path) = &screen.brightness_path {
        rows.push(row("Path in use", path));
    }
    match &screen.capabilities {
        Ok(dpcd) => {
            let answer = |label, yes| row(label, if yes { "yes" } else { "no" });
            rows.extend([
                row("DPCD from 0x700", &dpcd.bytes),
                answer("Level by the PWM pin", dpcd.pwm_pin),
                answer("Level over AUX", dpcd.level),
                answer("Luminance over AUX", dpcd.luminance),
                answer("Enable over AUX", dpcd.enable),
            ]);
        }
        Err(cause) if screen.device.is_some() => {
            rows.push(row("DPCD", format_args!("not read: {cause}")));
        }
        Err(_) => {}
    }
    out.heading("Brightness");
    out.table(rows);
}

fn print_delays(screen: &Screen, delays: &[IntelDelay], out: &mut Output) {
    match screen.source() {
        Some(source) => out.heading(format_args!("Delays in {}, against {source}", i915::FILE)),
        None => out.heading(format_args!("Delays in {}", i915::FILE)),
    }
    let violation_tone = match screen.source() {
        Some(Source::Datasheet(_)) => Tone::Bad,
        _ => Tone::Warning,
    };
    out.table(delays.iter().map(|delay| delay_row(delay, violation_tone)));
}

fn delay_row(delay: &IntelDelay, violation_tone: Tone) -> OutputRow {
    let needs = match (delay.min_ms, delay.max_ms) {
        (Some(min), Some(max)) => format!("needs {min} to {max}"),
        (Some(min), None) => format!("needs {min} or more"),
        (None, Some(max)) => format!("needs {max} or less"),
        (None, None) => String::new(),
    };
    let (tone, verdict) = match delay.violation() {
        Some(violation) => (violation_tone, violation),
        None if delay.ms.is_none() => (Tone::Plain, "not given by this kernel".into()),
        None if needs.is_empty() => (Tone::Plain, "no limit known".into()),
        None => (Tone::Good, "ok".into()),
    };
    let value = delay.ms.map(|ms| format!("{ms:4} ms")).unwrap_or_default();
    let (label, interval) = (delay.label.into(), delay.interval.into());
    (tone, vec![label, interval, value, needs, verdict])
}

fn print_findings(findings: &[&DoctorFinding], out: &mut Output) {
    for (index, finding) in findings.iter().enumerate() {
        match index {
            0 => out.heading("What to do next"),
            _ => out.line(""),
        }
        match finding.severity {
            Severity::Problem => out.paragraph(Tone::Bad, format!("Problem: {}", finding.text)),
            Severity::Note => out.paragraph(Tone::Plain, &finding.text),
        }
        for line in &finding.evidence {
            out.line(format_args!("    {}", safe(line)));
        }
        if let Some(advice) = &finding.advice {
            out.paragraph(Tone::Plain, advice);
        }
        for command in &finding.commands {
            out.line(format_args!("    {}", safe(command)));
        }
    }
}
