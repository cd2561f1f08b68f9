// SPDX-License-Identifier: GPL-2.0-only

//! Runs every board in the kernel's device trees with our driver and with the kernel's.
//! docs/boards.md has the method.

pub(crate) mod compare;
mod compile;
pub(crate) mod exercise;
pub(crate) mod inventory;
mod page;

mod tree;
pub(crate) mod wiring;

use crate::builds::Builds;
use crate::context::TestContext;
use crate::differences;
use crate::host::{fetched, project};
use crate::suite::in_parallel;
use anyhow::{ensure, Context, Result};
use compare::BoardComparison;
use inventory::KernelBoard;
use std::fs;

const PAGE: &str = "docs/boards.md";

/// Which boards to run.
#[derive(clap::Args)]
#[group(id = "boards")]
pub struct Args {
    /// Run only the boards whose device tree, model or controller has one of these in its name
    filters: Vec<String>,
}

fn matches(board: &KernelBoard, filter: &str) -> bool {
    let names = [&board.name, &board.model, board.wiring.controller.name()];
    let filter = filter.to_lowercase();
    names.iter().any(|it| it.to_lowercase().contains(&filter))
}

/// Compares the drivers on boards with one wiring, and prints the verdict.
fn run_group(builds: &Builds, group: &[&KernelBoard]) -> Option<Vec<BoardComparison>> {
    let board = group[0];
    let folder = format!("boards/{}", board.name);
    let result = TestContext::new(builds, &folder).and_then(|it| compare::compare(&it, board));
    let failure = match &result {
        Ok(comparisons) => compare::expect_no_worse(comparisons).err(),
        Err(error) => Some(anyhow::anyhow!("{error:#}")),
    };
    let (name, controller, count) = (&board.name, board.wiring.controller, group.len());
    let title = format!("{name} ({controller}, {count} with this wiring)");
    match failure {
        None => println!("ok      {title}"),
        Some(error) => {
            let cause = error.to_string().replace('\n', "\n        ");
            println!("FAILED  {title}, see out/{folder}\n        {cause}");
        }
    }
    result.ok()
}

/// An error if a delay is excused for a panel that no board was late with.
fn expect_every_excuse_used(results: &[(&KernelBoard, &[BoardComparison])]) -> Result<()> {
    for compatible in differences::cases_with_delay() {
        let mut boards = results.iter();
        let is_used = boards.any(|(board, comparisons)| {
            board.compatible() == compatible && comparisons.iter().any(|it| it.is_excused)
        });
        ensure!(is_used, "no board needs the delay listed for {compatible}");
    }
    Ok(())
}

fn write_page(text: &str) -> Result<()> {
    let path = project().join(PAGE);
    if fs::read_to_string(&path).is_ok_and(|old| old == text) {
        println!("{PAGE} is up to date.");
    } else {
        fs::write(&path, text).with_context(|| format!("cannot write {PAGE}"))?;
        println!("{PAGE} was rewritten.");
    }
    Ok(())
}

/// Runs the boards that `args` selects. A whole run with the default choices also writes the page.
pub fn run(builds: &Builds, args: &Args) -> Result<()> {
    let (all, filters) = (inventory::all()?, &args.filters);
    for filter in filters {
        let is_known = all.iter().any(|board| matches(board, filter));
        ensure!(is_known, "no board's name holds {filter:?}: see {PAGE}");
    }
    let is_selected =
        |board: &&KernelBoard| filters.is_empty() || filters.iter().any(|it| matches(board, it));
    let groups = inventory::by_wiring(all.iter().filter(is_selected));
    let outcomes = in_parallel(builds, &groups, |group| run_group(builds, group));

    let mut results = Vec::new();
    for (group, comparisons) in groups.iter().zip(&outcomes) {
        if let Some(comparisons) = comparisons {
            results.extend(group.iter().map(|&board| (board, &comparisons[..])));
        }
    }
    let count: usize = groups.iter().map(Vec::len).sum();
    let passes = results.iter().map(|it| compare::expect_no_worse(it.1));
    let failed = count - passes.flatten().count();
    println!("{} boards passed, {failed} failed", count - failed);

    if builds.is_default() && results.len() == all.len() {
        let version = compile::kernel_version(&fetched("EDP_KERNEL_SOURCE")?)?;
        write_page(&page::render(&version, groups.len(), results.clone()))?;
        expect_every_excuse_used(&results)?;
    }
    ensure!(failed == 0, "not every board passed");
    Ok(())
}
