// SPDX-License-Identifier: GPL-2.0-only

//! Finds the panel that a PANEL argument names.

use crate::{
    status::{Result, Status},
    terminal::safe,
};
use edp::{
    id::PanelId,
    panel::{Panel, Source, Technology},
    table::{self, oled},
};
use std::fmt;

/// The help of every PANEL argument.
pub const HELP: &str =
    "A model (NE173QUM-N61), an EDID ID (BOE0934) or a compatible (boe,ne173qum-n61)";

/// The compatible of a panel that is known by its EDID.
pub const GENERIC_COMPATIBLE: &str = "edp-panel";

/// A panel of the table. Those known by a compatible alone have no ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Known {
    pub id: Option<PanelId>,
    pub panel: &'static Panel,
}

impl Known {
    /// Every Samsung ATNA OLED. It is no row of the table, so [`resolve`] does not give it.
    pub const OLED: Self = Self {
        id: None,
        panel: &oled::PANEL,
    };

    /// Every LCD of the table.
    pub fn all() -> impl Iterator<Item = Self> {
        let ids = table::entries().map(|entry| Some(entry.id));
        let rows = ids.chain(std::iter::repeat(None)).zip(table::panels());
        rows.map(|(id, panel)| Self { id, panel })
    }

    pub fn compatible(&self) -> Option<&'static str> {
        self.panel.details.compatible?.to_str().ok()
    }

    pub fn has_datasheet(&self) -> bool {
        self.panel.details.source != Source::Upstream
    }

    /// Where its limits come from.
    pub fn source(&self) -> String {
        match self.panel.technology() {
            Technology::Lcd => self.panel.details.source.to_string(),
            Technology::Oled { .. } => "Linux panel-samsung-atna33xc20".into(),
        }
    }

    /// Whether `part` is in the model, the ID or the compatible.
    pub fn mentions(&self, part: &str) -> bool {
        let (part, spellings) = (key(part), self.spellings());
        spellings.iter().any(|spelling| spelling.contains(&part))
    }

    /// The shortest argument that names this row and no other.
    fn argument(&self) -> String {
        match self.id {
            Some(id) => format!("{id:#} {}", self.panel.name),
            None => self.compatible().unwrap_or(self.panel.name).to_owned(),
        }
    }

    /// Every way to write this panel, as [`key`] leaves it.
    fn spellings(&self) -> Vec<String> {
        let name = self.panel.name;
        let mut spellings = vec![name.to_owned(), self.argument()];
        if let Some(id) = self.id {
            let vendor = String::from_iter(id.vendor());
            spellings.extend([format!("{id}"), format!("{id:#}"), vendor + name]);
        }
        spellings.extend(self.compatible().map(String::from));
        spellings.iter().map(|spelling| key(spelling)).collect()
    }
}

impl fmt::Display for Known {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.panel.name;
        match self.id {
            Some(id) => f.write_str(&title(id, Some(name))),
            None => write!(f, "{name} ({})", self.compatible().unwrap_or_default()),
        }
    }
}

/// `BOE NE173QUM-N61 (0x0934)`, as panel-edp's log has it, or the ID alone.
pub fn title(id: PanelId, model: Option<&str>) -> String {
    let vendor = String::from_iter(id.vendor());
    match model {
        Some(model) => format!("{vendor} {model} ({:#06x})", id.product()),
        None => id.to_string(),
    }
}

/// `name`, unless it is panel-edp's placeholder for a model that nobody has reported.
pub fn model_name(name: &str) -> Option<&str> {
    (!name.eq_ignore_ascii_case("unknown")).then_some(name)
}

/// A name without its case and punctuation, which differ from label to label.
pub fn key(text: &str) -> String {
    let kept = text.chars().filter(|character| character.is_alphanumeric());
    kept.map(|letter| letter.to_ascii_lowercase()).collect()
}

/// Whether `argument` is the model name or the compatible of a Samsung ATNA OLED.
pub fn is_oled(argument: &str) -> bool {
    let key = key(argument);
    let makers = ["", "samsung", "sdc"];
    let mut models = makers.iter().filter_map(|maker| key.strip_prefix(maker));
    models.any(|model| model.starts_with("atna"))
}

/// The LCD with this model name, ID or compatible. A name that stands for panels with
/// different limits is refused.
pub fn resolve(argument: &str) -> Result<Known> {
    let compatible = |known: &Known| known.compatible() == Some(argument);
    if let Some(known) = Known::all().find(compatible) {
        return Ok(known);
    }
    let wanted = key(argument);
    let named = Known::all().filter(|known| known.spellings().contains(&wanted));
    let mut named: Vec<Known> = named.collect();
    // A datasheet describes the model, under whichever other IDs panel-edp lists it.
    let is_from_datasheet = |it: &Known| it.has_datasheet() && key(it.panel.name) == wanted;
    if named.iter().any(is_from_datasheet) {
        named.retain(Known::has_datasheet);
    }
    let argument = safe(argument);
    match named.as_slice() {
        [] => Err(Status::NoPanel.because(format_args!(
            "no panel '{argument}' in the table; {}",
            suggestion(&wanted)
        ))),
        [first, rest @ ..] if rest.iter().all(|other| other.panel == first.panel) => Ok(*first),
        several => Err(Status::Usage.because(format_args!(
            "'{argument}' names panels that differ; choose {}",
            choices(several.iter().copied())
        ))),
    }
}

fn choices(panels: impl Iterator<Item = Known>) -> String {
    let quoted = panels.map(|known| format!("'{}'", known.argument()));
    quoted.collect::<Vec<_>>().join(" or ")
}

fn suggestion(wanted: &str) -> String {
    const LEAST_LIKENESS: f64 = 0.6;
    let wanted: String = wanted.chars().take(64).collect();
    let likeness = |spelling: &String| {
        if wanted.len() >= 4 && spelling.contains(&wanted) {
            return 1.0;
        }
        strsim::normalized_damerau_levenshtein(spelling, &wanted)
    };
    let best = |known: &Known| known.spellings().iter().map(likeness).fold(0.0, f64::max);
    let mut similar: Vec<_> = Known::all().map(|known| (best(&known), known)).collect();
    similar.retain(|(likeness, _)| *likeness >= LEAST_LIKENESS);
    similar.sort_by(|a, b| b.0.total_cmp(&a.0));
    if similar.is_empty() {
        return "`edp-panel list` shows them all".into();
    }
    let closest = similar.into_iter().take(3).map(|(_, known)| known);
    format!("did you mean {}?", choices(closest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panel_answers_to_all_its_names() {
        let names = "NE173QUM-N61|ne173qum n61|BOE NE173QUM-N61|BOE0934|boe:0934|BOE 0x0934";
        for name in names.split('|').chain(["boe,ne173qum-n61"]) {
            let found = resolve(name).unwrap().to_string();
            assert_eq!(found, "BOE NE173QUM-N61 (0x0934)", "{name}");
        }
    }

    #[test]
    fn every_row_can_be_named() {
        for known in Known::all() {
            assert_eq!(resolve(&known.argument()).unwrap(), known);
        }
    }

    #[test]
    fn a_model_with_a_datasheet_is_never_ambiguous() {
        for known in Known::all().filter(Known::has_datasheet) {
            assert_eq!(resolve(known.panel.name).unwrap().panel, known.panel);
        }
    }

    #[test]
    fn a_misspelling_gets_a_suggestion() {
        let failure = resolve("NE173QUM-N16").unwrap_err();
        assert_eq!(failure.status, Status::NoPanel);
        assert!(failure.to_string().contains("mean 'BOE0934 NE173QUM-N61'"));
        assert!(resolve("").unwrap_err().to_string().contains("list"));
    }
}
