// SPDX-License-Identifier: GPL-2.0-only

//! One limit, as a datasheet states it.

use crate::import::{
    quantity::{Bounds, Unreadable},
    quote::Quote,
};

/// How a limit is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Row,
    /// A row with neither numbers nor dashes.
    BlankRow,
    Inequality,
    /// In words, or a legend that only says what a symbol means.
    Sentence,
    /// In a row's note or in a footnote, where it can ask for more than the row does.
    Note,
    /// A symbol in a diagram or in prose, with no limit.
    Mention,
}

#[derive(Clone, Debug)]
pub struct StatedLimit {
    pub quote: Quote,
    pub form: Form,
    pub symbol: Option<String>,
    pub description: String,
    /// The text right of its values, where some tables describe their rows.
    pub remark: String,
    pub is_for_sink: bool,
    pub bounds: Result<Bounds, Unreadable>,
    /// The footnotes that it cites.
    pub notes: Vec<Quote>,
}

impl StatedLimit {
    pub fn new(
        quote: &Quote,
        form: Form,
        symbol: Option<String>,
        description: &str,
        bounds: Result<Bounds, Unreadable>,
    ) -> Self {
        Self {
            quote: quote.clone(),
            form,
            symbol,
            description: description.into(),
            remark: String::new(),
            is_for_sink: false,
            bounds,
            notes: Vec::new(),
        }
    }

    pub fn is_row(&self) -> bool {
        matches!(self.form, Form::Row | Form::BlankRow)
    }

    /// This limit of a note, which is about the note's `row` unless it names another symbol.
    pub fn about(&self, row: &Self) -> Self {
        let mut limit = self.symbol.as_ref().map_or(row, |_| self).clone();
        (limit.quote, limit.form, limit.bounds) = (self.quote.clone(), self.form, self.bounds);
        limit
    }

    /// A sentence that says what is wrong with it, and shows it.
    pub fn complaint(&self, reason: &str) -> String {
        format!("{} {reason}: {}", self.quote.place(), self.quote.text)
    }
}
