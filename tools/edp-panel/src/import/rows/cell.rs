// SPDX-License-Identifier: GPL-2.0-only

//! A cell of text, where it stands, and what it holds.

use crate::import::quantity::{Kind, StatedUnit, StatedValue, SYMBOL};

/// Text, and the characters of its line that it takes.
#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Symbol,
    /// Who must keep a limit: the source or the sink.
    Party,
    Unit,
    Value,
    Text,
}

/// The texts of `cells`, with `separator` between them.
pub fn join<'a>(cells: impl Iterator<Item = &'a Cell>, separator: &str) -> String {
    Vec::from_iter(cells.map(|cell| cell.text.trim())).join(separator)
}

impl Cell {
    pub fn content(&self) -> Content {
        let text = &self.text;
        let symbol = pattern!(&format!(r"(?i)^\(?({SYMBOL}|t[ _]?[a-z])\)?$"));
        match text.to_ascii_lowercase().as_str() {
            "source" | "sink" => Content::Party,
            _ if symbol.is_match(text) => Content::Symbol,
            _ if StatedUnit::parse(text).is_some() && text != "Clock" => Content::Unit,
            _ if StatedValue::parse(text).is_some() => Content::Value,
            _ => Content::Text,
        }
    }

    /// Its words. Those of a delimited cell all stand where the cell does.
    pub fn words(&self) -> Vec<Self> {
        let mut next = self.start;
        let word = |text: &str| {
            let start = next.min(self.end - 1);
            next += text.chars().count() + 1;
            let (text, end) = (text.into(), self.end.min(next - 1));
            Self { text, start, end }
        };
        self.text.splitn(256, ' ').map(word).collect()
    }

    /// How many columns lie between two cells, counting from 0 where they overlap.
    pub fn distance(&self, other: &Self) -> usize {
        (self.start.max(other.start) + 1).saturating_sub(self.end.min(other.end))
    }

    /// The cells that single spaces have run together in this one.
    pub fn separated(&self) -> Vec<Self> {
        if self.content() != Content::Text {
            return vec![self.clone()];
        }
        // "10% to 90%" and "line" are part of many descriptions.
        let content = |word: &Self| match (word.content(), StatedUnit::parse(&word.text)) {
            (Content::Symbol, _) | (_, Some(StatedUnit(Kind::Count, _))) => Content::Text,
            (Content::Value, _) if word.text.contains('%') => Content::Text,
            (content, _) => content,
        };
        let is_text = |word: &Self| content(word) == Content::Text;
        let (mut cells, mut is_in_text) = (Vec::<Self>::new(), false);
        for run in self.words().chunk_by(|a, b| is_text(a) == is_text(b)) {
            let count = |wanted| run.iter().filter(|word| content(word) == wanted).count();
            let (values, units) = (count(Content::Value), count(Content::Unit));
            let is_row = (values > 0 && run.len() > units + 1) || (cells.is_empty() && units > 0);
            for word in run {
                // In "0 ms 200 ms" each unit belongs to its number.
                let is_own_unit = content(word) == Content::Unit && units > 1;
                match cells.last_mut() {
                    Some(last) if (is_row && is_own_unit) || (!is_row && is_in_text) => {
                        (last.text, last.end) = (format!("{} {}", last.text, word.text), word.end);
                    }
                    _ => cells.push(word.clone()),
                }
                is_in_text = !is_row;
            }
        }
        cells
    }
}
