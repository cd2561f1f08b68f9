// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel import`.
//!
//! A datasheet goes through three stages: [`rows`], [`limits`] and [`sequence`]. Each passes on
//! what it cannot read, so that a figure is read, or known to be absent, or asked for.

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            // Words in ASCII compile sooner, and keep the fast engine in use on any text.
            let source = str::replace($source, r"\b", r"(?-u:\b)")
                .replace(r"\w", "[[:word:]]")
                .replace(r"\W", "[[:^word:]]");
            regex::Regex::new(&source).expect("the pattern is a constant")
        });
        &*PATTERN
    }};
}

mod contradictions;
mod datasheet;
mod document;
mod edid_table;
mod figures;
mod limits;
mod options;
mod pdf;
mod prompt;
mod pwm;
mod quantity;
mod quote;
mod report;
mod rows;
mod sequence;
#[cfg(test)]
mod tests;
mod title;

pub use datasheet::{read_edid, Datasheet};
pub use options::Supplied;
pub use title::is_plain;

use crate::{
    status::{OrFail, Result, Status},
    terminal::{self, safe, Output},
};
use edp_table::{Checkout, DatasheetRow, Shortening};
use std::path::{Path, PathBuf};

/// Read a panel's EDID, power sequence and PWM limits from its datasheet
///
/// A figure is taken only where its description, or a numbering that the table confirms, says what
/// it is. Otherwise the command fails, and names the option that supplies the figure. On a terminal
/// it asks for the figures of a table that is a picture. Compare each figure with the row that is
/// shown beside it: a wrong one can damage a panel.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  edp-panel import datasheet.pdf
  edp-panel import datasheet.txt --json
  edp-panel import datasheet.pdf --edid /sys/class/drm/card0-eDP-1/edid
  edp-panel import datasheet.pdf --t8-min 200 --t9-min none
  edp-panel import datasheet.pdf --write")]
pub struct Args {
    /// A PDF, or text with tabs, Markdown tables or aligned columns; - for standard input
    datasheet: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Add the panel to the table of the panel-edp-rs checkout that holds the current folder
    #[arg(long)]
    write: bool,
    /// Let --write relax a limit that our entry or panel-edp's already has
    #[arg(long, requires = "write")]
    allow_shortening: bool,
    #[command(flatten)]
    supplied: Supplied,
}

fn table_row(sheet: &Datasheet) -> DatasheetRow {
    let edid = &sheet.edid;
    let (preferred, others): (Vec<_>, Vec<_>) = edid.modes.iter().partition(|m| m.is_preferred);
    let mut modes = Vec::new();
    for mode in preferred.into_iter().chain(others) {
        modes.extend(crate::edid::EdidMode::for_table(mode).filter(|mode| !modes.contains(mode)));
    }
    DatasheetRow {
        id: edid.id,
        name: sheet.name.clone(),
        citation: sheet.citation.clone(),
        limits: sheet.limits,
        modes,
        bits_per_colour: edid.bits_per_colour,
        size: edid.size,
        pwm: sheet.pwm.as_ref().map(|pwm| pwm.limits),
    }
}

fn write(sheet: &Datasheet, shortening: Shortening) -> Result<()> {
    let checkout = Checkout::find(Path::new("."));
    let checkout = checkout.or_fail(Status::Unwritable, "--write needs the project's source")?;
    let written = checkout.add_with(&table_row(sheet), shortening);
    let written = written.or_fail(Status::Unwritable, "cannot add the panel")?;
    written.notes.iter().map(safe).for_each(terminal::note);
    for file in &written.files {
        terminal::note(format_args!("wrote {}", safe(file.display())));
    }
    terminal::note(match written.files.is_empty() {
        true => "the table has this entry already; nothing to change",
        false => "now run: cargo run -p edp-panel -- list --markdown > docs/panels.md",
    });
    Ok(())
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let sheet = Datasheet::read(&args.datasheet, &args.supplied)?;
    match args.json {
        true => report::json(&sheet, out)?,
        false => report::text(&sheet, out),
    }
    if args.write {
        write(&sheet, Shortening::allowed_if(args.allow_shortening))?;
    }
    Ok(Status::Success)
}
