// SPDX-License-Identifier: GPL-2.0-only

//! The benchmark's tables.

use crate::time;
use edp_check::Nanos;
use std::fmt;

/// A time as a cell.
pub(super) fn millis(time: Nanos) -> String {
    format!("{:.2}", time::millis(time))
}

/// Some figures, and perhaps a target for ours.
pub(super) struct ResultRow {
    what: String,
    cells: Vec<String>,
    target: Option<(String, bool)>,
}

impl ResultRow {
    pub(super) fn new(what: impl Into<String>, cells: impl Into<Vec<String>>) -> Self {
        Self {
            what: what.into(),
            cells: cells.into(),
            target: None,
        }
    }

    pub(super) fn target(mut self, target: impl ToString, holds: bool) -> Self {
        self.target = Some((target.to_string(), holds));
        self
    }

    fn columns(&self) -> Vec<&str> {
        let mut columns = vec![self.what.as_str()];
        columns.extend(self.cells.iter().map(String::as_str));
        if let Some((target, holds)) = &self.target {
            columns.extend([target.as_str(), if *holds { "holds" } else { "MISSED" }]);
        }
        columns
    }
}

pub(super) struct Table {
    /// The title, then a heading for each cell.
    headings: Vec<String>,
    rows: Vec<ResultRow>,
}

impl Table {
    pub(super) fn new(title: &str, headings: &[&str], rows: Vec<ResultRow>) -> Self {
        let has_targets = rows.iter().any(|row| row.target.is_some());
        let target: &[&str] = if has_targets { &["target"] } else { &[] };
        let headings = [&[title], headings, target].concat();
        Self {
            headings: headings.into_iter().map(String::from).collect(),
            rows,
        }
    }

    pub(super) fn misses(&self) -> usize {
        let is_missed = |row: &&ResultRow| matches!(row.target, Some((_, false)));
        self.rows.iter().filter(is_missed).count()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![self.headings.iter().map(String::as_str).collect()];
        lines.extend(self.rows.iter().map(ResultRow::columns));
        let width = |column: usize| {
            let cells = lines.iter().filter_map(|line| line.get(column));
            cells.map(|cell| cell.len()).max().unwrap_or(0)
        };
        for line in &lines {
            let mut text = format!("{:<1$}", line[0], width(0));
            for (column, cell) in line.iter().enumerate().skip(1) {
                text += &format!("  {cell:>0$}", width(column));
            }
            writeln!(f, "{}", text.trim_end())?;
        }
        Ok(())
    }
}
