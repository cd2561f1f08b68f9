// SPDX-License-Identifier: GPL-2.0-only

//! `list`, the help, the man page and the completions.

use crate::*;

#[rustfmt::skip]
const COMMANDS: [&str; 9] =
    ["identify", "import", "patch", "dts", "check", "doctor", "list", "completions", "man"];

#[test]
fn docs_panels_md_is_current() {
    let page = doc_page("panels.md");
    assert!(
        page == run(&["list", "--markdown"]).stdout,
        "run: cargo run -p edp-panel -- list --markdown > docs/panels.md"
    );
}

#[test]
fn the_list_is_the_drivers_table() {
    let (records, text) = (run(&["list", "--json"]).json(), run(&["list"]).stdout);
    let records = records.as_array().unwrap();
    assert_eq!(records.len(), edp::table::panels().count());
    for ((panel, record), line) in edp::table::panels().zip(records).zip(text.lines().skip(1)) {
        assert_eq!(record["name"], panel.name);
        assert!(line.contains(panel.name), "{line}");
        for figure in edp::limits::Figure::ALL {
            let ms = panel.limits.get(*figure).map(|ms| u64::from(ms.0));
            assert_eq!(record["timings_ms"][figure.name()].as_u64(), ms);
        }
    }
}

#[test]
fn the_list_can_be_narrowed() {
    let row = "CMN174c N173HME-G31 - 80 50 80 - - 0 0 500 10 500 datasheet";
    assert!(!run(&["list", "n173hme"]).expect(0, &[row]).says("N173HHE"));
    run(&["list", "no-such-panel"]).expect(5, &["no panel in the table matches"]);
}

#[test]
fn every_command_has_examples_and_a_section_of_the_man_page() {
    let page = run(&["man"]);
    page.expect(0, &[".TH edp-panel 1", "EXIT STATUS", "\\-\\-partial"]);
    for command in COMMANDS {
        run(&[command, "--help"]).expect(0, &[&format!("edp-panel {command}"), "Examples:"]);
        page.expect(0, &[&format!(".SH {}", command.to_uppercase())]);
    }
}

#[test]
fn the_manual_has_the_exit_codes_of_the_help() {
    let manual = doc_page("tool.md");
    let help = run(&["--help"]).stdout;
    let codes = Vec::from_iter(help.split_once("Exit codes:\n").unwrap().1.lines());
    assert_eq!(codes.len(), 8);
    for line in codes {
        let (code, meaning) = line.trim().split_once("  ").unwrap();
        let row = format!("| {code} | {meaning} |");
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn shells_complete_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        run(&["completions", shell]).expect(0, &COMMANDS);
    }
    let script = run(&["completions", "bash"]).stdout
        + "COMP_WORDS=(edp-panel identify --j) COMP_CWORD=2
           $(complete -p edp-panel | sed 's/.*-F //') --j identify; echo \"=${COMPREPLY[*]}=\"";
    run_program("bash", &[], script).expect(0, &["=--json="]);
}
