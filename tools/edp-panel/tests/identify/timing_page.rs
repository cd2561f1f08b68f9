// SPDX-License-Identifier: GPL-2.0-only

//! Holds the tables in docs/timing.md and docs/checking-a-trace.md to the definitions in the code.

use edp::limits::Figure;
use edp_check::Rule;

const PAGE: &str = include_str!("../../../../docs/timing.md");

#[test]
fn each_figure_has_its_name_meaning_range_and_edges() {
    for figure in Figure::ALL {
        let (name, symbol, meaning) = (figure.name(), figure.symbol(), figure.description());
        let (least, most) = figure.plausible().into_inner();
        let row = format!("\n| `{name}` | {symbol} | {meaning} | {least} to {most} |");
        assert!(PAGE.contains(&row), "docs/timing.md needs:{row}");

        // The table of intervals has no row for a sum of them.
        if !symbol.is_empty() && !symbol.contains("..") {
            let (from, to) = figure.edges();
            let row = format!("\n| {symbol} | {from} | {to} |");
            assert!(PAGE.contains(&row), "docs/timing.md needs:{row}");
        }
    }
    assert_eq!(PAGE.matches("\n| `").count(), Figure::ALL.len());
}

#[test]
fn the_backlights_rules_have_the_judges_names() {
    for rule in [
        Rule::LedSupplyToPwm,
        Rule::PwmToEnable,
        Rule::DisableToPwmOff,
        Rule::PwmOffToLedSupplyOff,
    ] {
        assert!(PAGE.contains(&format!("| `{}` |", rule.name())), "{rule:?}");
    }
}

#[test]
fn each_rule_has_the_judges_name_and_description() {
    let page = include_str!("../../../../docs/checking-a-trace.md");
    for rule in Rule::ALL {
        let row = format!("\n| `{}` | {} |", rule.name(), rule.description());
        assert!(page.contains(&row), "docs/checking-a-trace.md needs:{row}");
    }
}
