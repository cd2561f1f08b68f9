// SPDX-License-Identifier: GPL-2.0-only

//! Bounds that are written out: `0 ms < T3 ≤ 200 ms`, `500 ms min.` or `0 ~ 500 ms`.

use super::{
    line::Line,
    quantity::{mentions_time, Bounds, Quantity, Side, Unit, Unreadable, TIME_UNIT},
    table::Row,
};

const NUMBER: &str = r"[0-9]+(?:[.,][0-9]+)*";
const GARBLED: Unreadable = "has a sign or a number that cannot be read";

/// `T3+T4`, however it was spelled.
pub fn symbol(text: &str) -> String {
    let kept = text.chars().filter(|&c| c.is_alphanumeric() || c == '+');
    kept.map(|letter| letter.to_ascii_uppercase()).collect()
}

fn bounds(sides: &[(Side, &str)], unit: Option<Unit>) -> Result<Bounds, Unreadable> {
    let parse = |&(side, text): &(Side, &str)| Some((side, Quantity::parse(text)?));
    let sides: Vec<_> = (sides.iter().map(parse).collect::<Option<_>>()).ok_or(GARBLED)?;
    let unit = unit.or(sides.iter().find_map(|(_, quantity)| quantity.unit));
    Bounds::of(sides.into_iter().map(|(side, value)| (side, value, unit)))
}

/// Whether the text around an inequality holds a piece of it that the pattern did not take.
fn is_torn(before: &str, after: &str, has_left_side: bool) -> bool {
    let torn_before = match has_left_side {
        true => pattern!(r"([^ (\[:;*·▪-]|[0-9][ -]|[<>≤≥] *)$"),
        false => pattern!(r"([0-9] *[^\w .):]? *|[<>≤≥+] *)$"),
    };
    torn_before.is_match(before)
        || pattern!(r"^([^ .,;:()\[*]|[.,]\S| *[<>≤≥+?±*/x×] *\w| [0-9]+\b)").is_match(after)
}

/// Whether a letter stands where a sign should, between a time and a symbol: `34 ms l T9`, `T9O34`.
fn has_lost_sign(text: &str) -> bool {
    pattern!(r"(?i)[0-9] ?[mu]?s ?[a-z]=? ?t[0-9]|\bt[0-9]+[a-z]=?[0-9]").is_match(text)
}

/// A row for an inequality in `text` that has lost its number or its sign, so that it does not pass
/// for absent.
fn remnant(line: &Line, text: &str) -> Option<Row> {
    let has_no_number = pattern!(r"(?i)\bt[ _]?[0-9]+ *[<>≤≥]|[<>≤≥] *t[ _]?[0-9]");
    (has_no_number.is_match(text) || has_lost_sign(text)).then(|| Row {
        quote: line.quote(),
        symbol: None,
        description: String::new(),
        remark: String::new(),
        bounds: Err(GARBLED),
        is_inequality: true,
    })
}

/// The inequalities in a line. One that stands alone takes the rest as its description.
pub fn rows(line: &Line) -> Vec<Row> {
    const MAX_IN_A_LINE: usize = 64;
    if !line.text.contains(['<', '>', '≤', '≥']) {
        return Vec::from_iter(remnant(line, &line.text).filter(|_| line.cells.len() <= 2));
    }
    let inequality = pattern!(&{
        let value = format!(r"(?:{NUMBER}(?: *{TIME_UNIT})?|TBD)");
        let name = r"t(?:[ _]?[0-9]{1,2}[a-z]?|[a-z0-9_]{1,8})\b";
        let sum = format!(r"\(?\b{name}(?: *\+ *{name})*\)?");
        let unit = format!(r" *[(\[]{TIME_UNIT}[)\]]");
        format!(r"(?i)(?:({value}) *([<>≤≥]) *)?({sum})(?: *([<>≤≥]) *({value}))?({unit})?")
    });
    let found = inequality.captures_iter(&line.text);
    let is_word = |name: &str| pattern!(r"(?i)^\(?(time|to|the|than|typ)\b").is_match(name);
    let found =
        found.filter(|parts| parts.get(1).or(parts.get(5)).is_some() && !is_word(&parts[3]));
    let found: Vec<_> = found.take(MAX_IN_A_LINE).collect();
    let (mut gaps, mut end) = (Vec::new(), 0);
    for whole in found.iter().filter_map(|parts| parts.get(0)) {
        gaps.push(&line.text[end..whole.start()]);
        end = whole.end();
    }
    gaps.push(&line.text[end..]);
    let rest = gaps.join(" ");
    let is_garbled = has_lost_sign(&line.text) || mentions_time(&rest);
    let row = |(parts, gaps): (&regex::Captures, &[&str])| {
        let side = |value: usize, sign: usize, min_signs: &str| {
            let is_min = min_signs.contains(parts.get(sign)?.as_str());
            let side = if is_min { Side::Min } else { Side::Max };
            Some((side, parts.get(value)?.as_str()))
        };
        let (left, right) = (side(1, 2, "<≤"), side(5, 4, ">≥"));
        let sides: Vec<_> = left.into_iter().chain(right).collect();
        let unit = parts.get(6).and_then(|unit| Unit::parse(unit.as_str()));
        let bounds = match is_garbled || is_torn(gaps[0], gaps[1], left.is_some()) {
            true => Err(GARBLED),
            false => bounds(&sides, unit),
        };
        let symbol = symbol(&parts[3]);
        let is_numbered = symbol.contains(|c: char| c.is_ascii_digit());
        (is_numbered || mentions_time(&parts[0])).then(|| Row {
            quote: line.quote(),
            symbol: Some(symbol),
            description: if found.len() == 1 { &rest } else { "" }.into(),
            remark: String::new(),
            bounds,
            is_inequality: true,
        })
    };
    let mut rows: Vec<_> = found.iter().zip(gaps.windows(2)).filter_map(row).collect();
    if !rows.is_empty() || line.cells.len() == 1 {
        rows.extend(remnant(line, &rest));
    }
    rows
}

/// The bounds that words give in `text`, and the text without them.
pub fn worded(text: &str) -> (Result<Bounds, Unreadable>, String) {
    let phrase = pattern!(&{
        let time = format!(r"{NUMBER} *{TIME_UNIT}");
        let word = r"\b(?:min|max)(?:imum)?\b\.?";
        let before = format!(r"({word}|[<>≤≥]|at least|at most) *[:=]? *({time})");
        let after = format!(r"({time}) *\(?({word}|or more|or less)\)?");
        let range = format!(r"({NUMBER}(?: *{TIME_UNIT})?) *(?:~|to|-|\.\.) *({time})");
        format!(r"(?i){before}|(?:^|[ (:=])(?:{after}|{range})")
    });
    let side = |word: &str| {
        let is_min = pattern!(r"(?i)min|least|more|[>≥]").is_match(word);
        [Side::Max, Side::Min][usize::from(is_min)]
    };
    let mut sides = Vec::new();
    for parts in phrase.captures_iter(text).take(3) {
        let part = |index| parts.get(index).map(|found| found.as_str());
        sides.extend(part(1).map(side).zip(part(2)));
        sides.extend(part(4).map(side).zip(part(3)));
        sides.extend(part(5).map(|min| (Side::Min, min)));
        sides.extend(part(6).map(|max| (Side::Max, max)));
    }
    let rest = phrase.replace_all(text, " ").into_owned();
    let has_stray_number = pattern!(r"(^| )[0-9][0-9.,]*( |$)|[<>≤≥]").is_match(&rest);
    let bounds = match sides.is_empty() || has_stray_number || mentions_time(&rest) {
        true => Err("does not say whether its time is a minimum or a maximum"),
        false => bounds(&sides, None),
    };
    (bounds, rest)
}
