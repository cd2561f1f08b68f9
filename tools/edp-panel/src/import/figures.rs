// SPDX-License-Identifier: GPL-2.0-only

//! Takes each figure from the datasheet's reading or from the user's options.

use super::{
    options::{datasheet_figures, is_required, option, question, Figures},
    quote::Quote,
    sequence::Sequence,
};
use edp::{
    limits::{Figure, Figure::*, Limits},
    options::Overrides,
};
use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
pub enum Origin {
    Datasheet(Quote),
    /// The user gave it.
    Option,
    /// The table was read whole, and has no such limit.
    NotStated,
    /// A sum that the user left out, of a table that was not read whole.
    NotGiven,
}

pub struct Resolved {
    pub limits: Limits,
    /// Where each figure comes from, but for those that are missing.
    pub origins: BTreeMap<Figure, Origin>,
    /// A line for each figure that needs its option.
    pub missing: Vec<String>,
    /// A line for each option that differs from what the datasheet states.
    pub overridden: Vec<String>,
}

pub fn resolve(sequence: &Sequence, given: &Figures) -> Resolved {
    let (readings, given) = (&sequence.readings, &given.0);
    let is_sum = |figure| matches!(figure, PowerToLightMin | HpdToLightMin);
    let is_found = |figure| given.contains_key(figure) || readings.contains_key(figure);
    let lighting = [T7Max, T8Min, PowerToLightMin, HpdToLightMin];
    let is_lighting_known = lighting.iter().any(is_found);
    let is_read_whole = sequence.unaccounted.is_empty() && !readings.is_empty();
    // Few datasheets have the sums, so a user who gives all the rest need not name them.
    let is_all_given = datasheet_figures().all(|it| is_sum(it) || given.contains_key(&it));
    // What is unaccounted for needs the user's answer, even if each figure was read.
    let is_all_read = given.is_empty() && readings.len() == datasheet_figures().count();

    let (mut limits, mut origins) = (Limits::NONE, BTreeMap::new());
    let (mut missing, mut overridden) = (Vec::new(), Vec::new());
    for figure in datasheet_figures() {
        let option = option(figure);
        let is_needed = is_required(figure) || (figure == T8Min && !is_lighting_known);
        let found = match (given.get(&figure), readings.get(&figure)) {
            (Some(&value), Some(Ok((ms, quote)))) if value != Some(*ms) => {
                let line = format!("--{option} replaces the datasheet's {} ms ({quote})", ms.0);
                overridden.push(line);
                Ok((value, Origin::Option))
            }
            (Some(&value), _) => Ok((value, Origin::Option)),
            (_, Some(_)) if is_all_read && !is_read_whole => Err("confirm it, or any other"),
            (_, Some(Ok((ms, quote)))) => Ok((Some(*ms), Origin::Datasheet(quote.clone()))),
            (_, Some(Err(reason))) => Err(reason.as_str()),
            _ if is_read_whole && !is_needed => Ok((None, Origin::NotStated)),
            _ if is_all_given => Ok((None, Origin::NotGiven)),
            _ => Err("not found"),
        };
        match found {
            Ok((value, origin)) => {
                limits = limits.with(figure, value);
                origins.insert(figure, origin);
            }
            Err(why) => missing.push(format!("{} (--{option} MS): {why}", question(figure))),
        }
    }
    if limits.check().is_err() {
        let reason = "its minimum is not below its maximum";
        missing.push(format!("T10 (--t10-min MS --t10-max MS): {reason}"));
    }
    Resolved {
        limits,
        origins,
        missing,
        overridden,
    }
}
