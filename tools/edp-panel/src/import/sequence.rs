// SPDX-License-Identifier: GPL-2.0-only

//! The third stage: stated limits get their meaning, and become the figures of the power sequence.
//!
//! A meaning comes from a description, or from a numbering that the section's content confirms.
//! Each symbol and each time that gets no meaning is listed as unaccounted for.

mod description;
mod numbering;
#[cfg(test)]
mod tests;

use super::{
    limits::{Form, StatedLimit},
    quantity::Kind,
    quote::Quote,
};
use description::Meaning::{self, *};
use edp::{limits::Figure, units::Millis};
use numbering::Numbering;
use std::collections::{BTreeMap, HashMap, HashSet};

/// What a datasheet states for one figure, or why that cannot be trusted.
pub type Reading = Result<(Millis, Quote), String>;

#[derive(Debug, Default)]
pub struct Sequence {
    pub readings: BTreeMap<Figure, Reading>,
    /// Each symbol and time that has no meaning, with the reason.
    pub unaccounted: Vec<String>,
    /// The footnotes that the figures' rows cite.
    pub notes: Vec<Quote>,
    /// The limits that are understood, but that no figure holds.
    pub warnings: Vec<String>,
    /// Whether the text has any of the sequence's rows, read or not.
    pub has_rows: bool,
    /// Whether the rows are bounded as the standard's are, but nothing confirms its numbering.
    pub may_be_standard: bool,
}

/// The limits on times, each with the meaning that its own words give it.
fn described(limits: &[StatedLimit]) -> Vec<(&StatedLimit, Meaning)> {
    let mut found = Vec::new();
    for limit in limits {
        let own = description::meaning(&limit.description);
        let in_remark = description::meaning(&limit.remark);
        let has_words = pattern!("[a-z]{5}").is_match(&limit.description);
        // The standard's note on how soon the panel itself blanks sets the source no limit.
        let is_blanking = |text| pattern!(r"(?i)black video.* within [0-9]").is_match(text);
        let is_blanking = is_blanking(&limit.description) || is_blanking(&limit.remark);
        let meaning = match (own, limit.bounds) {
            (_, Ok(bounds)) if bounds.kind.is_some_and(|kind| kind != Kind::Time) => continue,
            (_, Err(_)) if is_blanking && !limit.is_row() => continue,
            (Undescribed, _) if in_remark.is_known() => in_remark,
            (Undescribed, _) if limit.is_row() && has_words => Unclear,
            (Unclear, _) if !limit.is_row() => Undescribed,
            _ => own,
        };
        found.push((limit, meaning));
    }
    found
}

/// What belongs to the power sequence in a section about something else: all of it if it has a
/// known numbering or several of the sequence's rows, and otherwise any one such row.
pub fn misplaced_limits(all: &[StatedLimit]) -> Vec<StatedLimit> {
    let (limits, mut found) = (described(all), Vec::new());
    for &(limit, meaning) in &limits {
        let constrains = limit.bounds.map_or(limit.is_row(), |it| it.constrains());
        if constrains && matches!(meaning, Interval(_)) {
            // Its symbol belongs to that section's own numbering.
            let mut limit = limit.clone();
            limit.symbol = None;
            found.push(limit);
        }
    }
    if found.len() > 1 || Numbering::confirmed(&limits).is_some() {
        return all.to_vec();
    }
    found
}

/// Shorter waits pass by themselves while a link trains or a backlight starts.
fn is_long_wait(limit: &StatedLimit) -> bool {
    limit.bounds.is_ok_and(|bounds| bounds.min > Some(20.0))
}

/// Gives each limit whose own words do not say what it is the meaning of its symbol.
fn apply_symbols(limits: &mut [(&StatedLimit, Meaning)], numbering: Option<Numbering>) {
    let mut legend = HashMap::new();
    for &(limit, own) in &*limits {
        if own.is_known() && limit.form != Form::Note {
            legend.entry(&limit.symbol).or_insert(own);
        }
    }
    for (limit, own) in limits {
        let Some(symbol) = &limit.symbol else {
            continue;
        };
        // A maker's own symbol is taken for one of the backlight's inputs only if it is short.
        let by_number = numbering.map(|it| it.meaning(symbol, !is_long_wait(limit)));
        *own = match (*own, legend.get(&limit.symbol).copied().or(by_number)) {
            // A note's words are about its reason, and its symbol says what it limits.
            (_, Some(Interval(figure))) if limit.form == Form::Note => Interval(figure),
            (Unclear, Some(Interval(it))) if !description::fits(&limit.description, it) => Unclear,
            (Unclear | Undescribed, Some(meaning)) if meaning.is_known() => meaning,
            (own, _) => own,
        };
    }
}

/// The value that `limit` gives `figure`, rounded the safe way.
fn value(limit: &StatedLimit, figure: Figure) -> Result<Option<Millis>, String> {
    let bounds = limit.bounds?;
    let (side, value) = match figure {
        Figure::T10Max => ("maximum", bounds.max.map(f64::floor)),
        Figure::T3Max | Figure::T7Max | Figure::T11Max => ("maximum", bounds.max.map(f64::ceil)),
        _ => ("minimum", bounds.min.map(f64::ceil)),
    };
    let has_both_sides = matches!(figure, Figure::T10Min | Figure::T10Max);
    match value {
        Some(ms) if figure.plausible().contains(&(ms as u16)) => Ok(Some(Millis(ms as u16))),
        Some(ms) => Err(format!("gives {ms} ms, which is not plausible")),
        None if !bounds.constrains() || (has_both_sides && bounds.typical.is_none()) => Ok(None),
        None => Err(format!("gives a time, but no {side}")),
    }
}

/// Why a limit is not accounted for, if it is not.
fn why_unaccounted(limit: &StatedLimit, meaning: Meaning) -> Option<&'static str> {
    // Only T8 and T9 are left blank on purpose. Elsewhere the numbers were lost, as by OCR.
    let may_be_blank = matches!(meaning, NotNeeded | Interval(Figure::T8Min | Figure::T9Min));
    match (meaning, limit.form, limit.bounds) {
        (_, Form::BlankRow, _) if !may_be_blank => Some("has lost its numbers"),
        (Interval(_), Form::Row | Form::Inequality, _) | (NotNeeded, Form::Row, _) => None,
        // Damage outside a table can have hit the symbol too.
        (.., Err(reason)) => Some(reason),
        (.., Ok(bounds)) if meaning.is_known() || !bounds.constrains() => None,
        (Unsupported, ..) => Some("limits an interval that no figure holds"),
        (Undescribed, ..) => Some("has no description, and is in no known layout"),
        _ => Some("is not understood"),
    }
}

impl Sequence {
    /// `is_standard` is the user's word that the symbols are the standard's.
    pub fn read(limits: &[StatedLimit], is_standard: bool) -> Self {
        let (mut sequence, mut limits) = (Self::default(), described(limits));
        let fits_standard = Numbering::Standard.evidence(&limits).is_some();
        let asserted = (is_standard && fits_standard).then_some(Numbering::Standard);
        let numbering = Numbering::confirmed(&limits).or(asserted);
        if is_standard && !fits_standard {
            let reason = "--standard-symbols: the limits are not plausible in that numbering";
            sequence.unaccounted.push(reason.into());
        }
        apply_symbols(&mut limits, numbering);
        // Rows come before the notes that add to them, and mentions last.
        limits.sort_by_key(|(it, _)| (it.form == Form::Mention, it.form == Form::Note));
        let is_list = !limits.iter().any(|(limit, _)| limit.is_row());
        let mut seen = HashSet::new();
        for (limit, meaning) in limits {
            let symbol = limit.symbol.as_deref().unwrap_or_default();
            // A list names only the intervals that it bounds, but a table has a row for each.
            let needs_row = meaning != NotNeeded && !(is_list && meaning.is_known());
            if limit.form != Form::Mention {
                seen.extend(symbol.split('+').chain([symbol]));
                let is_unnumbered = limit.is_row() && !symbol.contains(char::is_numeric);
                sequence.has_rows |= is_unnumbered || Numbering::Standard.lookup(symbol).is_some();
                sequence.add(limit, meaning);
            } else if needs_row && seen.insert(symbol) {
                let reason = format!("has {symbol}, for which no row was found");
                sequence.unaccounted.push(limit.complaint(&reason));
            }
        }
        let is_unread = sequence.has_rows && sequence.readings.is_empty();
        sequence.may_be_standard = is_unread && fits_standard && numbering.is_none();
        sequence
    }

    fn add(&mut self, limit: &StatedLimit, meaning: Meaning) {
        use Figure::*;
        if let Some(reason) = why_unaccounted(limit, meaning) {
            self.unaccounted.push(limit.complaint(reason));
        }
        let has_max = limit.bounds.is_ok_and(|bounds| bounds.max.is_some());
        let is_wait = matches!(meaning, Interval(T8Min | T9Min | T12Min));
        if (is_wait && has_max) || (meaning == NotNeeded && is_long_wait(limit)) {
            self.warnings
                .push(limit.complaint("has a limit that no figure holds"));
        }
        let Interval(figure) = meaning else { return };
        self.has_rows = true;
        let new_notes = limit.notes.iter().filter(|it| !self.notes.contains(it));
        self.notes.extend(Vec::from_iter(new_notes.cloned()));
        let other_side = (figure == T10Min).then_some(T10Max);
        for figure in [figure].into_iter().chain(other_side) {
            // Rows must agree, and a note can only ask for more.
            let reading = match (value(limit, figure), self.readings.get(&figure)) {
                (Ok(None), _) | (_, Some(Err(_))) => continue,
                (Ok(Some(ms)), Some(Ok((held, _)))) if ms == *held => continue,
                (Ok(Some(ms)), Some(Ok((_, row)))) if limit.form != Form::Note => {
                    Err(format!("gives {} ms, but {} does not", ms.0, row.place()))
                }
                (Ok(Some(ms)), Some(Ok((held, _)))) if (ms > *held) == (figure == T10Max) => {
                    continue
                }
                (Ok(Some(ms)), _) => Ok((ms, limit.quote.clone())),
                (Err(reason), _) => Err(reason),
            };
            let reading = reading.map_err(|reason| limit.complaint(&reason));
            self.readings.insert(figure, reading);
        }
    }
}
