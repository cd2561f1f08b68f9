// SPDX-License-Identifier: GPL-2.0-only

//! Gives the lines of wrapped cells back to their rows.
//!
//! A row's numbers stand level with the first line of a wrapped cell, or with its middle. So the
//! lines between two rows have to be divided between them.

use super::{
    cell::{self, Cell},
    line::SheetLine,
    markup::single_spaced,
    table_row::{SheetRow, TableRow, DESCRIPTION, REMARK},
};
use crate::import::quantity::mentions_time;

fn is_in(row: &TableRow, column: usize, cell: &Cell) -> bool {
    row.columns[column].start <= cell.start && cell.end <= row.columns[column].end
}

/// Whether `line` could be a part of `row`.
fn fits(row: Option<&TableRow>, line: &SheetLine) -> bool {
    let Some(row) = row else { return false };
    let is_footnote = pattern!(r"(?i)^\W*(notes?\b|[0-9]\. )").is_match(&line.text);
    let is_inside =
        |cell| is_in(row, REMARK, cell) || (is_in(row, DESCRIPTION, cell) && !is_footnote);
    (line.page, line.is_delimited) == (row.line.page, row.line.is_delimited)
        && line.cells.iter().all(is_inside)
}

/// What `lines` have in one column of `row`.
fn parts(row: Option<&TableRow>, lines: &[SheetLine], column: usize) -> Vec<SheetLine> {
    let (mut parts, mut follows_blank) = (Vec::new(), false);
    let Some(row) = row else { return parts };
    for line in lines {
        let mut part = line.with_cells(line.cells.iter().filter(|it| is_in(row, column, it)));
        follows_blank |= line.follows_blank;
        if !part.cells.is_empty() {
            part.follows_blank = std::mem::take(&mut follows_blank);
            parts.push(part);
        }
    }
    parts
}

/// How many of `parts` end the cell `above`, and whether that is certain. The last of `parts` is
/// level with the numbers of the row below. `raised` is how many lines the cell above has over its
/// own numbers.
fn divide(above: &str, raised: usize, parts: &[(&str, bool)], is_centred: bool) -> (usize, bool) {
    let opens = pattern!(r"(?i)^((delay|interval|wait)\b|(time|period) (from|between))");
    let continues = pattern!(r"^(to|from|of|and|until|on|off|high|time|data)\b");
    let (count, below) = (parts.len() - 1, parts[parts.len() - 1].0);
    // Loose spacing puts an empty line even inside a cell.
    let last = count - usize::from(below.is_empty() && is_centred && count > 0);
    let gap = (usize::from(raised > 0)..=last).rfind(|&at| parts[at].1);
    match parts.iter().rposition(|it| opens.is_match(it.0)).or(gap) {
        // A cell that holds a dash holds nothing else.
        _ if below == "-" => (count, above != "-"),
        _ if above == "-" => (0, true),
        Some(at) => (at, true),
        None if is_centred => (raised.min(count), raised > 0),
        None if count > 0 && continues.is_match(below) => (count - 1, false),
        None => (count, !above.is_empty() && !below.is_empty()),
    }
}

/// The whole text of one column in each row. `gaps` has the lines before each row and those after
/// the last: first those that fit the row above, and then those that fit the row below.
fn column_texts(
    rows: &[TableRow],
    gaps: &[[&[SheetLine]; 2]],
    column: usize,
    loose: &mut Vec<SheetLine>,
) -> Vec<String> {
    let is_centred = rows.iter().zip(gaps).any(|(row, gap)| {
        let is_between_lines = row.texts[column].is_empty() && !row.line.follows_blank;
        is_between_lines && !parts(Some(row), gap[1], column).is_empty()
    });
    let (mut texts, mut raised) = (Vec::<Vec<String>>::new(), 0);
    for (index, [upper, lower]) in gaps.iter().enumerate() {
        let (above, below) = (rows[..index].last(), rows.get(index));
        let (mut ends, mut begins) = (parts(above, upper, column), parts(below, lower, column));
        let mut is_sure = true;
        if let (Some(above), Some(below), true) = (above, below, std::ptr::eq(*upper, *lower)) {
            let mut all = Vec::from_iter(ends.iter().map(|it| (&*it.text, it.follows_blank)));
            all.push((&below.texts[column], below.line.follows_blank));
            let count;
            (count, is_sure) = divide(&above.texts[column], raised, &all, is_centred);
            begins = ends.split_off(count);
        }
        raised = begins.len();
        texts.push(Vec::new());
        for (owner, parts) in [(index.saturating_sub(1), ends), (index, begins)] {
            for part in parts {
                // A time in the wrong row would be a wrong figure. On its own, it gets shown.
                match !is_sure && mentions_time(&part.text) {
                    true => loose.push(part),
                    false => texts[owner].push(part.text),
                }
            }
        }
        texts[index].extend(below.map(|row| row.texts[column].clone()));
    }
    Vec::from_iter(texts.iter().map(|parts| single_spaced(&parts.join(" "))))
}

/// The rows with their whole cells, and the lines that belong to none. `between` has the lines
/// before each row, and then those after the last.
pub fn join(rows: Vec<TableRow>, between: &[Vec<SheetLine>]) -> Vec<SheetRow> {
    let (mut gaps, mut loose, mut joined) = (Vec::new(), Vec::new(), Vec::new());
    for (index, lines) in between.iter().enumerate() {
        let (above, below) = (rows[..index].last(), rows.get(index));
        if lines.iter().all(|it| fits(above, it) && fits(below, it)) {
            gaps.push([&lines[..]; 2]);
            continue;
        }
        // At the edge of a table or of a page, an empty line ends the row.
        let continues = |line: &&SheetLine| fits(above, line) && !line.follows_blank;
        let end = lines.iter().take_while(continues).count();
        let last_misfit = lines.iter().rposition(|line| !fits(below, line));
        let start = last_misfit.map_or(0, |at| at + 1).max(end);
        loose.extend_from_slice(&lines[end..start]);
        gaps.push([&lines[..end], &lines[start..]]);
    }
    let descriptions = column_texts(&rows, &gaps, DESCRIPTION, &mut loose);
    let remarks = column_texts(&rows, &gaps, REMARK, &mut loose);
    for ((mut row, description), remark) in rows.into_iter().zip(descriptions).zip(remarks) {
        // The lines of a long remark may be a neighbour's, so they are quoted only for a time.
        let quoted = match mentions_time(&remark) {
            true => &remark,
            false => &row.texts[REMARK],
        };
        if [&description, quoted] != row.texts.each_ref() {
            let middle = row.columns[DESCRIPTION].end..row.columns[REMARK].start;
            let is_value = |cell: &&Cell| middle.contains(&cell.start);
            let values = cell::join(row.line.cells.iter().filter(is_value), "  ");
            let symbol = row.symbol.as_deref().unwrap_or_default();
            let text = format!("{symbol}  {description}  {values}  {quoted}");
            row.quote = row.quote.with_text(text.replace("    ", "  ").trim());
        }
        row.texts = [description, remark];
        joined.push(SheetRow::Table(Box::new(row)));
    }
    joined.extend(loose.into_iter().map(SheetRow::Text));
    joined
}
