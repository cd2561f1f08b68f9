// SPDX-License-Identifier: GPL-2.0-only

//! Puts `edp-panel` in a guest, and reads what its doctor reports.

use crate::host::{output_of, project};
use crate::scenarios::prelude::*;
use anyhow::anyhow;
use serde_json::Value;
use std::{fs, process::Command, sync::LazyLock};

/// The script that lights the panel and runs doctor.
pub(super) const DOCTOR: &str = "load; bench on; show doctor edp-panel doctor --json";

/// The output of `doctor --json`.
pub(super) struct DoctorReport {
    pub(super) json: Value,
}

/// Boots `guest` with the tool in it. Its script must `show doctor`, as [`DOCTOR`] does.
pub(super) fn run_doctor(ctx: &TestContext<'_>, guest: Guest) -> Result<(GuestRun, DoctorReport)> {
    static PROGRAM: LazyLock<Result<Vec<u8>>> = LazyLock::new(|| {
        let path = output_of(&mut Command::new(project().join("scripts/guest-tool")))?;
        Ok(fs::read(path.trim())?)
    });
    let program = PROGRAM.as_deref().map_err(|cause| anyhow!("{cause:#}"))?;
    let run = ctx.boot(&guest.file("/bin/edp-panel", program))?;
    let json = serde_json::from_str(run.shown("doctor")?)?;
    Ok((run, DoctorReport { json }))
}

impl DoctorReport {
    fn list(&self, name: &str) -> impl Iterator<Item = &Value> {
        self.json[name].as_array().into_iter().flatten()
    }

    /// The screen whose panel has this ID, or null.
    pub(super) fn screen(&self, id: &str) -> &Value {
        let found = self.list("screens").find(|screen| screen["id"] == id);
        found.unwrap_or(&Value::Null)
    }

    pub(super) fn finding(&self, code: &str) -> Result<&Value> {
        let found = self.list("findings").find(|it| it["code"] == code);
        found.with_context(|| format!("doctor did not find {code}: {:#}", self.json))
    }

    /// The codes of the findings that are problems.
    pub(super) fn problems(&self) -> Vec<&str> {
        let findings = self.list("findings");
        let problems = findings.filter(|it| it["severity"] == "problem");
        problems.filter_map(|it| it["code"].as_str()).collect()
    }
}
