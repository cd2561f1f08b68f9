// SPDX-License-Identifier: GPL-2.0-only

//! The driver: binding, unbinding and system power management.

#![forbid(unsafe_code)]

mod backlight;
mod board;
mod debugfs;
mod detect;
mod device;
mod display;
mod edid_cache;
mod feature_pins;
mod hooks;
pub(crate) mod identity;
pub(crate) mod modes;
mod node;
mod oled;
pub(crate) mod options;
mod state;
mod supply_faults;
mod switches;
pub(crate) mod time;
pub(crate) mod timings;

pub(crate) use node::COMPATIBLES;

use crate::abstractions::{
    dp::Aux,
    driver::{Driver, Probing},
    drm_panel,
    of::RawMatchTable,
    pm_runtime, reboot,
};
use device::PanelDevice;
use kernel::{prelude::*, sync::Arc};
use state::PanelState;

/// How long a panel that nobody has claimed stays powered, unless sysfs says otherwise. These are
/// the figures of panel-edp and of the kernel's OLED driver.
const LCD_AUTOSUSPEND_MS: i32 = 1000;
const OLED_AUTOSUSPEND_MS: i32 = 2000;

/// A bound panel.
pub(crate) struct EdpDriver {
    registration: Option<drm_panel::Registration<PanelDevice>>,
    panel: Arc<PanelDevice>,
    _reboot: reboot::Notifier,
    _runtime_pm: pm_runtime::Enabled,
}

impl Driver for EdpDriver {
    fn of_table() -> RawMatchTable {
        crate::OF_TABLE.as_raw()
    }

    fn probe(dev: &Probing, aux: Option<Arc<Aux>>) -> Result<Self> {
        // No signal changes before `take_over`, so a deferred probe leaves a lit panel alone.
        let panel = PanelDevice::new(dev, aux)?;
        let autosuspend_ms = if panel.node.describes_oled {
            OLED_AUTOSUSPEND_MS
        } else {
            LCD_AUTOSUSPEND_MS
        };
        let for_reboot = panel.clone();
        let stop_video = KBox::new(move || for_reboot.stop_video_for_shutdown(), GFP_KERNEL)?;
        let mut driver = Self {
            registration: None,
            _reboot: reboot::Notifier::new(stop_video)?,
            _runtime_pm: pm_runtime::Enabled::new(dev, autosuspend_ms),
            panel: panel.clone(),
        };
        PanelDevice::start_work(&panel)?;

        // A panel that was found on needs runtime PM too, whose autosuspend switches it off.
        let needs_power = panel.run(|state| {
            state.take_over();
            state.lacks_essentials() || state.sequencer.is_idle()
        });
        if needs_power && panel.run_awake(PanelState::read_in_probe).is_err() {
            // No runtime suspend will come to switch off a panel that was found on.
            panel.run(|state| state.sequencer.release());
        }
        panel.run(PanelState::finish_probe);

        driver.registration = Some(drm_panel::Registration::new(dev, panel)?);
        Ok(driver)
    }

    /// The power must go now, because its switch may be shut down next.
    fn shutdown(&self) {
        self.panel.run(|state| {
            state.stop();
            // The firmware will power the panel with no regard for its off time.
            if reboot::is_restarting() {
                state.sequencer.finish_off_time();
            }
        });
    }

    fn runtime_suspend(&self) {
        self.panel.run(|state| {
            if state.sequencer.is_idle() {
                state.sequencer.release();
            }
        });
    }

    fn runtime_resume(&self) {
        // The core also resumes a device just to unbind it, which is no reason to power it.
        if pm_runtime::is_forced_on(&self.panel.dev) {
            // The user sees the failure when the panel does not answer.
            let _ = self.panel.run(PanelState::force_on);
        }
    }

    /// The controller may still be sending video, so a claimed panel only goes dark. Its power
    /// goes with `unprepare`, or failing that in `suspend_late`.
    fn suspend(&self) {
        self.panel.run(|state| {
            state.sequencer.allow_hold(false);
            state.sequencer.darken();
            state.sequencer.release();
        });
    }

    fn suspend_late(&self) {
        self.panel.run(|state| state.sequencer.power_down());
    }

    /// The kernel that loaded the image may have switched the panel off a moment ago.
    fn restore_early(&self) {
        self.panel.run(|state| state.sequencer.restart_off_time());
    }

    fn resume(&self) {
        let outcome = self.panel.run(|state| {
            state.sequencer.allow_hold(true);
            state.sequencer.restore()
        });
        let _ = self.panel.report(outcome);
    }
}

impl Drop for EdpDriver {
    fn drop(&mut self) {
        self.panel.stop_work();
        self.panel.run(|state| state.sequencer.allow_hold(false));
        self.registration = None;
        self.panel.run(|state| {
            state.stop();
            state.sequencer.finish_off_time();
        });
    }
}
