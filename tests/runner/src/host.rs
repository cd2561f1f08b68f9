// SPDX-License-Identifier: GPL-2.0-only

//! Folders and programs on the host.

use anyhow::{ensure, Context, Result};
use edp_table::Upstream;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The checkout.
pub fn project() -> &'static Path {
    let runner = Path::new(env!("CARGO_MANIFEST_DIR"));
    runner.ancestors().nth(2).unwrap_or(runner)
}

/// A folder that scripts/runner has fetched, by the name of its variable.
pub fn fetched(variable: &str) -> Result<PathBuf> {
    let path = env::var_os(variable).map(PathBuf::from);
    path.with_context(|| format!("{variable} is unset: start the runner with scripts/runner"))
}

/// panel-edp's tables, from the test kernel's source.
pub(crate) fn upstream() -> Result<Upstream> {
    Upstream::read(&fetched("EDP_KERNEL_SOURCE")?)
}

/// Runs a program to its end and returns what it printed. Its failure is an error.
pub fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output();
    let output = output.with_context(|| format!("cannot run {program}"))?;
    let (printed, status) = (String::from_utf8_lossy(&output.stdout), output.status);
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        status.success(),
        "{program} failed ({status})\n{printed}{errors}"
    );
    Ok(printed.into_owned())
}
