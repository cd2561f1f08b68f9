// SPDX-License-Identifier: GPL-2.0-only

//! Exit codes, and the failures that carry them.

use std::fmt;

pub type Result<T> = std::result::Result<T, CommandFailure>;

/// The exit code. [`Status::MEANINGS`] says what each stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    Violation = 1,
    /// Also clap's own code for a command line that it refuses.
    Usage = 2,
    Unreadable = 3,
    BadInput = 4,
    NoPanel = 5,
    Incomplete = 6,
    Unwritable = 7,
}

impl Status {
    #[rustfmt::skip]
    pub const MEANINGS: [(Self, &'static str); 8] = [
        (Self::Success, "The command did its job"),
        (Self::Violation, "A limit is broken"),
        (Self::Usage, "The command line is wrong"),
        (Self::Unreadable, "An input is missing, unreadable or too large, or a program is missing"),
        (Self::BadInput, "An input is damaged, or is not what the command reads"),
        (Self::NoPanel, "The panel is not in the table, or the machine has none"),
        (Self::Incomplete, "A figure or a signal is missing; the message names the option for it"),
        (Self::Unwritable, "The result cannot be written"),
    ];

    /// The list of exit codes in `--help`.
    pub fn help() -> String {
        let lines = Self::MEANINGS.map(|(status, text)| format!("\n  {}  {text}", status as u8));
        format!("Exit codes:{}", lines.concat())
    }

    /// A failure with this code.
    pub fn because(self, cause: impl fmt::Display) -> CommandFailure {
        CommandFailure {
            status: self,
            cause: format!("{cause:#}"),
        }
    }
}

/// Why a command stopped.
#[derive(Debug)]
pub struct CommandFailure {
    pub status: Status,
    cause: String,
}

impl fmt::Display for CommandFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

/// Turns any error into a [`CommandFailure`].
pub trait OrFail<T> {
    /// Fails with `status` and the message `context: error`.
    fn or_fail(self, status: Status, context: impl fmt::Display) -> Result<T>;
}

impl<T, E: fmt::Display> OrFail<T> for std::result::Result<T, E> {
    fn or_fail(self, status: Status, context: impl fmt::Display) -> Result<T> {
        self.map_err(|error| status.because(format_args!("{context}: {error:#}")))
    }
}
