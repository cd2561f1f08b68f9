// SPDX-License-Identifier: GPL-2.0-only

//! Reads a panel's EDID, each block once.

use super::{switches::retry, time};
use crate::{
    abstractions::{device, dp::Aux, i2c},
    edp::{
        edid::{self, Block, Edid},
        time::{Instant, Nanos},
    },
};
use kernel::{
    device::{property::FwNode, Device},
    prelude::*,
    sync::Arc,
};

/// No panel has more, and a damaged count must not keep the bus busy for seconds.
const MAX_EXTENSIONS: u8 = 7;

/// A transfer that fails after longer than this has run into the controller's own timeout, which is
/// 250 ms on tegra and on msm. A panel's silence shows within a millisecond.
const REFUSAL_TIME_MAX: Nanos = Nanos::millis(100);

/// The blocks read so far, and the way to the others.
pub(super) struct EdidCache {
    /// `ddc-i2c-bus`, which is used in place of `aux`.
    bus: Option<i2c::Adapter>,
    aux: Option<Arc<Aux>>,
    blocks: KVec<Block>,
    pub(super) was_tried: bool,
}

impl EdidCache {
    pub(super) fn new(dev: &Device, node: &FwNode, aux: Option<Arc<Aux>>) -> Result<Self> {
        let bus = device::referenced_node(node, c"ddc-i2c-bus").map(|bus| i2c::Adapter::of(&bus));
        let explain = |error| device::probe_error(dev, error, c"ddc-i2c-bus");
        Ok(Self {
            bus: bus.transpose().map_err(explain)?,
            aux,
            blocks: KVec::new(),
            was_tried: false,
        })
    }

    pub(super) fn has_channel(&self) -> bool {
        self.bus.is_some() || self.aux.is_some()
    }

    /// Whatever has been read, sound or not.
    pub(super) fn edid(&self) -> Option<Edid<'_>> {
        let (base, extensions) = self.blocks.split_first()?;
        Some(Edid { base, extensions })
    }

    /// The blocks, or none if the base block is damaged. DRM would log that each time.
    pub(super) fn usable_blocks(&self) -> &[Block] {
        match self.blocks.first() {
            Some(base) if edid::is_sound(base) => &self.blocks,
            _ => &[],
        }
    }

    /// The block to read next, unless there is none or no way to read it.
    pub(super) fn next_block(&self) -> Option<u8> {
        let next = u8::try_from(self.usable_blocks().len()).ok()?;
        let last = self.edid().map_or(0, |edid| edid.extension_count());
        (self.has_channel() && next <= last.min(MAX_EXTENSIONS)).then_some(next)
    }

    /// Reads what is missing from a panel that is ready. `ETIMEDOUT` means that the controller
    /// stalls or that `deadline` has passed, so that no further transfer should be made now.
    pub(super) fn fill(&mut self, deadline: Instant) -> Result {
        self.was_tried = true;
        while let Some(index) = self.next_block() {
            let read = |block: &mut Block| self.transfer(index, block, deadline);
            let block = edid::try_read_block(index, read)?.ok_or(EIO)?;
            self.blocks.truncate(index.into());
            self.blocks.push(block, GFP_KERNEL)?;
            if self.usable_blocks().is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn transfer(&self, index: u8, block: &mut Block, deadline: Instant) -> Result {
        let deadline = deadline.min(time::now() + REFUSAL_TIME_MAX);
        let is_overdue = || time::now() > deadline;
        let outcome = retry(|| match (&self.bus, &self.aux) {
            (Some(bus), _) if !is_overdue() => bus.read_edid(index, block),
            (None, Some(aux)) if !is_overdue() => aux.read_edid(index, block),
            _ => Err(EIO),
        });
        outcome.map_err(|_| if is_overdue() { ETIMEDOUT } else { EIO })
    }
}
