// SPDX-License-Identifier: GPL-2.0-only

//! Finds the labels, the units and the first sample among the first lines of a file.

use super::cell::{self, trim, CellValue};
use super::{settings::InstrumentSettings, time::TimeColumn};
use crate::label::{key, voltage_unit};
use crate::{error::bail, Error};
use std::io::Read;

/// How many lines are looked at. The longest preamble of an instrument has about 30.
const MAX_LINES: usize = 1000;

/// How many columns a block of settings takes where it stands beside the samples.
pub(super) const SIDE_BLOCK_WIDTH: usize = 3;

const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!"];

/// A line that is neither empty nor a comment.
pub(super) struct CsvRow<'a> {
    text: &'a str,
    /// Where it starts in the file.
    pub offset: usize,
    pub delimiter: u8,
    pub cells: Vec<String>,
}

/// The top of a file.
pub(super) struct Preamble<'a> {
    pub settings: InstrumentSettings,
    /// The first column of each block of settings that stands beside the samples.
    pub side_blocks: Vec<usize>,
    /// The columns' labels, or nothing.
    pub labels: Vec<String>,
    /// The row under the labels that gives each column's unit, or nothing.
    pub units: Vec<String>,
    /// The first rows of samples, of which there is at least one.
    pub samples: Vec<CsvRow<'a>>,
}

pub(super) fn reader_of<R: Read>(input: R, delimiter: u8) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true);
    builder.terminator(csv::Terminator::Any(b'\n'));
    builder.delimiter(delimiter).from_reader(input)
}

fn split(line: &str, delimiter: u8) -> Vec<String> {
    if !line.contains('"') {
        return Vec::from_iter(line.split(char::from(delimiter)).map(|it| trim(it).into()));
    }
    let mut records = reader_of(line.as_bytes(), delimiter).into_records();
    let record = records.next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|it| trim(it).into()).collect()
}

impl<'a> CsvRow<'a> {
    fn new(text: &'a str, offset: usize) -> Self {
        let is_used = |delimiter: &u8| text.trim().as_bytes().contains(delimiter);
        let delimiter = b"\t;,|".iter().copied().find(is_used).unwrap_or(b',');
        Self {
            text,
            offset,
            delimiter,
            cells: split(text, delimiter),
        }
    }

    /// The cell in a column. One beyond the row's end is empty.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|it| !it.is_empty())
    }

    fn is_sample(&self) -> bool {
        let is_value = |cell| CellValue::of(cell, self.delimiter, 1.0) != CellValue::Text;
        self.filled().any(|it| cell::is_time(it, self.delimiter))
            && (self.filled()).all(|it| is_value(it) || cell::is_time(it, self.delimiter))
    }

    /// The column in which this row names a time, if it could be the row of labels.
    fn time_label(&self) -> Option<usize> {
        // "Time:,10:22:33" is the time of day at which the file was saved.
        let is_time_of_day =
            |cell: &String| cell.contains(':') && cell.starts_with(|it: char| it.is_ascii_digit());
        let mut labels = self.cells.iter();
        let column = labels.position(|it| TimeColumn::labelled(it).is_some());
        let is_setting = self.starts_with_name() || self.filled().any(is_time_of_day);
        column.filter(|_| self.filled().count() > 1 && !is_setting)
    }

    /// Whether it gives the units of `labels`, as `second,Volt` and `(ms),(V)` do.
    fn is_units_of(&self, labels: &CsvRow<'_>) -> bool {
        let first = key(self.filled().next().map_or("", String::as_str));
        let is_unit = cell::time_unit(&first).or(voltage_unit(&first)).is_some();
        // Above Siglent's "Second,Volt" stands a setting, not a row of labels.
        let label = key(labels.cell(0));
        let is_axis = matches!(label.as_str(), "" | "x" | "ch1") || labels.time_label().is_some();
        let has_increment = labels.cells.iter().any(|it| key(it) == "increment");
        (is_unit || first == "sequence") && (is_axis || has_increment)
    }

    /// Whether it is a name and its value, and so cannot be a row of labels.
    fn is_setting(&self) -> bool {
        let is_number = |cell: &String| cell::quantity(cell, self.delimiter).is_some();
        let has_number = self.filled().skip(1).take(1).any(is_number);
        self.starts_with_name() || (key(self.cell(0)).len() > 4 && has_number)
    }

    /// Whether its first cell can only be the name of a setting.
    fn starts_with_name(&self) -> bool {
        self.cell(0).ends_with(':') || key(self.cell(0)).ends_with("units")
    }
}

/// The rows at the top of `text`. Its comments go into `settings`.
fn rows<'a>(text: &'a str, settings: &mut InstrumentSettings) -> Vec<CsvRow<'a>> {
    let (mut rows, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n').take(MAX_LINES) {
        let (row, content) = (CsvRow::new(line, offset), trim(line));
        offset += line.len();
        let comment = (content.strip_prefix([';', '#'])).or(content.strip_prefix("META"));
        // A spreadsheet's error is a lost sample, and a first cell may be empty.
        let is_error = SPREADSHEET_ERRORS.iter().any(|it| content.starts_with(it));
        let is_data = is_error || content.starts_with(";;;");
        match comment.filter(|_| !is_data) {
            Some(comment) => settings.add_comment(comment),
            None if row.filled().next().is_some() => rows.push(row),
            None => {}
        }
    }
    rows
}

/// Tektronix's TDS and DPO series, and older Siglents, write their settings in three columns to
/// the left of the samples. This moves them into `settings`, and gives each block's first column.
fn take_side_blocks(rows: &mut Vec<CsvRow<'_>>, settings: &mut InstrumentSettings) -> Vec<usize> {
    let blocks_in = |row: &CsvRow<'_>| {
        let starts_block = |&column: &usize| {
            let beside = row.cell(column + SIDE_BLOCK_WIDTH);
            key(row.cell(column)) == "recordlength"
                && matches!(key(row.cell(column + 2)).as_str(), "" | "points")
                && (cell::is_time(beside, row.delimiter) || key(beside) == "source")
        };
        Vec::from_iter((0..row.cells.len()).filter(starts_block))
    };
    let Some(first) = rows.iter().position(|row| !blocks_in(row).is_empty()) else {
        return Vec::new();
    };
    rows.drain(..first);
    let blocks = blocks_in(&rows[0]);
    for row in rows {
        for &start in &blocks {
            let block = row.cells.iter_mut().skip(start).take(SIDE_BLOCK_WIDTH);
            settings.add_row(&Vec::from_iter(block.map(std::mem::take)), row.delimiter);
        }
    }
    blocks
}

/// The index of the row of labels, if there is one, and that of the first sample.
fn locate(rows: &[CsvRow<'_>], settings: &InstrumentSettings) -> Option<(Option<usize>, usize)> {
    // A row that names a time, although no time stands under it.
    let mut candidate = None;
    for (index, row) in rows.iter().enumerate() {
        let next = rows.get(index + 1);
        // Some analysers name their channels 0, 1, 2.
        if settings.is_sigrok && settings.channels.len() > 2 && row.filled().eq(&settings.channels)
        {
            return Some((Some(index), index + 1));
        }
        if row.is_sample() {
            let fits = |&it: &usize| rows[it].filled().count() == row.filled().count();
            if let Some(labels) = candidate.filter(fits) {
                return Some((Some(labels), labels + 1));
            }
            let previous = index.checked_sub(1).filter(|&it| !rows[it].is_setting());
            return Some((previous, index));
        }
        if next.is_some_and(|next| next.is_units_of(row)) {
            return Some((Some(index), index + 2));
        }
        if let Some(column) = row.time_label() {
            if next.is_none_or(|next| cell::is_time(next.cell(column), next.delimiter)) {
                return Some((Some(index), index + 1));
            }
            candidate = Some(index);
        }
    }
    candidate.map(|index| (Some(index), index + 1))
}

/// Refuses well-formed CSV that holds something other than levels over time.
fn reject_other_tables(rows: &[CsvRow<'_>], settings: &InstrumentSettings) -> Result<(), Error> {
    const DECODER_LABELS: [&str; 5] = [
        "packetid",
        "starttime",
        "analyzername",
        "parityerror",
        "framingerror",
    ];
    let is_decoder_header = |row: &CsvRow<'_>| {
        row.filled().count() > 2 && row.filled().any(|it| DECODER_LABELS.contains(&&*key(it)))
    };
    if rows.first().is_some_and(is_decoder_header) {
        bail!("it is a protocol decoder's table; export the raw channels instead");
    }
    let first_cells = rows.iter().take(2).map(|row| row.cell(0));
    let mut units = first_cells.chain(settings.horizontal_unit.as_deref());
    if units.any(|it| matches!(key(it).as_str(), "hz" | "hertz" | "frequencyhz")) {
        bail!("it is a spectrum; export the channels against time instead");
    }
    Ok(())
}

impl<'a> Preamble<'a> {
    /// Reads the start of a file, which must end with a whole line.
    pub fn read(text: &'a str) -> Result<Self, Error> {
        let mut settings = InstrumentSettings::default();
        let mut rows = rows(text, &mut settings);
        let side_blocks = take_side_blocks(&mut rows, &mut settings);
        let location = locate(&rows, &settings);
        let above = location.map_or(0, |(labels, first)| labels.unwrap_or(first));
        for row in &rows[..above] {
            let indent = side_blocks.len().min(1) * SIDE_BLOCK_WIDTH;
            settings.add_row(row.cells.get(indent..).unwrap_or_default(), row.delimiter);
        }
        reject_other_tables(&rows, &settings)?;
        let Some((labels, first)) = location else {
            if text.trim().is_empty() {
                bail!("the file is empty");
            }
            // Where it has no row ready, sigrok-cli 0.7 prints each analogue sample as "A0: 1 V DC".
            let is_reading = |row: &CsvRow<'_>| row.cells.len() == 1 && row.text.contains(": ");
            if settings.is_sigrok && rows.last().is_some_and(is_reading) {
                bail!(
                    "sigrok-cli wrote analogue readings in place of rows; record the logic \
                     channels alone as VCD, or one analogue channel as .sr and convert that to CSV"
                );
            }
            bail!("it is neither VCD nor CSV with a row for each sample");
        };
        let samples = rows.split_off(first);
        let Some(delimiter) = samples.first().map(|row| row.delimiter) else {
            bail!("the file has a header but no samples");
        };
        // A label may hold what looks like another delimiter, so the samples decide.
        let keeps_cells = samples[0].cells.len() == 1 || !side_blocks.is_empty();
        let cells = |index: Option<usize>| match index.and_then(|it| rows.get(it)) {
            Some(row) if keeps_cells => row.cells.clone(),
            Some(row) => split(row.text, delimiter),
            None => Vec::new(),
        };
        Ok(Self {
            labels: cells(labels),
            units: cells(labels.map(|it| it + 1)),
            settings,
            side_blocks,
            samples,
        })
    }
}
