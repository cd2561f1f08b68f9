// SPDX-License-Identifier: GPL-2.0-only

//! Modes as an EDID gives them, which may be in ways that no panel could run.

use edp::mode::{Axis, Mode, Polarity};
use std::fmt;

/// Where in the EDID a mode stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeOrigin {
    Base,
    Cta,
    /// A CTA-861 video identification code.
    Vic(u8),
    /// DisplayID, of this major version.
    DisplayId(u8),
}

impl fmt::Display for ModeOrigin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Base => f.write_str("base block"),
            Self::Cta => f.write_str("CTA"),
            Self::Vic(code) => write!(f, "CTA VIC {code}"),
            Self::DisplayId(version) => write!(f, "DisplayID {version}"),
        }
    }
}

/// One direction of a detailed timing, over a whole frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AxisTiming {
    pub active: u32,
    pub blank: u32,
    pub front_porch: u32,
    pub sync: u32,
    pub polarity: Polarity,
}

pub fn polarity(bit: u8) -> Polarity {
    match bit {
        0 => Polarity::Negative,
        _ => Polarity::Positive,
    }
}

impl AxisTiming {
    pub fn total(&self) -> u32 {
        self.active + self.blank
    }

    /// Negative where the sync pulse runs past the blanking.
    pub fn back_porch(&self) -> i64 {
        i64::from(self.blank) - i64::from(self.front_porch + self.sync)
    }

    pub(super) fn field_to_frame(self) -> Self {
        Self {
            active: self.active * 2,
            blank: self.blank * 2 + 1,
            front_porch: self.front_porch * 2,
            sync: self.sync * 2,
            ..self
        }
    }

    fn axis(&self) -> Option<Axis> {
        let parts = [
            self.active.try_into().ok()?,
            self.front_porch.try_into().ok()?,
            self.sync.try_into().ok()?,
            self.back_porch().try_into().ok()?,
        ];
        Some(Axis::new(parts, self.polarity))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdidMode {
    pub origin: ModeOrigin,
    pub width: u32,
    pub height: u32,
    pub is_interlaced: bool,
    pub clock_khz: u32,
    /// Fields a second, to a thousandth.
    pub refresh_hz: f64,
    /// The line and the frame. A mode that is given by a code has none.
    pub axes: Option<[AxisTiming; 2]>,
    /// Whether the EDID marks it as preferred. It may mark several.
    pub is_marked: bool,
    /// Holds for one mode: the largest, and then the fastest, of those marked.
    pub is_preferred: bool,
}

impl EdidMode {
    pub(super) fn detailed(
        origin: ModeOrigin,
        clock_khz: u32,
        axes: [AxisTiming; 2],
        is_interlaced: bool,
    ) -> Self {
        let [line, frame] = axes;
        let fields = if is_interlaced { 2.0 } else { 1.0 };
        let pixels = f64::from(line.total()) * f64::from(frame.total()) / fields;
        Self {
            origin,
            width: line.active,
            height: frame.active,
            is_interlaced,
            clock_khz,
            refresh_hz: (f64::from(clock_khz) * 1e6 / pixels).round() / 1e3,
            axes: Some(axes),
            is_marked: false,
            is_preferred: false,
        }
    }

    /// Whether it has a size and a clock that a panel could run.
    pub(super) fn is_plausible(&self) -> bool {
        // Padding that is read as a timing has a clock under this, and no real mode does.
        const LEAST_CLOCK_KHZ: u32 = 10_000;
        self.width > 0 && self.height > 0 && self.clock_khz >= LEAST_CLOCK_KHZ
    }

    /// The name that DRM would give it, such as `1920x1080i`.
    pub fn name(&self) -> String {
        let scan = if self.is_interlaced { "i" } else { "" };
        format!("{}x{}{scan}", self.width, self.height)
    }

    /// This mode as the panel table would hold it, if it can.
    pub fn for_table(&self) -> Option<Mode> {
        let [line, frame] = self.axes.filter(|_| !self.is_interlaced)?;
        let clock_hz = self.clock_khz.checked_mul(1000)?;
        Some(Mode::new(clock_hz, line.axis()?, frame.axis()?))
    }
}

/// Prints `1920x1080 at 60.03 Hz`.
impl fmt::Display for EdidMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:.2} Hz", self.name(), self.refresh_hz)
    }
}

/// A mode of which the EDID gives only the size and the rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct NominalMode {
    pub width: u32,
    pub height: u32,
    pub refresh_hz: u32,
}

impl From<(u32, u32, u32)> for NominalMode {
    fn from((width, height, refresh_hz): (u32, u32, u32)) -> Self {
        Self {
            width,
            height,
            refresh_hz,
        }
    }
}

pub(super) fn choose_preferred(modes: &mut [EdidMode]) {
    let rank = |mode: &&mut EdidMode| {
        let area = u64::from(mode.width) * u64::from(mode.height);
        (mode.is_marked, area, mode.refresh_hz.round() as u64)
    };
    // max_by_key takes the last of equals, so reversing makes the EDID's first mode win a tie.
    if let Some(best) = modes.iter_mut().rev().max_by_key(rank) {
        best.is_preferred = true;
    }
}
