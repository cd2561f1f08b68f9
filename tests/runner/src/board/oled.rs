// SPDX-License-Identifier: GPL-2.0-only

//! A Samsung ATNA OLED, and the tree that its laptops have.

use super::{BacklightOwner, BenchBoard};
use crate::edid;
use edp::{id::PanelId, panel::Technology, table};
use edp_check::{Signal, Spec};

/// The compatible that every such panel has.
pub const OLED_COMPATIBLE: &str = "samsung,atna33xc20";

/// What an OLED's DPCD offers for its brightness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OledBrightness {
    /// Levels of 11 bits.
    Levels,
    /// Luminance only, up to [`OLED_MAX_NITS`].
    Nits,
}

/// The peak luminance in the OLED's EDID.
pub const OLED_MAX_NITS: u32 = 400;

/// A made-up EDID of an ATNA33XC20: 1920x1080 at 60 Hz, with its luminance in a CTA block.
fn oled_edid() -> Vec<u8> {
    let text = |text: &[u8; 13]| [&[0, 0, 0, 0xfe, 0][..], text].concat();
    let base: [&[u8]; 9] = [
        &[0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00],
        &PanelId::new(b"SDC", 0x4152).to_edid_bytes(),
        // Made in 2020, EDID 1.4, 10 bits over DisplayPort, 29 by 17 cm, the DCI-P3 primaries.
        &[0, 0, 0, 0, 0, 30, 1, 4, 0xb5, 29, 17, 0x78, 0x02],
        &[0x0c, 0xf1, 0xae, 0x52, 0x3c, 0xb9, 0x23, 0x0c, 0x50, 0x54],
        &[&[0; 3][..], &[1; 16]].concat(),
        &[
            0x1a, 0x36, 0x80, 0xa0, 0x70, 0x38, 0x1f, 0x40, 0x30, 0x20, 0x35, 0x00, 0x26, 0xa5,
            0x10, 0x00, 0x00, 0x1a,
        ],
        &[&[0, 0, 0, 0x10][..], &[0; 14]].concat(),
        &[text(b"SDC\n         "), text(b"ATNA33XC20-0\n")].concat(),
        &[1, 0],
    ];
    edid::with_checksums(&[base.concat(), edid::luminance_extension(96)].concat())
}

/// What the judge holds the OLED to.
pub fn oled_spec() -> Spec {
    Spec::of(&table::oled::PANEL)
}

impl BenchBoard {
    /// The commonest board with an OLED fitted, though its tree is an LCD's. EL_ON3 is the
    /// `backlight_enable` line. The PWM and the LED supply lead nowhere.
    pub fn with_oled(brightness: OledBrightness) -> Self {
        let mut board = Self::with_edid(&oled_edid())
            .setup("set oled 1")
            .wire(&[Signal::DpcdLevel, Signal::DpcdLevelMax]);
        board.is_oled = true;
        board = match brightness {
            OledBrightness::Levels => board.dpcd(0x700, &[0x04, 0x03, 0x06, 0x00]),
            OledBrightness::Nits => board
                .dpcd(0x700, &[0x06, 0x03, 0x00, 0x50])
                .setup(format!("set max_millinits {}", OLED_MAX_NITS * 1000)),
        };
        board.dpcd(0x724, &[11, 11, 11])
    }

    /// The tree of an OLED laptop, whatever panel is fitted: the OLED's compatible, no backlight
    /// node, and `enable-gpios` on the `backlight_enable` line.
    pub fn oled_tree(self) -> Self {
        self.compatible(OLED_COMPATIBLE)
            .backlight(BacklightOwner::None)
            .enable_gpios_on_backlight_enable()
    }

    /// The kind of panel that is fitted.
    pub fn technology(&self) -> Technology {
        if self.is_oled {
            table::oled::TECHNOLOGY
        } else {
            Technology::Lcd
        }
    }

    /// Whether the tree names the OLED's compatible.
    pub fn has_oled_compatible(&self) -> bool {
        self.compatibles.iter().any(|it| it == OLED_COMPATIBLE)
    }
}
