// SPDX-License-Identifier: GPL-2.0-only

//! A board and a panel on a fake clock. It records a trace for the judge.

use edp::{
    sequencer::Hardware,
    time::{Instant, Nanos},
};
use edp_check::{Signal, Trace};
use std::collections::VecDeque;

/// How the source learns of HPD.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wiring {
    Honest,
    /// It sleeps for the whole timeout, and then says yes.
    Sleeps,
    /// It says yes at once.
    Instant,
    /// It is honest, but each wait first takes this long to start the controller.
    Starts(Nanos),
    Unwired,
}

/// What the panel does in one power cycle.
#[derive(Clone, Copy, Debug)]
pub struct PanelStart {
    pub hpd_after: Option<Nanos>,
    pub false_pulse: Nanos,
}

impl PanelStart {
    pub const USUAL: Self = Self {
        hpd_after: Some(Nanos::millis(60)),
        false_pulse: Nanos(0),
    };
    pub const DEAD: Self = Self {
        hpd_after: None,
        ..Self::USUAL
    };
}

pub struct Fake {
    pub trace: Trace,
    pub wiring: Wiring,
    /// The coming power cycles. Later ones are [`PanelStart::USUAL`].
    pub cycles: VecDeque<PanelStart>,
    /// Whether each coming attempt to switch the power on fails.
    pub refusals: VecDeque<bool>,
    /// How many coming attempts to switch it off fail.
    pub stuck_for: u32,
    /// How late each sleep ends.
    pub lateness: Nanos,
    /// Whether the supply has reported a fault that the sequencer has yet to take.
    pub has_fault: bool,
    /// How many waits for HPD have timed out.
    pub timeouts: usize,
    now: Instant,
    hpd_edges: VecDeque<(Instant, bool)>,
    ready_at: Instant,
}

impl Fake {
    pub fn new(wiring: Wiring) -> Self {
        let mut trace = Trace::new(0);
        for signal in [
            Signal::Supply,
            Signal::Hpd,
            Signal::Video,
            Signal::BacklightEnable,
        ] {
            trace.declare(signal, 0);
        }
        Self {
            trace,
            wiring,
            cycles: VecDeque::new(),
            refusals: VecDeque::new(),
            stuck_for: 0,
            lateness: Nanos(0),
            has_fault: false,
            timeouts: 0,
            now: Instant::BOOT,
            hpd_edges: VecDeque::new(),
            ready_at: Instant::NEVER,
        }
    }

    pub fn is_high(&self, signal: Signal) -> bool {
        self.trace.last().is_high(signal)
    }

    /// Each change takes a microsecond, so that the trace keeps their order.
    pub fn drive(&mut self, signal: Signal, high: bool) {
        self.advance_to(self.now + Nanos::micros(1));
        self.trace.record(self.now.0 .0 as i64, signal, high.into());
    }

    pub fn advance_to(&mut self, time: Instant) {
        while let Some(&(at, high)) = self.hpd_edges.front().filter(|(at, _)| *at <= time) {
            self.trace.record(at.0 .0 as i64, Signal::Hpd, high.into());
            self.hpd_edges.pop_front();
        }
        self.now = self.now.max(time);
        self.trace.extend_to(self.now.0 .0 as i64);
    }

    /// The times at which a signal rose, in milliseconds.
    pub fn rises(&self, signal: Signal) -> Vec<i64> {
        let spans = self.trace.spans(signal).unwrap();
        spans.rises().map(|at| at / 1_000_000).collect()
    }

    fn start_cycle(&mut self) {
        let cycle = self.cycles.pop_front().unwrap_or(PanelStart::USUAL);
        self.ready_at = cycle
            .hpd_after
            .map_or(Instant::NEVER, |delay| self.now + delay);
        let pulse_end = self.now + cycle.false_pulse;
        if cycle.false_pulse != Nanos(0) && pulse_end + Nanos::millis(3) < self.ready_at {
            self.hpd_edges
                .extend([(self.now, true), (pulse_end, false)]);
        }
        self.hpd_edges.push_back((self.ready_at, true));
        self.advance_to(self.now);
    }
}

impl Hardware for Fake {
    type Error = ();

    fn now(&self) -> Instant {
        self.now
    }

    fn sleep_until(&mut self, deadline: Instant) {
        if deadline > self.now {
            self.advance_to(deadline + self.lateness);
        }
    }

    fn set_power(&mut self, on: bool) -> Result<(), ()> {
        if on == self.is_high(Signal::Supply) {
            return Ok(());
        }
        if on && self.refusals.pop_front() == Some(true) {
            return Err(());
        }
        if !on && self.stuck_for > 0 {
            self.stuck_for -= 1;
            return Err(());
        }
        self.drive(Signal::Supply, on);
        if on {
            self.start_cycle();
        } else {
            self.hpd_edges.clear();
            self.ready_at = Instant::NEVER;
            self.drive(Signal::Hpd, false);
        }
        Ok(())
    }

    fn has_hpd(&self) -> bool {
        self.wiring != Wiring::Unwired
    }

    fn wait_hpd(&mut self, timeout: Nanos) -> Result<bool, ()> {
        assert_ne!(timeout, Nanos(0), "a controller would wait for ever");
        match self.wiring {
            Wiring::Honest => {}
            Wiring::Starts(delay) => self.sleep_until(self.now + delay),
            Wiring::Sleeps => self.sleep_until(self.now + timeout),
            Wiring::Instant => {}
            Wiring::Unwired => panic!("there is no HPD to wait for"),
        }
        if matches!(self.wiring, Wiring::Sleeps | Wiring::Instant) {
            return Ok(true);
        }
        if !self.is_high(Signal::Hpd) {
            self.sleep_until(self.ready_at.min(self.now + timeout));
        }
        self.timeouts += usize::from(!self.is_high(Signal::Hpd));
        Ok(self.is_high(Signal::Hpd))
    }

    fn take_supply_fault(&mut self) -> bool {
        std::mem::take(&mut self.has_fault) && self.is_high(Signal::Supply)
    }

    fn set_light(&mut self, on: bool) {
        self.drive(Signal::BacklightEnable, on);
    }
}
