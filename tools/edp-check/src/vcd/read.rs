// SPDX-License-Identifier: GPL-2.0-only

//! Reads VCD. The `vcd` crate refuses what analysers write: names with spaces, and sigrok's `META`.

use crate::error::{bail, quoted};
use crate::{capture::checked_time, raw_capture::ChannelDetails};
use crate::{Capture, Channel, Error, Nanos, RawCapture};
use std::{collections::HashMap, io::BufRead};

const FEMTOS_PER_NANO: i128 = 1_000_000;

/// Reads a whole file. The values `x` and `z` count as 0 once a variable has had a real one.
pub fn read(text: &str) -> Result<Capture, Error> {
    read_stream(text.as_bytes()).map(|raw| raw.capture)
}

pub(crate) fn read_stream(mut input: impl BufRead) -> Result<RawCapture, Error> {
    let mut words = Words {
        input: &mut input,
        line: String::new(),
        column: 0,
        lines_read: 0,
        line_of_last_word: 1,
    };
    let mut dump = VcdParser::default();
    let header = dump.read_header(&mut words);
    let result = header.and_then(|tick| dump.read_changes(&mut words, tick));
    result.map_err(|error| error.on_line(words.line_of_last_word))?;
    Ok(dump.raw)
}

/// Splits the input at white space, and keeps count of its lines.
struct Words<'a> {
    input: &'a mut dyn BufRead,
    line: String,
    /// How much of `line` has been read.
    column: usize,
    lines_read: usize,
    line_of_last_word: usize,
}

impl Words<'_> {
    fn next(&mut self) -> Result<Option<String>, Error> {
        loop {
            let rest = self.line[self.column..].trim_ascii_start();
            if let Some(word) = rest.split_ascii_whitespace().next() {
                self.column = self.line.len() - rest.len() + word.len();
                self.line_of_last_word = self.lines_read;
                return Ok(Some(word.into()));
            }
            self.line.clear();
            self.column = 0;
            self.lines_read += 1;
            if self.input.read_line(&mut self.line)? == 0 {
                return Ok(None);
            }
        }
    }

    /// The words from a keyword to its `$end`.
    fn section(&mut self, keyword: &str) -> Result<Vec<String>, Error> {
        let mut words = Vec::new();
        while let Some(word) = self.next()? {
            if word == "$end" {
                return Ok(words);
            }
            words.push(word);
        }
        bail!("the file is cut short: {} has no $end", quoted(keyword))
    }
}

/// What has been read so far.
#[derive(Default)]
struct VcdParser {
    raw: RawCapture,
    /// The index of the channel for each identifier code.
    channel_of: HashMap<String, usize>,
    now: Option<Nanos>,
}

impl VcdParser {
    /// Reads the definitions, and gives the femtoseconds in one tick.
    fn read_header(&mut self, words: &mut Words<'_>) -> Result<i128, Error> {
        let mut tick = None;
        while let Some(word) = words.next()? {
            if !word.starts_with('$') {
                continue;
            }
            let section = words.section(&word)?;
            match (word.as_str(), tick) {
                ("$timescale", _) => tick = Some(timescale(&section.concat())?),
                ("$var", _) => self.declare(&section)?,
                ("$enddefinitions", Some(tick)) => return Ok(tick),
                ("$enddefinitions", None) => bail!("the header has no $timescale"),
                _ => {}
            }
        }
        bail!("the file is cut short: it has no $enddefinitions")
    }

    fn declare(&mut self, section: &[String]) -> Result<(), Error> {
        let [_, _, code, name @ ..] = section else {
            bail!("a $var needs a type, a width, a code and a name");
        };
        // A range of bits such as [7:0] is not part of the name.
        let has_range = matches!(name, [_, .., it] if it.starts_with('[') && it.contains(':'));
        let name = name[..name.len() - usize::from(has_range)].join(" ");
        // A simulator lists one wire under a name for each scope that it passes through.
        if !self.channel_of.contains_key(code) {
            self.channel_of.insert(code.clone(), self.raw.details.len());
            self.raw.add(Channel::new(name), ChannelDetails::default());
        }
        Ok(())
    }

    fn read_changes(&mut self, words: &mut Words<'_>, tick: i128) -> Result<(), Error> {
        while let Some(word) = words.next()? {
            let (kind, rest) = word.split_at_checked(1).unwrap_or(("", &word));
            match kind {
                "#" => self.advance(rest, tick)?,
                "$" if rest == "comment" => _ = words.section(&word)?,
                "$" if rest == "dumpoff" => bail!("the recording has a gap ($dumpoff)"),
                "$" => {}
                "0" | "1" | "x" | "X" | "z" | "Z" => self.set(binary(kind)?, None, Some(rest))?,
                "b" | "B" => self.set(binary(rest)?, None, words.next()?.as_deref())?,
                "r" | "R" => self.set(None, rest.parse().ok(), words.next()?.as_deref())?,
                "s" | "S" => self.set(None, None, words.next()?.as_deref())?,
                _ => bail!("{} is no time and no value", quoted(&word)),
            }
        }
        Ok(())
    }

    /// Gives a variable a binary or a real value. With neither, it is undriven.
    fn set(
        &mut self,
        bits: Option<u64>,
        real: Option<f64>,
        code: Option<&str>,
    ) -> Result<(), Error> {
        let Some(code) = code else {
            bail!("the file is cut short in a value");
        };
        let Some(&index) = self.channel_of.get(code) else {
            bail!("no $var has the code {}", quoted(code));
        };
        if let Some(volts) = real.filter(|it| it.is_finite()) {
            let at = *self.now.get_or_insert(0);
            let waveform = &mut self.raw.details[index].waveform;
            // A value holds until the next one, so the waveform goes in steps.
            if let Some(before) = waveform.last() {
                waveform.push(at, before);
            }
            waveform.push(at, volts);
        }
        let channel = &mut self.raw.capture.channels[index];
        if bits.is_some() || !channel.values.is_empty() {
            channel.push(*self.now.get_or_insert(0), bits.unwrap_or(0));
        }
        Ok(())
    }

    fn advance(&mut self, ticks: &str, tick: i128) -> Result<(), Error> {
        let Ok(ticks) = ticks.parse::<u64>() else {
            bail!("the time {} is no whole number", quoted(ticks));
        };
        let at = checked_time(i128::from(ticks).saturating_mul(tick) / FEMTOS_PER_NANO)?;
        match self.now.replace(at) {
            None => self.raw.capture.start = at,
            Some(before) if at < before => bail!("the time runs backwards"),
            Some(_) => {}
        }
        self.raw.capture.end = at;
        Ok(())
    }
}

fn timescale(text: &str) -> Result<i128, Error> {
    let unit = text.trim_start_matches(|it: char| it.is_ascii_digit());
    let count = text[..text.len() - unit.len()].parse::<u32>();
    let mut units = ["fs", "ps", "ns", "us", "ms", "s"].iter();
    match (count, units.position(|it| it.eq_ignore_ascii_case(unit))) {
        (Ok(count @ 1..), Some(power)) => Ok(i128::from(count) * 1000_i128.pow(power as u32)),
        _ => bail!("the $timescale {} is not like \"1 us\"", quoted(text)),
    }
}

/// A value, or `None` if any bit is undriven. One that needs over 64 bits saturates.
fn binary(digits: &str) -> Result<Option<u64>, Error> {
    let mut value = Some(0_u64);
    for digit in digits.chars() {
        value = match digit {
            '0' | '1' => value.map(|it| it.saturating_mul(2) | u64::from(digit == '1')),
            'x' | 'X' | 'z' | 'Z' => None,
            _ => bail!("the value {} is not binary", quoted(digits)),
        };
    }
    Ok(value)
}
