// SPDX-License-Identifier: GPL-2.0-only

//! The `drm_panel` hooks. No other file knows how DRM asks for power.

use super::{debugfs, device::PanelDevice, modes, state::PanelState, time};
use crate::abstractions::{
    debugfs::Attribute,
    drm_connector::{Connector, Orientation},
    drm_panel::Hooks,
    weak_connector::WeakConnector,
};
use kernel::prelude::*;

impl Hooks for PanelDevice {
    fn prepare(&self) -> Result {
        let outcome = self.run_awake(PanelState::prepare).inspect_err(|error| {
            dev_err!(self.dev, "cannot resume the controller: {:?}\n", error);
            self.run(|state| state.sequencer.refuse_prepare());
        });
        self.report(outcome?)
    }

    fn enable(&self) -> Result {
        let video_start = time::now();
        self.report(self.run(|state| {
            state.read_in_enable();
            state.sequencer.enable_since(video_start)
        }))
    }

    fn disable(&self) {
        self.run(|state| state.sequencer.disable());
    }

    fn unprepare(&self) {
        self.run(|state| state.sequencer.unprepare());
    }

    fn get_modes(&self, connector: &mut Connector) {
        let should_read = self.state.lock().should_read_for_modes();
        if should_read {
            // Without the controller, the modes are those that are already known.
            let _ = self.run_awake(PanelState::read_for_modes);
        }
        let state = &mut *self.state.lock();
        modes::add(
            connector,
            state.identity.details(),
            &state.edid,
            &mut state.parsed_edid,
            self.node.mode.as_ref(),
        );
    }

    fn connector(&self) -> &WeakConnector {
        &self.connector
    }

    fn orientation(&self) -> Orientation {
        self.node.orientation
    }

    fn attributes(&self) -> &'static [Attribute<Self>] {
        debugfs::attributes(self.has_self_test)
    }
}
