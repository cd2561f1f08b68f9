// SPDX-License-Identifier: GPL-2.0-only

//! Prints what was imported.

use super::{datasheet::Datasheet, figures::Origin, options::option, pwm::StatedPwm, quote::Quote};
use crate::{
    status::Result,
    terminal::{safe, Output, OutputRow, Tone},
};
use serde_json::{json, Value};

/// The `timings` option of the module.
fn module_option(sheet: &Datasheet) -> String {
    let mut text = format!("timings={:#}", sheet.edid.id);
    for &figure in sheet.origins.keys() {
        if let Some(ms) = sheet.limits.get(figure) {
            text += &format!(",{}={}", figure.name(), ms.0);
        }
    }
    text
}

fn percent(pwm: &StatedPwm) -> Option<f64> {
    pwm.limits.min_duty.map(|duty| f64::from(duty.0) / 10.0)
}

pub fn json(sheet: &Datasheet, out: &mut Output) -> Result<()> {
    let (mut timings, mut sources) = (json!({}), json!({}));
    for (&figure, origin) in &sheet.origins {
        timings[figure.name()] = json!(sheet.limits.get(figure).map(|ms| ms.0));
        sources[figure.name()] = match origin {
            Origin::Datasheet(quote) => json!(quote),
            Origin::Option => json!({ "option": format!("--{}", option(figure)) }),
            Origin::NotStated | Origin::NotGiven => Value::Null,
        };
    }
    let pwm = sheet.pwm.as_ref().map(|pwm| {
        json!({
            "min_hz": pwm.limits.min.0,
            "max_hz": pwm.limits.max.0,
            "min_duty_percent": percent(pwm),
            "avoid_banding": pwm.limits.avoid_banding,
        })
    });
    let hex = Vec::from_iter(sheet.edid.bytes.iter().map(|it| format!("{it:02x}")));
    out.json(&json!({
        "vendor": sheet.edid.vendor(),
        "product": sheet.edid.id.product(),
        "name": sheet.name,
        "edid_name": sheet.edid.model(),
        "citation": sheet.citation,
        "edid": hex.concat(),
        "timings_ms": timings,
        "sources": sources,
        "notes": sheet.notes,
        "pwm": pwm,
        "contradictions": sheet.contradictions,
        "warnings": sheet.warnings,
        "module_option": module_option(sheet),
    }))
}

fn figure_rows(sheet: &Datasheet) -> Vec<OutputRow> {
    let mut rows = Vec::new();
    for (&figure, origin) in &sheet.origins {
        let (name, (from, to)) = (figure.name().into(), figure.edges());
        let value = sheet.limits.get(figure);
        let value = value.map_or("-".into(), |ms| format!("{} ms", ms.0));
        let origin = match origin {
            Origin::Datasheet(quote) => quote.to_string(),
            Origin::Option => format!("given by you, as --{}", option(figure)),
            Origin::NotStated => "not stated".into(),
            Origin::NotGiven => "not given".into(),
        };
        let (edges, value) = (format!("{from} to {to}"), format!("{value:>7}"));
        rows.push((Tone::Plain, vec![name, edges, value, origin]));
    }
    rows
}

fn pwm_rows(pwm: &StatedPwm) -> Vec<OutputRow> {
    let row = |what: &str, value: String, quote: Option<&Quote>| {
        let origin = quote.map_or("given by you".into(), Quote::to_string);
        (Tone::Plain, vec![what.into(), value, origin])
    };
    let range = format!("{} to {} Hz", pwm.limits.min.0, pwm.limits.max.0);
    let mut rows = vec![row("frequency", range, pwm.frequency_row.as_ref())];
    let duty = |duty| row("lowest duty", format!("{duty}%"), pwm.duty_row.as_ref());
    rows.extend(percent(pwm).map(duty));
    rows
}

fn list(out: &mut Output, heading: &str, tone: Tone, items: &[impl ToString]) {
    if !items.is_empty() {
        out.heading(heading);
    }
    for item in items {
        out.part(tone, format_args!("  {}\n", safe(item.to_string())));
    }
}

pub fn text(sheet: &Datasheet, out: &mut Output) {
    let edid = &sheet.edid;
    let (vendor, product) = (edid.vendor(), edid.id.product());
    out.heading(format_args!("{vendor} {} ({product:#06x})", sheet.name));
    let modes = Vec::from_iter(edid.modes.iter().map(ToString::to_string)).join(", ");
    out.line(format_args!("  Datasheet: {}", sheet.citation));
    out.line(format_args!("  EDID: {} bytes; {modes}", edid.bytes.len()));
    out.heading("Power sequence");
    out.table(figure_rows(sheet));
    list(out, "Notes that those rows cite", Tone::Plain, &sheet.notes);
    out.heading("Backlight PWM");
    match &sheet.pwm {
        Some(pwm) => out.table(pwm_rows(pwm)),
        None => out.line("  No limits were found."),
    }
    if sheet.pwm.as_ref().is_some_and(|it| it.limits.avoid_banding) {
        out.line("  Under 1 kHz, keep between (N+0.33) and (N+0.66) times the frame rate.");
    }
    list(out, "Contradictions", Tone::Warning, &sheet.contradictions);
    list(out, "To check", Tone::Warning, &sheet.warnings);
    let ignored = "Ignored, as not the panel's power sequence";
    list(out, ignored, Tone::Plain, &sheet.ignored);
    out.heading("To try it");
    out.line(format!("  modprobe panel_edp_rs {}", module_option(sheet)));
}
