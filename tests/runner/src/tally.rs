// SPDX-License-Identifier: GPL-2.0-only

//! Counts the tests that passed, failed and were skipped.

use anyhow::{ensure, Context, Result};
use regex::Regex;
use std::{collections::BTreeSet, fs, path::Path};

/// A count of tests. It is also the error of a run in which one failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, thiserror::Error)]
#[error("{passed} passed, {failed} failed, {skipped} skipped")]
pub struct Tally {
    pub(crate) passed: usize,
    pub(crate) failed: usize,
    pub(crate) skipped: usize,
}

/// The results in the log of `cargo test -- --show-output`, and why tests were skipped.
///
/// libtest cannot skip a test that has started. Such a test prints a line that begins with
/// "skipped" and returns, so libtest counts it as passed.
pub(crate) fn count_cargo_tests(log: &str) -> Result<(Tally, BTreeSet<&str>)> {
    let summary = Regex::new(r"^test result: \w+\. (\d+) passed; (\d+) failed; (\d+) ignored")?;
    let (mut tally, mut reasons) = (Tally::default(), BTreeSet::new());
    let (mut in_successes, mut is_counted, mut returned_early) = (false, true, 0);
    for line in log.lines() {
        if let Some(found) = summary.captures(line) {
            tally.passed += found[1].parse::<usize>()?;
            tally.failed += found[2].parse::<usize>()?;
            tally.skipped += found[3].parse::<usize>()?;
        } else if matches!(line, "successes:" | "failures:") {
            (in_successes, is_counted) = (line == "successes:", true);
        } else if line.starts_with("---- ") && line.ends_with(" stdout ----") {
            is_counted = !in_successes;
        } else if line.starts_with("skipped") && !is_counted {
            reasons.insert(line);
            returned_early += 1;
            is_counted = true;
        }
    }
    tally.passed = tally.passed.saturating_sub(returned_early);
    tally.skipped += returned_early;
    Ok((tally, reasons))
}

/// Prints those results for a log in a file. It is an error if a test failed, or if none ran.
pub fn print_cargo_tests(path: &Path) -> Result<()> {
    let log = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let log = String::from_utf8_lossy(&log);
    let (tally, reasons) = count_cargo_tests(&log)?;
    ensure!(tally != Tally::default(), "cargo test ran no test");
    for reason in reasons {
        println!("{reason}");
    }
    println!("{tally}");
    ensure!(tally.failed == 0, tally);
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_program_is_counted_and_a_skipped_test_is_no_pass() {
        let log = "successes:\n\
                   ---- a stdout ----\nskipped: no data\nskipped: no kernel\n\
                   ---- b stdout ----\n3 rows were skipped\n\
                   test result: ok. 3 passed; 0 failed; 1 ignored\n\
                   successes:\n---- c stdout ----\nskipped: no data\n\
                   failures:\n---- d stdout ----\nskipped: no data\n\
                   test result: FAILED. 4 passed; 2 failed; 0 ignored\n";
        let (tally, reasons) = super::count_cargo_tests(log).unwrap();
        assert_eq!(tally.to_string(), "5 passed, 2 failed, 3 skipped");
        assert_eq!(Vec::from_iter(reasons), ["skipped: no data"]);
    }
}
