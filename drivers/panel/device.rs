// SPDX-License-Identifier: GPL-2.0-only

//! The panel as hooks, work and PM callbacks share it: one lock, and what follows each step.

use super::{node::Node, state::PanelState, time};
use crate::{
    abstractions::{
        dp::Aux, driver::Probing, pm_runtime::Usage, weak_connector::WeakConnector,
        workqueue::DelayedWork,
    },
    edp::sequencer::Failure,
};
use core::mem;
use kernel::{
    device::Device,
    new_mutex,
    prelude::*,
    sync::{aref::ARef, Arc, Mutex},
    time::Delta,
};

/// One panel.
///
/// Runtime-PM callbacks take the lock, so nothing may wait for runtime PM while holding it.
#[pin_data]
pub(super) struct PanelDevice {
    pub(super) dev: ARef<Device>,
    pub(super) node: Node,
    pub(super) has_self_test: bool,
    #[pin]
    pub(super) state: Mutex<PanelState>,
    #[pin]
    pub(super) connector: WeakConnector,
    /// Runs at the sequencer's next deadline.
    timer: Arc<DelayedWork>,
    /// Runs when the supply reports a fault, and when the picture must be restored.
    recovery: Arc<DelayedWork>,
}

impl PanelDevice {
    pub(super) fn new(dev: &Probing, aux: Option<Arc<Aux>>) -> Result<Arc<Self>> {
        let fwnode = dev.fwnode().ok_or(ENODEV)?;
        let node = Node::read(dev, fwnode)?;
        if node.named.is_none() && aux.is_none() {
            dev_err!(dev, "this node must be in its controller's aux-bus\n");
            return Err(ENODEV);
        }
        let (timer, recovery) = (DelayedWork::new()?, DelayedWork::new()?);
        let mut state = PanelState::new(dev, fwnode, &node, aux, recovery.clone())?;
        let panel = pin_init!(Self {
            dev: (&**dev).into(),
            node,
            has_self_test: state.sequencer.hardware().feature_pins.self_test().is_some(),
            state <- new_mutex!(state),
            connector <- WeakConnector::new(),
            timer,
            recovery,
        });
        Arc::pin_init(panel, GFP_KERNEL)
    }

    /// Gives the work its handlers, which keep the panel alive until [`Self::stop_work`].
    pub(super) fn start_work(this: &Arc<Self>) -> Result {
        let panel = this.clone();
        let tick = move || panel.run(|state| state.sequencer.tick());
        this.timer.set_handler(KBox::new(tick, GFP_KERNEL)?);
        let panel = this.clone();
        this.recovery
            .set_handler(KBox::new(move || panel.recover(), GFP_KERNEL)?);
        // The pool's first work has to wait for kthreadd to make a spare worker. On a busy machine
        // that takes longer than T10 max allows, so it must not be the end of a hold.
        this.recovery.schedule(Delta::ZERO);
        Ok(())
    }

    pub(super) fn stop_work(&self) {
        self.recovery.disable();
        self.timer.disable();
    }

    fn recover(&self) {
        self.run(|state| state.sequencer.tick());
        let is_link_bad = mem::take(&mut self.state.lock().is_link_bad);
        if is_link_bad {
            self.connector.report_bad_link();
        }
    }

    /// Stops the video that a panel is showing as the machine goes down.
    ///
    /// The panel's `shutdown` comes before its controller's, and the supply's own bus can be shut
    /// down in between. Only now can the video be stopped first and the power still be cut.
    pub(super) fn stop_video_for_shutdown(&self) {
        let is_claimed = self.state.lock().sequencer.is_claimed();
        if is_claimed {
            self.connector.shut_down_device();
        }
    }

    /// Takes a step, and then sets the work and runtime PM to suit the state that it leaves.
    pub(super) fn run<R>(&self, step: impl FnOnce(&mut PanelState) -> R) -> R {
        let mut state = self.state.lock();
        let outcome = step(&mut state);
        self.schedule_work(&mut state);
        let unneeded = self.update_usage(&mut state);
        drop(state);
        if let Some(usage) = unneeded {
            usage.suspend();
        }
        outcome
    }

    /// The same, with the controller awake, for a step that may power the panel.
    pub(super) fn run_awake<R>(&self, step: impl FnOnce(&mut PanelState) -> R) -> Result<R> {
        let usage = Usage::resume(&self.dev)?;
        Ok(self.run(|state| {
            state.usage = Some(usage);
            step(state)
        }))
    }

    fn schedule_work(&self, state: &mut PanelState) {
        match state.sequencer.next_deadline() {
            Some(deadline) => self.timer.schedule(time::delta(deadline - time::now())),
            None => self.timer.cancel(),
        }
        if state.sequencer.take_modeset_request() && state.sequencer.hardware().may_retry() {
            state.is_link_bad = true;
            self.recovery.schedule(Delta::ZERO);
        }
    }

    /// Keeps the controller awake only for a claimed panel, and by autosuspend for an idle one.
    /// Returns the count of any other, which need not wait for autosuspend.
    fn update_usage(&self, state: &mut PanelState) -> Option<Usage> {
        if state.sequencer.is_claimed() {
            return None;
        }
        state.usage.take().filter(|_| !state.sequencer.is_idle())
    }

    /// Logs why a step failed, and gives the cause as an error number.
    pub(super) fn report(&self, outcome: Result<(), Failure<Error>>) -> Result {
        outcome.map_err(|failure| match failure {
            Failure::Hardware(error) => {
                dev_err!(
                    self.dev,
                    "cannot power the panel or read its HPD: {:?}\n",
                    error
                );
                error
            }
            Failure::NoHpd => {
                dev_err!(self.dev, "the panel does not raise HPD\n");
                ETIMEDOUT
            }
            // The failure of `prepare` has been logged.
            Failure::NotPrepared => ENODEV,
        })
    }
}
