// SPDX-License-Identifier: GPL-2.0-only

//! Finds the tables among the lines of a section.

use super::{
    cell::Content,
    header::Header,
    line::SheetLine,
    table_row::{Candidate, SheetRow},
    wrapping,
};

/// The rows of one table.
fn table(header: &Header, lines: impl Iterator<Item = SheetLine>) -> Vec<SheetRow> {
    let (mut found, mut between) = (Vec::<Candidate>::new(), vec![Vec::new()]);
    for line in lines.filter(|line| !line.cells.is_empty()) {
        let candidate = Candidate::new(line.separated());
        let above = found.last().and_then(|it| it.line.find(Content::Symbol));
        if candidate.is_row(header, above) {
            found.push(candidate);
            between.push(Vec::new());
        } else {
            between[found.len()].push(line);
        }
    }
    // Cells that are a fixed number of spaces apart stand under their titles only by chance.
    let votes = Vec::from_iter(found.iter().filter_map(|it| it.is_under(header)));
    let are_under = 4 * votes.iter().filter(|it| **it).count() >= 3 * votes.len();
    let is_aligned = header.is_delimited || (are_under && !votes.is_empty());
    let rows = found.into_iter().map(|it| it.into_row(header, is_aligned));
    wrapping::join(rows.collect(), &between)
}

/// The parts of a line that belong to each of two tables side by side.
fn halves(line: &SheetLine, right: &Header) -> [SheetLine; 2] {
    let (cells, edge) = (line.separated().cells, right.columns[0].title.start);
    let mut symbols = (0..cells.len()).filter(|&at| cells[at].content() == Content::Symbol);
    let at = match (symbols.next(), symbols.next()) {
        (Some(0), Some(second)) => second,
        _ => cells.partition_point(|cell| cell.start + 2 < edge),
    };
    [&cells[..at], &cells[at..]].map(|half| line.with_cells(half.iter()))
}

/// The rows of a section, in the order of the text.
pub fn rows(mut lines: &[SheetLine]) -> Vec<SheetRow> {
    let (mut rows, mut headers) = (Vec::new(), vec![Header::default()]);
    while !lines.is_empty() {
        let next = (0..lines.len()).find_map(|at| Some((at, Header::read(&lines[at..])?)));
        let (end, (next_headers, length)) = next.unwrap_or((lines.len(), (Vec::new(), 0)));
        for (index, header) in headers.iter().enumerate() {
            let own_part = |line: &SheetLine| match headers.get(1) {
                Some(right) => halves(line, right)[index].clone(),
                None => line.clone(),
            };
            rows.extend(table(header, lines[..end].iter().map(own_part)));
        }
        (lines, headers) = (&lines[end + length..], next_headers);
    }
    rows.sort_by_key(|row| match row {
        SheetRow::Table(row) => row.quote.line,
        SheetRow::Text(line) => line.number,
    });
    rows
}
