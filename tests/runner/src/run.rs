// SPDX-License-Identifier: GPL-2.0-only

//! What came of one boot, and the faults that fail any scenario.

use crate::event::{self, EventKind};
use crate::guest::Guest;
use crate::kernel_log::KernelLog;
use crate::qemu::{BootOutput, Ending};
use crate::recording::Recording;
use anyhow::{Context, Result};
use std::{collections::BTreeSet, path::Path};

/// How many lines of a log an error quotes.
const QUOTED_LINES: usize = 25;

/// The ways in which a boot can go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// It outlasted a time limit.
    #[error("the guest hung")]
    Hang,
    /// The kernel oopsed or panicked.
    #[error("the kernel crashed")]
    Oops,
    /// The script failed, or never ended.
    #[error("the guest's script failed")]
    Script,
    /// The kernel logged a warning or an error that was not allowed.
    #[error("the kernel warned")]
    Warning,
}

/// The error of a boot that went wrong.
#[derive(Debug, thiserror::Error)]
#[error("{fault}:\n{evidence}")]
pub struct BootFailure {
    /// What went wrong.
    pub fault: Fault,
    evidence: String,
}

fn last_lines(text: &str) -> Vec<&str> {
    let lines: Vec<_> = text.lines().collect();
    lines[lines.len().saturating_sub(QUOTED_LINES)..].to_vec()
}

fn check(guest: &Guest, boot: &BootOutput, log: &KernelLog) -> Result<()> {
    let has = |text| !log.containing(text).is_empty();
    let warnings = log.warnings(&guest.allowed)?;
    let (fault, lines) = if boot.ending == Ending::TimedOut || has("edp-bench: watchdog") {
        (Fault::Hang, last_lines(&boot.trace))
    } else if has("Kernel panic") {
        (Fault::Oops, warnings)
    } else if !boot.output.lines().any(|it| it.ends_with("@@ exit 0")) {
        (Fault::Script, [last_lines(&boot.output), warnings].concat())
    } else if !warnings.is_empty() {
        (Fault::Warning, warnings)
    } else {
        return Ok(());
    };
    let evidence = lines[..lines.len().min(2 * QUOTED_LINES)].join("\n");
    Err(BootFailure { fault, evidence }.into())
}

/// A boot that ended well.
#[derive(Debug)]
pub struct GuestRun {
    /// What the bench recorded of each panel, until the script ended. After `shut_down`, that is
    /// until the machine stopped.
    pub panels: Vec<Recording>,
    /// All that the script printed.
    pub output: String,
    /// All that the kernel logged.
    pub log: KernelLog,
    /// The addresses at which modules' code has run, with [`Guest::log_module_code`].
    pub(crate) executed: BTreeSet<u64>,
}

impl GuestRun {
    pub(crate) fn new(guest: &Guest, boot: BootOutput, folder: &Path) -> Result<Self> {
        let mut events = event::parse(&boot.trace)?;
        let is_end =
            |event: &event::BenchEvent| matches!(&event.kind, EventKind::Mark(it) if it == "end");
        if let Some(end) = events.iter().rposition(is_end) {
            events.truncate(end + 1);
        }

        let mut panels = Vec::new();
        for (port, board) in guest.boards.iter().enumerate() {
            let recording = Recording::new(&events, port, board);
            recording.save_vcd(&folder.join(format!("panel-{port}.vcd")))?;
            panels.push(recording);
        }
        let log = KernelLog::parse(&boot.log);
        check(guest, &boot, &log)?;
        Ok(Self {
            panels,
            output: boot.output,
            log,
            executed: boot.executed,
        })
    }

    /// The first panel's recording.
    pub fn panel(&self) -> &Recording {
        &self.panels[0]
    }

    /// What each `show NAME ...` printed, trimmed.
    pub fn all_shown(&self, name: &str) -> Vec<&str> {
        let heading = format!("@@ show {name}\n");
        let starts = self.output.match_indices(&heading);
        let rests = starts.map(|(at, _)| &self.output[at + heading.len()..]);
        rests
            .filter_map(|rest| Some(rest.split_once("@@ shown")?.0.trim()))
            .collect()
    }

    /// What the last `show NAME ...` printed, trimmed.
    pub fn shown(&self, name: &str) -> Result<&str> {
        let last = self.all_shown(name).pop();
        last.with_context(|| format!("the script did not show {name}"))
    }

    /// The value of `key` in what the last `show_file FILE` printed.
    pub fn field(&self, file: &str, key: &str) -> Result<&str> {
        let mut rows = self.shown(file)?.lines();
        let value = rows.find_map(|row| row.strip_prefix(key)?.strip_prefix(": "));
        value.with_context(|| format!("{file} has no {key}"))
    }
}

/// The former name of [`GuestRun`].
#[deprecated(note = "use `GuestRun`")]
pub type Run = GuestRun;

/// The former name of [`BootFailure`].
#[deprecated(note = "use `BootFailure`")]
pub type Failure = BootFailure;
