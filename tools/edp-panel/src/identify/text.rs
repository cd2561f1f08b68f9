// SPDX-License-Identifier: GPL-2.0-only

//! `identify` for people.

use crate::{
    edid::{DecodedEdid, EdidMode, ATNA_ADVICE},
    identification::Identification,
    limits,
    terminal::{row, Output, OutputRow, Tone},
};
use edp::{
    limits::Limits,
    panel::{Panel, Technology},
    table,
};

pub fn report(panel: &Identification, out: &mut Output) {
    if let Some(problem) = panel.checksum_problem() {
        out.part(Tone::Bad, format_args!("EDID {problem}")).line("");
        out.paragraph(
            Tone::Plain,
            "The kernel rejects this EDID, and anything below may be wrong. If the bytes differ \
             from one read to the next, suspect the cable or the panel's power. If they do not, \
             the panel was programmed with them.",
        );
    }
    out.heading(panel.title());
    out.table(summary_rows(panel));
    print_limits(panel, out);
    match &panel.edid {
        Some(edid) => print_modes_and_problems(edid, out),
        None => print_missing_edid(panel, out),
    }
}

fn print_modes_and_problems(edid: &DecodedEdid, out: &mut Output) {
    out.heading("Modes");
    let nominal = edid.nominal_modes.iter().map(|mode| {
        let size = format!("{}x{}", mode.width, mode.height);
        row(&size, format_args!("{:3} Hz", mode.refresh_hz))
    });
    out.table(edid.modes.iter().map(mode_row).chain(nominal));
    if edid.modes.is_empty() && edid.nominal_modes.is_empty() {
        out.paragraph(Tone::Bad, "None");
    }

    out.heading("Problems");
    if edid.problems.is_empty() {
        out.paragraph(Tone::Good, "None");
    }
    out.table((edid.problems.iter()).map(|problem| (Tone::Warning, vec![problem.clone()])));
}

fn print_missing_edid(panel: &Identification, out: &mut Output) {
    out.heading("EDID");
    out.paragraph(
        Tone::Plain,
        "The text gives only the ID. For the modes and any faults, run `edp-panel identify` on \
         that machine, or give it `/sys/class/drm/*eDP*/edid`.",
    );
    if let Some(ambiguity) = panel.ambiguity() {
        let text = format!("{ambiguity}. Only the EDID tells them apart.");
        out.paragraph(Tone::Warning, text);
    }
    if panel.may_be_oled() {
        let text = "This may be a Samsung ATNA OLED, which the kernel's panel-edp must not drive. \
            Only the EDID can tell.";
        out.paragraph(Tone::Warning, text);
    }
}

/// The rows under a panel's title.
pub fn summary_rows(panel: &Identification) -> Vec<OutputRow> {
    let mut rows = Vec::from_iter(panel.connector.iter().map(|name| row("Connector", name)));
    let for_oled = "not needed: all Samsung ATNA OLEDs share one sequence";
    rows.push(match panel.known() {
        _ if panel.is_oled => Tone::Good.row("In the table", for_oled),
        Some(known) => Tone::Good.row("In the table", table_membership(known.panel)),
        None => Tone::Warning.row("In the table", "no"),
    });
    rows.push(row("ID", format_args!("{:#}", panel.id)));
    let Some(edid) = &panel.edid else {
        return rows;
    };
    let strings = Vec::from_iter(edid.strings().iter().map(|text| format!("\"{text}\"")));
    if !strings.is_empty() {
        rows.push(row("Strings", strings.join(", ")));
    }
    if let Some(size) = edid.size {
        let (width, height) = (f64::from(size.width_mm), f64::from(size.height_mm));
        let inches = (width * width + height * height).sqrt() / 25.4;
        let size = format!("{width} x {height} mm, {inches:.1} inches");
        rows.push(row("Size", size));
    }
    rows.extend(edid.bits_per_colour.map(|it| row("Bits per colour", it)));
    rows.extend(edid.year.map(|year| row("Year", year)));
    rows
}

pub fn table_membership(panel: &Panel) -> String {
    format!("yes, as {}, from {}", panel.name, panel.details.source)
}

fn print_limits(identified: &Identification, out: &mut Output) {
    out.heading("Limits");
    let Some(panel) = identified.known().map(|known| known.panel) else {
        out.paragraph(
            Tone::Plain,
            "None are known. `edp-panel import DATASHEET` reads this panel's own. Until then \
             panel-edp-rs uses these, the strictest that it knows for such a panel:",
        );
        return print_timings(
            &table::fallback::limits(Some(identified.id)),
            Technology::Lcd,
            out,
        );
    };
    print_timings(panel.limits, panel.technology(), out);
    if let Some(pwm) = &panel.details.pwm {
        out.paragraph(Tone::Plain, format!("Backlight PWM: {}", limits::pwm(pwm)));
    }
    if identified.is_oled {
        out.paragraph(Tone::Plain, "Its light is the EL_ON3 pin.");
        out.paragraph(Tone::Warning, ATNA_ADVICE);
    }
}

fn print_timings(limits: &Limits, technology: Technology, out: &mut Output) {
    let rows = limits::timings(limits, technology).into_iter();
    let rows = rows.map(|(name, ms, edges)| vec![name.into(), format!("{ms:4} ms"), edges]);
    out.table(rows.map(|cells| (Tone::Plain, cells)));
}

fn mode_row(mode: &EdidMode) -> OutputRow {
    let cells = vec![
        mode.name(),
        format!("{:6.2} Hz", mode.refresh_hz),
        format!("{:8.3} MHz", f64::from(mode.clock_khz) / 1e3),
        mode.origin.to_string(),
        if mode.is_preferred { "preferred" } else { "" }.into(),
    ];
    (Tone::Plain, cells)
}
