// SPDX-License-Identifier: GPL-2.0-only

//! The second stage by itself.

use super::*;
use crate::import::rows;

/// Each limit in one line: its form, symbol and bounds, and how many notes it cites.
fn summary(text: &str) -> Vec<String> {
    let describe = |limit: &StatedLimit| {
        let side = |value: Option<f64>| value.map_or(String::new(), |ms| ms.to_string());
        let bounds = match limit.bounds {
            Ok(bounds) => format!("{}..{}", side(bounds.min), side(bounds.max)),
            Err(_) => "?".into(),
        };
        let symbol = limit.symbol.as_deref().unwrap_or("-");
        let notes = "*".repeat(limit.notes.len());
        format!("{:?} {symbol} {bounds}{notes}", limit.form)
    };
    let sections = rows::sections(&Vec::from_iter(rows::lines(text)));
    read(&sections[0].rows).iter().map(describe).collect()
}

#[test]
fn every_symbol_and_time_in_a_line_is_passed_on() {
    for (text, limits) in [
        (
            "0.5 ≤ T1 ≤ 10 ms   T3 + T4 > 0.2 s",
            "Inequality T1 0.5..10|Inequality T3+T4 200..",
        ),
        ("T6 (off time): at least 600 ms", "Sentence T6 600.."),
        ("HPD   T3   90%   T10", "Mention T3 ..|Mention T10 .."),
        ("T2: power on to HPD", "Sentence T2 ..|Mention T2 .."),
        ("Wait about 30 ms first", "Sentence - ?"),
        ("T9 is not more than 30 ms", "Sentence T9 ?"),
        ("5O ms ≤ T10 ≤ 500 ms", "Sentence T10 ?"),
        ("T9 > 2 frames", "Inequality T9 ?"),
    ] {
        assert_eq!(summary(text).join("|"), limits, "{text}");
    }
}

#[test]
fn a_note_limits_the_row_that_has_it_or_cites_it() {
    let text = "Symbol\tMin\tMax\tUnit\tNote\nT8\t-\t-\tms\tWe recommend min. 200ms\n\
                T9\t\t\tms\t(2)\nT10\t0\t0.5\ts\t-\nNote (2) The picture must stay the same for\nat least 100 ms.";
    let limits = [
        "Row T8 ..",
        "Note T8 200..",
        "BlankRow T9 ..*",
        "Row T10 0..500",
        "Note T9 100..*",
    ];
    assert_eq!(summary(text), limits);
}
