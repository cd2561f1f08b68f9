// SPDX-License-Identifier: GPL-2.0-only

//! Sorts the cells of one line into the columns of its table.

use super::{
    cell::{self, Cell, Content},
    header::{Column, Header, Label},
    line::SheetLine,
};
use crate::import::{
    quantity::{
        has_bounded_symbol, normal_symbol, Kind, Side, StatedUnit, StatedValue, Unreadable,
    },
    quote::Quote,
};
use std::ops::Range;

const UNPLACED: Unreadable = "does not line up with the Min and Max columns";

/// The indices of a row's two texts, which stand left and right of its values.
pub const DESCRIPTION: usize = 0;
pub const REMARK: usize = 1;

pub enum SheetRow {
    Table(Box<TableRow>),
    /// Prose, an inequality, or the labels of a diagram.
    Text(SheetLine),
}

pub struct TableRow {
    pub quote: Quote,
    /// As `T3` or `T3+T4`.
    pub symbol: Option<String>,
    /// Its description and its remark.
    pub texts: [String; 2],
    /// Whether it says that the sink must keep the limit.
    pub is_for_sink: bool,
    /// The cells under Min, Typ and Max that are not empty, each with the table's unit for it.
    pub values: Result<Vec<(Side, String, Option<StatedUnit>)>, Unreadable>,
    /// The line that has its values.
    pub(super) line: SheetLine,
    /// The characters that its description and its remark can take in other lines.
    pub(super) columns: [Range<usize>; 2],
}

/// A line, and where in its cells the longest run of values is.
pub struct Candidate {
    pub line: SheetLine,
    run: Range<usize>,
}

impl Candidate {
    pub fn new(line: SheetLine) -> Self {
        // A diagram labels its levels 90% or 0V, beside its symbols.
        let has_symbol = line.find(Content::Symbol).is_some();
        let is_level =
            |it: &Cell| StatedValue::kind(&it.text).is_some_and(|kind| kind != Kind::Time);
        let is_value = |it: &Cell| it.content() == Content::Value && !(has_symbol && is_level(it));
        let (mut run, mut best, mut end) = (0..0, (0, false), 0);
        for group in line.cells.chunk_by(|a, b| is_value(a) == is_value(b)) {
            end += group.len();
            // A lone number or dash counts the rows or the notes, unless its unit is with it.
            let is_before_unit = line.cells.get(end).map(Cell::content) == Some(Content::Unit);
            let has_unit = is_before_unit || StatedValue::kind(&group[0].text).is_some();
            let rank = (group.len(), has_unit);
            if is_value(&group[0]) && (rank > best || (rank == best && run.start == 0)) {
                (run, best) = (end - group.len()..end, rank);
            }
        }
        Self { line, run }
    }

    /// Whether the line is a table's row. `above` is the symbol of the row before it.
    pub fn is_row(&self, header: &Header, above: Option<&Cell>) -> bool {
        let (line, is_inequality) = (&self.line, has_bounded_symbol(&self.line.text));
        let has_unit = line.find(Content::Unit).is_some();
        let is_tabular = has_unit || line.find(Content::Party).is_some();
        match (line.find(Content::Symbol), self.run.len()) {
            (_, count) if header.columns.is_empty() => count > 1 && has_unit && !is_inequality,
            // A page's footer can have several numbers too.
            (None, 2..) => is_tabular || line.text.contains("  ") || header.unit.is_some(),
            (_, ..2) if is_inequality => false,
            (Some(symbol), 0) if !is_tabular => {
                line.text.contains("  ") && above.is_some_and(|it| it.distance(symbol) == 0)
            }
            (Some(_), _) => true,
            (None, 0) => has_unit && line.cells.len() > 1 && !line.text.ends_with(['V', '%']),
            _ if is_tabular => true,
            _ if line.cells.len() < 2 || header.unit.is_none() => false,
            _ => self.is_under(header) != Some(false),
        }
    }

    /// Whether its values stand under the header's titles, if that can be told.
    pub fn is_under(&self, header: &Header) -> Option<bool> {
        let first = self.line.cells[self.run.clone()].first()?;
        let is_under = matches!(header.column_over(first), Some((Label::Value(_), _)));
        header.shares_layout_with(&self.line).then_some(is_under)
    }

    /// The cell of each value: by its order if there is one for each column, or else by its title.
    fn place(&self, header: &Header, is_aligned: bool) -> Result<Vec<(Side, usize)>, Unreadable> {
        const MAX_VALUE_LENGTH: usize = 8;
        let (cells, sides) = (&self.line.cells, header.sides());
        // With no unit after them, the last could be a dash or a number under Notes.
        let ends_line = self.run.end == cells.len() && cells[cells.len() - 1].text.len() == 1;
        if sides.len() == self.run.len() && !(ends_line && header.find(Label::Note).is_some()) {
            return Ok(sides.into_iter().zip(self.run.clone()).collect());
        }
        // Merged cells shift a delimited row against its header. Its unit shows by how much.
        let (from, to) = match self.line.find(Content::Unit).zip(header.find(Label::Unit)) {
            _ if !is_aligned => return Err(UNPLACED),
            Some((unit, column)) if header.is_delimited => (unit.start, column.title.start),
            _ => (0, 0),
        };
        let mut placed = Vec::new();
        for (index, mut cell) in cells.iter().cloned().enumerate() {
            cell.start = (cell.start + to).saturating_sub(from);
            cell.end = (cell.end + to).saturating_sub(from);
            let is_short = cell.text.chars().count() <= MAX_VALUE_LENGTH;
            match header.column_over(&cell) {
                _ if !matches!(cell.content(), Content::Value | Content::Text) => {}
                Some((Label::Value(side), gap)) if gap == 0 || is_short => {
                    placed.push((side, index))
                }
                Some((Label::Note, _)) => {}
                // A number before the description counts the rows.
                _ if index > 0 && self.run.contains(&index) => return Err(UNPLACED),
                _ => {}
            }
        }
        Ok(placed)
    }

    /// `is_aligned` says whether the table's cells stand under their titles.
    pub fn into_row(self, header: &Header, is_aligned: bool) -> TableRow {
        let is_comparable = is_aligned && header.shares_layout_with(&self.line);
        let (placed, line) = (self.place(header, is_comparable), self.line);
        let [symbol, party, unit] =
            [Content::Symbol, Content::Party, Content::Unit].map(|it| line.find(it));

        // The values, the unit and the party stand between the description and the remark.
        let run = self.run.filter(|_| placed.is_err());
        let indices = placed.iter().flatten().map(|it| it.1).chain(run);
        let mut middle = Vec::from_iter(indices.map(|at| &line.cells[at]).chain(party).chain(unit));
        let is_value = |column: &&Column| matches!(column.label, Label::Value(_));
        let titles = header.columns.iter().filter(is_value);
        middle.extend(titles.filter(|_| is_comparable).map(|column| &column.title));
        middle.retain(|cell| cell.start > line.cells[0].start || cell.text.parse::<u8>().is_err());
        let start = middle.iter().map(|cell| cell.start).min().unwrap_or(0);
        let end = middle.iter().map(|cell| cell.end).max().unwrap_or(0);

        let texts = line.cells.iter().filter(|it| it.content() == Content::Text);
        let description = cell::join(texts.filter(|it| it.start < start), " ");
        let is_used = |it: &Cell| middle.iter().chain(&symbol).any(|c| std::ptr::eq(*c, it));
        let is_remark = |cell: &&Cell| cell.start >= start && !is_used(cell);
        let remark = cell::join(line.cells.iter().filter(is_remark), " ");
        let first_end = header.columns.first().map_or(0, |column| column.title.end);
        let leading = symbol.filter(|cell| cell.start <= first_end);
        let margin = leading.map_or(0, |symbol| symbol.end);
        let value = |(side, index): (Side, usize)| {
            let in_header = header.find(Label::Value(side)).and_then(|it| it.unit);
            let own = unit.and_then(|cell| StatedUnit::parse(&cell.text));
            let unit = own.or(in_header).or(header.unit);
            (side, line.cells[index].text.clone(), unit)
        };
        TableRow {
            quote: line.quote(),
            symbol: symbol.map(|cell| normal_symbol(&cell.text)),
            texts: [description, remark],
            is_for_sink: party.is_some_and(|cell| cell.text.eq_ignore_ascii_case("sink")),
            values: placed.map(|placed| placed.into_iter().map(value).collect()),
            columns: match is_aligned {
                true => [margin..start, end..usize::MAX],
                false => [0..0, 0..0],
            },
            line,
        }
    }
}
