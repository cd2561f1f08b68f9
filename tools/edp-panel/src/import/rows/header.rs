// SPDX-License-Identifier: GPL-2.0-only

//! A table's header, which says what the numbers under it are.

use super::{cell::Cell, line::SheetLine};
use crate::import::quantity::{Side, StatedUnit, StatedValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Value(Side),
    Unit,
    Note,
    /// A title that stands over other titles, such as "Limits".
    Group,
    Other,
}

impl Label {
    fn parse(word: &str) -> Option<Self> {
        let word = word.trim_matches(|c: char| !c.is_alphanumeric());
        Some(match word.to_ascii_lowercase().as_str() {
            "min" | "minimum" | "最小" | "最小值" => Self::Value(Side::Min),
            "typ" | "typical" | "nom" | "典型" | "典型值" => Self::Value(Side::Typical),
            "max" | "maximum" | "最大" | "最大值" => Self::Value(Side::Max),
            "unit" | "units" | "单位" | "單位" => Self::Unit,
            "note" | "notes" | "remark" | "remarks" | "comment" | "comments" => Self::Note,
            "limit" | "limits" | "value" | "values" | "spec" => Self::Group,
            "symbol" | "symbols" | "description" | "definition" | "parameter" | "parameters"
            | "item" | "items" | "timing" | "signal" | "reqd" | "required" | "by" | "no"
            | "condition" | "conditions" | "name" => Self::Other,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    pub label: Label,
    pub title: Cell,
    /// As in `Min (ms)`.
    pub unit: Option<StatedUnit>,
}

/// The titles in a line, if most of its words are titles.
fn titles(line: &SheetLine) -> Option<Vec<Column>> {
    let (mut columns, mut other_words) = (Vec::<Column>::new(), 0);
    for title in line.cells.iter().flat_map(Cell::words) {
        let (word, unit) = title.text.split_once(['(', '[', ':', '/']).unzip();
        let unit = StatedUnit::parse(unit.unwrap_or(&title.text));
        let label = Label::parse(word.unwrap_or(&title.text));
        match (label, columns.last_mut()) {
            (None, Some(last)) if unit.is_some() && title.distance(&last.title) <= 2 => {
                (last.unit, last.title.end) = (unit, title.end);
            }
            // A row can have many of a header's words, but a header has no values.
            _ if title.text.len() < 6 && StatedValue::parse(&title.text).is_some() => return None,
            (None, _) if unit.is_none() => other_words += 1,
            _ => {
                let label = label.unwrap_or(Label::Group);
                columns.push(Column { label, title, unit });
            }
        }
    }
    let has_title = columns.iter().any(|column| column.label != Label::Group);
    (columns.len() > other_words && (has_title || other_words == 0)).then_some(columns)
}

/// The header of one table. The default stands for none.
#[derive(Clone, Debug, Default)]
pub struct Header {
    /// From left to right.
    pub columns: Vec<Column>,
    /// The unit of the whole table, if the header names just one.
    pub unit: Option<StatedUnit>,
    pub page: Option<usize>,
    pub is_delimited: bool,
    /// Whether more than single spaces separate its titles, so that their places say something.
    has_gaps: bool,
}

impl Header {
    /// The headers that start in the first of `lines`, and how many lines they take. There are two
    /// where tables stand side by side.
    pub fn read(lines: &[SheetLine]) -> Option<(Vec<Self>, usize)> {
        const MAX_LINES: usize = 4;
        let is = |side| move |column: &Column| column.label == Label::Value(side);
        let parts = Vec::from_iter(lines.iter().take(MAX_LINES).map_while(titles));
        let has = |part: &[Column], side| part.iter().any(is(side));
        let has_both = |part: &Vec<Column>| has(part, Side::Min) && has(part, Side::Max);
        let main = parts.iter().position(has_both)?;
        let mut columns = parts.concat();
        let unit = columns.iter().find_map(|column| column.unit);
        let unit = unit.filter(|unit| columns.iter().flat_map(|it| it.unit).all(|it| it == *unit));
        columns.retain(|column| column.label != Label::Group);
        columns.sort_by_key(|column| column.title.start);

        let first_max = columns.iter().position(is(Side::Max))?;
        let is_like_first = |&at: &usize| columns[at].title.text == columns[0].title.text;
        let second = (first_max + 1..columns.len()).find(is_like_first);
        let second = second.filter(|&at| has(&columns[at..], Side::Min));
        let right = second.map(|at| columns.split_off(at));
        let header = |columns| Self {
            columns,
            unit,
            page: lines[main].page,
            is_delimited: lines[main].is_delimited,
            has_gaps: lines[main].cells.len() > 1,
        };
        let headers = [columns].into_iter().chain(right).map(header);
        Some((headers.collect(), parts.len()))
    }

    pub fn find(&self, label: Label) -> Option<&Column> {
        self.columns.iter().find(|column| column.label == label)
    }

    /// The columns Min, Typ and Max, in the table's order.
    pub fn sides(&self) -> Vec<Side> {
        let side = |column: &Column| match column.label {
            Label::Value(side) => Some(side),
            _ => None,
        };
        self.columns.iter().filter_map(side).collect()
    }

    /// Whether places in `line` can be compared with the titles'. Each page of a PDF is laid out
    /// by itself.
    pub fn shares_layout_with(&self, line: &SheetLine) -> bool {
        let is_same_grid = line.is_delimited || (self.has_gaps && self.page == line.page);
        self.is_delimited == line.is_delimited && is_same_grid
    }

    /// The title that is near `cell` and nearer than any other, and its distance.
    pub fn column_over(&self, cell: &Cell) -> Option<(Label, usize)> {
        const MAX_DISTANCE: usize = 5;
        let measure = |column: &Column| (column.label, column.title.distance(cell));
        let mut all = self.columns.iter().map(measure);
        let (label, distance) = all.clone().min_by_key(|it| it.1)?;
        let is_clear = all.all(|it| it.0 == label || it.1 > distance);
        (is_clear && distance <= MAX_DISTANCE).then_some((label, distance))
    }
}
