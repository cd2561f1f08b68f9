// SPDX-License-Identifier: GPL-2.0-only

//! The first stage: text becomes rows of cells, in sections.
//!
//! Tabs, runs of spaces, Markdown, wrapped cells and tables side by side all end here. No text is
//! dropped: what belongs to no table's row is passed on as a line.

mod cell;
mod header;
mod line;
mod markup;
mod section;
mod table;
mod table_row;
#[cfg(test)]
mod tests;
mod wrapping;

pub use line::{lines, SheetLine};
pub use section::{sections, Section, Topic};
pub use table_row::{SheetRow, TableRow, DESCRIPTION, REMARK};
