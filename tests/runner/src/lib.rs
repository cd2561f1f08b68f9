// SPDX-License-Identifier: GPL-2.0-only

//! Boots simulated boards in QEMU and checks what the bench recorded. See tests/README.md.

#![warn(missing_docs)]

mod arch;
pub mod benchmark;
pub mod board;
pub mod builds;
pub mod choices;
pub mod demo;
mod differences;
pub mod edid;
pub mod event;
pub mod guest;
pub mod host;
mod initrd;
pub mod kernel_boards;
pub mod kernel_log;
pub mod lab;
mod laptops;
pub mod model;
mod qemu;
pub mod recording;
pub mod run;
pub mod scenarios;
pub mod suite;
pub mod tally;
mod time;
#[deprecated(note = "use `builds::Builds`, `choices` and `host`")]
pub mod workshop;
