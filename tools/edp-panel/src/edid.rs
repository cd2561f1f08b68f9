// SPDX-License-Identifier: GPL-2.0-only

//! Reads and decodes EDIDs: [`read`] gives the bytes, and [`DecodedEdid::decode`] their meaning.
//!
//! The sections cited are those of VESA E-EDID Release A, Revision 2.
//!
//! We do not use libdisplay-info, because it refuses a base block with a bad checksum, a damaged
//! header or a wrong version. Those are the EDIDs that this tool has to explain, and datasheets
//! print them too. It would also add a C library to the build. The tests compare this decoder with
//! edid-decode instead.

mod base;
mod blocks;
mod consistency;
mod cta;
mod decoded;
mod displayid;
mod displayid_timing;
mod forms;
mod layout;
mod mode;
mod names;
mod ranges;
#[cfg(test)]
mod tests;
mod vics;

pub use decoded::DecodedEdid;
pub use forms::{connector::is_built_in, find_all, read, Dump, Loss};
pub use layout::base_checksum_problem;
pub use mode::{AxisTiming, EdidMode, NominalMode};

/// What to tell the owner of a panel for which [`DecodedEdid::is_samsung_atna`] holds.
pub const ATNA_ADVICE: &str = "This is a Samsung ATNA OLED. It needs no table entry: \
    panel-edp-rs drives it under the compatible samsung,atna33xc20, and under edp-panel too. The \
    kernel's panel-edp must not drive it, as the panel then stays dark after blanking. So prefer \
    samsung,atna33xc20, under which the kernel has a driver of its own to fall back on.";
