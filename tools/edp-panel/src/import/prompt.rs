// SPDX-License-Identifier: GPL-2.0-only

//! Asks a person for the figures of a table that is a picture.

use super::options::{datasheet_figures, is_required, parse_figure, question, Figures};
use crate::{
    status::{OrFail, Result, Status},
    terminal,
};
use std::io::{self, IsTerminal};

pub const ADVICE: &str =
    "Makers number the intervals differently, so find each by its two ends in the diagram.";

/// Asks for each figure that `figures` lacks, until the answers end. Only a terminal is asked.
pub fn ask_on_terminal(picture: &str, figures: &mut Figures) -> Result<()> {
    if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
        return Ok(());
    }
    terminal::note(format_args!("{picture}.\n{ADVICE}"));
    for figure in datasheet_figures() {
        while !figures.0.contains_key(&figure) {
            let none = if is_required(figure) { "" } else { ", or none" };
            eprint!("{} (ms{none})? ", question(figure));
            let Some(answer) = io::stdin().lines().next() else {
                return Ok(());
            };
            let answer = answer.or_fail(Status::Unreadable, "cannot read the answer")?;
            match parse_figure(answer.trim(), figure) {
                Ok(value) => figures.0.extend([(figure, value)]),
                Err(reason) => terminal::warn(format_args!("{reason}{none}")),
            }
        }
    }
    Ok(())
}
