// SPDX-License-Identifier: GPL-2.0-only

//! The stretches of time in which a condition holds.

use crate::{Levels, Nanos, Signal, Trace};

/// One stretch of time. It includes `from`, and `to` only where the trace ends there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// Its start.
    pub from: Nanos,
    /// Its end.
    pub to: Nanos,
    /// Whether the trace saw it begin. If not, it began at some time before `from`.
    pub rose: bool,
    /// Whether the trace saw it end.
    pub fell: bool,
}

impl Span {
    /// How long it lasts within the trace.
    pub fn length(&self) -> Nanos {
        self.to - self.from
    }
}

/// Spans in order of time, none touching another.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spans(Vec<Span>);

impl Spans {
    /// The times at which `holds` is true of a trace's levels.
    pub fn when(trace: &Trace, holds: impl Fn(&Levels) -> bool) -> Self {
        let until_the_end = |from, rose| Span {
            from,
            to: trace.end(),
            rose,
            fell: false,
        };
        let mut spans = Vec::new();
        if holds(&trace.initial()) {
            spans.push(until_the_end(trace.start(), false));
        }
        for (at, levels) in trace.changes() {
            let open = spans.last_mut().filter(|span| !span.fell);
            match (open, holds(&levels)) {
                (Some(span), false) => (span.to, span.fell) = (at, true),
                (None, true) => spans.push(until_the_end(at, true)),
                _ => {}
            }
        }
        Self(spans)
    }

    /// Every span.
    pub fn all(&self) -> &[Span] {
        &self.0
    }

    /// The times at which a span was seen to begin.
    pub fn rises(&self) -> impl Iterator<Item = Nanos> + '_ {
        self.0.iter().filter(|it| it.rose).map(|it| it.from)
    }

    /// The times at which a span was seen to end.
    pub fn falls(&self) -> impl Iterator<Item = Nanos> + '_ {
        self.0.iter().filter(|it| it.fell).map(|it| it.to)
    }

    /// The span that holds at `at`, or else the next one.
    pub fn at_or_after(&self, at: Nanos) -> Option<&Span> {
        self.not_ended_by(at).first()
    }

    /// The span that holds at `at`.
    pub fn at(&self, at: Nanos) -> Option<&Span> {
        self.at_or_after(at).filter(|span| span.from <= at)
    }

    /// The spans that share some time with `other`.
    pub fn during(&self, other: &Span) -> &[Span] {
        let later = self.not_ended_by(other.from);
        &later[..later.partition_point(|span| span.from < other.to)]
    }

    /// These spans with every gap of up to `longest` closed.
    pub(crate) fn merge_gaps(mut self, longest: Nanos) -> Self {
        self.0.dedup_by(|next, span| {
            let is_short = next.from - span.to <= longest;
            if is_short {
                (span.to, span.fell) = (next.to, next.fell);
            }
            is_short
        });
        self
    }

    pub(crate) fn remove(&mut self, is_unwanted: impl Fn(&Span) -> bool) {
        self.0.retain(|span| !is_unwanted(span));
    }

    /// Each span's end, and the start of the next.
    pub(crate) fn gaps(&self) -> impl Iterator<Item = (Nanos, Nanos)> + '_ {
        self.0.windows(2).map(|pair| (pair[0].to, pair[1].from))
    }

    fn not_ended_by(&self, at: Nanos) -> &[Span] {
        &self.0[self.0.partition_point(|span| span.fell && span.to <= at)..]
    }
}

impl Trace {
    /// The times at which a signal is not zero, or `None` if the trace lacks it.
    pub fn spans(&self, signal: Signal) -> Option<Spans> {
        self.has(signal)
            .then(|| Spans::when(self, |levels| levels.is_high(signal)))
    }
}
