// SPDX-License-Identifier: GPL-2.0-only

//! A display controller and a kernel timer around the sequencer.

use crate::fake::Fake;
use edp::{
    limits::Limits,
    panel::Technology,
    sequencer::{BoardDelays, Hardware, Sequencer, Waits},
    time::{Instant, Nanos},
};
use edp_check::{judge_as, Options, Report, Signal, Spec};

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Prepare,
    Enable,
    Disable,
    Unprepare,
    /// Powers the panel to read it.
    Ask,
    /// Runtime suspend.
    Release,
    Suspend,
    Resume,
    /// The supply reports a fault.
    Fault,
    Wait(Nanos),
}

pub struct FakeController {
    pub sequencer: Sequencer<Fake>,
    technology: Technology,
    is_prepared: bool,
    has_failed_prepare: bool,
}

impl FakeController {
    pub fn new(fake: Fake, limits: &Limits, may_hold: bool) -> Self {
        let waits = Waits::new(limits, BoardDelays::default());
        let hold = limits.t10_max.filter(|_| may_hold);
        Self::with_waits(fake, hold.map_or(waits, |max| waits.with_hold(max)))
    }

    pub fn with_waits(fake: Fake, waits: Waits) -> Self {
        Self {
            sequencer: Sequencer::new(fake, waits, Instant::BOOT),
            technology: Technology::Lcd,
            is_prepared: false,
            has_failed_prepare: false,
        }
    }

    pub fn with_technology(mut self, technology: Technology) -> Self {
        let waits = self.sequencer.waits().with_technology(technology);
        self.sequencer.set_waits(waits);
        Self { technology, ..self }
    }

    pub fn fake(&mut self) -> &mut Fake {
        self.sequencer.hardware()
    }

    /// Lets time pass, and runs the timer whenever it is due.
    fn wait(&mut self, span: Nanos) {
        let end = self.fake().now() + span;
        while let Some(due) = self.sequencer.next_deadline().filter(|due| *due <= end) {
            self.fake().sleep_until(due);
            self.sequencer.tick();
        }
        self.fake().advance_to(end);
    }

    /// Video runs from a successful `prepare` to `unprepare`. To make T8 and T9 tight, it starts
    /// only when it must, or 10 ms after `prepare` if the source dawdles.
    pub fn take(&mut self, steps: &[Step]) {
        for step in steps {
            // DRM passes on no second `prepare`.
            if matches!(step, Step::Prepare) && self.is_prepared {
                continue;
            }
            match *step {
                Step::Prepare => {
                    self.is_prepared = self.sequencer.prepare().is_ok();
                    self.has_failed_prepare = !self.is_prepared;
                }
                Step::Enable => {
                    self.start_video();
                    let has_failed = std::mem::take(&mut self.has_failed_prepare);
                    assert_eq!(self.sequencer.enable().is_err(), has_failed);
                }
                Step::Disable => {
                    self.sequencer.disable();
                    self.has_failed_prepare = false;
                }
                Step::Unprepare => {
                    self.sequencer.disable();
                    self.fake().drive(Signal::Video, false);
                    self.sequencer.unprepare();
                    (self.is_prepared, self.has_failed_prepare) = (false, false);
                }
                Step::Fault => {
                    self.fake().has_fault = true;
                    self.sequencer.tick();
                }
                Step::Ask => drop(self.sequencer.wake(Instant::NEVER)),
                Step::Release => self.sequencer.release(),
                Step::Suspend => {
                    self.sequencer.allow_hold(false);
                    self.sequencer.darken();
                    self.sequencer.release();
                }
                Step::Resume => {
                    self.start_video();
                    self.sequencer.allow_hold(true);
                    self.sequencer.restore().unwrap();
                }
                Step::Wait(span) => {
                    let training = span.min(Nanos::millis(10));
                    self.wait(training);
                    self.start_video();
                    self.wait(Nanos(span.0 - training.0));
                }
            }
            // This is what a compositor does about a bad link.
            if self.sequencer.take_modeset_request() {
                self.take(&[Step::Unprepare, Step::Prepare, Step::Enable]);
            }
        }
    }

    fn start_video(&mut self) {
        if self.is_prepared {
            self.fake().drive(Signal::Video, true);
        }
    }

    pub fn judge(&mut self, limits: &Limits) -> Report {
        let (technology, spec) = (self.technology, Spec::new(*limits));
        judge_as(technology, &self.fake().trace, &spec, Options::default())
    }
}
