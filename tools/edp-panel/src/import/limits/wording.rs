// SPDX-License-Identifier: GPL-2.0-only

//! Limits that are written out: `0 ms < T3 ≤ 200 ms`, `T12: 500 ms min.` or `0 ~ 500 ms`.

use super::stated::{Form, StatedLimit};
use crate::import::{
    quantity::{has_bounded_symbol, mentions_time, normal_symbol, SYMBOL, TIME_UNIT},
    quantity::{Bounds, Quantity, Side, StatedUnit, Unreadable},
    quote::Quote,
};
use regex::{Captures, Regex};

const NUMBER: &str = r"[0-9]+(?:[.,][0-9]+)*";
const UNREADABLE: Unreadable = "has a sign or a number that cannot be read";

/// The matches of `pattern` that are not part of a longer word or number, and the rest of `text`.
fn take_whole<'a>(pattern: &Regex, text: &'a str) -> (Vec<Captures<'a>>, String) {
    let (mut found, mut rest, mut end) = (Vec::new(), String::new(), 0);
    for parts in pattern.captures_iter(text) {
        let range = parts.get(0).map_or(0..0, |whole| whole.range());
        let (before, after) = (text[..range.start].chars().next_back(), &text[range.end..]);
        let is_end = pattern!(r"^($|[ ;:()\[*]|[.,]( |$))").is_match(after);
        if is_end && before.is_none_or(|it| " ([:;=*·".contains(it)) && has_limit(&parts[0]) {
            rest.extend([&text[end..range.start], " "]);
            found.push(parts);
            end = range.end;
        }
    }
    (found, rest + &text[end..])
}

/// `unit` is for a number that has none.
fn bounds(sides: &[(Side, &str)], unit: Option<StatedUnit>) -> Result<Bounds, Unreadable> {
    let parse = |&(side, text): &(Side, &str)| Some((side, Quantity::parse(text)?));
    let sides: Vec<_> = (sides.iter().map(parse).collect::<Option<_>>()).ok_or(UNREADABLE)?;
    // In "0.5 ≤ T1 ≤ 10 ms" the last unit serves both numbers.
    let unit = unit.or(sides.last().and_then(|(_, quantity)| quantity.unit));
    Bounds::of(sides.into_iter().map(|(side, value)| (side, value, unit)))
}

/// Whether `text` has a limit, or a part of one.
fn has_limit(text: &str) -> bool {
    let symbol_and_number = pattern!(&format!(r"(?i){SYMBOL}  +[0-9.]+( |$)"));
    mentions_time(text) || has_bounded_symbol(text) || symbol_and_number.is_match(text)
}

fn symbols(text: &str) -> Vec<String> {
    let found = pattern!(&format!("(?i){SYMBOL}")).find_iter(text);
    let mut symbols = Vec::from_iter(found.map(|it| normal_symbol(it.as_str())));
    symbols.dedup();
    symbols
}

/// The bounds that words give in `text`, and the text without them.
fn worded(text: &str) -> (Result<Bounds, Unreadable>, String) {
    let phrase = pattern!(&{
        let time = format!(r"{NUMBER} *{TIME_UNIT}");
        let word = r"(?:min|max)(?:imum)?\b\.?(?: of)?|at least|at most|(?:more|longer) than";
        let before = format!(r"({word}|[<>≤≥]) *[:=]? *({time})");
        let after = format!(r"({time}) *\(?({word}|or more|or less)\)?");
        let range = format!(r"({NUMBER}(?: *{TIME_UNIT})?) *(?:~|to|-|\.\.) *({time})");
        format!(r"(?i){before}|{after}|{range}")
    });
    let side = |word: &str| match pattern!(r"(?i)min|least|more|longer|[>≥]").is_match(word) {
        true => Side::Min,
        false => Side::Max,
    };
    let ((found, rest), mut sides) = (take_whole(phrase, text), Vec::new());
    for parts in &found {
        let part = |index| parts.get(index).map(|found| found.as_str());
        sides.extend(part(1).or(part(4)).map(side).zip(part(2).or(part(3))));
        sides.extend(part(5).map(|min| (Side::Min, min)));
        sides.extend(part(6).map(|max| (Side::Max, max)));
    }
    let is_negated = pattern!(r"(?i)\b(no|not|never)\b.* than ").is_match(text);
    let bounds = if has_bounded_symbol(text) {
        Err(UNREADABLE)
    } else if sides.is_empty() || is_negated || has_limit(&rest) || symbols(text).len() > 1 {
        Err("does not say plainly which limit its time is")
    } else {
        bounds(&sides, None)
    };
    (bounds, rest)
}

/// Each limit and each symbol in a sentence. A limit in words, or in a note, takes `form`.
pub fn read(text: &str, quote: &Quote, form: Form) -> Vec<StatedLimit> {
    let inequality = pattern!(&{
        let value = format!(r"({NUMBER}(?: *{TIME_UNIT})?)");
        let symbol = format!(r"\(?({SYMBOL}|\bt_?[a-z]\b)\)?");
        let unit = format!(r"( *[(\[]{TIME_UNIT}[)\]])?");
        format!(r"(?i)(?:{value} *([<>≤≥]) *)?{symbol}(?: *([<>≤≥]) *{value})?{unit}")
    });
    let (found, rest) = take_whole(inequality, text);
    // If a part of the line cannot be read, its inequalities may have lost a side.
    if has_limit(&rest) || (!found.is_empty() && rest.contains(['<', '>', '≤', '≥', '+'])) {
        let ((bounds, description), mut symbols) = (worded(text), symbols(text));
        let symbol = symbols.pop().filter(|_| symbols.is_empty());
        return vec![StatedLimit::new(quote, form, symbol, &description, bounds)];
    }
    let (mut limits, unbounded) = (Vec::new(), Ok(Bounds::default()));
    let mut add = |form, symbol, description: &str, bounds| {
        let limit = StatedLimit::new(quote, form, Some(symbol), description, bounds);
        limits.push(limit);
    };
    for parts in &found {
        let side = |value: usize, sign: usize, signs_of_min: &str| {
            let is_min = signs_of_min.contains(parts.get(sign)?.as_str());
            let side = if is_min { Side::Min } else { Side::Max };
            Some((side, parts.get(value)?.as_str()))
        };
        let sides = Vec::from_iter(side(1, 2, "<≤").into_iter().chain(side(5, 4, ">≥")));
        let bounds = bounds(
            &sides,
            parts.get(6).and_then(|it| StatedUnit::parse(it.as_str())),
        );
        let description = if found.len() == 1 { &rest } else { "" };
        let form = match form {
            Form::Note => Form::Note,
            _ => Form::Inequality,
        };
        add(form, normal_symbol(&parts[3]), description, bounds);
    }
    let legend = pattern!(&format!(r"(?i)^[-* ]*({SYMBOL}) *[:=(-] *(.*)"));
    for cell in rest.replace(":  ", ": ").split("  ") {
        if let Some(parts) = legend.captures(cell) {
            add(form, normal_symbol(&parts[1]), &parts[2], unbounded);
        }
        for symbol in symbols(cell) {
            add(Form::Mention, symbol, "", unbounded);
        }
    }
    limits
}
