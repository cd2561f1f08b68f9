// SPDX-License-Identifier: GPL-2.0-only

//! Chooses a connector's modes from the EDID, the table and the device tree.

use super::edid_cache::EdidCache;
use crate::{
    abstractions::{
        drm_connector::Connector,
        drm_edid::DrmEdid,
        videomode::{self, VideoMode},
    },
    edp::{
        edid::Block,
        mode::{Axis, Mode, Polarity},
        panel::{Details, Modes},
    },
};
use core::slice;
use kernel::prelude::*;

pub(crate) fn from_kernel(mode: &VideoMode) -> Mode {
    let axis = |axis: videomode::AxisTimings| {
        let polarity = match axis.is_sync_high {
            None => Polarity::Unstated,
            Some(true) => Polarity::Positive,
            Some(false) => Polarity::Negative,
        };
        Axis::new(axis.parts, polarity)
    };
    Mode::new(mode.clock_hz, axis(mode.horizontal), axis(mode.vertical))
}

pub(crate) fn to_kernel(mode: &Mode) -> VideoMode {
    let axis = |axis: Axis| videomode::AxisTimings {
        parts: axis.parts(),
        is_sync_high: (axis.polarity != Polarity::Unstated)
            .then_some(axis.polarity == Polarity::Positive),
    };
    VideoMode {
        clock_hz: mode.clock_hz,
        horizontal: axis(mode.horizontal),
        vertical: axis(mode.vertical),
    }
}

/// Where the connector has `mode`, give or take what revisions of a panel differ in.
fn position(connector: &Connector, mode: &Mode) -> Option<usize> {
    let size = (mode.horizontal.active, mode.vertical.active);
    let mut probed = connector.modes();
    probed.position(|it| it.size() == size && it.refresh_hz().abs_diff(mode.refresh_hz()) <= 1)
}

/// DRM's copy of the EDID, and how many blocks it was made from. Making it logs each damaged
/// block and loads `drm.edid_firmware`, so it is kept.
#[derive(Default)]
pub(super) struct ParsedEdid(Option<(DrmEdid, usize)>);

impl ParsedEdid {
    /// Gives the connector its EDID, if DRM has one for it.
    fn give_to(&mut self, connector: &mut Connector, blocks: &[Block]) -> Result {
        // The user can change or remove an override at any time, so that is never kept.
        let is_overridden = connector.has_edid_override();
        let edid = match self.0.take() {
            Some((edid, count)) if count == blocks.len() && !is_overridden => Some(edid),
            _ => connector.parse_edid(blocks),
        };
        connector.set_edid(edid.as_ref());
        let edid = edid.ok_or(EIO)?;
        self.0 = (!is_overridden).then_some((edid, blocks.len()));
        Ok(())
    }
}

/// Adds the modes of a panel with these details. `board_mode` is an accepted `panel-timing`.
pub(super) fn add(
    connector: &mut Connector,
    details: &Details,
    cache: &EdidCache,
    parsed: &mut ParsedEdid,
    board_mode: Option<&Mode>,
) {
    let has_edid = cache.has_channel() && parsed.give_to(connector, cache.usable_blocks()).is_ok();
    let trusts_edid = matches!(details.modes, Modes::Edid | Modes::Fallback(_));
    if has_edid && trusts_edid {
        connector.add_edid_modes();
    }

    let listed = board_mode.map_or(details.modes.listed(), slice::from_ref);
    let is_edid_whole = has_edid && cache.edid().is_some_and(|edid| edid.is_whole());
    if !is_edid_whole || connector.modes().next().is_none() {
        for mode in listed {
            if !trusts_edid || position(connector, mode).is_none() {
                // Without memory for one mode, the others are still worth offering.
                let _ = connector.add_mode(&to_kernel(mode));
            }
        }
    }
    if let Some(preferred) = listed.first() {
        connector.prefer(position(connector, preferred).unwrap_or(0));
    }

    let bits = connector.bits_per_colour();
    if let Some(listed_bits) = details
        .bits_per_colour
        .filter(|_| *bits == 0 || !trusts_edid)
    {
        *bits = listed_bits.into();
    }
    if let Some(size) = details.size {
        connector.set_size(size.width_mm, size.height_mm);
    }
}
