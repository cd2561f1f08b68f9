// SPDX-License-Identifier: GPL-2.0-only

//! The workspace's own tests, so that one tally covers everything.

use crate::host::project;
use crate::scenarios::prelude::*;
use crate::tally::count_cargo_tests;
use regex::Regex;
use std::fs::{self, File};
use std::process::{Command, Stdio};

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![Scenario::new("cargo-test", cargo_test)]
}

fn cargo_test(ctx: &TestContext<'_>) -> Result<()> {
    let path = ctx.folder().join("cargo.log");
    let log = File::create(&path)?;
    let status = Command::new("cargo")
        .args(["test", "--workspace", "--no-fail-fast"])
        // A test says that it was skipped in its output, which is hidden by default.
        .args(["--", "--show-output"])
        .current_dir(project())
        .stdin(Stdio::null())
        .stdout(log.try_clone()?)
        .stderr(log)
        .status()?;
    let log = String::from_utf8_lossy(&fs::read(path)?).into_owned();

    let (tally, reasons) = count_cargo_tests(&log)?;
    for reason in reasons {
        println!("host tests {reason}");
    }
    ctx.tests.set(Some(tally));
    let error = Regex::new(r"(?m)^(error.*|test .* FAILED|thread .* panicked at .*\n.*)$")?;
    let errors: Vec<_> = error.find_iter(&log).map(|it| it.as_str()).collect();
    ensure!(
        status.success(),
        "cargo test failed:\n{}",
        errors.join("\n")
    );
    ensure!(tally.passed > 0, "cargo test ran no test");
    Ok(())
}
