// SPDX-License-Identifier: GPL-2.0-only

//! What an EDID says, once it is decoded.

use super::{
    layout::{announced_len, checksum_problem},
    mode::{EdidMode, NominalMode},
    names::{self, EdidString},
    ranges::Ranges,
};
use crate::lookup;
use edp::{
    edid::Edid,
    id::PanelId,
    panel::{Entry, Size},
    table,
    units::Permille,
};

/// What an EDID says.
#[derive(Clone, Debug)]
pub struct DecodedEdid {
    /// Whole blocks, at least one.
    pub bytes: Vec<u8>,
    pub id: PanelId,
    /// Every mode with a known clock, in the EDID's order.
    pub modes: Vec<EdidMode>,
    /// The established and standard timings.
    pub nominal_modes: Vec<NominalMode>,
    pub size: Option<Size>,
    pub bits_per_colour: Option<u8>,
    pub year: Option<u16>,
    /// What is wrong with it, a sentence each.
    pub problems: Vec<String>,
    pub(super) texts: Vec<EdidString>,
    pub(super) ranges: Option<Ranges>,
}

impl DecodedEdid {
    pub(super) fn problem(&mut self, text: String) {
        if self.problems.last() != Some(&text) {
            self.problems.push(text);
        }
    }

    pub(super) fn verify_checksum(&mut self, what: &str, bytes: &[u8]) {
        if let Some(problem) = checksum_problem(what, bytes) {
            self.problem(problem);
        }
    }

    /// The vendor's three letters.
    pub fn vendor(&self) -> String {
        String::from_iter(self.id.vendor())
    }

    fn base_block(&self) -> Option<Edid<'_>> {
        let (base, extensions) = (self.bytes.first_chunk()?, &[]);
        Some(Edid { base, extensions })
    }

    /// The table's row for this panel, chosen as the driver chooses it.
    pub fn entry(&self) -> Option<&'static Entry> {
        let edid = self.base_block()?;
        table::find(self.id, |name| edid.has_name(name))
    }

    /// The mode that the panel is meant to run in.
    pub fn preferred_mode(&self) -> Option<&EdidMode> {
        self.modes.iter().find(|mode| mode.is_preferred)
    }

    /// Whether the driver takes this for a Samsung ATNA OLED.
    pub fn is_samsung_atna(&self) -> bool {
        self.base_block().is_some_and(|it| it.is_samsung_atna())
    }

    /// The lowest duty, if the EDID has a brightness table.
    pub fn brightness_floor(&self) -> Option<Permille> {
        self.base_block()?.brightness_floor()
    }

    /// Whether it has every extension block, and so every mode.
    pub fn has_all_blocks(&self) -> bool {
        self.bytes.len() == announced_len(&self.bytes)
    }

    /// Lists `mode`, or a problem if no panel could run it.
    pub(super) fn add_mode(&mut self, mode: EdidMode, is_marked: bool) {
        if mode.is_plausible() {
            return self.modes.push(EdidMode { is_marked, ..mode });
        }
        self.problem(format!(
            "a timing ({}) is no mode: {}x{} with a clock of {} kHz",
            mode.origin, mode.width, mode.height, mode.clock_khz
        ));
    }

    /// The best name there is. The EDID's own comes first, as one ID may cover several models.
    pub fn name(&self) -> Option<String> {
        let in_full = self.model().or(self.model_in_table());
        let model = in_full.or(self.shortened_model()).map(String::from);
        model.or_else(|| self.product_name())
    }

    pub fn title(&self) -> String {
        lookup::title(self.id, self.name().as_deref())
    }

    pub fn model_in_table(&self) -> Option<&'static str> {
        lookup::model_name(self.entry()?.panel.name)
    }

    /// The model, where the EDID gives it in full. It holds only letters, digits, spaces, `.`, `-`
    /// and `_`.
    pub fn model(&self) -> Option<&str> {
        names::model(&self.texts)
    }

    /// The part of the model that a laptop maker's label leaves, such as `NV15N4H`.
    pub fn shortened_model(&self) -> Option<&str> {
        self.texts.iter().find_map(EdidString::shortened_model)
    }

    /// The product name, whatever it says, as printable ASCII.
    pub fn product_name(&self) -> Option<String> {
        let mut names = self.texts.iter().filter(|text| text.is_product_name);
        let name = names.find(|text| !text.is_empty());
        name.map(EdidString::escaped)
    }

    /// Every name and free string, as printable ASCII.
    pub fn strings(&self) -> Vec<String> {
        let texts = self.texts.iter().filter(|text| !text.is_empty());
        texts.map(EdidString::escaped).collect()
    }
}
