// SPDX-License-Identifier: GPL-2.0-only

//! Our table against the kernel's, and the command that keeps them in step.

use edp::{limits::Limits, table};
use edp_table::{compare, Upstream, DRIVER_PATH};
use proptest::{prelude::*, test_runner::TestRunner};
use std::{collections::HashSet, env, fs, path::Path, process::Command};
use tempfile::TempDir;

const SMALL: &str = include_str!("small-panel-edp.c");
const UNCHANGED: &str = ", 0 files changed\n";

fn kernel_table() -> Option<Upstream> {
    let tree = env::var_os("EDP_KERNEL_SOURCE").filter(|tree| !tree.is_empty());
    if tree.is_none() {
        eprintln!("skipped: EDP_KERNEL_SOURCE is unset");
    }
    Some(Upstream::read(tree?.as_ref()).unwrap())
}

/// A copy of our table that is also a kernel tree.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        fs::create_dir_all(folder.path().join(DRIVER_PATH).parent().unwrap()).unwrap();
        let ours = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../drivers/edp");
        let mut copy = Command::new("cp");
        copy.arg("-r").args([ours, folder.path().join("drivers")]);
        assert!(copy.status().unwrap().success());
        Self(folder)
    }

    #[track_caller]
    fn run(&self, command: &str, driver: &str, code: i32) -> String {
        fs::write(self.0.path().join(DRIVER_PATH), driver).unwrap();
        let mut tool = Command::new(env!("CARGO_BIN_EXE_edp-table"));
        tool.args([command, "."]).current_dir(&self.0);
        let output = tool.output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{text}");
        text
    }

    /// Refreshes the table, checks that a second run changes nothing, and gives the first's output.
    #[track_caller]
    fn refresh(&self, driver: &str) -> String {
        let [first, second] = [(); 2].map(|()| self.run("refresh", driver, 0));
        assert!(second.ends_with(UNCHANGED), "{second}");
        first
    }

    fn table_file(&self, module: &str) -> String {
        let path = format!("drivers/edp/table/{module}.rs");
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }
}

/// The small driver, with its last row as one that our table has too.
fn with_our_row(enable: u16) -> String {
    let row = "'C', 'M', 'N', 0x1130, &delay_200_500_e50, \"N116BGE-EB2\"";
    let last = "'C', 'C', 'C', 0x0010, &delay_80_500_pu100, \"CC140A\"";
    let driver = SMALL.replace(last, row);
    driver.replace(".enable = 50", &format!(".enable = {enable}"))
}

#[test]
fn the_table_holds_all_that_linux_7_3_has() {
    // The table may grow, and a datasheet may take over a row. Some of our own have compatibles.
    let generic = table::entries().filter(|entry| entry.panel.details.compatible.is_none());
    let entries = generic.count();
    let compatibles = table::panels().count() - table::entries().count();
    assert!(entries >= 235, "{entries}");
    assert!(compatibles >= 24, "{compatibles}");
}

#[test]
fn no_row_differs_from_the_kernels() {
    let Some(upstream) = kernel_table() else {
        return;
    };
    let comparison = compare(&upstream);
    for row in &comparison.gained {
        eprintln!("only upstream (`make refresh-table` takes it): {row}");
    }
    assert_eq!(comparison.differing, [""; 0]);
    assert!(comparison.same > 0);
    eprintln!("{} rows and compatibles are the same", comparison.same);
}

#[test]
fn refreshing_an_up_to_date_checkout_changes_nothing() {
    let Some(upstream) = kernel_table() else {
        return;
    };
    let notes = Workspace::new().refresh(&upstream.source);
    let is_up_to_date = compare(&upstream).gained.is_empty();
    assert_eq!(notes.ends_with(UNCHANGED), is_up_to_date, "{notes}");
}

#[test]
fn a_row_that_differs_fails_and_a_gained_row_does_not() {
    let workspace = Workspace::new();
    let same = workspace.run("compare", &with_our_row(50), 0);
    assert!(same.contains("only upstream: BBB 0x0030"));
    assert!(same.contains("only upstream: \"bbb,bb116b\""));
    let finding = "differs: CMN 0x1130 \"N116BGE-EB2\": t8_min is 50 here and 80 upstream";
    let differing = workspace.run("compare", &with_our_row(80), 1);
    assert!(differing.contains(finding));
    let renamed = workspace.run("compare", &with_our_row(50).replace("EB2", "EB3"), 1);
    assert!(renamed.contains("not the same name"));
}

#[test]
fn refresh_follows_upstream_and_keeps_the_datasheets_rows() {
    let workspace = Workspace::new();
    let notes = workspace.refresh(&with_our_row(80).replace("BB116A", r#"A\"), evil!(\""#));
    assert!(notes.contains("added BBB 0x0030") && notes.contains("changed CMN 0x1130"));
    let rows = workspace.table_file("upstream");
    assert!(rows.contains(r#"0x0020, "A\"), evil!(\"", DELAY_200_500_E80),"#));
    assert!(rows.contains("Axis::new([1366, 40, 30, 20], Positive)"));
    assert!(!rows.contains("AUO") && notes.contains("removed AUO 0x405c"));
    let index = workspace.table_file("datasheets");
    assert!(index.contains("cmn1747_n173hhe_g32"));
}

#[test]
fn refresh_names_each_figure_in_which_upstream_is_stricter_than_a_datasheet() {
    let driver = with_our_row(120).replace("0x1130", "0x1747");
    let notes = Workspace::new().run("refresh", &driver, 0);
    let difference = "t8_min is 120 upstream and 80 here";
    assert!(notes.contains(difference), "{notes}");
    assert_eq!(notes.matches("stricter upstream").count(), 1);
}

#[test]
fn entries_are_sorted_and_unique() {
    let entries = Vec::from_iter(table::entries());
    assert!(entries.is_sorted_by_key(|entry| entry.id));
    let keys = HashSet::<_>::from_iter(entries.iter().map(|it| (it.id, it.panel.name)));
    assert_eq!(keys.len(), entries.len());
}

#[test]
fn a_member_that_is_new_is_refused_and_nothing_is_written() {
    let workspace = Workspace::new();
    let before = workspace.table_file("upstream");
    let refusal = workspace.run("refresh", &SMALL.replace(".enable = 50", ".settle = 50"), 3);
    assert!(refusal.contains("unknown member .settle"));
    assert_eq!(workspace.table_file("upstream"), before);
}

#[test]
fn a_row_takes_the_delays_of_the_description_that_it_points_into() {
    let limits = Limits::NONE.t3_max_ms(200).t9_min_ms(50).t12_min_ms(500);
    assert_eq!(Upstream::parse(SMALL).unwrap().rows[1].limits, limits);
}

#[test]
fn no_source_makes_the_reader_panic() {
    let piece = prop_oneof!["[(){},;&.=\"'\\\\+ ]{0,3}", "/\\*|//|0x|99999|é|\n"];
    let edits = prop::collection::vec((0..SMALL.len() - 40, 0..8_usize, piece), 1..5);
    let outcome = TestRunner::deterministic().run(&edits, |edits| {
        let mut source: Vec<_> = SMALL.chars().collect();
        for (at, length, piece) in edits {
            source.splice(at..at + length, piece.chars());
        }
        let source = String::from_iter(source);
        for row in Upstream::parse(&source).map_or(Vec::new(), |it| it.rows) {
            prop_assert!(source[row.span].starts_with("EDP_PANEL_ENTRY"));
        }
        Ok(())
    });
    outcome.unwrap();
}
