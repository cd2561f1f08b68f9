// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel identify`.

mod json;
pub mod text;

use crate::{
    displays::{self, FoundDisplay},
    edid::{Dump, Loss},
    input::Input,
    machine::Machine,
    status::{Result, Status},
    terminal::{self, Output},
};
use edp::id::PanelId;
use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

/// Name the panel behind an EDID, with its limits, its modes and its faults
///
/// The EDID may be binary, base64, or hex as any common program prints it, with other text around
/// it. A log line that gives only the panel's ID will do too. An unknown panel or a flawed EDID is
/// reported and is no failure. A dump that has lost bytes is refused.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  edp-panel identify                        This machine's built-in panel
  edp-panel identify --json edid.bin        For a script
  xrandr --verbose | edp-panel identify -   The built-in one of several displays
  dmesg | edp-panel identify -              The panel that a driver's log names
  edp-panel identify --display 2 Xorg.0.log")]
pub struct Args {
    /// A file with an EDID or a panel's ID in it, - for standard input, or an ID such as CMN1747
    /// [default: the built-in panel]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Which of several displays to take; the likeliest built-in panel is the first
    #[arg(long, value_name = "N", default_value = "1")]
    display: NonZeroUsize,
    /// Accept an EDID that lacks whole extension blocks, and so perhaps some modes
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    machine: Machine,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let input = args.file.as_deref().map(read).transpose()?;
    let displays = match &input {
        Some(input) => displays::find_all(input)?,
        None => Vec::from_iter(args.machine.dumps()?.into_iter().map(FoundDisplay::Edid)),
    };
    let display = choose(&displays, args.display)?;
    if let (FoundDisplay::Edid(dump), Some(input)) = (display, &input) {
        check_loss(dump, input, args.partial)?;
    }
    let panel = display.identify()?;
    if args.json {
        out.json(&json::PanelRecord::new(&panel))?;
    } else {
        text::report(&panel, out);
    }
    Ok(Status::Success)
}

/// The file at `path`. If there is none and the argument is an ID, that is the text.
fn read(path: &Path) -> Result<Input> {
    match PanelId::parse(path.as_os_str().as_encoded_bytes()) {
        Some(id) if !path.exists() => Ok(Input {
            name: id.to_string(),
            bytes: id.to_string().into(),
        }),
        _ => Input::read(path),
    }
}

fn check_loss(dump: &Dump, input: &Input, accepts_partial: bool) -> Result<()> {
    dump.require(input, Loss::LostBlocks)?;
    match dump.require(input, Loss::UnprintedBlocks) {
        Err(cause) if !accepts_partial => Err(cause.status.because(format_args!(
            "{cause}; --partial reads the blocks that are there"
        ))),
        _ => Ok(()),
    }
}

fn choose(displays: &[FoundDisplay], number: NonZeroUsize) -> Result<&FoundDisplay> {
    let numbered = displays.iter().zip(1..);
    let list = numbered.map(|(display, number)| format!("{number}: {}", display.label()));
    let list = Vec::from_iter(list).join(", ");
    let Some(display) = displays.get(number.get() - 1) else {
        let cause = format!("there is no display {number}, only {list}");
        return Err(Status::Usage.because(cause));
    };
    if displays.len() > 1 {
        terminal::note(format_args!(
            "this is display {number} of {} ({list}); --display takes another",
            displays.len()
        ));
    }
    Ok(display)
}
