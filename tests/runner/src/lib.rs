// SPDX-License-Identifier: GPL-2.0-only

//! Boots simulated boards in QEMU and checks what the bench recorded. See tests/README.md.

#![warn(missing_docs)]

mod arch;
pub mod benchmark;
pub mod board;
pub mod builds;
pub mod choices;
pub mod context;
pub mod demo;
mod differences;
pub mod edid;
pub mod event;
pub mod guest;
pub mod host;
mod initrd;
pub mod kernel_boards;
pub mod kernel_log;
mod laptops;
pub mod model;
mod qemu;
pub mod recording;
pub mod run;
pub mod scenarios;
pub mod suite;
pub mod tally;
mod time;

/// The former names of what is now in [`context`].
#[deprecated(note = "use `context::TestContext`")]
pub mod lab {
    pub use crate::context::Skipped;

    /// The former name of [`TestContext`](crate::context::TestContext).
    pub type Lab<'a> = crate::context::TestContext<'a>;
}

/// The former names of what is now in [`builds`], [`choices`] and [`host`].
#[deprecated(note = "use `builds::Builds`, `choices` and `host`")]
pub mod workshop {
    pub use crate::choices::{Boot, Choices, DriverModule as Driver, Kernel};
    pub use crate::host::{fetched, output_of, project};

    /// The former name of [`Builds`](crate::builds::Builds).
    pub type Workshop = crate::builds::Builds;
}
