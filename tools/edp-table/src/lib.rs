// SPDX-License-Identifier: GPL-2.0-only

//! Reads the tables of the kernel's panel-edp, and edits the source of ours.

mod checkout;
mod compare;
mod delay;
mod initialiser;
mod render;
mod stricter;
mod table_source;
mod tokens;
mod upstream;

pub use checkout::{Checkout, Written};
pub use compare::{compare, Comparison};
pub use delay::{delay_member, delay_name, DELAY_FIELDS};
pub use render::DatasheetRow;
pub use stricter::Shortening;
pub use upstream::{Compatible, Delay, Row, Upstream, DRIVER_PATH};
