// SPDX-License-Identifier: GPL-2.0-only

//! Measures the pulses on a PWM pin: when the PWM runs, its period and its duty.

use crate::capture::Sample;
use crate::{Capture, Channel, Nanos, Signal, MILLISECOND};

const SECOND: Nanos = 1000 * MILLISECOND;

/// Pulses that are further apart than this are no PWM, however regular.
const LONGEST_PERIOD: Nanos = 100 * MILLISECOND;

struct Pulse {
    rise: Nanos,
    /// The end of the capture, if it is still high then.
    fall: Nanos,
    /// This is set only where two cycles in a row agree, because a single odd cycle is the PWM
    /// starting, stopping or changing its setting.
    setting: Option<PwmCycle>,
}

#[derive(Clone, Copy, Default)]
struct PwmCycle {
    period: Nanos,
    high: Nanos,
}

/// The signals that describe `pin`.
///
/// A PWM that is low between two pulses looks the same as one that is stopped. So if the edge of
/// `enable` or of the capture lies within one such low of a first or last pulse, it runs there.
pub(crate) fn measure(
    pin: &[Sample],
    enable: &[Sample],
    capture: &Capture,
) -> [(Signal, Vec<Sample>); 3] {
    let pulses = pulses(pin, capture);
    let (mut starts, mut stops) = (vec![capture.start], Vec::new());
    for &(at, level) in enable.iter().skip(1) {
        match level {
            0 => stops.push(at),
            _ => starts.push(at),
        }
    }
    stops.push(capture.end);

    let [mut running, mut period, mut duty] = [(); 3].map(|()| Channel::default());
    // The setting of the pulse before, and since when the PWM has been stopped, if it is.
    let (mut last, mut stopped) = (None, Some(capture.start));
    for (index, pulse) in pulses.iter().enumerate() {
        let next = pulses.get(index + 1);
        last = pulse.setting.or(last).or(next.and_then(|it| it.setting));
        // An unknown setting has a period and a duty of 0.
        let mut setting = last.unwrap_or_default();
        if pulse.setting.is_none() && pulse.fall - pulse.rise > setting.period {
            setting.high = setting.period;
        }
        let mut from = pulse.rise;
        if let Some(since) = stopped.take() {
            let earliest = since.max(from - (setting.period - setting.high));
            let start = starts.get(starts.partition_point(|&it| it < earliest));
            from = start.map_or(from, |&start| start.min(from));
        }
        if index == 0 && from > capture.start {
            for channel in [&mut running, &mut period, &mut duty] {
                channel.push(capture.start, 0);
            }
        }
        running.push(from, 1);
        period.push(from, setting.period.unsigned_abs());
        duty.push(from, setting.high.unsigned_abs());

        // A controller may begin its cycle anew when it gets a new setting.
        if next.is_none_or(|next| next.rise - pulse.fall > 2 * setting.period) {
            let latest = pulse.fall.max(pulse.rise + setting.period);
            let stop = stops[..stops.partition_point(|&it| it <= latest)].last();
            let to = stop.map_or(pulse.fall, |&stop| stop.max(pulse.fall));
            let is_low_at_end = to == pulse.fall && pin.last() == Some(&(to, 0));
            if to < capture.end || is_low_at_end {
                running.push(to, 0);
            }
            (last, stopped) = (None, Some(to));
        }
    }
    if pulses.is_empty() {
        running.push(capture.start, 0);
    }
    [
        (Signal::Pwm, running.values),
        (Signal::PwmPeriod, period.values),
        (Signal::PwmDuty, duty.values),
    ]
}

fn pulses(pin: &[Sample], capture: &Capture) -> Vec<Pulse> {
    let highs = pin.iter().enumerate().filter(|(_, sample)| sample.1 != 0);
    let mut pulses: Vec<Pulse> = highs
        .map(|(index, &(at, _))| Pulse {
            rise: if index == 0 { capture.start } else { at },
            fall: pin.get(index + 1).map_or(capture.end, |next| next.0),
            setting: None,
        })
        .collect();
    let cycle = |pair: &[Pulse]| PwmCycle {
        period: pair[1].rise - pair[0].rise,
        high: pair[0].fall - pair[0].rise,
    };
    // If the capture begins within a pulse, the length of that pulse is unknown.
    let first = usize::from(pin.first().is_some_and(|it| it.1 != 0));
    let cycles: Vec<PwmCycle> = pulses[first..].windows(2).map(cycle).collect();
    let tick = pin.windows(2).map(|it| it[1].0 - it[0].0).fold(0, gcd);
    for (pulse, setting) in pulses[first..].iter_mut().zip(settings(&cycles, tick)) {
        pulse.setting = setting;
    }
    pulses
}

/// Each cycle's setting. A sampled cycle is out by up to a `tick`, so like cycles are averaged, and
/// the result is rounded to the hertz and to the thousandth, as datasheets give their limits.
fn settings(cycles: &[PwmCycle], tick: Nanos) -> Vec<Option<PwmCycle>> {
    let tolerance = |period: Nanos| tick.clamp(period / 400, period / 50);
    let mut settings = Vec::with_capacity(cycles.len());
    for run in runs(cycles, |it| it.period, |period| 2 * tolerance(period)) {
        let exact = mean(run, |it| it.period);
        if run.len() < 2 || !(1.0..=LONGEST_PERIOD as f64).contains(&exact) {
            settings.extend(run.iter().map(|_| None));
            continue;
        }
        let period = (SECOND as f64 / (SECOND as f64 / exact).round()).round();
        for part in runs(run, |it| it.high, tolerance) {
            let thousandths = (mean(part, |it| it.high) / exact * 1000.0).round();
            let high = (period * thousandths / 1000.0).ceil().clamp(1.0, period) as Nanos;
            let period = period as Nanos;
            settings.extend(part.iter().map(|_| Some(PwmCycle { period, high })));
        }
    }
    settings
}

/// Splits `cycles` wherever `part` differs from that of the run's first cycle by more than the
/// `tolerance` for that cycle's period.
fn runs(
    mut cycles: &[PwmCycle],
    part: fn(&PwmCycle) -> Nanos,
    tolerance: impl Fn(Nanos) -> Nanos,
) -> impl Iterator<Item = &[PwmCycle]> {
    std::iter::from_fn(move || {
        let (first, others) = cycles.split_first()?;
        let is_like = |it: &&PwmCycle| (part(it) - part(first)).abs() <= tolerance(first.period);
        let run;
        (run, cycles) = cycles.split_at(1 + others.iter().take_while(is_like).count());
        Some(run)
    })
}

fn mean(cycles: &[PwmCycle], part: fn(&PwmCycle) -> Nanos) -> f64 {
    cycles.iter().map(part).sum::<Nanos>() as f64 / cycles.len() as f64
}

fn gcd(left: Nanos, right: Nanos) -> Nanos {
    if right == 0 {
        left
    } else {
        gcd(right, left % right)
    }
}
