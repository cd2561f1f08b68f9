// SPDX-License-Identifier: GPL-2.0-only

//! Everything about a panel that changes, from the probe to the last power-down.

use super::{
    board::Board, edid_cache::EdidCache, identity::Identity, modes::ParsedEdid, node::Node, time,
    timings::Timings,
};
use crate::{
    abstractions::{dp::Aux, driver::Probing, module_param, pm_runtime, workqueue::DelayedWork},
    edp::{
        panel::Panel,
        sequencer::{BoardDelays, Failure, Sequencer},
        time::Instant,
    },
};
use core::mem;
use kernel::{
    device::{property::FwNode, Device},
    prelude::*,
    sync::{aref::ARef, Arc},
};

pub(super) struct PanelState {
    pub(super) dev: ARef<Device>,
    pub(super) sequencer: Sequencer<Board>,
    pub(super) identity: Identity,
    pub(super) timings: Timings,
    pub(super) edid: EdidCache,
    pub(super) parsed_edid: ParsedEdid,
    delays: BoardDelays,
    /// Whether the log has yet to say what the panel is.
    is_unannounced: bool,
    /// Tasks still run while the machine shuts down, and must not power the panel again.
    pub(super) is_stopped: bool,
    /// Whether user space has yet to be told to set the mode again.
    pub(super) is_link_bad: bool,
    /// Keeps the device and its controller awake while the panel is in use.
    pub(super) usage: Option<pm_runtime::Usage>,
}

/// The latest time at which the panel can have lost its power: at boot, or as another driver left.
fn off_since(dev: &Device) -> Instant {
    let elapsed = pm_runtime::since_last_change(dev).map(time::nanos);
    elapsed.map_or(Instant::BOOT, |elapsed| {
        Instant(time::now() - Instant(elapsed))
    })
}

impl PanelState {
    /// A fault of the panel's supply schedules `fault_work`.
    pub(super) fn new(
        dev: &Probing,
        fwnode: &FwNode,
        node: &Node,
        aux: Option<Arc<Aux>>,
        fault_work: Arc<DelayedWork>,
    ) -> Result<Self> {
        let identity = Identity {
            tree_describes_oled: node.describes_oled,
            ..Identity::new(node.is_generic, node.named)
        };
        let edid = EdidCache::new(dev, fwnode, aux.clone())?;
        let board = Board::get(dev, fwnode, &identity, aux, fault_work)?;
        let timings = Timings::of(&identity);
        let waits = timings.waits(&identity, node.delays, false);
        Ok(Self {
            dev: (&**dev).into(),
            sequencer: Sequencer::new(board, waits, off_since(dev)),
            identity,
            timings,
            edid,
            parsed_edid: ParsedEdid::default(),
            delays: node.delays,
            is_unannounced: true,
            is_stopped: false,
            is_link_bad: false,
            usage: None,
        })
    }

    /// Takes the panel over as it is.
    pub(super) fn take_over(&mut self) {
        if self.sequencer.hardware().take_over_power() {
            // A failure leaves the panel off, and the next power-up reports it.
            let _ = self.sequencer.adopt();
        } else {
            self.sequencer.adopt_unpowered();
        }
        self.apply_identity();
    }

    pub(super) fn finish_probe(&mut self) {
        if self.identity.is_pending() {
            dev_warn!(
                self.dev,
                "no usable EDID: using cautious timings until the panel gives one\n"
            );
        }
        self.finish_reading();
    }

    /// Makes the board and the sequencer follow what is now known of the panel.
    pub(super) fn apply_identity(&mut self) {
        let board = self.sequencer.hardware();
        board.configure(&self.identity, self.edid.edid());
        let may_hold = board.may_hold() && module_param::hold_power();
        self.timings = Timings::of(&self.identity);
        let waits = self.timings.waits(&self.identity, self.delays, may_hold);
        self.sequencer.set_waits(waits);
    }

    /// Acts on what has been read, shows the backlight in sysfs, and logs what is new.
    pub(super) fn finish_reading(&mut self) {
        self.cycle_after_early_el_on3();
        let backlight = &mut self.sequencer.hardware().backlight;
        backlight.publish();
        let mut cause = backlight.take_unlogged_cause();
        if !self.identity.is_pending() && mem::take(&mut self.is_unannounced) {
            self.announce(&mut cause);
        }
        if let Some(cause) = cause {
            dev_notice!(self.dev, "no brightness control: {}\n", cause);
        }
    }

    /// Logs what the panel is. An LCD under an OLED's tree gets one line for that and for `cause`.
    fn announce(&self, cause: &mut Option<&str>) {
        let (dev, identity) = (&self.dev, &self.identity);
        let [mut mismatch, mut lead, mut shared] = [""; 3];
        if identity.tree_describes_oled && !identity.is_oled() {
            mismatch = "; it is an LCD, but the device tree describes an OLED";
            if let Some(cause) = cause.take() {
                (lead, shared) = ("; no brightness control: ", cause);
            }
        }
        let timings = match self.timings.is_overridden() {
            true => "the timings option",
            false => "cautious timings; run \"edp-panel import\" on its datasheet for its own",
        };
        match (identity.id.filter(|_| identity.is_generic), identity.panel) {
            (None, _) => {}
            (Some(id), Some(Panel { name, .. })) => {
                dev_info!(dev, "detected {name} ({id}){mismatch}{lead}{shared}\n");
            }
            (Some(id), None) => {
                dev_notice!(
                    dev,
                    "unknown panel {id}: using {timings}{mismatch}{lead}{shared}\n"
                );
            }
        }
        if let Err(refusal) = &self.timings.overrides {
            dev_err!(
                dev,
                "ignoring the timings option for this panel: {refusal}\n"
            );
        }
    }

    /// Makes the panel ready for video.
    pub(super) fn prepare(&mut self) -> Result<(), Failure<Error>> {
        if self.is_stopped {
            return Err(Failure::NotPrepared);
        }
        self.raise_withheld_enable();
        self.sequencer.prepare()
    }

    /// Powers the panel with no video to follow, so that the user can reach its DPCD.
    pub(super) fn force_on(&mut self) -> Result<(), Failure<Error>> {
        if self.is_stopped {
            return Err(Failure::NotPrepared);
        }
        self.sequencer.wake(Instant::NEVER)
    }

    /// Powers the panel down for good.
    pub(super) fn stop(&mut self) {
        self.is_stopped = true;
        self.sequencer.power_down();
        self.sequencer.unprepare();
    }
}
