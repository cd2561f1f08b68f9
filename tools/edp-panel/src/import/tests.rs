// SPDX-License-Identifier: GPL-2.0-only

//! Seeded properties over made-up datasheets. `PROPTEST_CASES` makes a longer run of them.

mod layouts;
mod made_up;
mod random;

use super::{
    document::Document,
    figures::{self, Origin, Resolved},
    options::Figures,
    sequence::Sequence,
    Datasheet, Supplied,
};
use crate::input::Input;
use edp::limits::Limits;
use layouts::{Layout, ALIGNED, ALL};
use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use random::Random;
use std::cell::Cell;

const EDID: &[u8] = include_bytes!("../../../../tests/edid/N173HME-G31.bin");

/// Runs `case`, and returns the percentage of the runs in which it returned true.
fn run(cases: u32, case: impl Fn(&mut Random) -> bool) -> u32 {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |count| count.parse().unwrap());
    let config = Config {
        cases,
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let hits = Cell::new(0);
    let numbers = prop::collection::vec(any::<u16>(), 400);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&numbers, |numbers| {
        hits.set(hits.get() + u32::from(case(&mut Random::new(numbers))));
        Ok(())
    });
    assert!(outcome.is_ok(), "a case failed: see above");
    println!("{} of {cases}", hits.get());
    hits.get() * 100 / cases
}

fn input(text: &str) -> Input {
    let (name, bytes) = ("made up".into(), text.into());
    Input { name, bytes }
}

fn parse(text: &str) -> Document {
    Document::read(&input(text)).unwrap()
}

fn resolve(document: &Document) -> (Sequence, Resolved) {
    let sequence = Sequence::read(&document.sequence, false);
    let resolved = figures::resolve(&sequence, &Figures::default());
    (sequence, resolved)
}

/// Whether every figure was read. Panics if one is wrong, or is taken for absent when it is not.
fn is_read_from(document: &Document, truth: &Limits) -> bool {
    let (sequence, resolved) = resolve(document);
    let (text, missing) = (&document.text, resolved.missing);
    for (figure, origin) in resolved.origins {
        // A refusal does not say "not stated" of anything.
        if missing.is_empty() || origin != Origin::NotStated {
            // A minimum of zero asks for no wait, so missing one is no wrong figure.
            let ms = |limits: &Limits| limits.get(figure).unwrap_or_default();
            let read = ms(&resolved.limits);
            assert_eq!(read, ms(truth), "{figure:?} in\n{text}\n{sequence:#?}");
        }
    }
    if !missing.is_empty() {
        println!("refused:\n{text}{missing:#?} {:#?}", sequence.unaccounted);
    }
    missing.is_empty()
}

fn is_read(text: &str, truth: &Limits) -> bool {
    is_read_from(&parse(text), truth)
}

#[test]
fn tables_with_descriptions_are_read_whatever_their_symbols() {
    let read = run(150, |rng| {
        let (grid, truth) = made_up::table(rng, true);
        let layout = rng.pick(ALIGNED);
        is_read(&grid.text(layout, rng), &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn tables_with_single_spaces_are_read_or_refused() {
    let read = run(100, |rng| {
        let (grid, truth) = made_up::table(rng, true);
        is_read(&grid.text(Layout::Words, rng), &truth)
    });
    // Without its place, a number beside an empty cell could be in either column.
    assert!((30..100).contains(&read), "{read}%");
}

#[test]
fn tables_in_a_pdf_are_read() {
    let read = run(10, |rng| {
        let (grid, truth) = made_up::table(rng, true);
        let (name, bytes) = ("made up".into(), grid.pdf(rng));
        is_read_from(&Document::read(&Input { name, bytes }).unwrap(), &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn tables_without_descriptions_are_refused() {
    let read = run(50, |rng| {
        let (grid, truth) = made_up::table(rng, false);
        let layout = rng.pick(ALL);
        is_read(&grid.text(layout, rng), &truth)
    });
    assert_eq!(read, 0);
}

#[test]
fn the_standard_list_is_read_in_any_spelling() {
    let read = run(150, |rng| {
        let (text, truth) = made_up::list(rng, 0);
        is_read(&text, &truth)
    });
    assert_eq!(read, 100);
}

#[test]
fn a_list_that_is_numbered_otherwise_is_refused() {
    let read = run(100, |rng| {
        let shift = 1 + rng.below(11);
        let (text, truth) = made_up::list(rng, shift);
        is_read(&text, &truth)
    });
    assert_eq!(read, 0);
}

#[test]
fn lg_displays_tables_are_read_in_both_numberings() {
    let read = run(100, |rng| {
        let (grid, truth) = made_up::side_by_side(rng);
        let layout = rng.pick(ALIGNED);
        is_read(&grid.text(layout, rng), &truth)
    });
    assert_eq!(read, 100);
}

/// As OCR does: a sign or a digit becomes something else.
#[test]
fn a_smudge_never_changes_a_figure() {
    let read = run(600, |rng| {
        let layout = rng.pick(ALL);
        let (text, truth) = match rng.below(4) {
            0 => made_up::list(rng, 0),
            1 => made_up::sentences(rng),
            kind => {
                let (grid, truth) = match kind {
                    2 => made_up::table(rng, true),
                    _ => made_up::side_by_side(rng),
                };
                (grid.text(layout, rng), truth)
            }
        };
        let mut characters: Vec<_> = text.chars().collect();
        let is_target =
            |at: &usize| characters[*at].is_ascii_digit() || "<>≤≥≦≧".contains(characters[*at]);
        let targets: Vec<_> = (0..characters.len()).filter(is_target).collect();
        characters[rng.pick(&targets)] = rng.pick(&['O', 'l', '?', '\u{fffd}', '□', '£']);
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
        "0.05sOT9",
        "T9l34ms",
        "34msO=T9<=99ms",
    ]
    .map(|it| beside_a_whole_one.replace("T9 ≥ ? ms\t", &format!("{it}\n")));
    let others = [beside_a_whole_one, wider_than_its_title, between_two_lines];
    for text in alone.iter().map(String::as_str).chain(others) {
        let (sequence, resolved) = resolve(&parse(&format!("8.0 Power sequence\n{text}")));
        let missing = resolved.missing.concat();
        assert!(missing.contains("--t9-min"), "{sequence:?}\n{text}");
    }
}

#[test]
fn edid_tables_are_read_in_any_layout() {
    let read = run(16, |rng| {
        let layout = rng.pick(ALL);
        let text = made_up::edid_table(rng, EDID).text(layout, rng);
        let found = parse(&text).edids;
        let found = found.iter().map(|e| (&e.bytes[..], e.contradictions.len()));
        assert_eq!(Vec::from_iter(found), [(EDID, 0)], "{text}");
        true
    });
    assert_eq!(read, 100);
}

#[test]
fn no_text_makes_it_panic() {
    const PIECES: &str =
        "\t|\n|\x0c|  |\0|\x1b[2J|≤|>|é|群|<sub>|$|\\|{|T12|+T3|Min\tMax|Unit|-|9999999999|\
        0x|FF|ms|(|)|Description|\n## |Symbol  Min  Max  Symbol  Min  Max\n|\u{f0a3}|1e9|,|.";
    let accepted = run(40, |rng| {
        let layout = rng.pick(ALL);
        let mut base = EDID[..128].to_vec();
        base[126] = 0;
        let grids = [made_up::table(rng, true).0, made_up::edid_table(rng, &base)];
        let text = made_up::list(rng, 0).0.repeat(rng.below(4) / 3)
            + &grids.map(|g| g.text(layout, rng)).concat();
        let mut characters: Vec<_> = text.chars().collect();
        for _ in 0..rng.below(12) {
            let at = rng.below(characters.len());
            let end = characters.len().min(at + rng.below(4));
            characters.splice(at..end, rng.word(PIECES).chars());
        }
        Datasheet::of(&input(&String::from_iter(characters)), &Supplied::default()).is_ok()
    });
    assert!((1..100).contains(&accepted), "{accepted}%");
}
