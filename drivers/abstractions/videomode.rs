// SPDX-License-Identifier: GPL-2.0-only

//! Video timings, and the device tree's `panel-timing`.
//!
//! C headers: `video/videomode.h`, `video/of_display_timing.h`.

use super::{bindings, device::of_node};
use kernel::{device::property::FwNode, error::to_result, prelude::*};

/// One direction of a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AxisTimings {
    /// The visible part, the front porch, the sync pulse and the back porch.
    pub(crate) parts: [u16; 4],
    /// Whether the sync pulse is active high, if that is stated.
    pub(crate) is_sync_high: Option<bool>,
}

/// A progressive mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VideoMode {
    pub(crate) clock_hz: u32,
    pub(crate) horizontal: AxisTimings,
    pub(crate) vertical: AxisTimings,
}

/// The flags for a low and for a high sync pulse.
type SyncFlags = [bindings::display_flags; 2];

const HSYNC: SyncFlags = [
    bindings::DISPLAY_FLAGS_HSYNC_LOW,
    bindings::DISPLAY_FLAGS_HSYNC_HIGH,
];
const VSYNC: SyncFlags = [
    bindings::DISPLAY_FLAGS_VSYNC_LOW,
    bindings::DISPLAY_FLAGS_VSYNC_HIGH,
];

impl AxisTimings {
    fn from_raw(
        entries: [&bindings::timing_entry; 4],
        flags: bindings::display_flags,
        [low, high]: SyncFlags,
    ) -> Result<Self> {
        let mut parts = [0; 4];
        for (part, entry) in parts.iter_mut().zip(entries) {
            *part = entry.typ.try_into()?;
        }
        Ok(Self {
            parts,
            is_sync_high: (flags & (low | high) != 0).then_some(flags & high != 0),
        })
    }

    fn flag(&self, [low, high]: SyncFlags) -> bindings::display_flags {
        self.is_sync_high
            .map_or(0, |is_high| if is_high { high } else { low })
    }
}

impl VideoMode {
    /// The typical values in the `panel-timing` child of `node`, if it has one.
    pub(crate) fn of_panel_timing(node: &FwNode) -> Option<Result<Self>> {
        // SAFETY: The struct holds only integers.
        let mut raw: bindings::display_timing = unsafe { core::mem::zeroed() };
        let name = c"panel-timing".as_char_ptr();
        // SAFETY: The C node is valid or null, and the other pointers are valid.
        match to_result(unsafe { bindings::of_get_display_timing(of_node(node), name, &mut raw) }) {
            Err(ENOENT) => None,
            outcome => Some(outcome.and_then(|()| Self::from_raw(&raw))),
        }
    }

    fn from_raw(raw: &bindings::display_timing) -> Result<Self> {
        let line = [
            &raw.hactive,
            &raw.hfront_porch,
            &raw.hsync_len,
            &raw.hback_porch,
        ];
        let frame = [
            &raw.vactive,
            &raw.vfront_porch,
            &raw.vsync_len,
            &raw.vback_porch,
        ];
        Ok(Self {
            clock_hz: raw.pixelclock.typ,
            horizontal: AxisTimings::from_raw(line, raw.flags, HSYNC)?,
            vertical: AxisTimings::from_raw(frame, raw.flags, VSYNC)?,
        })
    }

    /// Writes the timings and the name into `mode`.
    pub(super) fn fill(&self, mode: &mut bindings::drm_display_mode) {
        let [hactive, hfront_porch, hsync_len, hback_porch] = self.horizontal.parts.map(u32::from);
        let [vactive, vfront_porch, vsync_len, vback_porch] = self.vertical.parts.map(u32::from);
        let raw = bindings::videomode {
            pixelclock: self.clock_hz as c_ulong,
            hactive,
            hfront_porch,
            hback_porch,
            hsync_len,
            vactive,
            vfront_porch,
            vback_porch,
            vsync_len,
            flags: self.horizontal.flag(HSYNC) | self.vertical.flag(VSYNC),
        };
        // SAFETY: Both pointers are valid.
        unsafe { bindings::drm_display_mode_from_videomode(&raw, mode) };
    }
}
