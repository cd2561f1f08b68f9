// SPDX-License-Identifier: GPL-2.0-only

//! What the bench recorded of one panel, and the questions that scenarios ask of it.

use crate::board::BenchBoard;
use crate::event::{BenchEvent, EventKind, Listing, Transfer};
use anyhow::{ensure, Context, Result};
use edp::panel::Technology;
use edp_check::{judge_as, vcd, Levels, Nanos, Options, Outcome, Report, Rule};
use edp_check::{Signal, Span, Spec, Timeline, Trace};
use std::{fs::File, io::BufWriter, path::Path};

/// One call into the panel driver, or one commit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    /// When it began.
    pub from: Nanos,
    /// When it returned.
    pub to: Nanos,
    /// A count, or a negative errno. DRM hides a hook's own errno, so that one is always `-EIO`.
    pub result: i64,
}

impl Call {
    /// How long it took.
    pub fn length(&self) -> Nanos {
        self.to - self.from
    }
}

/// One panel's part of a trace.
#[derive(Clone, Debug)]
pub struct Recording {
    /// The panel's events, and the marks made on either port.
    pub events: Vec<BenchEvent>,
    /// The signals that the board wires.
    pub trace: Trace,
    /// What the judge excuses: at first, what the board's wiring calls for.
    pub excuses: Options,
    /// The kind of panel that is fitted, which decides the judge's rules.
    pub technology: Technology,
}

impl Recording {
    pub(crate) fn new(all: &[BenchEvent], port: usize, board: &BenchBoard) -> Self {
        let is_ours = |it: &&BenchEvent| it.port == port || matches!(it.kind, EventKind::Mark(_));
        let events: Vec<_> = all.iter().filter(is_ours).cloned().collect();
        let mut trace = Trace::new(events.first().map_or(0, |it| it.at));
        for event in &events {
            match event.kind {
                EventKind::Level(signal, level) => trace.declare(signal, level),
                EventKind::Edge(signal, level) => trace.record(event.at, signal, level),
                _ => trace.extend_to(event.at),
            }
        }
        Self {
            events,
            trace: trace.keeping(|signal| board.reaches_panel(signal)),
            excuses: board.excuses(),
            technology: board.technology(),
        }
    }

    /// What `pick` makes of each event that it wants.
    pub fn select<'a, T>(&'a self, pick: impl Fn(&'a EventKind) -> Option<T>) -> Vec<T> {
        self.events.iter().filter_map(|it| pick(&it.kind)).collect()
    }

    /// How many events `is_wanted` accepts.
    pub fn count(&self, is_wanted: impl Fn(&EventKind) -> bool) -> usize {
        self.events.iter().filter(|it| is_wanted(&it.kind)).count()
    }

    /// The times of the events that equal `kind`.
    pub fn times(&self, kind: &EventKind) -> Vec<Nanos> {
        let matching = self.events.iter().filter(|it| it.kind == *kind);
        matching.map(|it| it.at).collect()
    }

    /// The times at which a signal changed to `level`.
    pub fn edges(&self, signal: Signal, level: u64) -> Vec<Nanos> {
        self.times(&EventKind::Edge(signal, level))
    }

    /// The times at which the supply rose.
    pub fn power_ups(&self) -> Vec<Nanos> {
        self.edges(Signal::Supply, 1)
    }

    /// The times at which it fell.
    pub fn power_downs(&self) -> Vec<Nanos> {
        self.edges(Signal::Supply, 0)
    }

    /// The time of each mark of this name.
    pub fn marks(&self, name: &str) -> Vec<Nanos> {
        self.times(&EventKind::Mark(name.into()))
    }

    /// The time of the first mark of this name.
    pub fn mark(&self, name: &str) -> Result<Nanos> {
        let is_it = |it: &&BenchEvent| matches!(&it.kind, EventKind::Mark(own) if own == name);
        let first = self.events.iter().find(is_it).map(|it| it.at);
        first.with_context(|| format!("the trace has no mark {name}"))
    }

    /// The signals at the first mark of this name.
    pub fn levels_at(&self, mark: &str) -> Result<Levels> {
        Ok(self.trace.levels_at(self.mark(mark)?))
    }

    /// The part after one time, up to and with another.
    pub fn during(&self, from: Nanos, to: Nanos) -> Self {
        let [start, end] = [from, to].map(|at| self.events.partition_point(|it| it.at <= at));
        Self {
            events: self.events[start..end.max(start)].to_vec(),
            trace: self.trace.between(from, to),
            excuses: self.excuses,
            technology: self.technology,
        }
    }

    /// The part between two marks. The script's own end is the mark `end`.
    pub fn between(&self, from: &str, to: &str) -> Result<Self> {
        Ok(self.during(self.mark(from)?, self.mark(to)?))
    }

    /// The part up to a mark.
    pub fn until(&self, mark: &str) -> Result<Self> {
        Ok(self.during(0, self.mark(mark)?))
    }

    /// Each finished call of this name. [`EventKind::Enter`] lists the names.
    pub fn calls(&self, name: &str) -> Vec<Call> {
        let (mut calls, mut entered) = (Vec::new(), Vec::new());
        for event in &self.events {
            match event.kind {
                EventKind::Enter(ref it) if it == name => entered.push(event.at),
                EventKind::Return(ref it, result) if it == name => {
                    let to = event.at;
                    calls.extend(entered.pop().map(|from| Call { from, to, result }));
                }
                _ => {}
            }
        }
        calls
    }

    /// The result of each of those calls.
    pub fn results(&self, name: &str) -> Vec<i64> {
        self.calls(name).iter().map(|it| it.result).collect()
    }

    /// How many of them succeeded.
    pub fn successes(&self, name: &str) -> usize {
        self.results(name).iter().filter(|&&it| it == 0).count()
    }

    /// What each `modes` and `get_modes` found.
    pub fn listings(&self) -> Vec<&Listing> {
        self.select(|kind| match kind {
            EventKind::Modes(listing) => Some(listing),
            _ => None,
        })
    }

    /// What the last `modes` or `get_modes` found.
    pub fn listing(&self) -> Result<&Listing> {
        self.listings().pop().context("the script listed no modes")
    }

    /// Each AUX transaction, answered or not.
    pub fn aux_transfers(&self) -> Vec<Transfer> {
        self.select(|kind| match kind {
            EventKind::Aux(transfer) => Some(*transfer),
            _ => None,
        })
    }

    /// The index of each EDID block that was read to its end.
    pub fn edid_blocks(&self) -> Vec<usize> {
        self.select(|kind| match kind {
            EventKind::EdidBlock(index) => Some(*index),
            _ => None,
        })
    }

    /// The name of each fault that struck.
    pub fn faults(&self) -> Vec<&str> {
        self.select(|kind| match kind {
            EventKind::Fault(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The times for which the backlight was lit. A dead OLED is dark, whatever EL_ON3 does.
    pub fn lit(&self) -> Vec<Span> {
        let light = Timeline::of(&self.trace).light;
        let mut spans = light.map_or(Vec::new(), |spans| spans.all().to_vec());
        let in_vain = self.times(&EventKind::OledStaysDark);
        spans.retain(|span| !in_vain.contains(&span.from));
        spans
    }

    /// The least time from a power-on to the next AUX transaction or video.
    pub fn soonest_use(&self) -> Result<Nanos> {
        let is_use = |it: &&BenchEvent| {
            matches!(
                it.kind,
                EventKind::Aux(_) | EventKind::Edge(Signal::Video, 1)
            )
        };
        let wait = |on| {
            let mut uses = self.events.iter().filter(is_use);
            uses.find(|it| it.at >= on).map(|it| it.at - on)
        };
        let waits = self.power_ups().into_iter().filter_map(wait);
        waits.min().context("the panel was never powered and used")
    }

    /// The judge's findings.
    pub fn judge(&self, spec: &Spec) -> Report {
        judge_as(self.technology, &self.trace, spec, self.excuses)
    }

    /// The judge's findings, or an error if the source broke a limit.
    pub fn expect_kept(&self, spec: &Spec) -> Result<Report> {
        let report = self.judge(spec);
        let broken = report.broken_by_source();
        ensure!(broken.is_empty(), "{broken:?} broken:\n{report}");
        Ok(report)
    }

    /// An error unless every limit was kept, and each of `rules` was put to the test.
    pub fn expect_tested(&self, spec: &Spec, rules: &[Rule]) -> Result<()> {
        let report = self.expect_kept(spec)?;
        let kept = report.rules(Outcome::Kept);
        for rule in rules {
            ensure!(kept.contains(rule), "{rule:?} was not tested:\n{report}");
        }
        Ok(())
    }

    /// An error unless the panel ends unpowered and dark.
    pub fn expect_off(&self) -> Result<()> {
        let last = self.trace.last();
        ensure!(last.is_low(Signal::Supply), "the panel was left powered");
        let is_dark = self.lit().iter().all(|it| it.fell);
        ensure!(is_dark, "the panel was left lit");
        Ok(())
    }

    /// An error unless the panel kept every limit, was lit so many times, and ends off.
    pub fn expect_safe(&self, spec: &Spec, times_lit: usize) -> Result<()> {
        self.expect_kept(spec)?;
        let count = self.lit().len();
        ensure!(count == times_lit, "lit {count} times, not {times_lit}");
        self.expect_off()
    }

    /// Saves the signals as a value change dump.
    pub fn save_vcd(&self, path: &Path) -> Result<()> {
        let written = File::create(path).and_then(|it| vcd::write(&self.trace, BufWriter::new(it)));
        written.with_context(|| format!("cannot write {}", path.display()))
    }
}
