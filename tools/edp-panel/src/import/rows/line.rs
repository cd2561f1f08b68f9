// SPDX-License-Identifier: GPL-2.0-only

//! Splits text into lines, and each line into cells.

use super::{
    cell::{self, Cell, Content},
    markup,
};
use crate::import::{quantity::SYMBOL, quote::Quote};

/// No table is this wide. The rest of a longer line stays in one cell.
const MAX_CELLS: usize = 256;

/// How far apart delimited cells are taken to stand, so that each is near only its own column.
const DELIMITED_PITCH: usize = 100;

/// A line that has text.
#[derive(Clone, Debug)]
pub struct SheetLine {
    pub number: usize,
    pub page: Option<usize>,
    pub follows_blank: bool,
    /// Whether tabs or bars separate its cells, and not runs of spaces.
    pub is_delimited: bool,
    /// The cells that are not empty.
    pub cells: Vec<Cell>,
    /// The cells, two spaces apart.
    pub text: String,
}

impl SheetLine {
    /// The same line with only these cells.
    pub fn with_cells<'a>(&self, cells: impl Iterator<Item = &'a Cell>) -> Self {
        let cells = Vec::from_iter(cells.cloned());
        let text = cell::join(cells.iter(), "  ");
        Self {
            cells,
            text,
            ..*self
        }
    }

    pub fn find(&self, content: Content) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.content() == content)
    }

    /// The same line, with a cell for each column that single spaces have run into another.
    pub fn separated(&self) -> Self {
        let mut line = self.clone();
        if !self.is_delimited {
            line.cells = self.cells.iter().flat_map(Cell::separated).collect();
        }
        let at_end = pattern!(&format!(r"(?i)^({SYMBOL}) [a-z]| (\({SYMBOL}\)|{SYMBOL})$"));
        let found = line.cells.first().and_then(|it| at_end.captures(&it.text));
        let found = found.and_then(|parts| Some(parts.get(1).or(parts.get(2))?.range()));
        if let Some(range) = found.filter(|_| line.find(Content::Symbol).is_none()) {
            let mut symbol = line.cells[0].clone();
            symbol.end = symbol.end.min(symbol.start + range.len());
            symbol.text = line.cells[0].text.drain(range).collect();
            line.cells.insert(0, symbol);
        }
        line
    }

    pub fn quote(&self) -> Quote {
        let (page, line, text) = (self.page, self.number, String::new());
        Quote { page, line, text }.with_text(&self.text)
    }
}

pub fn lines(text: &str) -> impl Iterator<Item = SheetLine> + '_ {
    let (mut page, mut follows_blank) = (text.contains('\x0c').then_some(1), false);
    text.split('\n').zip(1..).filter_map(move |(raw, number)| {
        let page_breaks = raw.matches('\x0c').count();
        page = page.map(|page| page + page_breaks);
        if !raw.chars().any(char::is_alphanumeric) {
            follows_blank = true;
            return None;
        }
        let (cells, is_delimited) = split(raw.trim_start_matches('\x0c'));
        Some(SheetLine {
            number,
            page,
            follows_blank: std::mem::take(&mut follows_blank) || page_breaks > 0,
            is_delimited,
            text: cell::join(cells.iter(), "  "),
            cells,
        })
    })
}

fn split(raw: &str) -> (Vec<Cell>, bool) {
    const BARS: &[char] = &['|', '│'];
    let cell = |raw: &str, start: usize, length: usize| {
        let text = (!raw.is_empty()).then(|| markup::plain(raw))?;
        let end = start + length;
        (!text.is_empty()).then_some(Cell { text, start, end })
    };
    let inner = raw.trim();
    let parts = if inner.contains('\t') || (raw.starts_with('\t') && !inner.contains("  ")) {
        raw.splitn(MAX_CELLS, &['\t'][..])
    } else if inner.matches(BARS).nth(1).is_some() {
        inner.splitn(MAX_CELLS, BARS)
    } else {
        let mut column = 0;
        let cells = raw.splitn(4 * MAX_CELLS, "  ").filter_map(|part| {
            let start = column + usize::from(part.starts_with(' '));
            column += part.chars().count() + 2;
            cell(part, start, part.trim().chars().count())
        });
        return (cells.collect(), false);
    };
    let starts = (0..).step_by(DELIMITED_PITCH);
    let cells = parts.zip(starts).filter_map(|(it, at)| cell(it, at, 1));
    (cells.collect(), true)
}
