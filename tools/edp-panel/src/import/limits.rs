// SPDX-License-Identifier: GPL-2.0-only

//! The second stage: rows become the limits that they state, whatever those mean.
//!
//! Every symbol and every time of a section ends up in a [`StatedLimit`], with the reason if it
//! cannot be read. So the third stage sees all that it has to account for.

mod paragraph;
mod stated;
#[cfg(test)]
mod tests;
mod wording;

pub use stated::{Form, StatedLimit};

use super::{
    quantity::{mentions_time, Bounds, StatedValue, Unreadable},
    rows::{SheetRow, TableRow, DESCRIPTION, REMARK},
};
use std::collections::HashMap;

fn row_bounds(row: &TableRow) -> Result<Bounds, Unreadable> {
    let mut quantities = Vec::new();
    for (side, text, unit) in row.values.clone()? {
        match StatedValue::parse(&text).ok_or("has a limit that is not a plain number")? {
            StatedValue::Dash => {}
            StatedValue::Undecided => return Err("leaves a limit to be decided"),
            StatedValue::Number(_, Some(sign)) if sign != side => return Err("has the wrong sign"),
            StatedValue::Number(number, _) => quantities.push((side, number, unit)),
        }
    }
    Bounds::of(quantities)
}

/// The row's own limit, and then those in its texts.
fn of_row(row: &TableRow) -> Vec<StatedLimit> {
    let is_blank = row.values.as_ref().is_ok_and(Vec::is_empty);
    let form = if is_blank { Form::BlankRow } else { Form::Row };
    let (symbol, description) = (row.symbol.clone(), &row.texts[DESCRIPTION]);
    let mut own = StatedLimit::new(&row.quote, form, symbol, description, row_bounds(row));
    (own.remark, own.is_for_sink) = (row.texts[REMARK].clone(), row.is_for_sink);
    let in_text = |text: &str| match mentions_time(text) {
        true => wording::read(text, &row.quote, Form::Note),
        false => Vec::new(),
    };
    let (in_description, in_remark) = (in_text(&own.description), in_text(&own.remark));
    let recommends = own.remark.to_lowercase().contains("recommend");
    if recommends && in_remark.is_empty() && own.bounds == Ok(Bounds::default()) {
        // The note's cell spans several rows, and its time has gone to another.
        own.bounds = Err("recommends a time that is not in the row");
    }
    let in_remark = in_remark.iter().map(|limit| limit.about(&own)).collect();
    [vec![own], in_description, in_remark].concat()
}

/// The limits that the rows of a section state.
pub fn read(rows: &[SheetRow]) -> Vec<StatedLimit> {
    // As "(3)", "5" or "see Notes 2 and 3".
    let citation = pattern!(r"(?i)(notes?|^|\(|\*)[ :(*]*[0-9]\b([ ,&()]*(and )?[0-9]\b)*");
    let (mut limits, mut citing_rows) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for row in rows {
        let SheetRow::Table(row) = row else { continue };
        let citations = citation.find_iter(&row.texts[REMARK]);
        for number in citations.flat_map(|it| it.as_str().matches(char::is_numeric)) {
            citing_rows.entry(number).or_default().push(limits.len());
        }
        limits.extend(of_row(row));
    }
    for paragraph in paragraph::paragraphs(rows) {
        let (number, quote) = (paragraph.note_number.as_deref(), &paragraph.quote);
        let citing = citing_rows.remove(number.unwrap_or("")).unwrap_or_default();
        for &row in &citing {
            limits[row].notes.push(quote.with_text(&paragraph.text));
        }
        let form = number.map_or(Form::Sentence, |_| Form::Note);
        for sentence in paragraph.sentences() {
            for limit in wording::read(sentence, &quote.with_text(sentence), form) {
                if limit.symbol.is_some() || limit.bounds.is_err() || citing.is_empty() {
                    limits.push(limit);
                    continue;
                }
                for &row in &citing {
                    limits.push(limit.about(&limits[row]));
                }
            }
        }
    }
    limits
}
