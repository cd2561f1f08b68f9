// SPDX-License-Identifier: GPL-2.0-only

//! EDIDs from real laptops, which are not in the repository.

use crate::context::TestContext;
use anyhow::{ensure, Context, Result};
use std::fs;

fn parse(row: &str) -> Result<Vec<u8>> {
    let digits = row.trim_end().rsplit('\t').next().unwrap_or(row);
    ensure!(digits.len() >= 256, "the EDID is too short");
    Ok(hex::decode(digits)?)
}

/// Each EDID in the test data's laptops.tsv, or [`Skipped`](crate::context::Skipped).
pub(crate) fn edids(ctx: &TestContext<'_>) -> Result<Vec<Vec<u8>>> {
    let path = ctx.test_data("edid/laptops.tsv")?;
    let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let mut edids = Vec::new();
    for (row, number) in text.lines().zip(1..).skip(1) {
        if !row.trim().is_empty() {
            edids.push(parse(row).with_context(|| format!("{}:{number}", path.display()))?);
        }
    }
    ensure!(!edids.is_empty(), "{} has no EDID", path.display());
    Ok(edids)
}
