// SPDX-License-Identifier: GPL-2.0-only

//! Takes a panel up and down within its limits, whatever the order of the calls.
//!
//! Every wait is a deadline from a recorded edge. The source does not say when its video starts or
//! stops, so video counts from the call to `enable`, and its end from the call to `unprepare`.

mod hardware;
mod hpd;
mod light;
mod power;
mod waits;

pub use hardware::Hardware;
pub use waits::{BoardDelays, Waits};

use crate::edp::{
    panel::Technology,
    time::{Instant, Nanos},
};
use core::mem;

/// The time allowed for link training where `enable` came before `prepare`, so that no call
/// follows the start of video. anx6345 sleeps for up to 15 ms before it trains the link.
const LINK_TRAINING_MAX: Nanos = Nanos::millis(50);

/// How long a panel that needs a power cycle waits for the source to stop its video.
const MODESET_TIMEOUT: Nanos = Nanos::millis(1000);

/// A low on HPD that lasts longer than this means that the panel was gone.
const HPD_INTERRUPT_MAX: Nanos = Nanos::millis(2);

/// Why a step failed. The panel is then off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure<E> {
    /// A signal could not be driven or read.
    Hardware(E),
    /// HPD did not come.
    NoHpd,
    /// `enable` was called after a `prepare` that failed.
    NotPrepared,
}

/// The intervals as last measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Intervals {
    /// Power to the panel being taken for ready.
    pub t3: Option<Nanos>,
    /// `enable` to light.
    pub t8: Option<Nanos>,
    /// Power to light.
    pub power_to_light: Option<Nanos>,
    /// Ready to light.
    pub hpd_to_light: Option<Nanos>,
    /// Light off to `unprepare`.
    pub t9: Option<Nanos>,
    /// `unprepare` to power off.
    pub t10: Option<Nanos>,
    /// Power off to power on.
    pub off_time: Option<Nanos>,
}

/// docs/architecture.md has the diagram of these states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PowerState {
    /// Switched off, and to stay so `until` then. A supply that has refused is tried again.
    Off {
        until: Instant,
        retry_in: Option<Nanos>,
    },
    /// Found powered. The boot loader may have left video and light on.
    Adopted,
    /// Powered for the sake of its EDID or DPCD, with no video since.
    Idle,
    /// Dark, and the source may send video.
    Prepared,
    /// Video runs from `video_start`, and the light comes on when the limits allow.
    Enabling { video_start: Instant },
    /// Showing video.
    Lit,
    /// Video has ended, and the power is kept `until` then in case more comes.
    Held { video_end: Instant, until: Instant },
    /// Dark until it has had a power cycle. The source has `until` then to stop its video.
    Faulted { until: Instant },
}

/// What has happened since the panel got its power.
#[derive(Clone, Copy)]
struct PowerCycle {
    powered_at: Instant,
    /// Whether the wait for HPD is over.
    is_ready: bool,
    /// A time at which HPD was known to be high.
    hpd_at: Option<Instant>,
    /// When the light went off, if it is off and has been on since the last `prepare`.
    light_off_at: Option<Instant>,
}

impl PowerCycle {
    fn starting_at(powered_at: Instant) -> Self {
        Self {
            powered_at,
            is_ready: false,
            hpd_at: None,
            light_off_at: None,
        }
    }
}

/// What the source has asked for, and has yet to be told. It outlasts a forced power-down.
#[derive(Clone, Copy, Default)]
struct Requests {
    wants_power: bool,
    wants_light: bool,
    has_failed_prepare: bool,
    needs_modeset: bool,
}

/// The power sequencer of one panel.
pub struct Sequencer<H> {
    hardware: H,
    waits: Waits,
    state: PowerState,
    cycle: PowerCycle,
    requests: Requests,
    may_hold: bool,
    /// Whether this panel has raised HPD later than T3 max.
    has_late_hpd: bool,
    longest_hpd_wait: Nanos,
    powered_off_at: Option<Instant>,
    intervals: Intervals,
}

impl<H: Hardware> Sequencer<H> {
    /// A sequencer for a panel that may have lost its power as late as `off_since`.
    pub fn new(hardware: H, waits: Waits, off_since: Instant) -> Self {
        Self {
            hardware,
            waits,
            state: PowerState::Off {
                until: off_since + waits.off_after_idling,
                retry_in: None,
            },
            cycle: PowerCycle::starting_at(Instant::BOOT),
            requests: Requests::default(),
            may_hold: true,
            has_late_hpd: false,
            longest_hpd_wait: Nanos(0),
            powered_off_at: None,
            intervals: Intervals::default(),
        }
    }

    /// The hardware, for what is not part of the sequence.
    pub fn hardware(&mut self) -> &mut H {
        &mut self.hardware
    }

    /// The waits in force.
    pub fn waits(&self) -> &Waits {
        &self.waits
    }

    /// Replaces the waits, once the panel has said what it is.
    pub fn set_waits(&mut self, waits: Waits) {
        self.waits = waits;
    }

    /// Allows or forbids holding the power after video. No timer runs in suspend or shutdown.
    pub fn allow_hold(&mut self, may_hold: bool) {
        self.may_hold = may_hold;
    }

    /// The intervals as last measured.
    pub fn intervals(&self) -> Intervals {
        self.intervals
    }

    /// Whether the panel is powered and ready.
    pub fn is_ready(&self) -> bool {
        self.cycle.is_ready
    }

    /// Whether the panel has been switched off.
    pub fn is_off(&self) -> bool {
        matches!(self.state, PowerState::Off { .. })
    }

    /// Whether the panel is powered, and has had no video from the source since.
    pub fn is_idle(&self) -> bool {
        matches!(self.state, PowerState::Idle | PowerState::Adopted)
    }

    /// Whether the power is being held after video.
    pub fn is_held(&self) -> bool {
        matches!(self.state, PowerState::Held { .. })
    }

    /// Whether the source has prepared the panel, and not yet unprepared it.
    pub fn is_claimed(&self) -> bool {
        self.requests.wants_power
    }

    /// Whether the source must set its mode again to get its picture back. It says so only once.
    pub fn take_modeset_request(&mut self) -> bool {
        mem::take(&mut self.requests.needs_modeset)
    }

    /// When [`Self::tick`] must next be called.
    pub fn next_deadline(&self) -> Option<Instant> {
        match self.state {
            PowerState::Off { retry_in, .. } => Some(self.powered_off_at? + retry_in?),
            PowerState::Held { until, .. } | PowerState::Faulted { until } => Some(until),
            PowerState::Enabling { video_start } => {
                let hpd_at = self.cycle.hpd_at.unwrap_or(video_start);
                let light_at = (video_start + self.waits.video_to_light)
                    .max(self.cycle.powered_at + self.waits.power_to_light)
                    .max(hpd_at + self.waits.hpd_to_light);
                Some(light_at)
            }
            PowerState::Adopted | PowerState::Idle | PowerState::Prepared | PowerState::Lit => None,
        }
    }

    /// Acts on a fault of the supply, and does what has fallen due.
    pub fn tick(&mut self) {
        if self.hardware.take_supply_fault() {
            self.require_power_cycle();
        }
        let now = self.hardware.now();
        if self.next_deadline().is_some_and(|due| due <= now) {
            match self.state {
                PowerState::Enabling { video_start } => self.light(video_start),
                _ => self.power_down(),
            }
        }
    }

    /// Takes over a panel that is already powered, with no power cycle.
    pub fn adopt(&mut self) -> Result<(), Failure<H::Error>> {
        self.power_on(PowerState::Adopted)
            .inspect_err(|_| self.power_down())
    }

    /// Takes over a panel that has no power, and lowers whatever else was left high.
    pub fn adopt_unpowered(&mut self) {
        if self.hardware.set_power(false).is_err() {
            self.power_off(self.waits.off_after_idling);
        }
    }

    /// Makes the panel ready to answer. This never prolongs a hold.
    pub fn wake(&mut self, deadline: Instant) -> Result<(), Failure<H::Error>> {
        self.tick();
        self.power_up(deadline)
    }

    /// Makes the panel ready for video.
    pub fn prepare(&mut self) -> Result<(), Failure<H::Error>> {
        self.tick();
        if self.state == PowerState::Adopted {
            // The source is about to restart the link, which must not be seen.
            self.darken();
        }
        let can_go_on = match self.state {
            PowerState::Held { video_end, .. } => self.resume_held(video_end).is_ok(),
            _ => !self.needs_power_cycle(),
        };
        if !can_go_on {
            self.power_down();
        }
        let outcome = self.power_up(Instant::NEVER);
        self.requests.has_failed_prepare = outcome.is_err();
        outcome?;

        self.requests.wants_power = true;
        self.cycle.light_off_at = None;
        self.state = match self.state {
            PowerState::Lit => PowerState::Lit,
            _ if self.requests.wants_light => PowerState::Enabling {
                video_start: self.hardware.now() + LINK_TRAINING_MAX,
            },
            _ => PowerState::Prepared,
        };
        Ok(())
    }

    /// Notes a `prepare` that has failed before it could reach the sequencer.
    pub fn refuse_prepare(&mut self) {
        self.requests.has_failed_prepare = true;
    }

    /// Waits for the HPD of a held panel, which a dip of its supply may have restarted.
    fn resume_held(&mut self, video_end: Instant) -> Result<(), Failure<H::Error>> {
        if !self.hardware.has_hpd() {
            return Ok(());
        }
        // The wait also starts a suspended controller. A PS8640 takes 350 ms, which can pass T10 max.
        let asked_at = self.hardware.now();
        if asked_at + self.longest_hpd_wait > video_end + self.waits.latest_prepare {
            return Err(Failure::NoHpd);
        }
        self.wait_hpd_once(self.waits.t3_max)?;
        let now = self.hardware.now();
        if now - asked_at > HPD_INTERRUPT_MAX {
            (self.cycle.powered_at, self.cycle.hpd_at) = (now, Some(now));
        }
        Ok(())
    }

    /// Starts the way down. The source's video has ended.
    pub fn unprepare(&mut self) {
        self.disable();
        self.requests = Requests::default();
        if !matches!(
            self.state,
            PowerState::Prepared | PowerState::Faulted { .. }
        ) {
            return;
        }
        let video_end = self.hardware.now();
        let light_off_at = self.cycle.light_off_at;
        if let Some(light_off_at) = light_off_at {
            self.intervals.t9 = Some(video_end - light_off_at);
        }
        // Without light there may have been no video, and T10 would still run from the last.
        match light_off_at.and(self.waits.hold()) {
            Some(hold) if self.may_hold && !self.needs_power_cycle() => {
                let until = video_end + hold;
                self.state = PowerState::Held { video_end, until };
            }
            _ => self.power_off_after_video(video_end),
        }
    }

    /// Whether the panel must be switched off before it can be lit again.
    fn needs_power_cycle(&self) -> bool {
        let has_dropped_el_on3 =
            self.waits.technology != Technology::Lcd && self.cycle.light_off_at.is_some();
        has_dropped_el_on3 || matches!(self.state, PowerState::Faulted { .. })
    }

    /// Darkens the panel at once, and gives it a whole power cycle before it is lit again.
    ///
    /// A power cycle loses the link, so a source that has claimed the panel must set its mode again.
    pub fn require_power_cycle(&mut self) {
        if let PowerState::Off { .. } | PowerState::Faulted { .. } = self.state {
            return;
        }
        if self.cycle.light_off_at.is_none() {
            self.switch_light_off();
        }
        if self.is_claimed() {
            let until = self.hardware.now() + MODESET_TIMEOUT;
            self.state = PowerState::Faulted { until };
            self.requests.needs_modeset = true;
        } else {
            self.power_down();
        }
    }

    /// Powers the panel down in order, unless the source has claimed it.
    pub fn release(&mut self) {
        if !self.is_claimed() {
            self.power_down();
        }
    }

    /// Powers the panel down in order, even if the source has claimed it.
    pub fn power_down(&mut self) {
        self.darken();
        match self.state {
            PowerState::Off { retry_in: None, .. } => {}
            PowerState::Off { .. } => self.power_off(self.waits.off_after_video),
            PowerState::Idle => self.power_off(self.waits.off_after_idling),
            PowerState::Held { video_end, .. } => self.power_off_after_video(video_end),
            _ => self.power_off_after_video(self.hardware.now()),
        }
    }

    /// Gives the source back what [`Self::darken`] or [`Self::power_down`] took from it.
    pub fn restore(&mut self) -> Result<(), Failure<H::Error>> {
        if self.is_claimed() && self.is_off() {
            self.prepare()?;
        }
        if self.is_claimed() && self.requests.wants_light {
            self.enable()?;
        }
        Ok(())
    }

    fn power_off_after_video(&mut self, video_end: Instant) {
        let mut deadline = video_end + self.waits.video_end_to_power_off;
        if let Some(light_off_at) = self.cycle.light_off_at {
            deadline = deadline.max(light_off_at + self.waits.light_off_to_power_off());
        }
        self.hardware.sleep_until(deadline);
        self.power_off(self.waits.off_after_video);
        self.intervals.t10 = Some(self.hardware.now() - video_end);
    }
}
