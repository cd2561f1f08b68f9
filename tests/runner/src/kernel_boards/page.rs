// SPDX-License-Identifier: GPL-2.0-only

//! Writes docs/boards.md.

use super::compare::BoardComparison;
use super::exercise::STEPS;
use super::inventory::KernelBoard;
use crate::time::rounded_millis;

const INTRODUCTION: &str = include_str!("page.md");

fn result(comparisons: &[BoardComparison]) -> &'static str {
    if comparisons.iter().any(|it| !it.regressions.is_empty()) {
        "**Worse**"
    } else if comparisons.iter().any(|it| it.is_excused) {
        "Pass, with a longer limit"
    } else {
        "Pass"
    }
}

fn row(board: &KernelBoard, comparisons: &[BoardComparison]) -> String {
    let controller = board.wiring.controller;
    let kind = match controller.is_real_driver() {
        true => "real driver",
        false => "profile",
    };
    let mut cells = vec![
        board.name.clone(),
        board.model.clone(),
        board.compatible().into(),
        format!("{controller}, {kind}"),
    ];
    let BoardComparison { ours, theirs, .. } = &comparisons[0];
    for (step, _) in STEPS {
        let waits = [ours, theirs].map(|it| match it.waits.get(&step) {
            Some(&wait) => rounded_millis(wait).to_string(),
            None => "dark".into(),
        });
        cells.push(waits.join(" / "));
    }
    cells.push(result(comparisons).into());
    format!("| {} |\n", cells.join(" | "))
}

/// The whole page, from each board and its comparisons.
pub(super) fn render(
    kernel_version: &str,
    wirings: usize,
    mut results: Vec<(&KernelBoard, &[BoardComparison])>,
) -> String {
    results.sort_by_key(|(board, _)| &board.name);
    let boards = results.iter().map(|(board, _)| &board.wiring);
    let oleds = boards.filter(|it| it.has_oled_compatible()).count();
    let mut page = INTRODUCTION
        .replace("@VERSION@", kernel_version)
        .replace("@LCDS@", &(results.len() - oleds).to_string())
        .replace("@OLEDS@", &oleds.to_string())
        .replace("@WIRINGS@", &wirings.to_string());
    for (board, comparisons) in results {
        page += &row(board, comparisons);
    }
    page
}
