// SPDX-License-Identifier: GPL-2.0-only

//! Reads an EDID that is printed a byte to a row.
//!
//! Converters shift and merge the columns, so a row is known by its address, which must be the next
//! one, and its value by the way in which the second row spells FF.

use super::{quote::Quote, rows::SheetLine};
use crate::{edid, input::Input};
use edp::edid::BLOCK_LEN;
use std::collections::VecDeque;

/// A word that could be a number.
#[derive(Clone)]
struct Number {
    digits: String,
    /// Whether its cell has only numbers, unlike a description.
    is_alone: bool,
}

impl Number {
    fn value(&self, radix: u32) -> Option<usize> {
        usize::from_str_radix(&self.digits, radix).ok()
    }

    fn byte(&self, radix: u32) -> Option<u8> {
        let length = self.digits.len();
        let fits = matches!((radix, length), (16, ..=2) | (10, ..=3) | (2, 6..));
        self.value(radix).filter(|_| fits)?.try_into().ok()
    }
}

fn numbers(line: &SheetLine) -> Vec<Number> {
    let number = pattern!(r"(?i)^(?:0x)?(?:([01]{8})b|([0-9a-f]{1,9})[h:]*)$");
    let mut numbers = Vec::new();
    for cell in &line.cells {
        let text = pattern!(r"\b([01]{4})[ _]([01]{4})\b").replace(&cell.text, "$1$2");
        let is_alone = text.split(' ').all(|word| number.is_match(word));
        for word in text.split(' ').filter(|word| number.is_match(word)) {
            let digits = number.replace(word, "$1$2").into();
            numbers.push(Number { digits, is_alone });
        }
    }
    numbers
}

/// A table, as far as it could be read.
#[derive(Default)]
pub struct EdidTable {
    pub bytes: Vec<u8>,
    /// The row of each byte.
    pub rows: Vec<Quote>,
    pub contradictions: Vec<String>,
    address_columns: usize,
    /// The radix of each column that spells the value.
    radices: Vec<u32>,
    /// Whether two columns of rows stand side by side.
    is_doubled: bool,
}

impl EdidTable {
    /// An empty table with the columns in which `row` says that byte 1 is FF.
    fn with_columns_of(row: &[Number]) -> Option<Self> {
        let radix = |it: &Number| [16, 10, 2].into_iter().find(|&r| it.byte(r) == Some(0xff));
        let mut table = Self {
            address_columns: row.iter().take_while(|it| it.value(16) == Some(1)).count(),
            ..Self::default()
        };
        for radix in row[table.address_columns..].iter().map_while(radix) {
            if !table.radices.contains(&radix) {
                table.radices.push(radix);
            }
        }
        table.is_doubled = row.len() >= 2 * (table.address_columns + table.radices.len());
        ((1..=2).contains(&table.address_columns) && table.radices.contains(&16)).then_some(table)
    }

    /// The byte in each of the value's columns, if they start at `numbers`. The hex one is first.
    fn spellings(&self, numbers: &[Number]) -> Option<Vec<u8>> {
        let columns = numbers.get(..self.radices.len())?.iter().zip(&self.radices);
        let mut bytes: Vec<_> = columns.map(|(it, &r)| it.byte(r)).collect::<Option<_>>()?;
        bytes.swap(0, self.radices.iter().position(|&radix| radix == 16)?);
        Some(bytes)
    }

    /// The spellings of the value among the `numbers` after an address, and where they end.
    fn value(&self, numbers: &[Number], has_cells: bool) -> Option<(Vec<u8>, usize)> {
        let spelled = |at: usize| Some((self.spellings(&numbers[at..])?, at + self.radices.len()));
        let all = || (0..numbers.len()).filter_map(spelled);
        let in_cells = all().find(|(it, end)| numbers[end - it.len()].is_alone);
        // Descriptions hold numbers too, so there only a second spelling or the place tells.
        let agreed = || all().find(|(it, _)| it.len() > 1 && it.iter().all(|byte| *byte == it[0]));
        let at_end = || all().find(|(_, end)| !has_cells && *end == numbers.len());
        // The other spellings can have slipped to another line.
        let alone = |length: usize, radix: u32| {
            let is_wanted = |it: &&Number| it.is_alone && it.digits.len() == length;
            let mut cells = numbers.iter().filter(is_wanted);
            let only = cells.next().filter(|_| cells.next().is_none())?;
            Some((vec![only.byte(radix)?], numbers.len()))
        };
        let found = in_cells.or_else(agreed).or_else(at_end);
        found.or_else(|| alone(2, 16)).or_else(|| alone(8, 2))
    }

    /// Adds the byte of `row` if that has the next address, and returns the numbers after it.
    fn add_row(&mut self, row: &[Number], line: &SheetLine) -> Option<Vec<Number>> {
        let (address, rest) = row.split_at_checked(self.address_columns)?;
        let (next, extensions) = (self.bytes.len(), self.bytes.get(BLOCK_LEN - 2));
        // Some tables count each block from zero.
        let wanted = [Some(next), Some(next % BLOCK_LEN)];
        let is_next = |it: &Number| [16, 10].iter().any(|&r| wanted.contains(&it.value(r)));
        let is_within = next < BLOCK_LEN * (1 + usize::from(*extensions.unwrap_or(&0)));
        if !is_within || !address.iter().all(is_next) {
            return None;
        }
        let ((bytes, end), quote) = (self.value(rest, line.cells.len() > 1)?, line.quote());
        let (hex, other) = (bytes[0], bytes[bytes.len() - 1]);
        if hex != other {
            self.contradictions.push(format!(
                "EDID byte {next:#04x} is {hex:#04x} in the hex column, which is used, and {other:#04x} in another ({quote})"
            ));
        }
        self.bytes.push(hex);
        self.rows.push(quote);
        Some(rest[end..].to_vec())
    }

    /// Reads the rows from the start of `lines`, and returns how many lines they take.
    fn read(&mut self, lines: &[SheetLine]) -> usize {
        /// A page's footer and header are shorter than this.
        const MAX_GAP: usize = 60;
        // `halves` has the rows of a right-hand column, until their addresses come up.
        let (mut length, mut part, mut halves) = (0, Vec::new(), VecDeque::new());
        for (index, line) in lines.iter().enumerate() {
            if index > length + MAX_GAP.min(4 * self.bytes.len()) {
                break;
            }
            // In a tall row the address and the value are on different lines, in either order.
            let own = numbers(line);
            let is_part = (1..=3).contains(&own.iter().filter(|it| it.is_alone).count());
            let joined = [[&part[..], &own].concat(), [&own[..], &part].concat()];
            let mut tries = [&own].into_iter().chain(joined.iter().filter(|_| is_part));
            match tries.find_map(|row| self.add_row(row, line)) {
                Some(rest) => {
                    if self.is_doubled && rest.len() > 1 {
                        halves.push_back((rest, line));
                    }
                    (length, part) = (index + 1, Vec::new());
                }
                None if is_part => part = own.clone(),
                None => {}
            }
            while let Some((row, line)) = halves.front() {
                if self.add_row(row, line).is_none() {
                    break;
                }
                halves.pop_front();
            }
        }
        length
    }
}

/// The different EDID tables among `lines`, and the lines outside them.
pub fn extract(mut lines: &[SheetLine]) -> (Vec<EdidTable>, Vec<SheetLine>) {
    const HEADER: [u8; 8] = [0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0];
    let (mut tables, mut outside) = (Vec::<EdidTable>::new(), Vec::new());
    while let [first, rest @ ..] = lines {
        let is_second_row = |it: &&SheetLine| it.text.contains("FF") || it.text.contains("ff");
        let mut second_rows = rest.iter().take(4).filter(is_second_row);
        let table = second_rows.find_map(|it| EdidTable::with_columns_of(&numbers(it)));
        let read = table.map(|mut table| (table.read(lines), table));
        let Some((length, table)) = read.filter(|(_, it)| it.bytes.starts_with(&HEADER)) else {
            outside.push(first.clone());
            lines = rest;
            continue;
        };
        lines = &lines[length..];
        // A second EDID is reason enough to refuse, so there is no need to keep many.
        if tables.len() < 16 && tables.iter().all(|old| old.bytes != table.bytes) {
            tables.push(table);
        }
    }
    (tables, outside)
}

/// The one EDID that a datasheet prints: in `tables`, or else as a block of hex in `text`.
pub fn only_edid(tables: &[EdidTable], text: &str) -> Result<Vec<u8>, String> {
    // Some datasheets announce an extension and print none, which is reported as a contradiction.
    let mut whole = tables.iter().filter(|it| it.bytes.len() % BLOCK_LEN == 0);
    let last_row = tables.first().and_then(|table| table.rows.last());
    match (whole.next(), whole.next(), last_row) {
        (_, Some(second), _) => return Err(format!("a second one is at {}", second.rows[0])),
        (Some(only), ..) => return Ok(only.bytes.clone()),
        (.., Some(last)) => return Err(format!("its table cannot be read beyond {last}")),
        _ => {}
    }
    let (name, bytes) = (String::new(), text.replace(['|', '\t'], " ").into_bytes());
    let input = Input { name, bytes };
    match &edid::find_all(&input).unwrap_or_default()[..] {
        [] => Err("no EDID table was found".into()),
        [only] => (only.whole(&input).map(Vec::from)).map_err(|cut| format!("in its hex{cut}")),
        _ => Err("there are several".into()),
    }
}
