// SPDX-License-Identifier: GPL-2.0-only

//! The driver's KUnit suites, which run when its test flavour loads.

use crate::kernel_log::KernelLog;
use crate::scenarios::prelude::*;
use crate::tally::Tally;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![Scenario::new("suites", |ctx| {
        run_suites(ctx, DriverModule::RustWithKunit)
    })]
}

/// The count of cases, and the lines of all that failed. KTAP indents a case once, and each of
/// its parameters twice.
fn results(log: &KernelLog) -> (Tally, Vec<&str>) {
    let mut tally = Tally::default();
    for line in log.texts() {
        if line.starts_with("    not ok ") {
            tally.failed += 1;
        } else if line.starts_with("    ok ") && line.contains("# SKIP") {
            tally.skipped += 1;
        } else if line.starts_with("    ok ") {
            tally.passed += 1;
        }
    }
    let is_failure = |line: &&str| line.trim_start().starts_with("not ok ");
    (tally, log.texts().filter(is_failure).collect())
}

pub(super) fn run_suites(ctx: &TestContext<'_>, driver: DriverModule) -> Result<()> {
    // A failed assertion is logged as an error. Its case is the better thing to report.
    let guest = Guest::new(BenchBoard::new(&NE173QUM), "load")
        .allow_log(r"^\s+(# |Expected )")
        .allow_log("kernel9workqueue.*spinlock5tests.* deprecated workqueue")
        .kernel_arg("kunit.enable=1 loglevel=7");
    let mut run = ctx.boot(&guest.driver(driver))?;
    // The kernel's own suites run before init. They must not pass for ours.
    let init = run.log.texts().position(|it| it.starts_with("Run /init"));
    let init = init.context("the log lacks the start of init")?;
    run.log.lines.drain(..init);
    let (tally, failures) = results(&run.log);
    ensure!(tally.passed + failures.len() > 0, "no KUnit case ran");
    ctx.tests.set(Some(tally));
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suites_and_skipped_cases_are_not_passes() {
        let log = KernelLog::parse(
            "<6>[ 1.0]     ok 1 first\n<6>[ 1.0]     ok 2 second # SKIP\n<6>[ 1.0] ok 1 suite\n\
             <6>[ 1.0]     not ok 1 third\n<6>[ 1.0] not ok 2 other\n",
        );
        let (tally, failures) = results(&log);
        assert_eq!(tally.to_string(), "1 passed, 1 failed, 1 skipped");
        assert_eq!(failures, ["    not ok 1 third", "not ok 2 other"]);
    }
}
