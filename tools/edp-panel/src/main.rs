// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel`: from an EDID or a datasheet to a table entry, a device tree and a patch.

mod check;
mod cli;
mod completions;
mod displays;
mod doctor;
mod dts;
mod edid;
mod identification;
mod identify;
mod import;
mod input;
mod limits;
mod list;
mod lookup;
mod machine;
mod man;
mod patch;
mod status;
mod terminal;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = cli::CommandLine::parse();
    let mut out = terminal::Output::for_stdout();
    let outcome = command.run(&mut out);
    let status = out.flush().and(outcome).unwrap_or_else(|failure| {
        terminal::error(&failure);
        failure.status
    });
    ExitCode::from(status as u8)
}
