// SPDX-License-Identifier: GPL-2.0-only

//! The model and the revision that a datasheet gives itself.

use super::{quote::Quote, rows::SheetLine};

/// A cover, with its revision history and contents, has fewer lines of text than this.
const COVER_LINES: usize = 150;
const MAX_MODELS: usize = 16;

/// Whether `name` can stand as it is in C, Rust, a mail header and a commit message.
pub fn is_plain(name: &str) -> bool {
    let words = pattern!(r"^[A-Za-z0-9][\w.+/-]*( [A-Za-z0-9][\w.+/-]*)*$");
    name.len() <= 32 && words.is_match(name)
}

#[derive(Debug, Default)]
pub struct Title {
    labelled: Option<String>,
    suffix: Option<String>,
    /// Every word in the shape of a model, with its first line.
    models: Vec<(String, Quote)>,
    pub revision: Option<String>,
}

impl Title {
    pub fn of(lines: &[SheetLine]) -> Self {
        let mut title = Self::default();
        for (index, line) in lines.iter().enumerate() {
            title.add_models(line);
            if index < COVER_LINES {
                title.add_labels(line);
            }
        }
        title
    }

    fn add_models(&mut self, line: &SheetLine) {
        let model = pattern!(r"\b[A-Z]{1,3}[0-9]{3}[A-Z][A-Z0-9]{1,8}([-.][A-Z0-9]{1,6}){0,2}\b");
        for found in model.find_iter(&line.text) {
            let is_new = self.models.iter().all(|(known, _)| known != found.as_str());
            if is_new && self.models.len() < MAX_MODELS {
                self.models.push((found.as_str().into(), line.quote()));
            }
        }
    }

    fn add_labels(&mut self, line: &SheetLine) {
        let find = |pattern: &regex::Regex| {
            let found = pattern.captures(&line.text)?.get(1)?.as_str();
            let words: Vec<_> = found.split([' ', ':']).filter(|w| !w.is_empty()).collect();
            Some(words.join(" ")).filter(|text| is_plain(text))
        };
        let label = pattern!(
            r"(?:^\W*|  \*?)(?:\w+ )?(?i:model(?: name| no\.?| number)?|title)[ :]+([A-Z0-9]{0,6}[0-9][A-Z0-9]{2,}(?:[-.][A-Z0-9]+)*)\b"
        );
        let is_the_buyers = pattern!(r"(?i)customer'?s? model").is_match(&line.text);
        let revision = pattern!(
            r"\b((?i:rev|revision|ver|version)\b\.?[ :]*[A-Z]?[0-9]{1,2}(?:\.[0-9]{1,2})?|(?i:rev)\.? ?[A-Z])\b"
        );
        let standards = pattern!(r"(?i)\b(dpcd|edp|edid|vesa|displayport|hw|h/w)\b.*\b(ver|rev)");
        let suffix = pattern!(r"\b(?i:suffix)[ :]+([A-Z0-9]{2,5})\b");
        let label = find(label).filter(|_| !is_the_buyers);
        let revision = find(revision).filter(|_| !standards.is_match(&line.text));
        self.labelled = self.labelled.take().or(label);
        self.suffix = self.suffix.take().or(find(suffix));
        self.revision = self.revision.take().or(revision);
    }

    /// The model: as the cover gives it, or as the EDID does if that is fuller or all there is.
    pub fn model(&self, in_edid: Option<&str>) -> Option<String> {
        let in_edid = in_edid.filter(|name| is_plain(name));
        let is_usable = |it: &&(String, Quote)| in_edid.is_none() || it.1.line <= COVER_LINES;
        let first = self.models.first().filter(is_usable).map(|it| &it.0);
        let Some(model) = self.labelled.as_ref().or(first) else {
            return in_edid.map(String::from);
        };
        let model = match &self.suffix {
            Some(suffix) if !model.contains('-') => format!("{model}-{suffix}"),
            _ => model.clone(),
        };
        let fuller = in_edid.filter(|name| name.starts_with(&model));
        Some(fuller.map_or(model, String::from)).filter(|model| is_plain(model))
    }

    /// The other members of the model's family that the text names.
    pub fn aliases<'a>(&'a self, model: &'a str) -> impl Iterator<Item = &'a (String, Quote)> {
        let family = |name: &'a str| name.split(['-', '.']).next();
        self.models.iter().filter(move |(other, _)| {
            family(other) == family(model) && !model.starts_with(other) && !other.starts_with(model)
        })
    }
}
