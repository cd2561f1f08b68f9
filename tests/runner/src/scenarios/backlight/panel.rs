// SPDX-License-Identifier: GPL-2.0-only

//! Panels to fit: an EDID, the backlight's registers in DPCD, and what the judge holds them to.

use crate::scenarios::prelude::*;
use edp::units::Permille;

/// DPCD 0x701: the backlight has an enable bit.
const AUX_ENABLE: u8 = 0x04;

/// DPCD 0x702: it takes a PWM, a level, a second byte of level, a frequency.
const PWM_PIN: u8 = 0x01;
const AUX_LEVEL: u8 = 0x02;
const TWO_BYTES: u8 = 0x04;
const AUX_FREQUENCY: u8 = 0x20;

/// DPCD 0x700 and 0x703: eDP 1.5, and it takes a luminance.
const EDP_1_5: u8 = 0x06;
const LUMINANCE: u8 = 0x10;

/// Where the last descriptor of an EDID's base block starts.
const LAST_DESCRIPTOR: usize = 108;

#[derive(Clone)]
pub(super) struct FittedPanel {
    edid: Vec<u8>,
    pub(super) spec: Spec,
    capabilities: [u8; 4],
    /// The bit count, its minimum and its maximum.
    bits: [u8; 3],
    max_nits: u32,
}

impl From<Model> for FittedPanel {
    fn from(model: Model) -> Self {
        Self {
            edid: model.edid.to_vec(),
            spec: model.spec(),
            capabilities: [0x03, 0x02, PWM_PIN, 0],
            bits: [0; 3],
            max_nits: 0,
        }
    }
}

impl FittedPanel {
    /// A panel with no datasheet in the table, and so with the default floor of 1%.
    pub(super) fn with_id(vendor: &[u8; 3], product: u16) -> Self {
        let mut panel = Self::from(N173HHE);
        let id = PanelId::new(vendor, product);
        panel.edid = edid::with_id(&panel.edid, id);
        let entry = table::find(id, |_| false);
        panel.spec =
            Spec::new(entry.map_or(table::fallback::limits(Some(id)), |it| *it.panel.limits));
        panel.floor(10)
    }

    /// One that the table lacks.
    pub(super) fn unknown() -> Self {
        Self::with_id(b"XYZ", 0x0001)
    }

    fn with_checksums(mut self) -> Self {
        self.edid[126] = (self.edid.len() / 128 - 1) as u8;
        self.edid = edid::with_checksums(&self.edid);
        self
    }

    /// The lowest duty that the judge accepts.
    pub(super) fn floor(mut self, permille: u16) -> Self {
        self.spec.min_duty = Some(Permille(permille));
        self
    }

    pub(super) fn descriptor(mut self, tag: u8, body: &[u8]) -> Self {
        let slot = &mut self.edid[LAST_DESCRIPTOR..][..18];
        slot.fill(0);
        slot[3] = tag;
        slot[5..][..body.len()].copy_from_slice(body);
        self.with_checksums()
    }

    /// The duties out of 255 at the dimmest, middle and brightest steps.
    pub(super) fn brightness_table(self, duties: [u8; 3]) -> Self {
        self.descriptor(0x02, &duties)
    }

    /// Adds a CTA extension whose HDR metadata gives 50 * 2^(code / 32) nits.
    pub(super) fn luminance_range(mut self, code: u8) -> Self {
        self.edid.truncate(128);
        self.edid.extend(edid::luminance_extension(code));

        self.with_checksums()
    }

    pub(super) fn aux_enable(mut self) -> Self {
        self.capabilities[1] |= AUX_ENABLE;
        self
    }

    /// A level of one byte, with the bit count, its minimum and its maximum.
    pub(super) fn narrow_level(mut self, bits: [u8; 3]) -> Self {
        self.capabilities[2] |= AUX_LEVEL;
        Self { bits, ..self }
    }

    /// The same with two bytes.
    pub(super) fn wide_level(mut self, bits: [u8; 3]) -> Self {
        self.capabilities[2] |= TWO_BYTES;
        self.narrow_level(bits)
    }

    /// The usual level: 10 bits, out of 8 to 12.
    pub(super) fn ten_bit_level(self) -> Self {
        self.wide_level([10, 8, 12])
    }

    /// The usual backlight in DPCD: that level, and an enable bit.
    pub(super) fn aux_backlight(self) -> Self {
        self.aux_enable().ten_bit_level()
    }

    pub(super) fn aux_frequency(mut self) -> Self {
        self.capabilities[2] |= AUX_FREQUENCY;
        self
    }

    pub(super) fn luminance(mut self, max_nits: u32) -> Self {
        (self.capabilities[0], self.capabilities[3]) = (EDP_1_5, LUMINANCE);
        self.capabilities[2] &= !PWM_PIN;
        Self { max_nits, ..self }
    }

    /// Whether a DPCD signal decides anything in this panel. With a PWM the level never does.
    pub(super) fn obeys(&self, signal: Signal, has_pwm: bool) -> bool {
        match signal {
            Signal::DpcdEnable => self.capabilities[1] & AUX_ENABLE != 0,
            _ => !has_pwm && (self.capabilities[2] & AUX_LEVEL != 0 || self.max_nits != 0),
        }
    }

    /// `board` with this panel in it from the start.
    pub(super) fn fit_to(&self, board: BenchBoard) -> BenchBoard {
        self.commands().into_iter().fold(board, BenchBoard::setup)
    }

    /// The bench's commands that put it in the place of another.
    pub(super) fn commands(&self) -> Vec<String> {
        vec![
            format!("edid {}", hex(&self.edid)),
            format!("set max_millinits {}", self.max_nits * 1000),
            format!("dpcd 0x700 {}", hex(&self.capabilities)),
            format!("dpcd 0x720 00000000{}0000", hex(&self.bits)),
        ]
    }
}
