// SPDX-License-Identifier: GPL-2.0-only

//! Seeded properties over made-up datasheets. `PROPTEST_CASES` makes a longer run of them.

mod forms;
mod made_up;

use super::{
    by_hand::OPTIONS,
    pdf,
    scan::Scan,
    sequence::{Reading, Sequence},
    ByHand, Datasheet,
};
use crate::input::Input;
use edp::{
    limits::{Figure, Limits},
    units::Millis,
};
use forms::{Form, Grid};
use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use std::cell::Cell;

const EDID: &[u8] = include_bytes!("../../../../tests/edid/N173HME-G31.bin");

/// The choices that make one case.
pub struct Dice(std::vec::IntoIter<u16>);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % count
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// One of the choices between bars.
    fn word(&mut self, choices: &'static str) -> &'static str {
        self.pick(&Vec::from_iter(choices.split('|')))
    }
}

/// Runs `case`, and returns the percentage of the runs in which it returned true.
fn run(cases: u32, case: impl Fn(&mut Dice) -> bool) -> u32 {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |count| count.parse().unwrap());
    let config = Config {
        cases,
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let hits = Cell::new(0);
    let outcome = TestRunner::new_with_rng(config, seeded).run(
        &prop::collection::vec(any::<u16>(), 400),
        |dice| {
            hits.set(hits.get() + u32::from(case(&mut Dice(dice.into_iter()))));
            Ok(())
        },
    );
    assert!(outcome.is_ok(), "a case failed: see above");
    println!("{} of {cases}", hits.get());
    hits.get() * 100 / cases
}

/// Whether every figure was read. Panics if one is wrong, or is taken for absent when it is not.
fn is_read(text: &str, truth: &Limits) -> bool {
    let scan = Scan::of(text).unwrap();
    let sequence = Sequence::find(&scan.sections, false);
    let readings = OPTIONS.map(|(figure, _)| (figure, sequence.read(figure)));
    let mut is_whole = !sequence.is_empty();
    for (figure, reading) in readings.iter().filter(|_| !sequence.is_empty()) {
        let value = match reading {
            Reading::Stated(ms, _) => Some(*ms),
            Reading::Silent => None,
            Reading::Doubtful(_) => {
                is_whole = false;
                continue;
            }
        };
        // A minimum of zero asks for no wait, so missing one is no wrong figure.
        let is_zero = truth.get(*figure) == Some(Millis(0));
        if value.is_none() && (is_zero || super::by_hand::is_required(*figure)) {
            is_whole = false;
            continue;
        }
        assert_eq!(
            value,
            truth.get(*figure),
            "{figure:?} in\n{text}\n{readings:#?}"
        );
    }
    is_whole
}

#[test]
fn tables_with_descriptions_are_read_whatever_their_symbols() {
    let read = run(150, |dice| {
        let (grid, truth) = made_up::table(dice, true);
        let form = dice.pick(&[Form::Tabs, Form::Markdown, Form::Columns]);
        is_read(&grid.text(form, dice), &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn tables_with_single_spaces_are_read_or_refused() {
    let read = run(100, |dice| {
        let (grid, truth) = made_up::table(dice, true);
        is_read(&grid.text(Form::Words, dice), &truth)
    });
    // Without its place, a number beside an empty cell could be in either column.
    assert!((30..100).contains(&read), "{read}%");
}

#[test]
fn tables_in_a_pdf_are_read() {
    let read = run(10, |dice| {
        let (grid, truth) = made_up::table(dice, true);
        let (name, bytes) = ("made up".into(), grid.pdf(dice));
        assert!(pdf::is_pdf(&bytes));
        is_read(&pdf::text(&Input { name, bytes }).unwrap(), &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn tables_without_descriptions_are_refused() {
    let read = run(50, |dice| {
        let (grid, truth) = made_up::table(dice, false);
        let form = dice.pick(&[Form::Tabs, Form::Markdown, Form::Columns, Form::Words]);
        is_read(&grid.text(form, dice), &truth)
    });
    assert_eq!(read, 0);
}

#[test]
fn the_standard_list_is_read_in_any_spelling() {
    let read = run(150, |dice| {
        let (text, truth) = made_up::list(dice, 0);
        is_read(&text, &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn a_list_that_is_numbered_otherwise_is_refused() {
    let read = run(100, |dice| {
        let shift = 1 + dice.below(11);
        let (text, truth) = made_up::list(dice, shift);
        is_read(&text, &truth)
    });
    assert_eq!(read, 0);
}

/// As OCR does: a sign or a digit becomes something else.
#[test]
fn a_smudge_never_changes_a_figure() {
    let read = run(200, |dice| {
        let (text, truth) = match dice.one_in(2) {
            true => made_up::list(dice, 0),
            false => {
                let (grid, truth) = made_up::table(dice, true);
                let form = dice.pick(&[Form::Tabs, Form::Markdown, Form::Columns]);
                (grid.text(form, dice), truth)
            }
        };
        let mut characters: Vec<_> = text.chars().collect();
        let is_target =
            |at: &usize| characters[*at].is_ascii_digit() || "<>≤≥≦≧".contains(characters[*at]);
        let targets: Vec<_> = (0..characters.len()).filter(is_target).collect();
        characters[dice.pick(&targets)] = dice.pick(&['O', 'l', '?', '\u{fffd}', '□', '£']);
        is_read(&String::from_iter(characters), &truth)
    });
    assert!((10..90).contains(&read), "{read}%");
}

/// Every character of one inequality in turn, where the property above takes a sample.
#[test]
fn no_smudge_of_one_inequality_changes_its_figure() {
    let truth = (Limits::NONE.t3_max_ms(200).t7_max_ms(50).t9_min_ms(34))
        .t10_min_ms(50)
        .t10_max_ms(500)
        .t11_max_ms(10)
        .t12_min_ms(500);
    let list = "0.5 ms ≤ T1 ≤ 10 ms\nT2 ≤ 200 ms\nT3 ≤ 200 ms\nT7 ≤ 50 ms\n\
        34 ms ≤ T9\n50 ms ≤ T10 ≤ 500 ms\n0.5 ms ≤ T11 ≤ 10 ms\nT12 ≥ 500 ms\n";
    let spellings = [
        ("34 ms ≤ T9\n", "34 ms ≤ T9"),
        ("34 ms ≤ T9\n", "T9 >= 0.034 s"),
        ("50 ms ≤ T10 ≤ 500 ms\n", "50 ms <= T10 < 500 ms"),
        ("50 ms ≤ T10 ≤ 500 ms\n", "50 ms < T10 <= 500 ms"),
    ];
    let with_and_without_spaces =
        |(row, text): (_, &str)| [(row, text.to_owned()), (row, text.replace(' ', ""))];
    for (row, whole) in spellings.map(with_and_without_spaces).as_flattened() {
        for end in ["\n", "\t"] {
            let sheet = |inequality: &str| list.replace(row, &format!("{inequality}{end}"));
            assert!(is_read(&sheet(whole), &truth), "{whole}");
            for (at, character) in whole.char_indices() {
                for smudge in ["O", "l", "?"] {
                    let mut smudged = whole.clone();
                    smudged.replace_range(at..at + character.len_utf8(), smudge);
                    is_read(&sheet(&smudged), &truth);
                }
            }
        }
    }
}

#[test]
fn a_garbled_limit_is_doubted_and_not_taken_for_absent() {
    let beside_a_whole_one = "0.5 ms ≤ T1 ≤ 10 ms\t0 ms ≤ T2 ≤ 200 ms\n0 ms ≤ T3 ≤ 200 ms\n\
        0 ms ≤ T7 ≤ 50 ms\nT9 ≥ ? ms\t0 ms ≤ T10 ≤ 500 ms\n0.5 ms ≤ T11 ≤ 10 ms\nT12 ≥ 500 ms\n";
    let wider_than_its_title = "\
        Symbol  Description                    Min      Max\n\
        t3      Power on to HPD               0 ms     80 ms\n\
        t9      Backlight off to video off   5000?us     -\n";
    let between_two_lines = "\
        Description          Min    Max   Unit\n\
        Power on to HPD       0     80     ms\n\
        Backlight off to\n                      5O     -      ms\n\
        video off\n";
    let alone = [
        "0.0?s≤T9",
        "0ms≤T9O50ms",
        "34mslT9",
        "T9l34ms",
        "34msO=T9<=99ms",
    ]
    .map(|it| beside_a_whole_one.replace("T9 ≥ ? ms\t", &format!("{it}\n")));
    let others = [beside_a_whole_one, wider_than_its_title, between_two_lines];
    for text in alone.iter().map(String::as_str).chain(others) {
        let scan = Scan::of(text).unwrap();
        let reading = Sequence::find(&scan.sections, false).read(Figure::T9Min);
        assert!(
            matches!(reading, Reading::Doubtful(_)),
            "{reading:?}\n{text}"
        );
    }
}

#[test]
fn edid_tables_are_read_in_any_layout() {
    let read = run(16, |dice| {
        let form = dice.pick(&[Form::Tabs, Form::Markdown, Form::Columns, Form::Words]);
        let text = made_up::edid_table(dice, EDID).text(form, dice);
        let found = Scan::of(&text).unwrap().edids;
        let found: Vec<_> = found
            .iter()
            .map(|e| (&e.bytes[..], e.contradictions.len()))
            .collect();
        assert_eq!(found, [(EDID, 0)], "{text}");
        true
    });
    assert_eq!(read, 100);
}

#[test]
fn no_text_makes_it_panic() {
    const PIECES: &str =
        "\t|\n|\x0c|  |\0|\x1b[2J|≤|>|é|群|<sub>|$|\\|{|T12|+T3|Min\tMax|Unit|-|9999999999|\
        0x|FF|ms|(|)|Description|\n## |Symbol  Min  Max  Symbol  Min  Max\n|\u{f0a3}|1e9|,|.";
    let accepted = run(40, |dice| {
        let form = dice.pick(&[Form::Tabs, Form::Markdown, Form::Columns, Form::Words]);
        let mut base = EDID[..128].to_vec();
        base[126] = 0;
        let grids: [Grid; 2] = [
            made_up::table(dice, true).0,
            made_up::edid_table(dice, &base),
        ];
        let text = made_up::list(dice, 0).0.repeat(dice.below(4) / 3)
            + &grids.map(|g| g.text(form, dice)).concat();
        let mut characters: Vec<_> = text.chars().collect();
        for _ in 0..dice.below(12) {
            let at = dice.below(characters.len());
            let end = characters.len().min(at + dice.below(4));
            characters.splice(at..end, dice.word(PIECES).chars());
        }
        Datasheet::parse(
            "made up",
            &String::from_iter(characters),
            &ByHand::default(),
        )
        .is_ok()
    });
    assert!((1..100).contains(&accepted), "{accepted}%");
}
