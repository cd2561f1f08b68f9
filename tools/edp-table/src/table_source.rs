// SPDX-License-Identifier: GPL-2.0-only

//! Reads the entries in a file of our own table. The checkout may be newer than this program, so
//! the table that is compiled in cannot stand in for it.

use crate::{
    initialiser::{constant, Value},
    render::{self, DatasheetRow},
    tokens::{self, tokens, Token},
};
use anyhow::{bail, Context, Result};
use edp::{
    id::PanelId,
    limits::{Figure, Limits, PwmLimits},
    units::{Hertz, Millis, Permille},
};
use std::{fmt, ops::Range};

/// An entry, and the bytes of its file that a later import may replace.
#[derive(Clone, Debug)]
pub struct SourceEntry {
    pub id: PanelId,
    pub name: String,
    pub limits: Limits,
    pub pwm: Option<PwmLimits>,
    /// The text of its member `modes`.
    pub modes: Option<String>,
    limits_span: Range<usize>,
    /// Of its member `pwm`, with the comma.
    pwm_span: Option<Range<usize>>,
    /// Of `..Details::datasheet("…")`.
    base_span: Option<Range<usize>>,
}

fn limits(value: Value) -> Option<Limits> {
    let (words, mut limits) = (value.words(), Limits::NONE);
    let setters = words.strip_prefix(&["&", "Limits", ":", ":", "NONE"])?;
    for call in setters.chunks(5) {
        let [".", setter, "(", ms, ")"] = call else {
            return None;
        };
        let name = setter.strip_suffix("_ms")?;
        let figure = Figure::ALL.iter().find(|figure| figure.name() == name)?;
        limits = limits.with(*figure, Some(Millis(ms.replace('_', "").parse().ok()?)));
    }
    Some(limits)
}

fn pwm(member: Value) -> Option<PwmLimits> {
    let words = member.words();
    let number = |field: &str| -> Option<u32> {
        let after = words.iter().skip_while(|word| **word != field);
        let mut value = after.take_while(|word| **word != ",");
        value.find_map(|word| word.replace('_', "").parse().ok())
    };
    let min_duty = number("min_duty").and_then(|it| it.try_into().ok());
    Some(PwmLimits {
        min: Hertz(number("min")?),
        max: Hertz(number("max")?),
        min_duty: min_duty.map(Permille),
        avoid_banding: words.contains(&"true"),
    })
}

/// The entry whose constructor's name is the first of `rest`.
fn entry(source: &str, file: &[Token], rest: &[Token]) -> Option<SourceEntry> {
    let call = rest.split_inclusive(|token| token.text == ")").next()?;
    let (_, arguments) = Value(call).call().ok()?;
    let word = |argument: usize, index: usize| Some(arguments.get(argument)?.0.get(index)?.text);
    let vendor = tokens::string(word(0, 1)?)?.into_bytes().try_into().ok()?;
    let limits_value = constant(file, word(3, 0)?)?;
    let mut members = Vec::new();
    if let Some(name) = word(4, 0) {
        // They follow `&Details`, unless that is a constructor's call.
        let braces = Value(constant(file, name)?.0.get(2..)?);
        members = braces.items().unwrap_or_default();
    }
    let member = |name: &str| members.iter().copied().find(|it| it.0[0].text == name);
    let with_comma = |span: Range<usize>| match file.iter().find(|it| it.start >= span.end) {
        Some(next) if next.text == "," => span.start..next.span().end,
        _ => span,
    };
    Some(SourceEntry {
        id: PanelId::new(&vendor, arguments.get(1)?.number().ok()?),
        name: tokens::string(word(2, 0)?)?,
        limits: limits(limits_value)?,
        pwm: match member("pwm") {
            Some(member) => Some(pwm(member)?),
            None => None,
        },
        modes: member("modes").map(|it| source[it.span()].into()),
        limits_span: limits_value.span(),
        pwm_span: member("pwm").map(Value::span).map(with_comma),
        base_span: member(".").map(Value::span),
    })
}

pub fn entries(source: &str) -> Result<Vec<SourceEntry>> {
    let file = tokens(source);
    let mut entries = Vec::new();
    for (index, call) in file.windows(5).enumerate() {
        if let ["Entry", ":", ":", _, "("] = Value(call).words()[..] {
            entries.push(entry(source, &file, &file[index + 3..]).with_context(|| {
                let line = source[..call[0].start].matches('\n').count() + 1;
                format!("the entry at line {line} is not in the form that `import --write` gives")
            })?);
        }
    }
    Ok(entries)
}

/// The entry that the driver would choose: by ID and name, and then by ID.
pub fn find<'a>(entries: &'a [SourceEntry], id: PanelId, name: &str) -> Option<&'a SourceEntry> {
    let named = entries.iter().find(|entry| entry.is(id, name));
    named.or_else(|| entries.iter().find(|entry| entry.id == id))
}

impl SourceEntry {
    pub fn is(&self, id: PanelId, name: &str) -> bool {
        self.id == id && self.name == name
    }

    /// Its file with new limits and a new citation. Whatever else people wrote there stays.
    pub fn updated(&self, source: &str, limits: &str, row: &DatasheetRow) -> Result<String> {
        let mut edits = vec![(self.limits_span.clone(), limits.to_owned())];
        let pwm = row.pwm.as_ref().map(render::pwm_member);
        let mut base = format!("..Details::datasheet({:?})", row.citation);
        match (self.pwm_span.clone(), pwm) {
            (Some(span), pwm) => edits.push((span, pwm.unwrap_or_default())),
            (None, Some(pwm)) if self.base_span.is_none() => {
                bail!("it has no `..Details::datasheet` to put this before; add it by hand: {pwm}")
            }
            (None, Some(pwm)) => base = format!("{pwm}\n    {base}"),
            (None, None) => {}
        }
        edits.extend(self.base_span.clone().map(|span| (span, base)));
        edits.sort_by_key(|(span, _)| span.start);
        let mut text = source.to_owned();
        for (span, new) in edits.into_iter().rev() {
            text.replace_range(span, &new);
        }
        Ok(text)
    }
}

impl fmt::Display for SourceEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.id, self.name)
    }
}
