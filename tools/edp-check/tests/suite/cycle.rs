// SPDX-License-Identifier: GPL-2.0-only

//! A power cycle that keeps every limit with room to spare, for tests to spoil.

use edp::limits::Limits;
use edp::units::{Hertz, Permille};
use edp_check::{judge, Nanos, Options, Outcome, Report, Rule, Signal, Spec, Trace, MILLISECOND};

pub const MS: Nanos = MILLISECOND;

/// A panel that has every limit.
pub fn spec() -> Spec {
    let up = Limits::NONE.t3_max_ms(200).t7_max_ms(50).t8_min_ms(80);
    let lit = up.power_to_light_min_ms(300).hpd_to_light_min_ms(150);
    let down = lit.t9_min_ms(50).t10_min_ms(100).t10_max_ms(500);
    Spec {
        limits: down.t11_max_ms(10).t12_min_ms(500),
        min_duty: Some(Permille(50)),
        frequency: Some((Hertz(190), Hertz(2000))),
        banding_rates: vec![120_000],
    }
}

/// What the judge finds by [`spec`], with nothing excused.
pub fn report(trace: &Trace) -> Report {
    judge(trace, &spec(), Options::default())
}

pub fn broken(trace: &Trace) -> Vec<Rule> {
    report(trace).rules(Outcome::Broken)
}

/// When each signal rises and falls.
#[derive(Clone, Debug)]
pub struct Cycle {
    pub supply: Vec<Nanos>,
    pub hpd: Vec<Nanos>,
    pub video: Vec<Nanos>,
    pub led: Vec<Nanos>,
    pub pwm: Vec<Nanos>,
    pub enable: Vec<Nanos>,
    pub overdrive: Vec<Nanos>,
    pub period_ns: u64,
    pub duty_ns: u64,
}

pub fn ms<const N: usize>(times: [Nanos; N]) -> Vec<Nanos> {
    times.map(|time| time * MS).to_vec()
}

impl Cycle {
    pub fn good() -> Self {
        Self {
            supply: ms([100, 1300, 3000]),
            hpd: ms([200, 1300, 3100]),
            video: ms([320, 1100]),
            led: ms([480, 1020]),
            pwm: ms([490, 1010]),
            enable: ms([500, 1000]),
            overdrive: ms([150, 1250]),
            period_ns: 800_000,
            duty_ns: 400_000,
        }
    }

    pub fn with(change: impl FnOnce(&mut Self)) -> Trace {
        let mut cycle = Self::good();
        change(&mut cycle);
        cycle.trace()
    }

    pub fn trace(&self) -> Trace {
        let mut trace = trace_of(&[
            (Signal::Supply, &self.supply),
            (Signal::Hpd, &self.hpd),
            (Signal::Video, &self.video),
            (Signal::LedSupply, &self.led),
            (Signal::Pwm, &self.pwm),
            (Signal::BacklightEnable, &self.enable),
            (Signal::Overdrive, &self.overdrive),
        ]);
        trace.declare(Signal::PwmPeriod, self.period_ns);
        trace.declare(Signal::PwmDuty, self.duty_ns);
        trace
    }
}

/// Lines that start low and toggle at these times, until 3.2 s.
pub fn trace_of(lines: &[(Signal, &[Nanos])]) -> Trace {
    let mut trace = Trace::new(0);
    let mut edges = Vec::new();
    for &(signal, times) in lines {
        trace.declare(signal, 0);
        for (&at, count) in times.iter().zip(1..) {
            edges.push((at, signal, count % 2));
        }
    }
    edges.sort_by_key(|edge| edge.0);
    for (at, signal, value) in edges {
        trace.record(at, signal, value);
    }
    trace.extend_to(3200 * MS);
    trace
}
