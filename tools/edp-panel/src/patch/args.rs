// SPDX-License-Identifier: GPL-2.0-only

//! The command line of `edp-panel patch`.

use crate::import::Supplied;
use std::path::PathBuf;

/// Print a patch that adds a panel to the kernel's panel-edp.c
///
/// The patch is a mail for `git am` or `git send-email`; the tree is not changed. Its author comes
/// from git's configuration. A row that exists is updated, and none of its delays gets shorter. With
/// no datasheet the timings are borrowed from the maker's other panels, and the message says so.
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("source").args(["datasheet", "edid"]).required(true).multiple(true),
    after_help = "\
Examples:
  edp-panel patch --tree ~/linux --datasheet datasheet.pdf > panel.patch
  edp-panel patch --tree ~/linux --datasheet datasheet.pdf --edid edid.bin --signoff
  edp-panel patch --tree ~/linux --edid /sys/class/drm/card0-eDP-1/edid"
)]
pub struct Args {
    /// The kernel's source
    #[arg(long, value_name = "LINUX")]
    pub tree: PathBuf,
    /// The datasheet, as `import` reads it
    #[arg(long, value_name = "FILE")]
    pub datasheet: Option<PathBuf>,
    /// Add your Signed-off-by, which certifies the Developer's Certificate of Origin
    #[arg(long, short, alias = "sign-off")]
    pub signoff: bool,
    /// Add T11 max to .unprepare: panel-edp counts it from the switch, not from the supply's fall
    #[arg(long, requires = "datasheet")]
    pub add_fall_time: bool,
    /// Let the datasheet shorten a delay that panel-edp's row or our entry already has
    #[arg(long, requires = "datasheet")]
    pub allow_shortening: bool,
    #[command(flatten)]
    pub supplied: Supplied,
}
