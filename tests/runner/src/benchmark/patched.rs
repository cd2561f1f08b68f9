// SPDX-License-Identifier: GPL-2.0-only

//! The kernel's panel-edp with the five panels added by `edp-panel patch`.

use crate::choices::DriverModule;
use crate::context::TestContext;
use crate::host::{fetched, output_of, project};
use crate::model::{Model, FIVE};
use anyhow::{Context, Result};
use edp_table::DRIVER_PATH;
use std::{fs, path::Path, process::Command};

/// What the patches make `.unprepare`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OffTime {
    /// T12 min, as upstream's rows have it.
    T12,
    /// T11 max + T12 min, as our driver waits.
    WithFall,
}

fn git(tree: &Path, args: &[&str]) -> Result<String> {
    output_of(Command::new("git").current_dir(tree).args(args))
}

fn patch(tree: &Path, model: &Model, off_time: OffTime) -> Result<String> {
    let mut tool = Command::new("cargo");
    tool.current_dir(project())
        .args(["run", "--quiet", "--package", "edp-panel", "--"])
        .args(["patch", "--datasheet"])
        .arg(format!("tests/datasheets/{}.txt", model.name))
        .arg("--tree")
        .arg(tree)
        .args((off_time == OffTime::WithFall).then_some("--add-fall-time"));
    output_of(&mut tool)
}

/// Patches a copy of the driver in the context's folder, and builds it.
pub(crate) fn driver(ctx: &TestContext<'_>, off_time: OffTime) -> Result<DriverModule> {
    let tree = ctx.folder().join("linux");
    let source = tree.join(DRIVER_PATH);
    let folder = source.parent().context("the driver has a folder")?;
    fs::create_dir_all(folder)?;
    let original = fetched("EDP_KERNEL_SOURCE")?.join(DRIVER_PATH);
    fs::write(&source, fs::read(original)?)?;
    fs::write(folder.join("Kbuild"), "obj-m := panel-edp.o\n")?;

    git(&tree, &["init", "--quiet"])?;
    git(&tree, &["config", "user.name", "edp-runner"])?;
    git(&tree, &["config", "user.email", "edp-runner@example.org"])?;
    git(&tree, &["add", "."])?;
    git(&tree, &["commit", "--quiet", "--message", "Copy panel-edp"])?;
    for model in FIVE {
        let mail = format!("{}.patch", model.name);
        fs::write(tree.join(&mail), patch(&tree, &model, off_time)?)?;
        git(&tree, &["am", "--quiet", &mail])?;
    }

    let name = match off_time {
        OffTime::T12 => "patched-c",
        OffTime::WithFall => "patched-c-with-fall",
    };
    let kernel = &ctx.builds.choices.kernel;
    let built = ctx.builds.modules(kernel, name, folder, &[])?;
    Ok(DriverModule::File(built.join("panel-edp.ko")))
}
