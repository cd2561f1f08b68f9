// SPDX-License-Identifier: GPL-2.0-only

//! Joins the lines outside tables into paragraphs, and numbers the footnotes.

use crate::import::{quantity::has_bounded_symbol, quote::Quote, rows::SheetRow};

pub struct Paragraph {
    /// Its first line.
    pub quote: Quote,
    pub text: String,
    /// The number of the footnote that it is. That is empty for a note that has none.
    pub note_number: Option<String>,
}

impl Paragraph {
    pub fn sentences(&self) -> Vec<&str> {
        let (mut sentences, mut start) = (Vec::new(), 0);
        // "Min." ends no sentence.
        for end in pattern!(r"([a-z]{4}|\b[mu]s|\))\. +[A-Z]").find_iter(&self.text) {
            sentences.push(&self.text[start..end.end() - 1]);
            start = end.end() - 1;
        }
        sentences.push(&self.text[start..]);
        sentences
    }
}

pub fn paragraphs(rows: &[SheetRow]) -> Vec<Paragraph> {
    /// A shorter line was not wrapped.
    const MIN_WRAPPED_WORDS: usize = 6;
    const MAX_LENGTH: usize = 2000;
    let footnote = pattern!(r"(?i)^[-* ]*(?:notes?[ :().*]*([0-9]?)|[(*]?([0-9]) ?[.):] *[a-z])");
    let item = pattern!(r"(?i)^([-*] |t[0-9]+ ?[:=(])");
    let (mut paragraphs, mut is_open) = (Vec::<Paragraph>::new(), false);
    for row in rows {
        let SheetRow::Text(line) = row else {
            is_open = false;
            continue;
        };
        let parts = footnote.captures(&line.text);
        let number = parts.and_then(|it| Some(it.get(1).or(it.get(2))?.as_str().to_owned()));
        let is_inequality = has_bounded_symbol(&line.text);
        let is_new = number.is_some() || item.is_match(&line.text) || is_inequality;
        let continues = is_open && !is_new && !line.follows_blank;
        match paragraphs.last_mut() {
            Some(last) if continues && last.text.len() < MAX_LENGTH => {
                last.text.extend([" ", &line.text]);
            }
            _ => paragraphs.push(Paragraph {
                quote: line.quote(),
                text: line.text.clone(),
                note_number: number,
            }),
        }
        let last_cell = line.cells.last().map_or("", |cell| &cell.text);
        is_open = last_cell.split(' ').count() >= MIN_WRAPPED_WORDS && !is_inequality;
    }
    paragraphs
}
