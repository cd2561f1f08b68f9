// SPDX-License-Identifier: GPL-2.0-only

//! CSV as logic analysers and oscilloscopes export it, and as spreadsheets save it again.

mod cell;
mod column;
mod layout;
mod preamble;
mod rows;
mod settings;
mod time;

pub use cell::{sample_rate, time_unit};
pub(crate) use rows::read_stream;
pub use time::Clock;

use crate::{Capture, Error};
use std::io;

/// Reads a whole file. A column of volts, or one that starts with text, is left empty.
pub fn read(text: &str, clock: Clock) -> Result<Capture, Error> {
    read_stream(text, io::empty(), clock).map(|raw| raw.capture)
}
