// SPDX-License-Identifier: GPL-2.0-only

//! Reads the rows of samples, one at a time.

use super::{cell::trim, layout::CsvLayout, preamble::reader_of, time::Clock};
use crate::{error::bail, Error, RawCapture};
use csv::StringRecord;
use std::io::Read;

/// A spreadsheet's #N/A is a lost row, not a comment. A paste may end in a Markdown fence.
const COMMENT_MARKS: [&str; 4] = [";", "# ", "FRAME-", "```"];

/// Reads a file whose first whole lines are `head`.
pub(crate) fn read_stream(head: &str, rest: impl Read, clock: Clock) -> Result<RawCapture, Error> {
    let mut layout = CsvLayout::read(head, clock)?;
    let (above, samples) = head.split_at(layout.offset);
    let lines_above = above.matches('\n').count();
    // The extra newline ends the last line, so that the reader's position is always on the line
    // after the record.
    let input = samples.as_bytes().chain(rest).chain(&b"\n"[..]);
    let mut reader = reader_of(input, layout.delimiter);
    let (mut record, mut rows) = (StringRecord::new(), 0_u64);
    let unreadable = |error: csv::Error| Error::new(error.to_string());
    while reader.read_record(&mut record).map_err(unreadable)? {
        let first = trim(record.get(0).unwrap_or_default());
        let is_comment = COMMENT_MARKS.iter().any(|it| first.starts_with(it));
        if is_comment || record.iter().all(|it| trim(it).is_empty()) {
            continue;
        }
        rows += 1;
        let line = lines_above + reader.position().line() as usize - 1;
        if let Err(error) = read_row(&mut layout, &record, line) {
            let first_line = line.saturating_sub(record.as_slice().matches('\n').count());
            return Err(match error.missing() {
                Some(_) => error,
                None => error.on_line(first_line),
            });
        }
    }

    let times = layout.groups.iter().filter_map(|it| it.timebase.range);
    let Some((start, end)) = times.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else {
        bail!("the file has a header but no samples");
    };
    if rows > 1 && start == end {
        bail!("every row has the same time; export the file as VCD, or with no time column");
    }
    let mut raw = RawCapture::default();
    (raw.capture.start, raw.capture.end) = (start, end);
    for column in layout.groups.into_iter().flat_map(|it| it.columns) {
        column.add_to(&mut raw);
    }
    Ok(raw)
}

fn read_row(layout: &mut CsvLayout, record: &StringRecord, line: usize) -> Result<(), Error> {
    let cell = |index| trim(record.get(index).unwrap_or_default());
    let last_filled = (0..record.len()).rfind(|&index| !cell(index).is_empty());
    let (filled, width) = (last_filled.map_or(0, |it| it + 1), layout.width);
    // Groups with their own times may differ in length.
    if filled > width || (layout.groups.len() == 1 && record.len() < width) {
        bail!("the row has {filled} values, but the file has {width} columns");
    }
    for group in &mut layout.groups {
        let time = group.time_index.map(cell);
        if time == Some("") && group.columns.iter().all(|it| cell(it.index).is_empty()) {
            continue;
        }
        let at = group.timebase.next(time, layout.delimiter)?;
        for column in &mut group.columns {
            column.push(at, cell(column.index), layout.delimiter, line)?;
        }
    }
    Ok(())
}
