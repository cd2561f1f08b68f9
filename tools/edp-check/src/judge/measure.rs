// SPDX-License-Identifier: GPL-2.0-only

//! The measurements that the rules share.

use crate::{Bound, Finding, Measurement, Nanos, Options, Rule, Span, Spans, Spec};
use crate::{Timeline, Trace};
use edp::panel::Technology;

/// What every rule may look at.
pub(super) struct Context<'a> {
    pub trace: &'a Trace,
    pub timeline: Timeline,
    pub spec: &'a Spec,
    pub technology: Technology,
    pub options: Options,
}

/// The times of two edges, in the order in which they should come.
pub(super) type Interval = (Nanos, Nanos);

fn time_finding(rule: Rule, bound: Bound, intervals: Vec<Interval>) -> Finding {
    let measure = |(from, to)| Measurement {
        from,
        to,
        value: to - from,
        bound,
    };
    Finding {
        rule,
        bound,
        measurements: intervals.into_iter().map(measure).collect(),
    }
}

pub(super) fn at_least(rule: Rule, min: Nanos, intervals: Vec<Interval>) -> Finding {
    time_finding(rule, Bound::AtLeast(min), intervals)
}

pub(super) fn at_most(rule: Rule, max: Nanos, intervals: Vec<Interval>) -> Finding {
    time_finding(rule, Bound::AtMost(max), intervals)
}

/// The intervals that `measure` finds, at most one for each span of a signal that may be absent.
pub(super) fn each_span<'a>(
    spans: impl Into<Option<&'a Spans>>,
    measure: impl Fn(&Span) -> Option<Interval>,
) -> Vec<Interval> {
    let spans = spans.into().map_or(&[][..], Spans::all);
    spans.iter().filter_map(measure).collect()
}

/// From the rise of `first` to the rise of `second`, which should lie within it.
///
/// If `first` is off then, the interval runs backwards for as long as `second` is on alone.
pub(super) fn rise_to_rise(first: &Spans, second: &Span) -> Option<Interval> {
    match first.at_or_after(second.from) {
        Some(span) if span.from <= second.from => {
            (span.rose && second.rose).then_some((span.from, second.from))
        }
        later => {
            let alone_until = later.map_or(second.to, |span| span.from.min(second.to));
            Some((alone_until.max(second.from + 1), second.from))
        }
    }
}

pub(super) fn rises_to_rises(first: &Option<Spans>, second: &Option<Spans>) -> Vec<Interval> {
    each_span(second, |span| rise_to_rise(first.as_ref()?, span))
}

/// From the last fall of `inner` to each fall of `outer`. It runs backwards if `inner` is still on.
pub(super) fn falls_to_falls<'a>(
    inner: &Option<Spans>,
    outer: impl Into<Option<&'a Spans>>,
) -> Vec<Interval> {
    each_span(outer, |outer| {
        let last = inner.as_ref()?.during(outer).last()?;
        let off = if last.fell {
            last.to
        } else {
            last.to.max(outer.to + 1)
        };
        outer.fell.then_some((off, outer.to))
    })
}
