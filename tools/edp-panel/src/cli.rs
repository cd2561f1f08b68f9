// SPDX-License-Identifier: GPL-2.0-only

//! The command line. Each subcommand is a module with a `run` and an `Args`, whose comment is
//! its help.

use crate::{
    status::{Result, Status},
    terminal::Output,
};
use clap::CommandFactory;

const EXAMPLES: &str = "\
Examples:
  edp-panel doctor                    Which panel and driver does this machine have?
  edp-panel identify edid.bin         Name the panel behind an EDID
  edp-panel import datasheet.pdf      Read a datasheet's limits
  edp-panel dts NE173QUM-N61          Print a device tree node
  edp-panel help identify             More on one command";

/// Identify eDP panels, import their datasheets and check their power sequence
#[derive(clap::Parser)]
#[command(
    version,
    after_help = EXAMPLES,
    after_long_help = format!("{EXAMPLES}\n\n{}", Status::help()),
)]
pub enum CommandLine {
    Identify(crate::identify::Args),
    Import(crate::import::Args),
    Patch(crate::patch::Args),
    Dts(crate::dts::Args),
    Check(crate::check::Args),
    Doctor(crate::doctor::Args),
    List(crate::list::Args),
    Completions(crate::completions::Args),
    Man(crate::man::Args),
}

impl CommandLine {
    pub fn run(&self, out: &mut Output) -> Result<Status> {
        match self {
            Self::Identify(args) => crate::identify::run(args, out),
            Self::Import(args) => crate::import::run(args, out),
            Self::Patch(args) => crate::patch::run(args, out),
            Self::Dts(args) => crate::dts::run(args, out),
            Self::Check(args) => crate::check::run(args, out),
            Self::Doctor(args) => crate::doctor::run(args, out),
            Self::List(args) => crate::list::run(args, out),
            Self::Completions(args) => crate::completions::run(args, Self::command(), out),
            Self::Man(args) => crate::man::run(args, Self::command(), out),
        }
    }
}
