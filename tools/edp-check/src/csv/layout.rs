// SPDX-License-Identifier: GPL-2.0-only

//! What each column of a file holds.

use super::cell::{self, NANOS_PER_SECOND};
use super::column::SampleColumn;
use super::preamble::{Preamble, SIDE_BLOCK_WIDTH};
use super::time::{Clock, TimeColumn, Timebase};
use crate::label::{key, split_bracket};
use crate::{error::bail, Error};

/// Columns that share their times.
pub(super) struct ColumnGroup {
    /// The column of the times. Without one, the rows are counted.
    pub time_index: Option<usize>,
    pub timebase: Timebase,
    pub columns: Vec<SampleColumn>,
}

/// The meaning of a file's rows.
pub(super) struct CsvLayout {
    pub delimiter: u8,
    /// Where the first row of samples starts in the file.
    pub offset: usize,
    /// How many cells a row has, not counting empty ones at its end.
    pub width: usize,
    pub groups: Vec<ColumnGroup>,
}

/// Rigol gives its time base among the labels: as `t0 = -1e-3s`, or as `Start` with its value in
/// the row of units. This moves it into the settings, and empties those labels.
fn take_time_base(preamble: &mut Preamble<'_>) {
    let (settings, delimiter) = (&mut preamble.settings, preamble.samples[0].delimiter);
    let has_increment = preamble.labels.iter().any(|it| key(it) == "increment");
    for (index, label) in preamble.labels.iter_mut().enumerate() {
        let is_setting = has_increment && matches!(&*key(label), "start" | "increment");
        let (name, value) = match (label.split_once('='), preamble.units.get(index)) {
            (Some((name, value)), _) if matches!(&*key(name), "t0" | "tinc") => (name, value),
            (None, Some(value)) if is_setting => (label.as_str(), value.as_str()),
            _ => continue,
        };
        settings.set(name, value.trim(), delimiter);
        label.clear();
    }
}

/// Labels for a file that has none. An empty one stands for a column that is not in use.
fn default_labels(preamble: &Preamble<'_>) -> Result<Vec<String>, Error> {
    let (row, settings) = (&preamble.samples[0], &preamble.settings);
    let count = row.cells.iter().filter(|it| !it.is_empty()).count();
    if settings.is_sigrok && !settings.channels.is_empty() && settings.channels.len() != count {
        bail!("there are more or fewer columns than channels; export the file with labels");
    }
    let blocks = &preamble.side_blocks;
    let label = |(index, cell): (usize, &String)| match cell.as_str() {
        "" => "",
        _ if blocks.iter().any(|it| it + SIDE_BLOCK_WIDTH == index) => "seconds",
        _ if blocks.is_empty() => "logic",
        _ => "value",
    };
    let labels = row.cells.iter().enumerate().map(label);
    Ok(labels.map(String::from).collect())
}

/// Whether the first column holds times although its label does not say so, and in which unit.
fn unlabelled_time(preamble: &Preamble<'_>, clock: Clock) -> Option<TimeColumn> {
    const LEAST_RISING_ROWS: usize = 3;
    let rows = preamble.samples.iter().take(20);
    let numbers = rows.map(|row| cell::quantity(row.cell(0), row.delimiter));
    let numbers: Vec<(f64, &str)> = numbers.collect::<Option<_>>()?;
    let label = preamble.labels.first().map_or("", String::as_str);
    if let Some(unit) = split_bracket(label).and_then(|it| cell::time_unit(it.1)) {
        return Some(TimeColumn::In(unit));
    }
    let is_rising = numbers.windows(2).all(|pair| pair[0].0 < pair[1].0);
    let can_count_rows = preamble.settings.interval_ns.or(clock.rate_hz).is_some();
    let is_time = cell::time_unit(numbers[0].1).is_some()
        || (is_rising && numbers.len() >= LEAST_RISING_ROWS && !can_count_rows);
    let is_time = is_time || steps_in_seconds(preamble, 0);
    (is_time && preamble.samples[0].cells.len() > 1).then_some(TimeColumn::Unstated)
}

/// Whether a column goes up by the sample interval that the settings give, in seconds.
fn steps_in_seconds(preamble: &Preamble<'_>, index: usize) -> bool {
    let (settings, rows) = (&preamble.settings, &preamble.samples);
    let time = |row: usize| cell::duration(rows[row].cell(index), rows[row].delimiter);
    let last = rows.len() - 1;
    match (settings.interval_ns, time(0), time(last)) {
        (Some(interval), Some(from), Some(to)) if last > 0 && !settings.is_sigrok => {
            ((to - from) / last as f64 / interval - 1.0).abs() < 0.01
        }
        _ => false,
    }
}

/// The time columns, from left to right.
fn time_columns(preamble: &Preamble<'_>, clock: Clock) -> Vec<(usize, TimeColumn)> {
    let mut times = Vec::new();
    for (index, label) in preamble.labels.iter().enumerate() {
        let unit = key(preamble.units.get(index).map_or("", String::as_str));
        let by_unit = cell::time_unit(&unit).map(TimeColumn::In);
        let kind = (by_unit.or(TimeColumn::labelled(&unit))).or(TimeColumn::labelled(label));
        times.extend(kind.map(|kind| (index, kind)));
    }
    if times.is_empty() {
        times.extend(unlabelled_time(preamble, clock).map(|kind| (0, kind)));
    }
    for (index, kind) in &mut times {
        if *kind == TimeColumn::Unstated && steps_in_seconds(preamble, *index) {
            *kind = TimeColumn::In(NANOS_PER_SECOND);
        }
    }
    times
}

/// Replaces each label that only says what kind of column it is, and adds the user's own labels.
fn name_channels(columns: &mut [SampleColumn], preamble: &Preamble<'_>, time_columns: usize) {
    let settings = &preamble.settings;
    let user_labels = &settings.user_labels;
    // The cells that say "Label".
    let is_heading = |index: &usize| user_labels[*index] == user_labels[0];
    let headings = Vec::from_iter((0..user_labels.len()).filter(is_heading));
    let count = columns.len();
    for (position, column) in columns.iter_mut().enumerate() {
        let listed = settings.channels.get(position).cloned();
        match key(&column.name).as_str() {
            "logic" => column.name = listed.unwrap_or(format!("D{position}")),
            "v" | "vdc" | "volt" | "volts" | "value" if settings.channels.len() == count => {
                column.name = listed.unwrap_or_default();
            }
            _ => {}
        }
        // Tektronix writes a label above its column, or else "Label,<name>" for each channel.
        let label = match headings.len() {
            found if found == time_columns => user_labels.get(column.index),
            found if found == count => user_labels.get(headings[position] + 1),
            _ => None,
        };
        if let Some(label) = label.filter(|it| !it.is_empty() && **it != column.name) {
            column.name = format!("{} {label}", column.name);
        }
    }
}

impl CsvLayout {
    /// Reads the start of a file, which must end with a whole line.
    pub fn read(text: &str, clock: Clock) -> Result<Self, Error> {
        let mut preamble = Preamble::read(text)?;
        take_time_base(&mut preamble);
        if preamble.labels.is_empty() {
            preamble.labels = default_labels(&preamble)?;
        }
        let mut times = time_columns(&preamble, clock);
        let (labels, first) = (&preamble.labels, &preamble.samples[0]);
        let last_label = labels.iter().rposition(|it| !it.is_empty());
        let width = last_label.map_or(0, |it| it + 1);

        let mut columns = Vec::new();
        for (index, label) in labels[..width].iter().enumerate() {
            let is_spacer = label.is_empty() && first.cell(index).is_empty();
            if !is_spacer && times.iter().all(|time| time.0 != index) {
                columns.push(SampleColumn::new(index, label, preamble.units.get(index)));
            }
        }
        name_channels(&mut columns, &preamble, times.len());

        // Where a file gives both the time and the number of each sample, the time counts.
        if times.iter().any(|it| it.1 != TimeColumn::Samples) {
            times.retain(|it| it.1 != TimeColumn::Samples);
        }
        let group = |time: Option<&(usize, TimeColumn)>, columns| ColumnGroup {
            time_index: time.map(|it| it.0),
            timebase: Timebase::new(time.map(|it| it.1), &preamble.settings, clock),
            columns,
        };
        // A time column serves the channels to its right, up to the next time column.
        let mut groups = Vec::new();
        for time in times.iter().skip(1).rev() {
            let right = columns.split_off(columns.partition_point(|it| it.index < time.0));
            groups.push(group(Some(time), right));
        }
        groups.push(group(times.first(), columns));
        groups.retain(|group| !group.columns.is_empty());
        groups.reverse();
        if groups.is_empty() {
            bail!("the file has times but no channels");
        }
        Ok(Self {
            delimiter: first.delimiter,
            offset: first.offset,
            width,
            groups,
        })
    }
}
