// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel doctor`: reads the facts, runs the checks on them, and prints both.

mod backlight;
mod checks;
mod device;
mod device_tree;
mod dpcd;
mod facts;
mod finding;
mod i915;
mod json;
mod text;

use crate::{
    displays,
    edid::DecodedEdid,
    machine::Machine,
    status::{Result, Status},
    terminal::{safe, Output},
};
use facts::Facts;
use std::path::{Path, PathBuf};

/// Say what is wrong with this machine's panel, and what to do about it
///
/// It names the panel and its drivers, and looks for the causes of a black screen, a brightness
/// control that does nothing, and flicker. On an Intel machine it compares the firmware's delays
/// with the panel's limits, and exits with 1 if one breaks a datasheet's. Run it as root with the
/// screen on, so that it can read debugfs and the panel's DPCD. It changes nothing.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sudo edp-panel doctor
  sudo edp-panel doctor --json       For a script or a bug report
  edp-panel doctor --edid edid.bin   Where the driver does not read the EDID")]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Take the first panel's EDID from this file, in any form that identify reads
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    edid: Option<PathBuf>,
    #[command(flatten)]
    machine: Machine,
}

fn read_edid(path: &Path) -> Result<DecodedEdid> {
    let panel = displays::read_built_in(path)?;
    panel.edid.ok_or_else(|| {
        let (name, id) = (safe(path.display()), panel.id);
        Status::BadInput.because(format_args!(
            "{name} gives only the ID {id}; --edid needs the EDID itself"
        ))
    })
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let given_edid = args.edid.as_deref().map(read_edid).transpose()?;
    let facts = Facts::read(&args.machine, given_edid)?;
    let findings = checks::run(&facts);
    if args.json {
        out.json(&json::report(&facts, &findings))?;
    } else {
        text::report(&facts, &findings, out);
    }
    if facts.screens.is_empty() {
        return Err(Status::NoPanel.because(args.machine.why_no_panel()));
    }
    if findings.iter().any(|it| it.code == checks::LIMIT_BROKEN) {
        return Ok(Status::Violation);
    }
    Ok(Status::Success)
}
