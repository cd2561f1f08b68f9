// SPDX-License-Identifier: GPL-2.0-only

//! The kernel's log, and what in it counts as a warning.

use anyhow::Result;
use regex::{Regex, RegexSet};

/// The least serious level that fails a test: `KERN_WARNING`.
pub(crate) const WARNING: u8 = 4;

/// What every boot logs, whatever the driver does.
const HARMLESS: &[&str] = &[
    "loading out-of-tree module taints kernel",
    "^reboot: (Power down|Restarting system)$",
    // Debian's kernel says these of QEMU's machine.
    "^KASLR disabled due to lack of seed$",
    "pcie: Memory resource size exceeds max for 32 bits$",
    // The 32-bit kernel says this of its own small configuration.
    r"^Kernel memory protection not selected by kernel config\.$",
];

/// The first line of a report of a bug, which no pattern for single lines can allow.
const BUG_REPORT: &str = r"^(BUG:|WARNING:|INFO: |kmemleak: \d+ new suspected)";

/// The warnings that a scenario expects, as regular expressions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Allowed {
    pub(crate) lines: Vec<String>,
    pub(crate) splats: Vec<String>,
}

/// One message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LogLine {
    /// From 0 for an emergency to 7 for debugging.
    pub level: u8,
    /// The message without its level and time.
    pub text: String,
}

impl LogLine {
    /// Reads `<level>[time] text`. Any other line counts as a warning.
    fn parse(line: &str) -> Self {
        let split = || {
            let (priority, rest) = line.strip_prefix('<')?.split_once('>')?;
            let text = rest.split_once(']')?.1;
            let level = priority.parse::<u8>().ok()? % 8;
            Some((level, text.strip_prefix(' ').unwrap_or(text)))
        };
        let (level, text) = split().unwrap_or((WARNING, line));
        let text = text.into();
        Self { level, text }
    }
}

/// Every message of one boot.
#[derive(Clone, Debug)]
pub struct KernelLog {
    /// The messages, in order.
    pub lines: Vec<LogLine>,
}

impl KernelLog {
    pub(crate) fn parse(console: &str) -> Self {
        let lines = console.lines().filter(|line| !line.is_empty());
        let lines = lines.map(LogLine::parse).collect();
        Self { lines }
    }

    /// The messages that hold `text`.
    pub fn containing(&self, text: &str) -> Vec<&str> {
        self.texts().filter(|line| line.contains(text)).collect()
    }

    /// The text of each message.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| line.text.as_str())
    }

    /// The warnings and errors that `allowed` does not cover.
    pub(crate) fn warnings(&self, allowed: &Allowed) -> Result<Vec<&str>> {
        let patterns = allowed.lines.iter().map(String::as_str);
        let lines = RegexSet::new(patterns.chain(HARMLESS.iter().copied()))?;
        let splats = RegexSet::new(&allowed.splats)?;
        let bug_report = Regex::new(BUG_REPORT)?;
        let mut warnings = Vec::new();
        let mut rest = self.lines.as_slice();
        while let [line, ..] = rest {
            let is_splat = line.text.contains("[ cut here ]");
            let is_last = |line: &LogLine| !is_splat || line.text.contains("[ end trace ");
            let last = rest.iter().position(is_last).unwrap_or(rest.len() - 1);
            let message;
            (message, rest) = rest.split_at(last + 1);

            let is_allowed = if is_splat {
                message.iter().any(|line| splats.is_match(&line.text))
            } else {
                let is_bug = bug_report.is_match(&line.text);
                !is_bug && (line.level > WARNING || lines.is_match(&line.text))
            };
            if !is_allowed {
                warnings.extend(message.iter().map(|line| line.text.as_str()));
            }
        }
        Ok(warnings)
    }
}

/// The former name of [`LogLine`].
#[deprecated(note = "use `LogLine`")]
pub type Line = LogLine;

#[cfg(test)]
mod tests {
    use super::*;

    const LOG: &str = "\
<6>[    0.1] all is well
<3>[    0.2] panel: no HPD
<4>[    0.3] ------------[ cut here ]------------
<4>[    0.3] WARNING: at probe
<4>[    0.3] ---[ end trace 0000000000000000 ]---
<3>[    0.4] BUG: KASAN: use-after-free
garbled
";

    fn warnings(lines: &[&str], splats: &[&str]) -> Vec<String> {
        let own = |texts: &[&str]| texts.iter().map(|&it| it.into()).collect::<Vec<String>>();
        let (lines, splats) = (own(lines), own(splats));
        let log = KernelLog::parse(LOG);
        own(&log.warnings(&Allowed { lines, splats }).unwrap())
    }

    #[test]
    fn all_but_information_is_a_warning() {
        assert_eq!(warnings(&[], &[]).len(), 6);
    }

    #[test]
    fn a_pattern_for_lines_allows_no_splat_and_no_bug() {
        let left = warnings(&["."], &[]);
        assert_eq!(left.len(), 4);
        assert_eq!(left[1], "WARNING: at probe");
        assert_eq!(left[3], "BUG: KASAN: use-after-free");
    }

    #[test]
    fn an_allowed_splat_hides_nothing_after_it() {
        let left = warnings(&["no HPD"], &["at probe"]);
        assert_eq!(left, ["BUG: KASAN: use-after-free", "garbled"]);
    }
}
