// SPDX-License-Identifier: GPL-2.0-only

//! Puts together what a datasheet says and what the user supplies, or refuses.

use super::{
    contradictions,
    document::Document,
    edid_table,
    figures::{self, Origin},
    options::Supplied,
    prompt::{ask_on_terminal, ADVICE},
    pwm::{self, StatedPwm},
    quote::Quote,
    sequence::Sequence,
    title::Title,
};
use crate::{
    edid::{self, DecodedEdid, ATNA_ADVICE},
    input::Input,
    status::{Result, Status},
    terminal::safe,
};
use edp::limits::{Figure, Limits};
use std::{collections::BTreeMap, path::Path};

#[derive(Debug)]
pub struct Datasheet {
    pub edid: DecodedEdid,
    /// Whether the EDID is the one that the datasheet prints.
    pub has_printed_edid: bool,
    pub name: String,
    /// Its maker, model and revision.
    pub citation: String,
    pub limits: Limits,
    pub origins: BTreeMap<Figure, Origin>,
    /// The footnotes that the figures' rows cite.
    pub notes: Vec<Quote>,
    pub pwm: Option<StatedPwm>,
    pub contradictions: Vec<String>,
    pub warnings: Vec<String>,
    /// The headings of other parts' power sequences.
    pub ignored: Vec<Quote>,
}

/// Decodes the EDID of a panel that may have a table entry.
fn decode(bytes: &[u8]) -> Result<DecodedEdid> {
    let edid = DecodedEdid::decode(bytes)?;
    if edid.is_samsung_atna() {
        return Err(Status::BadInput.because(ATNA_ADVICE));
    }
    if !edid.id.vendor().iter().all(char::is_ascii_uppercase) {
        let cause = format!("the EDID's vendor, {}, is not three letters", edid.vendor());
        return Err(Status::BadInput.because(cause));
    }
    Ok(edid)
}

/// Reads the EDID of a panel that may have a table entry.
pub fn read_edid(path: &Path) -> Result<DecodedEdid> {
    decode(&edid::read(&Input::read(path)?)?)
}

/// The maker, as people know it.
fn maker(edid: &DecodedEdid) -> String {
    match edid.vendor().as_str() {
        "CMN" | "CMO" => "Innolux",
        "CSO" | "CSW" => "CSOT",
        "LGD" => "LG Display",
        "NCP" => "Panda",
        "SDC" => "Samsung",
        "SHP" => "Sharp",
        "TMA" => "Tianma",
        letters => letters,
    }
    .into()
}

/// What was read, what was not, and the options to give.
fn refusal(sequence: &Sequence, missing: &[String]) -> String {
    const MAX_SHOWN: usize = 100;
    let (mut text, mut read) = (String::new(), Vec::new());
    for (figure, reading) in &sequence.readings {
        if let Ok((ms, quote)) = reading {
            read.push(format!("{} is {} ms ({quote})", figure.name(), ms.0));
        }
    }
    read.extend(sequence.notes.iter().map(|it| format!("Cited: {it}")));
    let lists = [&read, &sequence.unaccounted, missing];
    for (heading, items) in ["Read", "Not accounted for", "Needed"].iter().zip(lists) {
        if !items.is_empty() {
            text += &format!("\n{heading}:");
        }
        for item in items.iter().take(MAX_SHOWN) {
            text += &format!("\n  {}", safe(item));
        }
    }
    if missing.iter().any(|line| line.contains(" MS)")) {
        text += &format!("\n{ADVICE} `none` in place of MS says that there is no limit.");
    }
    if sequence.may_be_standard {
        text += "\nIf it numbers T1 to T12 as the eDP standard does, --standard-symbols says so.";
    }
    text
}

impl Datasheet {
    /// On a terminal, this asks for the figures of a table that is a picture.
    pub fn read(path: &Path, supplied: &Supplied) -> Result<Self> {
        Self::of(&Input::read(path)?, supplied)
    }

    pub(super) fn of(input: &Input, supplied: &Supplied) -> Result<Self> {
        let (document, mut missing) = (Document::read(input)?, Vec::new());
        if input.bytes.trim_ascii().is_empty() && supplied.figures.0.is_empty() {
            return Err(Status::BadInput.because(format!("{} is empty", input.name)));
        }
        let printed = edid_table::only_edid(&document.edids, &document.text);
        let edid = match (&supplied.edid, &printed) {
            (Some(path), _) => Some(read_edid(path)?),
            (None, Ok(bytes)) => Some(decode(bytes)?),
            (None, Err(reason)) => {
                missing.push(format!("the EDID (--edid FILE): {reason}"));
                None
            }
        };
        let title = Title::of(&document.lines);
        let model = title.model(edid.as_ref().and_then(DecodedEdid::model));
        let name = supplied.name.clone().or(model);
        if name.as_ref().is_some_and(|name| name.starts_with("ATNA")) {
            return Err(Status::BadInput.because(ATNA_ADVICE));
        } else if name.is_none() {
            missing.push("the model (--name MODEL): not found".into());
        }
        let pwm = pwm::read(&document, supplied).map_err(|reason| missing.push(reason));

        let sequence = Sequence::read(&document.sequence, supplied.standard_symbols);
        let picture = document.picture.as_deref().filter(|_| !sequence.has_rows);
        let mut resolved = figures::resolve(&sequence, &supplied.figures);
        // Answers would be lost if something else were missing too.
        let lacks_only_figures = missing.is_empty() && !resolved.missing.is_empty();
        if let Some(picture) = picture.filter(|_| lacks_only_figures) {
            let mut given = supplied.figures.clone();
            ask_on_terminal(picture, &mut given)?;
            resolved = figures::resolve(&sequence, &given);
        }
        missing.extend(resolved.missing);
        let (Some(edid), Some(name), Ok(pwm), []) = (edid, name, pwm, &missing[..]) else {
            let cause = picture.unwrap_or("it was not read whole, and nothing is guessed");
            let text = format!("{}: {cause}.{}", input.name, refusal(&sequence, &missing));
            return Err(Status::Incomplete.because(text));
        };

        let mut warnings = [resolved.overridden, sequence.warnings, sequence.unaccounted].concat();
        if picture.is_some() && pwm.is_none() {
            warnings.push("if the PWM limits are a picture too, give them as options".into());
        }
        let printed = DecodedEdid::decode(&printed.unwrap_or_default()).map(|it| it.id);
        if let Some(id) = printed.ok().filter(|&id| id != edid.id) {
            warnings.push(format!("the datasheet prints the EDID of another ID, {id}"));
        }
        let revision = supplied.revision.as_ref().or(title.revision.as_ref());
        let revision = revision.map(|text| format!(" {text}")).unwrap_or_default();
        Ok(Self {
            citation: format!("{} {name}{revision}", maker(&edid)),
            contradictions: contradictions::find(&document, &title, &edid, &name),
            has_printed_edid: supplied.edid.is_none(),
            ignored: document.ignored,
            notes: sequence.notes,
            limits: resolved.limits,
            origins: resolved.origins,
            edid,
            name,
            pwm,
            warnings,
        })
    }
}
